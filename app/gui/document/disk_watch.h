#pragma once

#include "app/gui/document/document.h"

#include <QDateTime>
#include <QTimer>

namespace picket::gui {

/// Notices when another program changes the open file. It polls, which also works on network drives and
/// across the renames of an atomic save.
class DiskWatch : public QObject {
    Q_OBJECT
public:
    explicit DiskWatch(Document& document);

    /// Takes the file as it now stands for the one that the document came from.
    void settle();
    /// Whether a save would overwrite someone else's version.
    [[nodiscard]] bool differs() const;

Q_SIGNALS:
    void changed(bool exists);

private:
    using Stamp = std::pair<QDateTime, qint64>; ///< An invalid time stands for no file.
    [[nodiscard]] Stamp stamp() const;

    Document& m_document;
    Stamp m_known, m_announced;
    QTimer m_poll;
};

} // namespace picket::gui
