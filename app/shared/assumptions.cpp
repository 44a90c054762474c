#include "app/shared/assumptions.h"

#include "app/shared/summary.h"

#include <fmt/format.h>

namespace picket::app {
namespace {

std::string siteAssumed(const wsn::Scenario& scenario) {
    const wsn::Grid& grid = scenario.grid;
    return fmt::format("{} × {} cells of {:g} m. Events are judged at {} of watched cells, on flat ground.",
                       grid.width, grid.height, grid.cellSize,
                       guaranteesArea(scenario) ? "every point" : "the centres");
}

std::string mountingAssumed(const wsn::Scenario& scenario) {
    if (scenario.tolerance.position == 0)
        return "Every sensor is exactly on its mark.";
    return fmt::format(
        "Each sensor is within {:g} m of its mark in x and in y, on mountable ground and on the "
        "same side of any wall. Spacing and radio links are judged at the marks.",
        scenario.tolerance.position);
}

std::string signalAssumed(const wsn::Scenario& scenario) {
    const wsn::Signal& signal = scenario.signal;
    const std::optional<double> range = wsn::sensorRange(scenario);
    return fmt::format("Energy {:g}, falling with distance to the power {:g} beyond {:g} m.{}", signal.energy,
                       signal.decay, signal.referenceDistance,
                       range ? fmt::format(" One sensor alone reaches {:.3g} m.", *range) : "");
}

std::string noiseAssumed(const wsn::Signal& signal) {
    return fmt::format(
        "Gaussian with deviation {:g}, even far into its tail, and independent between sensors "
        "and between decisions ({:g} a second). Shared noise, or disturbances such as animals "
        "and machines, would make the true figures worse.",
        signal.noiseSigma, signal.decisionsPerSecond);
}

std::string ruleAssumed(const wsn::Fusion& fusion) {
    const std::string voters =
        fusion.radius
            ? fmt::format("the sensors within an effective {:g} m of a cell's centre", *fusion.radius)
            : "all the sensors";
    if (fusion.combine == wsn::Combine::Sum)
        return "A weighted sum of the readings of " + voters + ".";
    return (fusion.k ? fmt::format("At least {}", *fusion.k) : "A majority") + " of " + voters +
           " must say yes.";
}

std::string thresholdAssumed(const wsn::Scenario& scenario) {
    if (scenario.signal.threshold)
        return fmt::format("Fixed at {:g}.", *scenario.signal.threshold);
    if (scenario.fusion.combine == wsn::Combine::Sum)
        return "Set for each cell's sum to give the allowed false alarms. Each sensor must send its reading.";
    return std::string("Set for each group size to give the allowed false alarms.") +
           (scenario.fusion.radius ? " A sensor serves groups of several sizes, so it must send its reading, "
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

} // namespace

std::vector<Assumption> assumptionsOf(const wsn::Scenario& scenario) {
    std::vector<Assumption> assumptions{
        {"Site", siteAssumed(scenario)},        {"Mounting", mountingAssumed(scenario)},
        {"Signal", signalAssumed(scenario)},    {"Noise", noiseAssumed(scenario.signal)},
        {"Rule", ruleAssumed(scenario.fusion)}, {"Threshold", thresholdAssumed(scenario)}};
    if (const std::vector<std::string> losses = lossesAssumed(scenario); !losses.empty())
        assumptions.push_back(
            {"Obstacles",
             fmt::format("Signals go straight, without reflections, and lose these dB per metre. {}.",
                         fmt::join(losses, "; "))});
    return assumptions;
}

} // namespace picket::app
