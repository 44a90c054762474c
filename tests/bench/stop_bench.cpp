#include "core/base/stopwatch.h"
#include "tests/support/sites.h"
#include "wsn/plan.h"

#include <benchmark/benchmark.h>

#include <thread>

namespace picket::test {
namespace {

/// Seconds from a stop request, made `delay` seconds into a stage, until the plan is returned.
double waitAfterStop(const wsn::Scenario& site, const std::string& stage, double delay) {
    std::stop_source source;
    const core::Stopwatch clock;
    double requested = 0;
    std::jthread user;
    const auto pressStop = [&] {
        std::this_thread::sleep_for(std::chrono::duration<double>(delay));
        requested = clock.seconds();
        source.request_stop();
    };
    const auto onProgress = [&](const wsn::PlanProgress& progress) {
        if (!user.joinable() && progress.stage.starts_with(stage) &&
            (progress.feasible || !stage.starts_with("Searching")))
            user = std::jthread(pressStop);
    };
    // A low effort reaches the last stages sooner, and makes no single step shorter.
    std::ignore = wsn::plan(site, {.effort = 0.001}, onProgress, source.get_token());
    const double returned = clock.seconds();
    user = {};
    return std::max(0.0, returned - requested);
}

const bool stopsRegistered = [] {
    const auto addStage = [](const std::string& stage, const std::vector<double>& delays) {
        const auto run = [stage, delays](benchmark::State& state) {
            const wsn::Scenario site = thinBuilding(500);
            while (state.KeepRunning()) {
                double longest = 0;
                for (const double delay : delays)
                    longest = std::max(longest, waitAfterStop(site, stage, delay));
                state.SetIterationTime(longest);
            }
        };
        benchmark::RegisterBenchmark(("stop/" + stage).c_str(), run)
            ->Iterations(1)
            ->Unit(benchmark::kSecond)
            ->UseManualTime();
    };
    addStage("Looking", {0});
    addStage("Building", {0, 0.5, 1, 2});
    addStage("Searching", {0, 0.3, 0.6});
    addStage("Lowering", {0, 0.5});
    addStage("Checking", {0, 1, 2});
    return true;
}();

} // namespace
} // namespace picket::test
