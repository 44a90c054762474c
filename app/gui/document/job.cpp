#include "app/gui/document/job.h"

#include "wsn/assess.h"

namespace picket::gui {

Job::Job() {
    m_pool.setMaxThreadCount(4); // New work need not wait while abandoned work winds down.
}

Job::~Job() {
    abandon();
    waitUntilIdle();
}

void Job::abandon() {
    stop();
    m_pool.clear();
    ++m_generation;
    m_running = false;
}

void Job::start(std::function<void(const Context&)> work, EndCallback onEnd) {
    abandon();
    m_source = {};
    m_running = true;
    const auto post = [this, generation = m_generation](std::function<void()> message) {
        const auto deliver = [this, generation, message = std::move(message)] {
            if (generation == m_generation)
                message();
        };
        QMetaObject::invokeMethod(&m_pool, deliver, Qt::QueuedConnection);
    };
    m_pool.start([this, context = Context{m_source.get_token(), post}, work = std::move(work),
                  onEnd = std::move(onEnd)] {
        const QString error = errorOf([&] { work(context); });
        context.post([this, error, onEnd] {
            m_running = false;
            if (onEnd)
                onEnd(error);
        });
    });
}

QString errorOf(const std::function<void()>& work) {
    try {
        work();
        return {};
    } catch (const wsn::Cancelled&) {
        return "Stopped; nothing was changed.";
    } catch (const std::bad_alloc&) {
        return "Out of memory. Use larger cells or fewer sensors.";
    } catch (const std::exception& error) {
        return QString::fromUtf8(error.what());
    }
}

} // namespace picket::gui
