// A program written against release 1.0. It is never edited: if it stops compiling or passing, the libraries
// have broken their promise to such programs, and it is they that must change.
//
// Later releases may append fields, enumerators and names, and add overloads, so nothing here counts them.
#include <core/benchmark.h>
#include <core/eds.h>
#include <core/input_error.h>
#include <core/method.h>
#include <core/model.h>
#include <core/problem.h>
#include <core/result.h>
#include <core/solver.h>
#include <wsn/assess.h>
#include <wsn/formats.h>
#include <wsn/import.h>
#include <wsn/plan.h>
#include <wsn/scenario.h>

#include <iostream>
#include <source_location>

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

namespace {

namespace core = picket::core;
namespace wsn = picket::wsn;
using Doubles = std::vector<double>;
using Sensors = std::vector<wsn::Sensor>;
using Texts = std::vector<std::string>;
using Text = const std::string&;
using Site = const wsn::Scenario&;
using Stop = const std::stop_token&;
using Maybe = std::optional<double>;

int failures = 0;

void expect(bool holds, const std::source_location& place = std::source_location::current()) {
    if (holds)
        return;
    std::cerr << place.file_name() << ":" << place.line() << ": this held in release 1.0\n";
    ++failures;
}

bool near(double a, double b, double tolerance = 1e-6) {
    return std::abs(a - b) <= tolerance;
}

template <class... Enumerators>
constexpr bool countFromZero(Enumerators... enumerators) {
    int next = 0;
    return ((static_cast<int>(enumerators) == next++) && ...);
}

static_assert(countFromZero(core::Method::Eds, core::Method::EdsPaper, core::Method::L1Penalty,
                            core::Method::Sqp, core::Method::Auglag, core::Method::Multistart));
static_assert(countFromZero(core::StopReason::Converged, core::StopReason::BudgetSpent,
                            core::StopReason::MultipliersCapped, core::StopReason::Cancelled));
static_assert(countFromZero(core::ConstraintKind::Inequality, core::ConstraintKind::Equality));
static_assert(countFromZero(wsn::Violation::Candidates, wsn::Violation::Detection, wsn::Violation::Failure,
                            wsn::Violation::FalseAlarm, wsn::Violation::Mount, wsn::Violation::Network,
                            wsn::Violation::Pinned, wsn::Violation::Spacing));
static_assert(countFromZero(wsn::Estimator::Exact, wsn::Estimator::MonteCarlo));
static_assert(countFromZero(wsn::PlanMethod::Eds, wsn::PlanMethod::EdsPaper, wsn::PlanMethod::Greedy));
static_assert(countFromZero(wsn::Ground::Open, wsn::Ground::Wall, wsn::Ground::Unknown, wsn::Ground::OffSite,
                            wsn::Ground::Trees, wsn::Ground::Swamp, wsn::Ground::Water));
static_assert(core::methodNames[0] == "eds" && core::methodNames[1] == "eds-paper" &&
              core::methodNames[2] == "l1-penalty" && core::methodNames[3] == "sqp" &&
              core::methodNames[4] == "auglag" && core::nameOf(core::Method::Multistart) == "multistart");
static_assert(wsn::planMethodNames[0] == "eds" && wsn::planMethodNames[1] == "eds-paper" &&
              wsn::planMethodNames[2] == "greedy");
static_assert(wsn::estimatorNames[0] == "exact" && wsn::estimatorNames[1] == "monte-carlo");
static_assert(std::is_base_of_v<std::runtime_error, core::InputError> &&
              std::is_base_of_v<std::exception, wsn::Cancelled>);

/// These compile only if an overload has the signature, and link only if it is defined.
template <class Signature>
void declared(Signature* function) {
    expect(function != nullptr);
}
template <class Signature, class Class>
void member(Signature Class::*function) {
    expect(function != nullptr);
}

void coreSignatures() {
    using Benchmarks = std::vector<core::Benchmark>;
    using Rows = std::vector<core::BenchmarkRow>;
    declared<const Benchmarks&()>(core::builtInBenchmarks);
    declared<Benchmarks(std::string_view)>(core::findBenchmarks);
    declared<core::BenchmarkSummary(const core::BenchmarkRow&)>(core::summarise);
    declared<Rows(const Benchmarks&, const core::BenchmarkOptions&, const core::RunCallback&, Stop)>(
        core::runBenchmarks);
    declared<std::string(const Rows&, bool)>(core::benchmarksAsCsv);
    declared<std::string(const Rows&)>(core::benchmarksAsJson);
    declared<core::EdsOutcome(core::InnerSearch&, const core::Schedule&, std::uint64_t,
                              const core::RoundCallback&, Stop)>(core::runEds);
    declared<core::Result(const core::Problem&, const core::Options&, const core::RoundCallback&, Stop)>(
        core::minimise);
    member<bool(double) const, core::Benchmark>(&core::Benchmark::isOptimal);
    member<std::string() const, core::Fault>(&core::Fault::message);
    member<const core::Fault&() const, core::InputError>(&core::InputError::fault);
    member<core::Problem() const, core::Model>(&core::Model::problem);
    member<bool() const, core::Model>(&core::Model::maximises);
    member<const Texts&() const, core::Model>(&core::Model::variableNames);
    member<const Texts&() const, core::Model>(&core::Model::constraintNames);
    member<const Texts&() const, core::Model>(&core::Model::warnings);
    member<Text() const, core::Model>(&core::Model::text);
}

void scenarioSignatures() {
    declared<double(wsn::Point, wsn::Point)>(wsn::distance);
    declared<void(Site, Text)>(wsn::validate);
    declared<Maybe(Site)>(wsn::sensorRange);
    declared<Maybe(Site, double)>(wsn::energyForRange);
    declared<double(Site, int, double)>(wsn::detectionAtDistance);
    declared<const char*()>(wsn::version);
    member<int() const, wsn::Grid>(&wsn::Grid::cellCount);
    member<wsn::Point() const, wsn::Grid>(&wsn::Grid::farCorner);
    member<wsn::Point() const, wsn::Grid>(&wsn::Grid::middle);
    member<wsn::Point(int) const, wsn::Grid>(&wsn::Grid::centre);
    member<std::optional<int>(wsn::Point) const, wsn::Grid>(&wsn::Grid::cellAt);
    member<int(wsn::Point) const, wsn::Grid>(&wsn::Grid::nearestCell);
    member<const wsn::CellKind&(int) const, wsn::Scenario>(&wsn::Scenario::kindOf);
    member<double(int) const, wsn::Scenario>(&wsn::Scenario::required);
    member<bool(wsn::Point) const, wsn::Scenario>(&wsn::Scenario::mountable);
    member<Sensors() const, wsn::Scenario>(&wsn::Scenario::enabledSensors);
    member<Sensors() const, wsn::Scenario>(&wsn::Scenario::pinnedSensors);
}

void planningSignatures() {
    using Options = const wsn::PlanOptions&;
    declared<std::string_view(wsn::Violation)>(wsn::nameOf);
    declared<wsn::Estimate(std::int64_t, std::int64_t)>(wsn::wilsonEstimate);
    declared<wsn::Assessment(Site, const Sensors&, const wsn::AssessOptions&, Stop)>(wsn::assess);
    declared<wsn::Scenario(Site, int)>(wsn::refined);
    declared<wsn::Plan(Site, Options, const wsn::PlanCallback&, Stop)>(wsn::plan);
    declared<wsn::Scenario(wsn::Scenario, const wsn::Plan&, Options)>(wsn::withPlan);
    declared<std::optional<wsn::PlanRecord>(Site)>(wsn::planRecordOf);
    declared<void(Site, const std::vector<int>&, Options, const std::function<void(const wsn::Plan&)>&,
                  Stop)>(wsn::tradeOff);
    declared<double(Site, Options)>(wsn::estimatePlanSeconds);
    declared<double(Site, std::size_t, const wsn::AssessOptions&)>(wsn::estimateAssessSeconds);
    member<double(int) const, wsn::CellFigures>(&wsn::CellFigures::falseAlarm);
    member<bool() const, wsn::Assessment>(&wsn::Assessment::feasible);
}

void formatSignatures() {
    using Judged = const wsn::Assessment&;
    declared<wsn::Scenario(std::string_view, Text)>(wsn::parseScenario);
    declared<std::string(Site)>(wsn::writeScenario);
    declared<wsn::PositionList(std::string_view, Text, const wsn::Scenario*)>(wsn::parsePositions);
    declared<std::string(Site, const Sensors&, Judged, bool)>(wsn::placementAsCsv);
    declared<std::string(Site, Judged, const Doubles&, bool)>(wsn::cellsAsCsv);
    declared<std::string(Site, const Sensors&, Judged)>(wsn::placementAsGeoJson);
    declared<std::string(Site, Judged, std::uint64_t, double)>(wsn::checkAsJson);
    declared<std::string(Site, const wsn::Plan&, std::uint64_t)>(wsn::planAsJson);
    declared<std::vector<wsn::CellKind>()>(wsn::standardKinds);
    declared<wsn::Scenario(const wsn::Grid&)>(wsn::starterScenario);
    declared<wsn::Raster(const wsn::Picture&, double, bool)>(wsn::rasterOfFloorPlan);
    declared<wsn::RosMap(std::string_view, Text)>(wsn::parseRosMap);
    declared<wsn::Raster(const wsn::RosMap&, const wsn::Picture&)>(wsn::rasterOfRosMap);
    declared<wsn::Raster(std::string_view, Text, Maybe)>(wsn::parseMovingAiMap);
    declared<wsn::Raster(std::string_view, Text, Maybe)>(wsn::parseEsriGrid);
    declared<wsn::Scenario(const wsn::Raster&, Text, Maybe)>(wsn::scenarioOfRaster);
    declared<wsn::Scenario(const wsn::PositionList&, bool, Text, Maybe)>(wsn::scenarioOfPositions);
    declared<void(wsn::Scenario&, const wsn::PositionList&, bool)>(wsn::addPositions);
}

// Neighbouring fields get different values, so that a field put between them, or a swap, shows.

void edsFields() {
    const core::Schedule s{1.5, 2.5, 3, 4.5, 5, 6.5, 7.5, 8.5, true};
    expect(s.initialRate == 1.5 && s.rateGrowth == 2.5 && s.patience == 3 && s.maxRate == 4.5 &&
           s.stallLimit == 5 && s.shrinkLow == 6.5 && s.shrinkHigh == 7.5 && s.cap == 8.5 && s.shared);
    const core::Violation violation{1, 2.5};
    expect(violation.constraint == 1 && violation.amount == 2.5);
    const Doubles multipliers{1, 2};
    const std::vector<std::size_t> changed{1};
    const core::Penalties penalties{multipliers, changed};
    expect(penalties.multipliers.size() == 2 && penalties.changed.size() == 1);
    const core::Minimum minimum{{violation}, false, true};
    expect(minimum.violations.size() == 1 && !minimum.settled && minimum.spent);
    const core::Round round{1, 2.5, multipliers};
    expect(round.number == 1 && round.largestViolation == 2.5 && round.multipliers.size() == 2);
    const core::EdsOutcome outcome{core::StopReason::Cancelled, multipliers};
    expect(outcome.reason == core::StopReason::Cancelled && outcome.multipliers == multipliers);
}

void solverFields() {
    const core::Variable variable{1.5, 2.5, true, 3.5};
    expect(variable.lower == 1.5 && variable.upper == 2.5 && variable.integer && variable.start == 3.5);
    const core::Options options{core::Method::Sqp, 2, 3, 4.5};
    expect(options.method == core::Method::Sqp && options.seed == 2 && options.maxEvaluations == 3 &&
           options.constraintTolerance == 4.5);
    const core::Improvement step{1.5, 2, 3.5, 4.5};
    expect(step.seconds == 1.5 && step.evaluations == 2 && step.objective == 3.5 && step.violation == 4.5);
    const core::Result r{{1.5}, 2.5, 3.5, {4.5}, true, core::StopReason::Cancelled, {5.5}, 6, 7.5, {step}};
    expect(r.point == Doubles{1.5} && r.objective == 2.5 && r.violation == 3.5 &&
           r.violations == Doubles{4.5} && r.feasible && r.reason == core::StopReason::Cancelled &&
           r.multipliers == Doubles{5.5} && r.evaluations == 6 && r.seconds == 7.5 && r.trace.size() == 1);
    const core::Fault f{"a", 1, 2, "b", "c", "d"};
    expect(f.file == "a" && f.line == 1 && f.column == 2 && f.field == "b" && f.problem == "c" &&
           f.remedy == "d");
    expect(f.message() == "a:1:2: b: c. d." && core::InputError(f).what() == f.message());
}

void benchmarkFields() {
    const core::Benchmark b{
        "a", core::Model("var x >= 0, <= 1; maximize f: x;", "a.mod"), "b", 1.5, {2.5}, 3.5, 4.5, 5.5};
    expect(b.name == "a" && b.model.maximises() && b.suite == "b" && b.bestKnown == 1.5 &&
           b.bestPoint == Doubles{2.5} && b.paperBest == 3.5 && b.paperAverage == 4.5 &&
           b.paperSeconds == 5.5);
    const core::BenchmarkOptions options{{core::Method::Sqp}, 2, 3, 4};
    expect(options.methods.at(0) == core::Method::Sqp && options.runs == 2 && options.seed == 3 &&
           options.threads == 4);
    const core::BenchmarkRun run{1, {{2.5}}};
    expect(run.seed == 1 && run.result.point == Doubles{2.5});
    const core::BenchmarkRow row{b, core::Method::Auglag, {run}};
    expect(row.benchmark.name == "a" && row.method == core::Method::Auglag && row.runs.size() == 1);
    const core::BenchmarkSummary s{1.5, 2.5, 3, 4, 5.5, 6.5, 7.5, 8};
    expect(s.best == 1.5 && s.average == 2.5 && s.feasibleRuns == 3 && s.optimalRuns == 4 &&
           s.secondsToOptimum == 5.5 && s.secondsAverage == 6.5 && s.evaluationsAverage == 7.5 &&
           s.bestRun == 8);
}

void scenarioFields() {
    const wsn::Point at{1.5, 2.5};
    expect(at.x == 1.5 && at.y == 2.5);
    const wsn::Grid grid{2, 3, 4.5, at};
    expect(grid.width == 2 && grid.height == 3 && grid.cellSize == 4.5 && grid.origin == at);
    const wsn::CellKind kind{"a", "b", false, true, 1.5, 2.5, 0.5};
    expect(kind.symbol == "a" && kind.name == "b" && !kind.watch && kind.mount && kind.lossDbPerM == 1.5 &&
           kind.radioLossDbPerM == 2.5 && kind.minDetection == 0.5);
    const wsn::Sensor sensor{"a", at, true, false};
    expect(sensor.id == "a" && sensor.position == at && sensor.pinned && !sensor.enabled);
    const wsn::Signal signal{1.5, 2.5, 3.5, 4.5, 5.5};
    expect(signal.energy == 1.5 && signal.decay == 2.5 && signal.referenceDistance == 3.5 &&
           signal.noiseSigma == 4.5 && signal.threshold == 5.5);
    const wsn::Fusion fusion{2, 3.5};
    expect(fusion.k == 2 && fusion.radius == 3.5);
    const wsn::Requirements needs{0.5, 0.25, 0.75, 1};
    expect(needs.minDetection == 0.5 && needs.maxFalseAlarm == 0.25 && needs.coverage == 0.75 &&
           needs.tolerateFailures == 1);
    const wsn::Network network{1.5, 2.5, {at}};
    expect(network.range == 1.5 && network.decay == 2.5 && network.gateways.at(0) == at);
    const wsn::GeoPoint geo{1.5, 2.5};
    expect(geo.latitude == 1.5 && geo.longitude == 2.5);
    const wsn::Underlay underlay{"a", at, 3.5, 4.5};
    expect(underlay.image == "a" && underlay.origin == at && underlay.width == 3.5 && underlay.height == 4.5);
    const wsn::PlanRecord record{"a", "b", "c"};
    expect(record.version == "a" && record.options == "b" && record.digest == "c");
    const wsn::Scenario s{"a",      grid,    signal,           fusion, needs,     6.5,
                          {sensor}, network, {sensor, sensor}, {kind}, {0, 0, 0}, geo,
                          underlay, record};
    expect(s.name == "a" && s.grid == grid && s.signal == signal && s.fusion == fusion &&
           s.requirements == needs && s.minSpacing == 6.5 && s.candidates == Sensors{sensor} &&
           s.network == network && s.sensors.size() == 2 && s.kinds.at(0) == kind && s.cells.size() == 3 &&
           s.geoOrigin == geo && s.underlay == underlay && s.planned == record);
}

void assessmentFields() {
    const wsn::Finding finding{wsn::Violation::Mount, "a"};
    expect(finding.violation == wsn::Violation::Mount && finding.detail == "a");
    const wsn::Estimate estimate{1.5, 2.5, 3.5};
    expect(estimate.value == 1.5 && estimate.low == 2.5 && estimate.high == 3.5);
    const wsn::MonteCarlo m{1, estimate, {4.5}, {5.5}, {6}, {7}};
    expect(m.trials == 1 && m.detection.value == 1.5 && m.falseAlarm.value == 4.5 &&
           m.siteFalseAlarm.value == 5.5 && m.cellDetections.at(0) == 6 && m.cellFalseAlarms.at(0) == 7);
    const wsn::CellFigures cells{{0.5}, {1}, {0, 0.25}};
    expect(cells.detection == Doubles{0.5} && cells.voters.at(0) == 1 &&
           cells.falseAlarmByVoters.size() == 2 && cells.falseAlarm(0) == 0.25);
    const wsn::SensorFigures sensor{true, 2, 3.5, 4, 5};
    expect(sensor.pinned && sensor.criticality == 2 && sensor.threshold == 3.5 && sensor.hops == 4 &&
           sensor.nextHop == 5);
    const wsn::AssessOptions options{wsn::Estimator::MonteCarlo, 2, 3, 4};
    expect(options.estimator == wsn::Estimator::MonteCarlo && options.trials == 2 && options.seed == 3 &&
           options.threads == 4);
    const wsn::Assessment a{{finding}, 1, 2, 3.5, 4.5, 5.5, 6.5, 7, cells, {sensor}, m};
    expect(!a.feasible() && a.findings.size() == 1 && a.watchedCells == 1 && a.shortCells == 2 &&
           a.minDetection == 3.5 && a.meanDetection == 4.5 && a.falseAlarm == 5.5 &&
           a.lowestFalseAlarm == 6.5 && a.worstCell == 7 && a.cells.voters.size() == 1 &&
           a.sensors.size() == 1 && a.monteCarlo.trials == 1);
}

void planFields() {
    const wsn::PlanOptions o{wsn::PlanMethod::Greedy, 2, wsn::Estimator::MonteCarlo, 3, 4, 5, 6.5, 7.5};
    expect(o.method == wsn::PlanMethod::Greedy && o.sensors == 2 &&
           o.estimator == wsn::Estimator::MonteCarlo && o.trials == 3 && o.seed == 4 && o.threads == 5 &&
           o.effort == 6.5 && o.timeLimit == 7.5);
    const wsn::Probe probe{2, true};
    expect(probe.sensors == 2 && probe.feasible);
    const wsn::Obstacle obstacle{{1}, "a", "b"};
    expect(obstacle.cells.at(0) == 1 && obstacle.cause == "a" && obstacle.remedy == "b");
    const wsn::PlanProgress now{"a", 1.5, {probe}, {wsn::Point{2, 3}}, true, 4.5, 5.5};
    expect(now.stage == "a" && now.seconds == 1.5 && now.probes.at(0) == probe && now.best.at(0).y == 3 &&
           now.feasible && now.shortfall == 4.5 && now.penalty == 5.5);
    const wsn::Plan p{{wsn::Sensor{"a"}}, {{}, 1}, {probe}, {2.5}, {obstacle}, true, false, 3.5};
    expect(p.sensors.at(0).id == "a" && p.assessment.watchedCells == 1 && p.probes.at(0) == probe &&
           p.multipliers == Doubles{2.5} && p.obstacles.size() == 1 && p.proven && !p.stopped &&
           p.seconds == 3.5);
}

void importFields() {
    const wsn::Point at{1.5, 2.5};
    const wsn::PositionList list{{wsn::Sensor{"a"}}, true, wsn::GeoPoint{1, 2}, {"b"}};
    expect(list.sensors.at(0).id == "a" && list.hasIds && list.geoOrigin == wsn::GeoPoint{1, 2} &&
           list.notes == Texts{"b"});
    const wsn::Raster r{1, 2, {wsn::Ground::Wall}, 3.5, 4.5, at, 5.5, true, {"a"}};
    expect(r.width == 1 && r.height == 2 && r.pixels.at(0) == wsn::Ground::Wall && r.pixelWidth == 3.5 &&
           r.pixelHeight == 4.5 && r.origin == at && r.yaw == 5.5 && r.isGrid && r.notes == Texts{"a"});
    const wsn::Picture picture{1, 2, {3}, {4}};
    expect(picture.width == 1 && picture.height == 2 && picture.grey.at(0) == 3 && picture.alpha.at(0) == 4);
    const wsn::RosMap map{"a", 3.5, at, 4.5, true, 0.75, 0.25, "b"};
    expect(map.image == "a" && map.resolution == 3.5 && map.origin == at && map.yaw == 4.5 && map.negate &&
           map.occupiedThreshold == 0.75 && map.freeThreshold == 0.25 && map.mode == "b");
}

void solves() {
    // The point of x + y >= 2 nearest the origin is the foot of the perpendicular, (1, 1).
    const core::Problem problem{{{-5, 5}, {-5, 5}},
                                {core::ConstraintKind::Inequality},
                                [](const core::Vector& x, core::Vector& g) {
                                    g[0] = 2 - x.sum();
                                    return x.squaredNorm();
                                },
                                [](const core::Vector& x, core::Vector& gradient, core::Matrix& jacobian) {
                                    gradient = 2 * x;
                                    jacobian.setConstant(-1);
                                }};
    expect(problem.variables.size() == 2 && problem.constraints.size() == 1 && problem.evaluate &&
           problem.differentiate);
    const core::Result result = core::minimise(problem);
    expect(result.feasible && near(result.objective, 2, 1e-4));
    const core::Model model("var x >= 0, <= 9; minimize f: (x - 3)^2 + 1;", "a.mod");
    expect(model.variableNames() == Texts{"x"} && near(core::minimise(model.problem()).objective, 1, 1e-4));
    const std::vector<core::BenchmarkRow> rows =
        core::runBenchmarks(core::findBenchmarks("g06"), {{core::Method::Eds}, 1});
    expect(near(core::summarise(rows.at(0)).best.value_or(0), -6961.81388, 0.7)); // The published optimum.
    expect(core::benchmarksAsCsv(rows).starts_with("problem,"));
}

/// Minimises -x + multiplier × x over {0, 1}, where x must be 0. That takes a multiplier above 1.
class Switch final : public core::InnerSearch {
public:
    [[nodiscard]] std::size_t constraintCount() const override { return 1; }
    [[nodiscard]] core::Minimum minimise(const core::Penalties& penalties) override {
        return penalties.multipliers[0] > 1 ? core::Minimum{} : core::Minimum{{core::Violation{0, 1}}};
    }
};

void runsItsOwnSearch() {
    Switch search;
    const core::EdsOutcome outcome = core::runEds(search, {}, 1);
    expect(outcome.reason == core::StopReason::Converged && outcome.multipliers.at(0) > 1);
}

void assesses() {
    // From 10 m, an energy of 900 gives 3 deviations of noise. A false alarm of 0.05 takes a threshold
    // of 1.644854.
    const wsn::Scenario strip{"strip", {11, 1, 1}, {900, 2, 1, 1}};
    const double detection = std::erfc((1.644854 - 3) / std::sqrt(2.0)) / 2;
    const Sensors sensors{{"a", {0.5, 0.5}}};
    wsn::validate(strip);
    const wsn::Assessment judged = wsn::assess(strip, sensors);
    expect(judged.feasible() && judged.watchedCells == 11 && judged.worstCell == 10);
    expect(near(judged.minDetection, detection, 1e-5) && near(judged.falseAlarm, 0.05));
    expect(near(wsn::detectionAtDistance(strip, 1, 10), detection, 1e-5));
    expect(near(wsn::energyForRange(strip, wsn::sensorRange(strip).value_or(0)).value_or(0), 900, 1e-3));
    expect(wsn::placementAsCsv(strip, sensors, judged)
               .starts_with("id,x,y,pinned,column,row,threshold,criticality"));
    expect(wsn::cellsAsCsv(strip, judged).starts_with("x,y,required,voters,detection,false_alarm"));
    expect(wsn::refined(strip, 2).grid == wsn::Grid{22, 2, 0.5});
    expect(wsn::nameOf(wsn::assess(strip, {}).findings.at(0).violation) == "detection");
    expect(wsn::wilsonEstimate(1, 4).value == 0.25);
}

void plans() {
    // One sensor reaches 6.8 m, and the corner cells are 4.3 m from the middle.
    const wsn::Scenario yard{"yard", {7, 7}};
    const wsn::Plan plan = wsn::plan(yard);
    expect(plan.assessment.feasible() && plan.sensors.size() == 1);
    const wsn::Scenario planned = wsn::withPlan(yard, plan, {});
    expect(wsn::planRecordOf(planned).has_value());
    expect(wsn::parseScenario(wsn::writeScenario(planned), "a.json") == planned);
    std::vector<std::size_t> counts;
    wsn::tradeOff(yard, {1, 2}, {}, [&](const wsn::Plan& next) { counts.push_back(next.sensors.size()); });
    expect(counts == std::vector<std::size_t>{1, 2});
}

void imports() {
    const wsn::PositionList list = wsn::parsePositions("id,x,y\na,1,2\nb,7,5\n", "a.csv");
    expect(list.sensors.at(1) == wsn::Sensor{"b", {7, 5}});
    expect(wsn::scenarioOfPositions(list, true, "a.csv").candidates == list.sensors);
    const wsn::Raster map = wsn::parseMovingAiMap("type octile\nheight 1\nwidth 3\nmap\n..@\n", "a.map");
    expect(map.pixels.at(0) == wsn::Ground::Open && wsn::scenarioOfRaster(map, "a.map").grid.width == 3);
    const std::string_view esri = "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 5\n1 1\n";
    expect(wsn::parseEsriGrid(esri, "a.asc").pixelWidth == 5);
    expect(wsn::rasterOfFloorPlan({2, 1, {255, 0}}, 0.5).pixelWidth == 0.5);
}

void refuses() {
    std::string blamed;
    try {
        static_cast<void>(wsn::parseScenario("{", "a.json"));
    } catch (const core::InputError& error) {
        blamed = error.fault().file;
    }
    expect(blamed == "a.json");
}

} // namespace

int main() {
    for (void (*part)() :
         {coreSignatures, scenarioSignatures, planningSignatures, formatSignatures, edsFields, solverFields,
          benchmarkFields, scenarioFields, assessmentFields, planFields, importFields, solves,
          runsItsOwnSearch, assesses, plans, imports, refuses})
        part();
    return failures == 0 ? 0 : 1;
}
