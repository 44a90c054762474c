#include "core/benchmark.h"
#include "core/detail/threads.h"
#include "core/problem.h"
#include "tests/support/reference.h"
#include "tests/support/sites.h"
#include "wsn/detail/constraints/coverage.h"
#include "wsn/detail/estimate/exact.h"
#include "wsn/detail/estimate/monte_carlo.h"

#include <benchmark/benchmark.h>

// Each kernel on one thread, and then the plain scalar version that the tests hold it to.
namespace picket::test {
namespace {

struct Case {
    wsn::SensingModel model;
    const wsn::Site& site = model.site();
    wsn::Layout sensors;

    Case(const std::string& name, int count) : model(example(name)) {
        std::mt19937_64 random(1);
        sensors = wsn::posesOf(site.scenario(), randomSensors(site.grid(), count, random));
    }
};

template <class Work>
void measure(benchmark::State& state, const Work& work) {
    core::withThreads(1, [&] {
        while (state.KeepRunning())
            benchmark::DoNotOptimize(work());
    });
}

benchmark::Counter rateOf(double perIteration) {
    return {perIteration, benchmark::Counter::kIsIterationInvariantRate};
}

double sumOverCells(const Case& test, Reference& reference, const wsn::Box& box) {
    const std::vector<wsn::Point> positions = wsn::positionsOf(test.sensors);
    double sum = 0;
    for (int cell = 0; cell < test.site.grid().cellCount(); ++cell)
        if (box.holds(test.site.grid().centre(cell)) && test.site.scenario().kindOf(cell).watch)
            sum += reference.exact(positions, cell).detection;
    return sum;
}

void exact(benchmark::State& state, bool scalar) {
    const Case test("field-120", 201);
    Reference reference(test.site.scenario());
    const auto rule = wsn::makeRule(test.site.scenario(), 0.05);
    wsn::CellFigures cells;
    measure(state, [&] {
        if (scalar)
            return sumOverCells(test, reference, test.site.bounds());
        wsn::updateCells({test.model, *rule, test.sensors}, {}, cells);
        return cells.detection[0];
    });
    // The band of the recurrence has 101 × 101 steps, and four steps take five multiply-adds.
    if (!scalar)
        state.counters["multiply-adds"] = rateOf(14'400 * 101 * 101 * 1.25);
}

void monteCarlo(benchmark::State& state, bool scalar) {
    constexpr int trials = 1920;
    const Case test("field-120", 201);
    Reference reference(test.site.scenario());
    measure(state, [&] {
        return scalar ? reference.simulate(wsn::positionsOf(test.sensors), trials, 1)[0]
                      : wsn::simulate(test.model, test.sensors, {.level = 0.05, .falseAlarmsPerDay = 86400},
                                      {wsn::Estimator::MonteCarlo, trials}, {})
                            .cellDetections[0];
    });
    state.counters["votes"] = rateOf(14'400.0 * 201 * trials);
}

/// Moves a sensor a little, and brings the cells in its reach up to date.
void sensorMove(benchmark::State& state, bool scalar) {
    Case test("office", 30);
    Reference reference(test.site.scenario());
    const wsn::Task task(test.site.scenario(), {}, {}, {});
    const wsn::Criteria criteria(task, {.level = 0.01});
    wsn::Coverage coverage(criteria, test.site.tiling().squares());
    std::vector<int> slots(test.sensors.size());
    std::ranges::transform(test.sensors, slots.begin(),
                           [&coverage](const wsn::Pose& pose) { return coverage.add(pose); });
    std::size_t moves = 0;
    measure(state, [&] {
        const std::size_t i = moves % slots.size();
        test.sensors[i].position.x += moves++ / slots.size() % 2 == 0 ? 0.3 : -0.3;
        if (scalar)
            return sumOverCells(test, reference,
                                wsn::Box::around(test.sensors[i].position, test.model.reach() + 0.3));
        coverage.remove(slots[i]);
        slots[i] = coverage.add(test.sensors[i]);
        coverage.settle();
        return static_cast<double>(coverage.shortUnits());
    });
}

/// The amplitudes of 30 sensors, through walls, on every cell in their reach.
void wallTracing(benchmark::State& state, bool scalar) {
    const Case test("office", 30);
    const Reference reference(test.site.scenario());
    wsn::Footprint<double> footprint;
    measure(state, [&] {
        double sum = 0;
        for (const wsn::Pose& sensor : test.sensors) {
            const wsn::TileBox tiles =
                test.site.squaresIn(wsn::Box::around(sensor.position, test.model.reach()));
            if (!scalar)
                test.model.trace(sensor, test.site.tiling().squares(), footprint);
            for (int i = 0; scalar && i < tiles.count(); ++i) {
                const int tile = tiles.indexIn(test.site.tiling().squares(), i);
                wsn::forEachLane(test.site.tiling().watched(tile), [&](int lane) {
                    sum += reference.amplitude(sensor.position, test.site.tiling().cellOf(tile, lane))
                               .value_or(0);
                });
            }
        }
        return sum + static_cast<double>(footprint.tiles.size());
    });
}

/// A value and all slopes of problem 5.2: in reverse mode, or by one difference for each variable.
void expressionTape(benchmark::State& state, bool scalar) {
    const core::Problem problem = core::findBenchmarks("fp5_2").at(0).model.problem();
    core::Vector x = core::Vector::Constant(std::ssize(problem.variables), 0.5);
    core::Vector values(problem.constraints.size());
    core::Vector moved(values.size());
    core::Vector gradient(x.size());
    core::Matrix jacobian(values.size(), x.size());
    measure(state, [&] {
        const double objective = problem.evaluate(x, values);
        if (!scalar)
            problem.differentiate(x, gradient, jacobian);
        for (Eigen::Index i = 0; scalar && i < x.size(); ++i) {
            x[i] += 1e-7;
            gradient[i] = (problem.evaluate(x, moved) - objective) / 1e-7;
            jacobian.col(i) = (moved - values) / 1e-7;
            x[i] = 0.5;
        }
        return gradient[0];
    });
}

const bool kernelsRegistered = [] {
    for (const auto& [name, kernel] : {std::pair("exact", &exact),
                                       {"monte-carlo", &monteCarlo},
                                       {"sensor-move", &sensorMove},
                                       {"wall-tracing", &wallTracing},
                                       {"expression-tape", &expressionTape}})
        for (const bool scalar : {false, true})
            benchmark::RegisterBenchmark(
                (std::string("kernel/") + name + (scalar ? "/scalar" : "/tuned")).c_str(), kernel, scalar)
                ->Unit(benchmark::kMicrosecond)
                ->UseRealTime();
    return true;
}();

} // namespace
} // namespace picket::test
