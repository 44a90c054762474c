#pragma once

#include <QThreadPool>

#include <functional>
#include <stop_token>

namespace picket::gui {

/// Background work. What it posts runs on the GUI thread, and only if the work has not been abandoned by
/// then.
class Job {
public:
    struct Context {
        std::stop_token stop;
        std::function<void(std::function<void()>)> post;
    };
    /// Gets the message of the exception that ended the work, or an empty one.
    using EndCallback = std::function<void(const QString& error)>;

    Job();
    ~Job();

    /// Abandons any earlier work. `work` must own or outlive all that it reads.
    void start(std::function<void(const Context&)> work, EndCallback onEnd = {});
    /// Asks the work to end soon. It is still heard.
    void stop() { m_source.request_stop(); }
    void abandon();
    /// Blocks until all work has returned, abandoned work too. Any thread but the work's own may call it.
    void waitUntilIdle() { m_pool.waitForDone(); }
    [[nodiscard]] bool running() const { return m_running; }
    [[nodiscard]] bool stopping() const { return m_source.stop_requested(); }

private:
    QThreadPool m_pool;
    std::stop_source m_source;
    quint64 m_generation = 0;
    bool m_running = false;
};

/// Runs `work`, and returns the message of its exception, or an empty one.
[[nodiscard]] QString errorOf(const std::function<void()>& work);

} // namespace picket::gui
