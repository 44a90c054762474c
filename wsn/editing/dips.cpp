#include "wsn/editing/dips.h"

#include "wsn/detail/sensing/sensing_model.h"
#include "wsn/editing/type_editing.h"

#include <algorithm>
#include <map>

namespace picket::wsn {
namespace {

/// How one sensor stands to the centre of a cell.
struct Prospect {
    int sensor;
    double metres;
    double range;     ///< Of the sensor alone, over open ground.
    double effective; ///< The distance, lengthened by what is in the way.
    bool sees;
    bool votes;

    [[nodiscard]] bool nearEnough() const { return metres <= range; }
    [[nodiscard]] bool detects() const { return votes && sees && effective <= range; }
    /// The least is the best placed.
    [[nodiscard]] std::tuple<bool, bool, double, double> rank() const {
        return {!detects(), !nearEnough(), nearEnough() && range > 0 ? effective / range : 0, metres};
    }
};

std::vector<Prospect> prospectsOf(const SensingModel& model, Point event) {
    const Scenario& scenario = model.scenario();
    Scenario alone = sensorModelOf(scenario);
    alone.fusion.k.reset();
    std::vector<double> ranges;
    for (const SensorType& type : typesOf(alone))
        ranges.push_back(typeRange(alone, type).value_or(0));
    const Layout poses = posesOf(scenario, scenario.sensors);
    std::vector<Prospect> prospects;
    for (int i = 0; i < std::ssize(scenario.sensors); ++i) {
        if (!scenario.sensors[i].enabled)
            continue;
        const Pose& pose = poses[i];
        const SensorModel& type = model.typeOf(pose);
        const double metres = distance(pose.position, event);
        const double range = ranges[pose.type];
        prospects.push_back(
            {i, metres, range,
             metres <= range ? type.effectiveDistance(model.site(), pose.position, event) : metres,
             type.sees(pose, event), type.votesOn(model.site(), pose, event)});
    }
    return prospects;
}

std::string chiefObstacle(const Site& site, Point from, Point to) {
    constexpr double stepsPerCell = 8; // Enough to name a wall; its loss is not taken from here.
    const Grid& grid = site.grid();
    const int steps =
        1 + static_cast<int>(std::min(distance(from, to) / grid.cellSize, 1.0 * (grid.width + grid.height)) *
                             stepsPerCell);
    std::map<std::string, double> decibels;
    const auto cross = [&](int column, int row, int dx, int dy) {
        if (const Material* wall = site.thinWalls().between(column, row, dx, dy); wall != nullptr && dx != dy)
            decibels[wall->name] += wall->lossDb;
    };
    for (int step = 1, last = grid.nearestCell(from); step <= steps; ++step) {
        const double share = 1.0 * step / steps;
        const int cell = grid.nearestCell({std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)});
        cross(last % grid.width, last / grid.width, cell % grid.width - last % grid.width, 0);
        cross(cell % grid.width, last / grid.width, 0, cell / grid.width - last / grid.width);
        const CellKind& kind = site.scenario().kindOf(cell);
        decibels[kind.name] += kind.lossDbPerM * distance(from, to) / steps;
        last = cell;
    }
    const auto chief = std::ranges::max_element(decibels, {}, [](const auto& entry) { return entry.second; });
    return chief->second > 0 ? chief->first : "";
}

} // namespace

Dip dipAt(const Scenario& scenario, int cell) {
    const SensingModel model(scenario);
    const Point event = scenario.grid.centre(cell);
    const std::vector<Prospect> prospects = prospectsOf(model, event);
    if (prospects.empty())
        return {};
    const Prospect best = std::ranges::min(prospects, {}, &Prospect::rank);
    const auto voters = static_cast<int>(std::ranges::count_if(prospects, &Prospect::votes));
    const auto detecting = static_cast<int>(std::ranges::count_if(prospects, &Prospect::detects));
    const int votes =
        scenario.fusion.combine == Combine::Sum ? 1 : scenario.fusion.k.value_or(voters / 2 + 1);

    Dip dip{.sensor = best.sensor,
            .metres = best.metres,
            .voters = detecting,
            .votersNeeded = votes + scenario.requirements.tolerateFailures};
    if (detecting > 0) {
        dip.cause = detecting < dip.votersNeeded ? Dip::Cause::TooFewVoters : Dip::Cause::Marginal;
    } else if (!best.nearEnough()) {
        dip.cause = Dip::Cause::TooFar;
    } else if (!best.sees && best.effective <= best.range) {
        dip.cause = Dip::Cause::OutOfView;
    } else {
        dip.cause = Dip::Cause::Blocked;
        dip.obstacle = chiefObstacle(model.site(), scenario.sensors[best.sensor].position, event);
    }
    return dip;
}

} // namespace picket::wsn
