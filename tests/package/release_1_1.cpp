// A program written against the second release, which brought format version 2. It uses what that release
// added to `release_1_0.cpp`, and like it is never edited: if it stops compiling or passing, the libraries
// must change.
//
// Later releases may append fields, enumerators and names, and add overloads, so nothing here counts them.
#include <core/benchmark.h>
#include <core/eds.h>
#include <core/solver.h>
#include <wsn/calibrate.h>
#include <wsn/formats.h>
#include <wsn/readings.h>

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

int failures = 0;

void expect(bool holds, const std::source_location& place = std::source_location::current()) {
    if (holds)
        return;
    std::cerr << place.file_name() << ":" << place.line() << ": this held in release 1.1\n";
    ++failures;
}

bool near(double a, double b, double tolerance = 1e-6) {
    return std::abs(a - b) <= tolerance;
}

bool mentions(Text text, Text part) {
    return text.find(part) != std::string::npos;
}

template <class... Enumerators>
constexpr bool countFrom(int next, Enumerators... enumerators) {
    return ((static_cast<int>(enumerators) == next++) && ...);
}

static_assert(countFrom(7, wsn::Violation::Spacing, wsn::Violation::SiteFalseAlarm, wsn::Violation::Stock));
static_assert(countFrom(0, wsn::Mount::Anywhere, wsn::Mount::Wall));
static_assert(countFrom(0, wsn::Combine::Votes, wsn::Combine::Sum));
static_assert(countFrom(0, wsn::Guarantee::Centres, wsn::Guarantee::Area));
static_assert(countFrom(0, wsn::PlanGoal::Area, wsn::PlanGoal::Lowest));
static_assert(wsn::planGoalNames[0] == "area" && wsn::planGoalNames[1] == "lowest");

/// This compiles only if an overload has the signature, and links only if it is defined.
template <class Signature>
void declared(Signature* function) {
    expect(function != nullptr);
}

void signatures() {
    using Fit = const wsn::Calibration&;
    declared<int(Site)>(wsn::formatVersion);
    declared<void(Site, int, const wsn::PlanOptions&, const std::function<void(const wsn::Plan&)>&, Stop)>(
        wsn::floorByCost);
    declared<std::vector<wsn::SensorType>(std::string_view, Text)>(wsn::parseTypeLibrary);
    declared<std::string(Site)>(wsn::writeTypeLibrary);
    declared<std::string(Site, const Sensors&, bool)>(wsn::billAsCsv);
    declared<std::string(Site, const Sensors&, Stop)>(wsn::rulesAsJson);
    declared<wsn::Readings(std::string_view, Text)>(wsn::parseReadings);
    declared<wsn::Readings(std::string_view, Text)>(wsn::parseQuietReadings);
    declared<wsn::Calibration(const wsn::Readings&, const wsn::Readings&)>(wsn::calibrate);
    declared<void(Fit, wsn::Signal&)>(wsn::applyCalibration);
    declared<void(Fit, wsn::SensorType&)>(wsn::applyCalibration);
    declared<std::string(Fit)>(wsn::calibrationAsJson);
}

// Neighbouring fields get different values, so that a field put between them, or a swap, shows.

void coreFields() {
    const Doubles weights{1, 2};
    const core::Schedule schedule{1, 2, 3, 4, 5, 6, 7, 8, true, weights};
    expect(schedule.weights.size() == 2);
    const core::Variable variable{1, 2, false, 3, true, false};
    expect(variable.openBelow && !variable.openAbove);
    const core::Result result{{}, 1, 2, {}, false, core::StopReason::Converged, {}, 3, 4, {}, true};
    expect(result.seemsUnbounded);
    const core::Benchmark benchmark{
        "a", core::Model("var x >= 0, <= 1; minimize f: x;", "a.mod"), "b", 1, {}, 2, 3, 4, "c"};
    expect(benchmark.paperNote == "c");
    const core::BenchmarkOptions options{{}, 1, 2, 3, 4.5};
    expect(options.tolerance == 4.5);
    const core::BenchmarkRow row{benchmark, core::Method::Eds, {}, 5.5};
    expect(row.tolerance == 5.5);
    const core::BenchmarkSummary summary{1, 2, 3, 4, 5, 6, 7, 8, 9};
    expect(summary.unboundedRuns == 9);
}

void sensorFields() {
    const wsn::Sensor sensor{"a", {}, true, false, "b", 1.5};
    expect(sensor.type == "b" && sensor.heading == 1.5);
    const wsn::Signal signal{1, 2, 3, 4, 5, 6.5};
    expect(signal.decisionsPerSecond == 6.5);
    const wsn::SensorType t{"a", 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, wsn::Mount::Wall, 9.5, 10};
    expect(t.name == "a" && t.cost == 1.5 && t.energy == 2.5 && t.decay == 3.5 &&
           t.referenceDistance == 4.5 && t.noiseSigma == 5.5 && t.threshold == 6.5 && t.radius == 7.5 &&
           t.fieldOfViewDegrees == 8.5 && t.mount == wsn::Mount::Wall && t.lossFactor == 9.5 &&
           t.stock == 10);
    const wsn::Fusion fusion{1, 2, wsn::Combine::Sum};
    expect(fusion.combine == wsn::Combine::Sum);
    const wsn::Requirements needs{0.5, 0.25, 0.75, 1, 2.5, wsn::Guarantee::Area};
    expect(needs.maxFalseAlarmsPerDay == 2.5 && needs.guarantee == wsn::Guarantee::Area);
}

void scenarioFields() {
    const wsn::Point at{1.5, 2.5};
    const wsn::Tolerance tolerance{1.5, 2.5};
    expect(tolerance.position == 1.5 && tolerance.aimDegrees == 2.5);
    const wsn::Material material{"a", 1.5, 2.5, false};
    expect(material.name == "a" && material.lossDb == 1.5 && material.radioLossDb == 2.5 && !material.mount);
    const wsn::WallLine wall{"a", {at}};
    expect(wall.material == "a" && wall.points.at(0) == at);
    const wsn::TitleBlock title{"a", "b", "c", "d", "e"};
    expect(title.project == "a" && title.client == "b" && title.author == "c" && title.date == "d" &&
           title.logo == "e");
    const wsn::RoomLabel room{"a", at};
    expect(room.name == "a" && room.position == at);
    const wsn::Alternative other{"a", {wsn::Sensor{"b"}}};
    expect(other.name == "a" && other.sensors.at(0).id == "b");
    const wsn::SensorType type{"a"};
    const wsn::Scenario s{"a", {}, {}, {},        {},     0,          {},     {},  {},    {},     {},
                          {},  {}, {}, tolerance, {type}, {material}, {wall}, 3.5, title, {room}, {other}};
    expect(s.tolerance == tolerance && s.types.at(0) == type && s.materials.at(0) == material &&
           s.walls.at(0) == wall && s.drawingUnit == 3.5 && s.titleBlock == title && s.rooms.at(0) == room &&
           s.alternatives.at(0) == other);
}

void assessmentFields() {
    const wsn::MonteCarlo simulated{1, {}, {}, {}, {}, {}, {2.5}};
    expect(simulated.falseAlarmsPerDay.value == 2.5);
    const wsn::CellFigures cells{{0.5}, {1}, {0, 0.25}, {0.125}};
    expect(cells.falseAlarmByCell == Doubles{0.125} && cells.falseAlarm(0) == 0.125);
    const wsn::AssessOptions options{wsn::Estimator::Exact, 1, 2, 3, 4};
    expect(options.refine == 4);
    const wsn::Assessment a{{}, 1, 2, 3, 4, 5, 6, 7, {}, {}, {}, 8.5, 9, 10.5, 11.5, {12.5, 0}, 13, true};
    expect(a.cost == 8.5 && a.tests == 9 && a.level == 10.5 && a.falseAlarmsPerDay == 11.5 &&
           a.worstPoint.x == 12.5 && a.undecidedCells == 13 && a.brief);
    expect(wsn::nameOf(wsn::Violation::SiteFalseAlarm) == "site_false_alarm" &&
           wsn::nameOf(wsn::Violation::Stock) == "stock");
}

void planFields() {
    const wsn::PlanOptions options{wsn::PlanMethod::Eds, 1, wsn::Estimator::Exact, 2, 3, 4, 5, 6, 7.5,
                                   wsn::PlanGoal::Lowest};
    expect(options.budget == 7.5 && options.goal == wsn::PlanGoal::Lowest);
    const wsn::Probe probe{1, true, 2.5};
    expect(probe.cost == 2.5);
    const wsn::PlanProgress now{"a", 1, {}, {}, true, 2, 3, {wsn::Sensor{"b"}}};
    expect(now.sensors.at(0).id == "b");
    const wsn::Plan plan{{}, {}, {}, {}, {}, true, false, 1, {"a"}, 2.5};
    expect(plan.notes == Texts{"a"} && plan.lowerBound == 2.5);
}

void calibrationFields() {
    const wsn::Readings r{"a", {1.5}, {2.5}, true, "b", {"c"}};
    expect(r.file == "a" && r.distances == Doubles{1.5} && r.values == Doubles{2.5} && r.decibels &&
           r.unit == "b" && r.notes == Texts{"c"});
    const wsn::FittedConstant::Bounds bounds{1.5, 2.5};
    expect(bounds.low == 1.5 && bounds.high == 2.5);
    const wsn::FittedConstant energy{3.5, bounds};
    expect(energy.value == 3.5 && energy.interval.has_value());
    const wsn::CalibrationWarning warning{"a", "b"};
    expect(warning.name == "a" && warning.text == "b");
    const wsn::FittedReading point{1.5, 2.5, 3.5, 4.5};
    expect(point.distance == 1.5 && point.value == 2.5 && point.low == 3.5 && point.high == 4.5);
    const wsn::Calibration c{
        energy, wsn::FittedConstant{4.5}, wsn::FittedConstant{5.5}, 6.5, 7.5, 8.5, {point}, {warning}, {"c"}};
    expect(c.energy.value().value == 3.5 && c.decay.value().value == 4.5 &&
           c.noiseSigma.value().value == 5.5 && c.atOneMetre == 6.5 && c.scatter == 7.5 && c.offset == 8.5 &&
           c.curve.size() == 1 && c.warnings.size() == 1 && c.notes == Texts{"c"});
}

void solves() {
    const core::Model indexed("set I := 1..3; var x {i in I} >= i, <= 9; minimize f: sum {i in I} x[i];",
                              "a.mod");
    expect(near(core::minimise(indexed.problem()).objective, 1 + 2 + 3, 1e-4));
    const core::Problem open = core::Model("var x <= 0; minimize f: x;", "a.mod").problem();
    expect(open.variables.at(0).openBelow && core::minimise(open).seemsUnbounded);
}

void assesses() {
    // From 5 m each sensor reads 20 / 5 = 4, and 2 through a wall that halves it. At a level of a half the
    // threshold is 0, so the sum detects with Φ(√(4² + 2²)).
    const wsn::Scenario hall{.grid = {11, 1},
                             .fusion = {.combine = wsn::Combine::Sum},
                             .requirements = {0.9, 0.5},
                             .materials = {{"board", 20 * std::log10(2.0)}},
                             .walls = {{"board", {{8, 0}, {8, 1}}}}};
    const Sensors pair{{"A", {0.5, 0.5}}, {"B", {10.5, 0.5}}};
    const wsn::Assessment result = wsn::assess(hall, pair);
    expect(near(1 - result.cells.detection.at(5), std::erfc(std::sqrt(10.0)) / 2, 1e-9));
    expect(result.feasible() && result.tests == 11 && result.level == 0.5 && result.cost == 2);
    expect(wsn::formatVersion(hall) == 2 && wsn::formatVersion({}) == 1);
    expect(wsn::parseScenario(wsn::writeScenario(hall), "a.json") == hall);
    expect(mentions(wsn::rulesAsJson(hall, pair), "\"weights\""));
}

void plans() {
    // Either type alone serves the whole yard, so one of the cheaper is the least.
    const wsn::Scenario yard{.grid = {4, 4},
                             .signal = {4000},
                             .requirements = {.maxFalseAlarmsPerDay = 1, .guarantee = wsn::Guarantee::Area},
                             .tolerance = {0.25},
                             .types = {{"dear", 50}, {"cheap", 20}}};
    const wsn::Plan plan = wsn::plan(yard, {.effort = 0.05});
    expect(plan.assessment.feasible() && plan.assessment.cost == 20 && plan.lowerBound == 20 && plan.proven);
    expect(plan.sensors.at(0).type == "cheap" &&
           mentions(wsn::billAsCsv(yard, plan.sensors), "cheap,1,20,20"));
    expect(wsn::plan(yard, {.effort = 0.05, .budget = 19}).sensors.empty());
    std::vector<int> shortCells;
    wsn::floorByCost(yard, 1, {.effort = 0.05},
                     [&](const wsn::Plan& next) { shortCells.push_back(next.assessment.shortCells); });
    expect(shortCells == std::vector<int>{16, 0});
    const wsn::SensorType saved = wsn::parseTypeLibrary(wsn::writeTypeLibrary(yard), "a.json").at(1);
    expect(saved.name == "cheap" && saved.cost == 20 && saved.energy == 4000);
}

void calibrates() {
    // The readings are 20 / d, which is an energy of 400 and a decay of 2.
    const wsn::Calibration fit =
        wsn::calibrate(wsn::parseReadings("distance,amplitude\n1,20\n2,10\n4,5\n8,2.5\n", "a.csv"));
    wsn::Signal signal{1, 1};
    wsn::applyCalibration(fit, signal);
    expect(near(signal.energy, 400, 1e-3) && near(signal.decay, 2, 1e-4));
    wsn::SensorType type;
    wsn::applyCalibration(fit, type);
    expect(type.energy == signal.energy && !type.noiseSigma);
    expect(mentions(wsn::calibrationAsJson(fit), "\"decay\""));
    expect(wsn::parseQuietReadings("amplitude\n1\n-1\n2\n-2\n", "a.csv").values == Doubles{1, -1, 2, -2});
}

} // namespace

int main() {
    for (void (*part)() : {signatures, coreFields, sensorFields, scenarioFields, assessmentFields, planFields,
                           calibrationFields, solves, assesses, plans, calibrates})
        part();
    return failures == 0 ? 0 : 1;
}
