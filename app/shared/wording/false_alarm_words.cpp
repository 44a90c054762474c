#include "app/shared/wording/false_alarm_words.h"

#include "app/shared/wording/promise.h"
#include "wsn/editing/datasheet.h"
#include "wsn/model/catalogue.h"

#include <fmt/core.h>

namespace picket::app {
namespace {

/// The first that keeps the false alarms from being assessed, of those in use if there is one.
const wsn::SensorType& firstUnassessedType(const wsn::Scenario& scenario) {
    std::vector<wsn::Sensor> sensors = scenario.enabledSensors();
    for (const wsn::SensorType& type : scenario.types)
        sensors.push_back({.type = type.name});
    for (const wsn::Sensor& sensor : sensors)
        if (!wsn::falseAlarmsAreAssessed(scenario, {&sensor, 1}))
            return wsn::typeOf(scenario, sensor);
    return wsn::typesOf(scenario)[0];
}

std::string howToAssessFalseAlarms(const wsn::Scenario& scenario) {
    if (const wsn::SensorType& type = firstUnassessedType(scenario); wsn::isRated(type))
        return fmt::format(
            "False alarms are not assessed, because “{}” has no nuisance rate. To get a figure, "
            "count how often a day one such sensor trips with nothing to detect, and give that as its "
            "nuisance rate.",
            type.name);
    return "False alarms are not assessed, because the noise level is only a starting value. To get a "
           "figure, "
           "record a sensor while nothing happens, and calibrate with that or give its noise.";
}

std::string basisOfFalseAlarms(const wsn::Scenario& scenario) {
    const double decisions = scenario.signal.decisionsPerSecond;
    if (!wsn::allRated(scenario))
        return fmt::format("At {:g} decision{} a second", decisions, decisions == 1 ? "" : "s");
    return severalMustAgree(scenario) ? fmt::format("If sensors must agree within {:g} s", 1 / decisions)
                                      : "At the sensors' nuisance rates";
}

} // namespace

std::string falseAlarmsInWords(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    if (!assessment.falseAlarmsAssessed)
        return howToAssessFalseAlarms(scenario);
    if (assessment.falseAlarmsPerDay == 0)
        return "The site raises no false alarms.";
    const bool unlimited = !scenario.requirements.maxFalseAlarmsPerDay;
    const double sampled = assessment.monteCarlo.falseAlarmsPerDay.value;
    std::string words = fmt::format(
        "{}, the site's false alarms are {}at most {}.{}", basisOfFalseAlarms(scenario),
        unlimited && sampled > 0 ? "about " + rateInWords(sampled) + ", and " : "",
        rateInWords(assessment.falseAlarmsPerDay), unlimited ? " The scenario sets no limit on that." : "");
    if (const std::optional<double> shared = assessment.falseAlarmsPerDayIfShared)
        words +=
            fmt::format(" That takes each sensor's nuisance to be its own. If causes are shared, as when one "
                        "animal trips several, the rate can reach {}.",
                        rateInWords(*shared));
    return words;
}

std::string lackForFalseAlarms(const wsn::Scenario& scenario) {
    return wsn::isRated(firstUnassessedType(scenario)) ? "no nuisance rate given" : "no noise level given";
}

bool severalMustAgree(const wsn::Scenario& scenario) {
    return scenario.fusion.combine == wsn::Combine::Votes && scenario.fusion.k != 1;
}

} // namespace picket::app
