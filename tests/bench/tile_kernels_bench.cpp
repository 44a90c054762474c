#include "wsn/detail/fusion/sum_kernels.h"
#include "wsn/detail/proof/patch_group.h"
#include "wsn/detail/sensing/pose_kernel.h"
#include "wsn/detail/sensing/worst_kernels.h"

#include <benchmark/benchmark.h>

// The kernels that work on one tile, each on its own. Their rates are of the arithmetic, comparisons and
// selections in their inner loops, counted from the source for each lane, to set beside `peak`.
namespace picket::test {
namespace {

using namespace wsn;

constexpr Point farCorner{10, 0}; // Of the tile, from the sensor.
constexpr SignalLaw plainLaw{.logAmplitude = 3, .amplitude = 20, .radius = 1e6};

template <class Work>
void countOperations(benchmark::State& state, double perLane, const Work& work) {
    while (state.KeepRunning()) {
        work();
        benchmark::ClobberMemory();
    }
    state.counters["operations"] = {perLane * tileCells, benchmark::Counter::kIsIterationInvariantRate};
}

/// Side by side, across every ray to the tile.
template <class T>
Installation<T> behindWalls(int count, T thickness) {
    Installation<T> sensor{.law = plainLaw, .mounting = {Quad::of(Box::around({}, 0.25))}};
    for (int i = 0; i < count; ++i) {
        const T left = 1 + 8 * static_cast<T>(i) / static_cast<T>(count);
        if (thickness > 0)
            sensor.near.blocks.push_back({left, -9, left + thickness, 9, T{1} / 64});
        else
            sensor.near.walls.push_back(
                {left, -9, left, 9, -1, 0, -left, T{1} / 64, 0, {2 * i, 2 * i + 1}, i});
    }
    return sensor;
}

void tracing(benchmark::State& state, int walls, float thickness, int perWall) {
    const Installation<float> sensor = behindWalls(walls, thickness);
    const View view{.allRound = false, .left = {1, -1}, .right = {1, 1}, .ahead = {1, 0}};
    const Site site(Scenario{});
    Lanes<float> heard;
    countOperations(state, 26 + walls * perWall, [&] {
        simd::traceQuickly(sensor.law, view, sensor.near,
                           {farCorner.x, 0.5, &site.tiling().shapeOf(0), everyLane}, heard);
    });
}

void mountedCorners(benchmark::State& state) {
    constexpr int walls = 4;
    const Installation<float> sensor = behindWalls(walls, 0.2F);
    const auto corners = Site(Scenario{}).tiling().shapeOf(0).floats.corners;
    std::array<Lanes<float>, 5> heard{};
    countOperations(state, 4 * (120 + walls * 40),
                    [&] { simd::sampleThrough(sensor, farCorner, corners, heard[0], &heard[1]); });
}

void proofBeam(benchmark::State& state) {
    constexpr int walls = 4;
    Installation<double> sensor = behindWalls(walls, 0.2);
    sensor.mounting = {Quad{}}; // So that it takes one beam.
    const Patch patch = patchOfQuad(Quad::of(tileBox.shifted(farCorner)));
    std::array<Lanes<double>, 3> heard{};
    countOperations(state, 190 + walls * 57,
                    [&] { simd::boundWorst(sensor, patch, heard[0], heard[1], heard[2]); });
}

void sumTally(benchmark::State& state) {
    constexpr int voters = 32;
    Lanes<float> amplitudes;
    amplitudes.fill(1);
    const std::vector<const Lanes<float>*> group(voters, &amplitudes);
    Tally<float> tally;
    countOperations(state, 25 + voters * 9, [&] { simd::tallySums(Group<float>(group), 5, {}, tally); });
}

BENCHMARK_CAPTURE(tracing, fieldOfView, 0, 0, 0)->Name("kernel/tile/field-of-view");
BENCHMARK_CAPTURE(tracing, thickWalls, 16, 0.2F, 15)->Name("kernel/tile/thick-walls");
BENCHMARK_CAPTURE(tracing, thinWalls, 16, 0, 18)->Name("kernel/tile/thin-walls");
BENCHMARK(mountedCorners)->Name("kernel/tile/mounted-corners");
BENCHMARK(proofBeam)->Name("kernel/tile/proof-beam");
BENCHMARK(sumTally)->Name("kernel/tile/sum-tally");

} // namespace
} // namespace picket::test
