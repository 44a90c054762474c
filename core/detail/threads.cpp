#include "core/detail/threads.h"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>

namespace picket::core {

void withThreads(int threads, const std::function<void()>& work) {
    if (threads <= 0)
        work();
    else
        tbb::task_arena(std::min(threads, tbb::info::default_concurrency())).execute(work);
}

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& body) {
    std::atomic<std::size_t> next = 0;
    const auto drain = [&](std::size_t /*worker*/) {
        try {
            for (std::size_t index = next++; index < count; index = next++)
                body(index);
        } catch (...) {
            next = count;
            throw;
        }
    };
    const auto workers = std::min(count, static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()));
    if (workers <= 1)
        drain(0);
    else // Isolated, or a thread that waits here could pick up a long job from an enclosing loop.
        tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, workers, drain); });
}

} // namespace picket::core
