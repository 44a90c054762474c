#pragma once

#include "app/gui/document/document.h"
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
    };

    Autosave(Document& document, Notices& notices);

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
    void write(const wsn::Scenario& scenario, const QString& original);

    Document& m_document;
    Notices& m_notices;
    QString m_copy;
    QLockFile m_lock;
    QTimer m_delay;
    bool m_warned = false;
    QThreadPool m_writer; ///< One thread, so writes and removals keep their order.
};

} // namespace picket::gui
