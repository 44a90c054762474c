#pragma once

#include <cstddef>
#include <functional>

namespace picket::core {

/// Runs `work` with its parallel loops limited to `threads`; 0 keeps the caller's limit, or all cores.
void withThreads(int threads, const std::function<void()>& work);

/// Calls `body` for each index below `count`, in parallel. Free threads take indices in rising order, so
/// put long jobs first. An exception from `body` reaches the caller.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& body);

} // namespace picket::core
