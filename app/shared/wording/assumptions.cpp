#include "app/shared/wording/assumptions.h"

#include "app/shared/painting/wall_painter.h"
#include "app/shared/wording/datasheet_words.h"
#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/headline.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/type_words.h"
#include "wsn/handover/wall_shift.h"
#include "wsn/model/catalogue.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace picket::app {
namespace {

std::string siteAssumed(const wsn::Scenario& scenario) {
    const wsn::Grid& grid = scenario.grid;
    if (isDrawn(scenario) && guaranteesArea(scenario))
        return fmt::format(
            "{:g} × {:g} m of flat ground. Events are judged at every point of the watched {}. {}",
            grid.width * grid.cellSize, grid.height * grid.cellSize, surfaceOf(scenario),
            clearanceInWords(scenario));
    return fmt::format("{} × {} cells of {:g} m. Events are judged at {} of watched cells, on flat ground.",
                       grid.width, grid.height, grid.cellSize,
                       guaranteesArea(scenario) ? "every point" : "the centres");
}

std::string mountingAssumed(const wsn::Scenario& scenario) {
    const std::string aim =
        std::ranges::any_of(scenario.types, wsn::isDirectional)
            ? fmt::format(" Each is aimed within {:g}° of its heading.", scenario.tolerance.aimDegrees)
            : "";
    if (scenario.tolerance.position == 0)
        return "Every sensor is exactly on its mark." + aim;
    return fmt::format(
        "Each sensor is within {:g} m of its mark in x and in y, on mountable ground and on the "
        "same side of any wall.{} Spacing and radio links are judged at the marks.",
        scenario.tolerance.position, aim);
}

std::string heightAssumed(const wsn::Scenario& scenario) {
    if (!isDrawn(scenario))
        return "Height, tilt and the blind spot under a sensor are not modelled. Check them on site.";
    if (!wsn::hasHeights(scenario))
        return "No heights are given, so sensors are level with events, and have no blind spot. Check that "
               "on site.";
    return fmt::format(
        "Events are {:g} m above level ground, and sensors {}. Furniture hides nothing unless it is drawn.",
        scenario.signal.eventHeight,
        scenario.types.empty() ? fmt::format("{:g} m", scenario.signal.sensorHeight)
                               : "at the height of their type");
}

const char* markIf(bool isStartingValue) {
    return isStartingValue ? " (a starting value)" : "";
}

std::string ratingAssumed(const wsn::Scenario& scenario, const wsn::SensorType& type) {
    return fmt::format("It detects an event in clear view with a chance of {:g}, and none elsewhere. {}",
                       type.detection.value_or(0), viewInWords(scenario, type));
}

std::string lawAssumed(const wsn::Scenario& scenario, const wsn::SensorType& type) {
    const wsn::Signal signal = wsn::signalOf(scenario, type);
    const wsn::StartingValues& starting = scenario.startingValues;
    std::string words = fmt::format(
        "{}{}, decay {:g} beyond {:g} m{}, noise {}{}", energyInWords(scenario, signal.energy),
        markIf(starting.energy && !type.energy), signal.decay, signal.referenceDistance,
        wsn::isDirectional(type) ? " (within which it sees all round)" : "",
        amplitudeInWords(scenario, signal.noiseSigma), markIf(starting.noiseSigma && !type.noiseSigma));
    if (signal.threshold)
        words += ", threshold " + amplitudeInWords(scenario, *signal.threshold);
    if (const std::optional<double> radius = wsn::radiusOf(scenario, type))
        words += fmt::format(", radius {:g} m", *radius);
    return words + ".";
}

/// The sentences that only some types need, each after a space.
std::string extrasAssumed(const wsn::Scenario& scenario, const wsn::SensorType& type) {
    const wsn::Signal signal = wsn::signalOf(scenario, type);
    std::string words;
    if (type.verticalViewDegrees)
        words += fmt::format(" Its vertical view is {:g}°, with a tilt of {:g}°.", *type.verticalViewDegrees,
                             type.tiltDegrees);
    if (signal.fadingDb > 0)
        words += fmt::format(" Its signal fades by a deviation of {:g} dB, independently at each sensor.",
                             signal.fadingDb);
    if (signal.nuisancePerDay)
        words += fmt::format(" Its nuisance rate is {:g} a day.", *signal.nuisancePerDay);
    return type.note.empty() ? words : words + " " + type.note;
}

std::string typeAssumed(const wsn::Scenario& scenario, const wsn::SensorType& type) {
    return fmt::format("“{}”: {}. {}{}", type.name, datasheetOf(scenario, type),
                       wsn::isRated(type) ? ratingAssumed(scenario, type) : lawAssumed(scenario, type),
                       extrasAssumed(scenario, type));
}

std::string signalAssumed(const wsn::Scenario& scenario) {
    const wsn::Signal& signal = scenario.signal;
    const std::optional<double> range = wsn::sensorRange(scenario);
    return fmt::format("{}{}, falling with distance to the power {:g} beyond {:g} m.{}{}",
                       energyInWords(scenario, signal.energy), markIf(scenario.startingValues.energy),
                       signal.decay, signal.referenceDistance,
                       range ? fmt::format(" One sensor alone reaches {:.3g} m.", *range) : "",
                       extrasAssumed(scenario, {}));
}

std::string noiseAssumed(const wsn::Scenario& scenario) {
    const bool nuisance = std::ranges::any_of(wsn::typesOf(scenario), [&](const wsn::SensorType& type) {
        return wsn::signalOf(scenario, type).nuisancePerDay > 0;
    });
    return fmt::format(
        "Gaussian with {}, even far into its tail, and independent between sensors "
        "and between decisions ({:g} a second). Shared noise, or {}, would make the true figures worse.",
        scenario.types.empty() ? "deviation " + amplitudeInWords(scenario, scenario.signal.noiseSigma) +
                                     markIf(scenario.startingValues.noiseSigma)
                               : "each type's deviation",
        scenario.signal.decisionsPerSecond,
        nuisance ? "more nuisance than is stated" : "disturbances such as animals and machines");
}

std::string votersAssumed(const wsn::Scenario& scenario) {
    if (wsn::everyoneVotes(scenario))
        return "all the sensors";
    const std::string place = isDrawn(scenario) && guaranteesArea(scenario)
                                  ? std::string("a piece of ") + surfaceOf(scenario)
                                  : "a cell's centre";
    if (!scenario.types.empty())
        return fmt::format("the sensors that have {} in view and within their radius", place);
    return fmt::format("the sensors within an effective {:g} m of {}", scenario.fusion.radius.value_or(0),
                       place);
}

std::string ruleAssumed(const wsn::Scenario& scenario) {
    const wsn::Fusion& fusion = scenario.fusion;
    if (scenario.recordsOnly)
        return "An event counts as detected if any one sensor records it. Sensors that cover the same spot "
               "miss events independently of each other.";
    if (wsn::allRated(scenario))
        return severalMustAgree(scenario)
                   ? fmt::format("At least {} of the sensors that see a spot must say yes within {:g} s. "
                                 "They miss events, and trip falsely, independently of each other.",
                                 fusion.k.value_or(1), 1 / scenario.signal.decisionsPerSecond)
                   : "Any one sensor raises the alarm. Sensors that see the same spot miss events "
                     "independently of each other.";
    const std::string voters = votersAssumed(scenario);
    if (fusion.combine == wsn::Combine::Sum)
        return "A weighted sum of the readings of " + voters + ".";
    return (fusion.k ? fmt::format("At least {}", *fusion.k) : "A majority") + " of " + voters +
           " must say yes.";
}

std::string thresholdAssumed(const wsn::Scenario& scenario) {
    if (!scenario.types.empty() && wsn::hasFixedThresholds(scenario))
        return "Fixed, as given for each type.";
    if (scenario.signal.threshold)
        return "Fixed at " + amplitudeInWords(scenario, *scenario.signal.threshold) + ".";
    if (scenario.fusion.combine == wsn::Combine::Sum)
        return "Set for each cell's sum to give the allowed false alarms. Each sensor must send its reading.";
    return std::string("Set for each group size to give the allowed false alarms.") +
           (!wsn::everyoneVotes(scenario)
                ? " A sensor serves groups of several sizes, so it must send its reading, "
                  "or one vote for each size."
                : "");
}

std::vector<std::string> lossesAssumed(const wsn::Scenario& scenario) {
    std::vector<std::string> losses;
    const std::vector<int> counts = cellsByKind(scenario);
    for (std::size_t i = 0; i < counts.size(); ++i)
        if (const wsn::CellKind& kind = scenario.kinds[i]; kind.lossDbPerM > 0 && counts[i] > 0)
            losses.push_back(fmt::format("{}: {:g}", nameOf(kind), kind.lossDbPerM));
    return losses;
}

std::string wallPlacesAssumed(const wsn::Scenario& scenario) {
    if (isDrawn(scenario)) {
        const bool thick =
            std::ranges::any_of(scenario.walls, [](const wsn::WallLine& wall) { return wall.thickness > 0; });
        return std::string(" A wall acts on the line that was drawn.") +
               (thick ? " There is no floor between its faces." : "");
    }
    const double centimetres = std::round(100 * wsn::wallShift(scenario));
    if (centimetres <= 0)
        return {};
    return fmt::format(
        " A wall acts on the nearest edges between cells, up to {:g} cm from where it is drawn.",
        centimetres);
}

/// Walls as rated types meet them.
std::string blockingAssumed(const wsn::Scenario& scenario) {
    std::vector<std::string> names;
    for (const wsn::Material& material : materialsInUse(scenario))
        if (material.lossDb > 0)
            names.push_back(material.height ? fmt::format("{} up to {:g} m", material.name, *material.height)
                                            : material.name);
    const std::vector<int> counts = cellsByKind(scenario);
    for (std::size_t i = 0; i < counts.size(); ++i)
        if (scenario.kinds[i].lossDbPerM > 0 && counts[i] > 0)
            names.push_back(nameOf(scenario.kinds[i]));
    return names.empty() ? ""
                         : fmt::format("These block the view of a type from a datasheet, unless it is said "
                                       "to see through them: {}. Doors are taken to be shut.",
                                       fmt::join(names, "; "));
}

std::string wallsAssumed(const wsn::Scenario& scenario) {
    std::vector<std::string> materials;
    for (const wsn::Material& material : materialsInUse(scenario))
        materials.push_back(
            fmt::format("{}: {:g} dB{}{}", material.name, material.lossDb,
                        material.height ? fmt::format(" below {:g} m", *material.height) : "",
                        scenario.network ? fmt::format(", radio {:g} dB", material.radioLossDb) : ""));
    return fmt::format("Signals go straight, without reflections, and lose this at each crossing. {}.{}",
                       fmt::join(materials, "; "), wallPlacesAssumed(scenario));
}

} // namespace

std::vector<Assumption> assumptionsOf(const wsn::Scenario& scenario) {
    std::vector<Assumption> assumptions{{"Site", siteAssumed(scenario)},
                                        {"Mounting", mountingAssumed(scenario)},
                                        {"Height", heightAssumed(scenario)}};
    if (scenario.types.empty())
        assumptions.push_back({"Signal", signalAssumed(scenario)});
    else
        for (const wsn::BillLine& line : wsn::billOfMaterials(scenario, scenario.enabledSensors()))
            assumptions.push_back(
                {"Type", typeAssumed(scenario, wsn::typeOf(scenario, {.type = line.type}))});
    if (const std::string blocking = wsn::anyRated(scenario) ? blockingAssumed(scenario) : "";
        !blocking.empty())
        assumptions.push_back({"View", blocking});
    if (wsn::allRated(scenario)) {
        assumptions.push_back({"Rule", ruleAssumed(scenario)});
        if (scenario.network && !scenario.walls.empty())
            assumptions.push_back({"Walls", wallsAssumed(scenario)});
        return assumptions;
    }
    assumptions.push_back({"Noise", noiseAssumed(scenario)});
    assumptions.push_back({"Rule", ruleAssumed(scenario)});
    assumptions.push_back({"Threshold", thresholdAssumed(scenario)});
    if (const std::vector<std::string> losses = lossesAssumed(scenario); !losses.empty())
        assumptions.push_back(
            {"Obstacles",
             fmt::format("Signals go straight, without reflections, and lose these dB per metre. {}.",
                         fmt::join(losses, "; "))});
    if (!scenario.walls.empty())
        assumptions.push_back({"Walls", wallsAssumed(scenario)});
    return assumptions;
}

} // namespace picket::app
