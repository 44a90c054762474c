#pragma once

#include "app/gui/document/notices.h"

#include <QFrame>

class QHBoxLayout;
class QLabel;

namespace picket::gui {

/// The strip above the map: the tool's hint, or a notice until it is dismissed. It is always there, so that
/// a notice does not move the map under the pointer.
class Banner : public QFrame {
public:
    Banner();

    void setHint(const QString& hint);
    void post(const Notice& notice);
    /// Clears a notice unless it is waiting for an answer.
    void expire();
    void dismiss();
    void dismissError();

private:
    void present(const Notice& notice, bool isHint);

    QHBoxLayout* m_layout;
    QLabel* m_label;
    QList<QWidget*> m_buttons;
    QString m_hint;
    bool m_isHint = true;
    bool m_isError = false;
    bool m_endsWithEdit = false;
};

} // namespace picket::gui
