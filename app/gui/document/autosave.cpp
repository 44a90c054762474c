#include "app/gui/document/autosave.h"

#include "app/gui/document/job.h"
#include "app/shared/files/files.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace picket::gui {
namespace {

QDir folder() {
    return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery"};
}

void removeCopy(const QString& copy) {
    QFile::remove(copy);
    QFile::remove(copy + ".path");
    QFile::remove(copy + ".stamp");
}

/// Empty if there is no such file.
QString noteAt(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : "";
}

DiskWatch::Stamp basisOf(const QString& copy) {
    const QStringList numbers = noteAt(copy + ".stamp").split(' ');
    return numbers.size() == 2 ? DiskWatch::Stamp{numbers[0].toLongLong(), numbers[1].toLongLong()}
                               : DiskWatch::Stamp{};
}

} // namespace

Autosave::Autosave(Document& document, DiskWatch& watch, Notices& notices)
    : m_document(document), m_watch(watch), m_notices(notices),
      m_copy(folder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")),
      m_lock(m_copy + ".lock") {
    m_writer.setMaxThreadCount(1);
    m_delay.setSingleShot(true);
    m_delay.setInterval(500);
    connect(&m_delay, &QTimer::timeout, this, &Autosave::update);
    for (const auto signal : {&Document::changed, &Document::fileStateChanged}) {
        connect(&document, signal, this, [this] {
            if (!m_delay.isActive()) // Not restarted, or steady work would never be saved.
                m_delay.start();
        });
    }
}

void Autosave::write(const wsn::Scenario& scenario, const QString& original, DiskWatch::Stamp basis) {
    folder().mkpath(".");
    if (!m_lock.isLocked())
        m_lock.tryLock();
    app::writeFile(m_copy + ".path", original.toStdString());
    app::saveScenario(m_copy, scenario);
    // Last, so that a crash in between cannot pair old work with a newer version of the file.
    app::writeFile(m_copy + ".stamp", std::to_string(basis.modified) + " " + std::to_string(basis.size));
}

void Autosave::update() {
    m_writer.clear();
    if (!m_document.modified()) {
        m_writer.start([this] { removeCopy(m_copy); });
        return;
    }
    m_writer.start(
        [this, scenario = m_document.snapshot(), original = m_document.path(), basis = m_watch.known()] {
            const QString error = errorOf([&] { write(*scenario, original, basis); });
            QMetaObject::invokeMethod(this, [this, error] {
                if (!std::exchange(m_warned, !error.isEmpty()) && m_warned)
                    m_notices.warn("Unsaved work has no recovery copy, so save it soon. " + error);
            });
        });
}

void Autosave::finish() {
    m_delay.stop();
    m_writer.waitForDone();
    removeCopy(m_copy);
}

std::vector<Autosave::Orphan> Autosave::orphans() {
    std::vector<Orphan> found;
    for (const QFileInfo& copy : folder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QLockFile lock(copy.filePath() + ".lock");
        lock.setStaleLockTime(0); // Only the death of its owner makes it stale, however old it is.
        if (!lock.tryLock())
            continue;
        found.push_back({copy.filePath(), noteAt(copy.filePath() + ".path"), copy.lastModified(),
                         basisOf(copy.filePath())});
    }
    return found;
}

void Autosave::recover(const Orphan& orphan) {
    m_document.open(app::loadScenario(orphan.copy), orphan.original, true);
    m_watch.settleOn(orphan.basis);
    m_writer.waitForDone();
    write(m_document.scenario(), orphan.original, orphan.basis);
    discard(orphan);
}

void Autosave::discard(const Orphan& orphan) {
    removeCopy(orphan.copy);
}

} // namespace picket::gui
