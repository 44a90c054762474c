#include "app/shared/wording/promise.h"

#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/geometry_words.h"
#include "app/shared/wording/headline.h"
#include "app/shared/wording/units.h"
#include "core/base/text.h"
#include "wsn/handover/wall_shift.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace picket::app {
namespace {

constexpr double roundingSlack = 1e-8; // Or a rate of exactly one a week could read as one in 6.9 days.

std::string amountUp(double value) {
    const double steps = value < 10 ? 10 : 1;
    return fmt::format("{:.10g}", std::ceil(value * steps * (1 - roundingSlack)) / steps);
}

std::string amountDown(double value) {
    const double steps = value < 10 ? 10 : 1;
    return fmt::format("{:g}", std::floor(value * steps * (1 + roundingSlack)) / steps);
}

struct Period {
    const char* name;
    double days;
};

Period periodFor(double perDay) {
    return perDay * 1000 < 1 ? Period{"years", 365} : Period{"days", 1};
}

bool countedByTheDay(double perDay) {
    return perDay > 0.9;
}

std::string whereJudged(const wsn::Scenario& scenario, int refine) {
    if (guaranteesArea(scenario))
        return fmt::format("Detection is judged at every spot, {}, by a proved bound.",
                           toleranceInWords(scenario));
    return fmt::format("This holds only at {}, with every sensor exactly on its mark. Detection may be far "
                       "lower in between.",
                       refine > 1 ? "the points checked" : "cell centres");
}

/// Whether it holds for a type that is in use, or for any if none is.
bool anyTypeInUse(const wsn::Scenario& scenario, const std::function<bool(const wsn::SensorType&)>& holds) {
    const std::vector<wsn::Sensor> sensors = scenario.enabledSensors();
    return sensors.empty() ? std::ranges::any_of(wsn::typesOf(scenario), holds)
                           : std::ranges::any_of(sensors, [&](const wsn::Sensor& sensor) {
                                 return holds(wsn::typeOf(scenario, sensor));
                             });
}

} // namespace

std::string rateInWords(double perDay) {
    if (perDay <= 0)
        return "none";
    if (countedByTheDay(perDay))
        return amountUp(perDay) + " a day";
    const Period period = periodFor(perDay);
    return fmt::format("one in {} {}", amountDown(1 / perDay / period.days), period.name);
}

std::string rateInWords(const wsn::Estimate& perDay) {
    std::string rate = rateInWords(perDay.value);
    if (perDay.value <= 0)
        return rate;
    if (countedByTheDay(perDay.value))
        return fmt::format("{} ({} to {})", rate, amountDown(perDay.low), amountUp(perDay.high));
    const double days = periodFor(perDay.value).days;
    return fmt::format("{} ({} {})", rate, amountDown(1 / perDay.high / days),
                       perDay.low > 0 ? "to " + amountUp(1 / perDay.low / days) : "or more");
}

std::string lowerBoundInWords(double probability) {
    constexpr double highest = 0.9999; // With noise nothing is certain, although a double may round to 1.
    return fmt::format("{:.4f}",
                       std::min(highest, std::floor((probability + wsn::probabilityTolerance) * 1e4) / 1e4));
}

std::string pointInWords(wsn::Point at) {
    return fmt::format("({:.3f}, {:.3f})", at.x, at.y);
}

std::string toleranceInWords(const wsn::Scenario& scenario) {
    const auto [metres, degrees] = scenario.tolerance;
    const std::string length = givenLengthInWords(metres, scenario.units);
    if (degrees > 0)
        return fmt::format("with sensors up to {} off their marks and {:g}° off their aim", length, degrees);
    return metres > 0 ? fmt::format("with sensors up to {} off their marks", length)
                      : "with sensors exactly on their marks";
}

std::string clearanceInWords(const wsn::Scenario& scenario) {
    const double metres = scenario.requirements.clearance;
    return metres > 0 ? fmt::format("The clearance is {}: {} that near to a wall is not judged.",
                                    givenLengthInWords(metres, scenario.units), surfaceOf(scenario))
                      : fmt::format("The clearance is 0, so the {} is judged right up to the walls.",
                                    surfaceOf(scenario));
}

std::vector<std::string> scopeOf(const wsn::Scenario& scenario, const wsn::Assessment& assessment,
                                 int refine) {
    std::vector<std::string> sentences{whereJudged(scenario, refine)};
    if (isDrawn(scenario) && guaranteesArea(scenario))
        sentences.push_back(clearanceInWords(scenario) + " " + judgedFloorInWords(scenario, assessment));
    if (const double centimetres = std::round(100 * wsn::wallShift(scenario));
        centimetres > 0 && !isDrawn(scenario))
        sentences.push_back(
            fmt::format("Walls are taken to stand on cell edges, up to {:g} cm from where they are drawn, so "
                        "the floor in between may not be served. Upgrade the design to have them act where "
                        "they are drawn.",
                        centimetres));
    if (assessment.undecidedCells > 0)
        sentences.push_back(
            fmt::format("The proof left {} undecided, which count as short but may be better than stated.",
                        core::counted(assessment.undecidedCells, "cell")));
    if (anyTypeInUse(scenario,
                     [&](const wsn::SensorType& type) { return wsn::signalOf(scenario, type).fadingDb > 0; }))
        sentences.emplace_back("With fading, each chance is an average over like places. Much of real fading "
                               "is fixed to the place, so single spots can stay worse.");
    if (scenario.startingValues.energy && anyTypeInUse(scenario, [](const wsn::SensorType& type) {
            return !wsn::isRated(type) && !type.energy;
        }))
        sentences.emplace_back("The sensor's range is only a starting value, so describe your own sensor "
                               "before you rely on this.");
    if (!scenario.recordsOnly)
        sentences.push_back(falseAlarmsInWords(scenario, assessment));
    return sentences;
}

std::string upgradeInWords(const wsn::Scenario& upgraded) {
    const std::optional<double> perDay = upgraded.requirements.maxFalseAlarmsPerDay;
    return fmt::format("It asks for detection at every spot, {}, and false alarms of at most {}.",
                       toleranceInWords(upgraded), rateInWords(perDay.value_or(0)));
}

bool needsRulesFile(const wsn::Assessment& assessment) {
    return std::ranges::any_of(assessment.sensors,
                               [](const wsn::SensorFigures& sensor) { return !sensor.threshold; });
}

} // namespace picket::app
