#include "app/gui/document/disk_watch.h"

#include <QDateTime>
#include <QFileInfo>

namespace picket::gui {

DiskWatch::DiskWatch(Document& document) : m_document(document) {
    connect(&document, &Document::opened, this, &DiskWatch::settle);
    connect(&m_poll, &QTimer::timeout, this, [this] {
        if (const Stamp now = stamp(); std::exchange(m_announced, now) != now)
            Q_EMIT changed(now.exists());
    });
    settle();
    m_poll.start(700);
}

DiskWatch::Stamp DiskWatch::stamp() const {
    const QFileInfo info(m_document.path());
    return info.exists() ? Stamp{info.lastModified().toMSecsSinceEpoch(), info.size()} : Stamp{};
}

void DiskWatch::settleOn(Stamp version) {
    m_known = version;
    m_announced = version.exists() ? version : stamp(); // Without a version there is no change to announce.
}

void DiskWatch::settle() {
    settleOn(stamp());
}

bool DiskWatch::differs() const {
    const Stamp now = stamp();
    return now.exists() && now != m_known;
}

} // namespace picket::gui
