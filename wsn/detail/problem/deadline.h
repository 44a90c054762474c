#pragma once

#include <optional>
#include <stop_token>
#include <thread>

namespace picket::wsn {

/// Cancels work that has no partial answer, a moment after a stop request or a time limit. The moment lets
/// short work finish, so that a small site loses nothing by being stopped.
class Deadline {
public:
    /// `limit` is in seconds from now.
    explicit Deadline(const std::stop_token& stop, std::optional<double> limit = {});

    [[nodiscard]] std::stop_token token() const { return m_source.get_token(); }
    /// @throws Cancelled
    void throwIfPassed() const;

private:
    std::stop_source m_source;
    std::jthread m_watcher;
};

} // namespace picket::wsn
