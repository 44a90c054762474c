#pragma once

#include "app/gui/document/document.h"

#include <QTimer>

namespace picket::gui {

/// Notices when another program changes the open file. It polls, which also works on network drives and
/// across the renames of an atomic save.
class DiskWatch : public QObject {
    Q_OBJECT
public:
    /// Tells one version of a file from another. The default stands for no file, or for one never seen.
    struct Stamp {
        qint64 modified = 0; ///< Milliseconds since 1970.
        qint64 size = -1;
        [[nodiscard]] bool exists() const { return size >= 0; }
        bool operator==(const Stamp&) const = default;
    };

    explicit DiskWatch(Document& document);

    /// Of the file as it now stands.
    [[nodiscard]] Stamp stamp() const;
    /// Of the version that the document came from.
    [[nodiscard]] Stamp known() const { return m_known; }
    /// Takes `version` for the one that the document came from.
    void settleOn(Stamp version);
    /// Takes the file as it now stands for the one that the document came from.
    void settle();
    /// Whether a save would overwrite someone else's version.
    [[nodiscard]] bool differs() const;

Q_SIGNALS:
    void changed(bool exists);

private:
    Document& m_document;
    Stamp m_known, m_announced;
    QTimer m_poll;
};

} // namespace picket::gui
