#pragma once

#include "app/gui/document/autosave.h"
#include "app/gui/document/disk_watch.h"
#include "app/gui/document/examples.h"
#include "app/gui/document/position_lists.h"
#include "app/gui/document/workspace.h"

#include <QMenu>

namespace picket::gui {

/// The File menu: where designs come from and go to, without losing unsaved work on the way.
class FileActions : public QMenu {
public:
    FileActions(QWidget* window, Workspace& workspace);

    /// New, Open and Save.
    [[nodiscard]] const QList<QAction*>& common() const { return m_common; }
    /// A scenario, a map or a list of positions.
    void open(const QString& path);
    void openScenario(const QString& path);
    /// It has no file, so that saving asks for one.
    void openExample(const Example& example);
    /// The last one first.
    [[nodiscard]] static QStringList recentFiles();
    /// Offers the work of an editor that did not close. Returns whether any was taken up.
    bool offerRecovery();
    /// Asks about unsaved work, a running plan's layout included; false if the user wants to stay.
    [[nodiscard]] bool mayClose();

private:
    [[nodiscard]] bool mayLeave();
    /// Stops the plan, and waits for its best layout to join the design. False if it has failed instead.
    [[nodiscard]] bool keepBestOfPlan();
    void startNew();
    [[nodiscard]] std::optional<wsn::Scenario> read(const QString& path);
    void reload();
    void importSite(const QString& path);
    void importList(const QString& path, List list);
    bool save();
    bool saveAs();
    bool write(const QString& path);
    void addExamples(QMenu& menu);
    void listRecent(QMenu& menu);
    void noticeChange(bool exists);

    Workspace& m_workspace;
    DiskWatch m_watch;
    Autosave m_autosave;
    QList<QAction*> m_common;
};

} // namespace picket::gui
