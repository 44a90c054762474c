#include "wsn/detail/problem/deadline.h"

#include "wsn/assess.h"

#include <algorithm>
#include <condition_variable>

namespace picket::wsn {
namespace {

/// Seconds. Stop is to answer within one, and cancelled work needs some of that to wind up.
constexpr double graceAfterStop = 0.4;
constexpr double longestWait = 1e9; ///< Seconds. Much more would overflow the clock.

void waitFor(double seconds, const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(
        lock, stop, std::chrono::duration<double>(std::min(seconds, longestWait)), [] { return false; });
}

} // namespace

Deadline::Deadline(const std::stop_token& stop, std::optional<double> limit) {
    if (!stop.stop_possible() && !limit)
        return;
    m_watcher = std::jthread([this, stop, limit](const std::stop_token& done) {
        std::stop_source either;
        const std::stop_callback onStop(stop, [&either] { either.request_stop(); });
        const std::stop_callback onDone(done, [&either] { either.request_stop(); });
        waitFor(limit > 0 ? *limit : longestWait, either.get_token());
        waitFor(graceAfterStop, done);
        m_source.request_stop();
    });
}

void Deadline::throwIfPassed() const {
    if (m_source.stop_requested())
        throw Cancelled();
}

} // namespace picket::wsn
