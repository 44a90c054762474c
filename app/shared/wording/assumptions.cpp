#include "app/shared/wording/assumptions.h"

#include "app/shared/painting/wall_painter.h"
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
            "{:g} × {:g} m of flat ground. Events are judged at every point of the watched floor. {}",
            grid.width * grid.cellSize, grid.height * grid.cellSize, clearanceInWords(scenario));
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

std::string typeAssumed(const wsn::Scenario& scenario, const wsn::SensorType& type) {
    const wsn::Signal signal = wsn::signalOf(scenario, type);
    std::string words =
        fmt::format("“{}”: {}. Energy {:g}, decay {:g} beyond {:g} m{}, noise {:g}", type.name,
                    datasheetOf(scenario, type), signal.energy, signal.decay, signal.referenceDistance,
                    wsn::isDirectional(type) ? " (within which it sees all round)" : "", signal.noiseSigma);
    if (signal.threshold)
        words += fmt::format(", threshold {:g}", *signal.threshold);
    if (const std::optional<double> radius = wsn::radiusOf(scenario, type))
        words += fmt::format(", radius {:g} m", *radius);
    return words + ".";
}

std::string signalAssumed(const wsn::Scenario& scenario) {
    const wsn::Signal& signal = scenario.signal;
    const std::optional<double> range = wsn::sensorRange(scenario);
    return fmt::format("Energy {:g}, falling with distance to the power {:g} beyond {:g} m.{}", signal.energy,
                       signal.decay, signal.referenceDistance,
                       range ? fmt::format(" One sensor alone reaches {:.3g} m.", *range) : "");
}

std::string noiseAssumed(const wsn::Scenario& scenario) {
    return fmt::format("Gaussian with {}, even far into its tail, and independent between sensors "
                       "and between decisions ({:g} a second). Shared noise, or disturbances such as animals "
                       "and machines, would make the true figures worse.",
                       scenario.types.empty() ? fmt::format("deviation {:g}", scenario.signal.noiseSigma)
                                              : "each type's deviation",
                       scenario.signal.decisionsPerSecond);
}

std::string votersAssumed(const wsn::Scenario& scenario) {
    if (wsn::everyoneVotes(scenario))
        return "all the sensors";
    const char* place =
        isDrawn(scenario) && guaranteesArea(scenario) ? "a piece of floor" : "a cell's centre";
    if (!scenario.types.empty())
        return fmt::format("the sensors that have {} in view and within their radius", place);
    return fmt::format("the sensors within an effective {:g} m of {}", scenario.fusion.radius.value_or(0),
                       place);
}

std::string ruleAssumed(const wsn::Scenario& scenario) {
    const wsn::Fusion& fusion = scenario.fusion;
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
        return fmt::format("Fixed at {:g}.", *scenario.signal.threshold);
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

std::string wallsAssumed(const wsn::Scenario& scenario) {
    std::vector<std::string> materials;
    for (const wsn::Material& material : materialsInUse(scenario))
        materials.push_back(
            fmt::format("{}: {:g} dB{}", material.name, material.lossDb,
                        scenario.network ? fmt::format(", radio {:g} dB", material.radioLossDb) : ""));
    return fmt::format("Signals go straight, without reflections, and lose this at each crossing. {}.{}",
                       fmt::join(materials, "; "), wallPlacesAssumed(scenario));
}

} // namespace

std::vector<Assumption> assumptionsOf(const wsn::Scenario& scenario) {
    std::vector<Assumption> assumptions{
        {"Site", siteAssumed(scenario)},
        {"Mounting", mountingAssumed(scenario)},
        {"Height", "Height, tilt and the blind spot under a sensor are not modelled. Check them on site."}};
    if (scenario.types.empty())
        assumptions.push_back({"Signal", signalAssumed(scenario)});
    else
        for (const wsn::BillLine& line : wsn::billOfMaterials(scenario, scenario.enabledSensors()))
            assumptions.push_back(
                {"Type", typeAssumed(scenario, wsn::typeOf(scenario, {.type = line.type}))});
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
