#include "app/gui/document/disk_watch.h"

#include <QFileInfo>

namespace picket::gui {

DiskWatch::DiskWatch(Document& document) : m_document(document) {
    connect(&document, &Document::opened, this, &DiskWatch::settle);
    connect(&m_poll, &QTimer::timeout, this, [this] {
        if (const Stamp now = stamp(); std::exchange(m_announced, now) != now)
            Q_EMIT changed(now.first.isValid());
    });
    settle();
    m_poll.start(700);
}

DiskWatch::Stamp DiskWatch::stamp() const {
    const QFileInfo info(m_document.path());
    return info.exists() ? Stamp{info.lastModified(), info.size()} : Stamp{};
}

void DiskWatch::settle() {
    m_known = m_announced = stamp();
}

bool DiskWatch::differs() const {
    const Stamp now = stamp();
    return now.first.isValid() && now != m_known;
}

} // namespace picket::gui
