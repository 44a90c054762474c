#pragma once

#include "app/gui/document/workspace.h"

#include <QPointer>
#include <QWidget>

class QMainWindow;

namespace picket::gui {

class FileActions;

/// Covers the window, below its menus, with the ways to begin. It goes for good once there is a design.
class StartPage : public QWidget {
public:
    StartPage(QMainWindow& window, Workspace& workspace, FileActions& files);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    [[nodiscard]] QWidget* buildFileColumn();
    [[nodiscard]] QWidget* buildExamples();
    void cover();
    void leave();

    QMainWindow& m_window;
    FileActions& m_files;
    QList<QPointer<QWidget>> m_covered; ///< Disabled meanwhile, so that Tab does not wander under the page.
    QPointer<QWidget> m_hadFocus;
};

} // namespace picket::gui
