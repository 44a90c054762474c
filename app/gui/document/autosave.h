#pragma once

#include "app/gui/document/disk_watch.h"
#include "app/gui/document/notices.h"

#include <QDateTime>
#include <QLockFile>
#include <QThreadPool>
#include <QTimer>

namespace picket::gui {

/// Keeps a copy of unsaved work in the user's data folder. A lock marks the copy as in use, so one without a
/// live lock was left by an editor that did not close.
class Autosave : public QObject {
public:
    struct Orphan {
        QString copy;
        QString original; ///< Empty if the design had no file.
        QDateTime written;
        DiskWatch::Stamp basis; ///< The version of `original` that the work began from, if the copy says.
    };

    Autosave(Document& document, DiskWatch& watch, Notices& notices);

    /// The newest first.
    [[nodiscard]] static std::vector<Orphan> orphans();
    /// Opens the copy as unsaved work. It is removed only once this editor has a copy of its own.
    /// @throws core::InputError
    void recover(const Orphan& orphan);
    static void discard(const Orphan& orphan);
    /// For a close that the user has agreed to.
    void finish();

private:
    void update();
    void write(const wsn::Scenario& scenario, const QString& original, DiskWatch::Stamp basis);

    Document& m_document;
    DiskWatch& m_watch;
    Notices& m_notices;
    QString m_copy;
    QLockFile m_lock;
    QTimer m_delay;
    bool m_warned = false;
    QThreadPool m_writer; ///< One thread, so writes and removals keep their order.
};

} // namespace picket::gui
