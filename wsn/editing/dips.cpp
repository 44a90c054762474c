#include "wsn/editing/dips.h"

#include "wsn/detail/sensing/sensing_model.h"
#include "wsn/editing/type_editing.h"

#include <algorithm>
#include <map>

namespace picket::wsn {
namespace {

/// How one sensor stands to a point.
struct Prospect {
    int sensor;
    double metres;
    double range;    ///< Of the sensor alone, over open ground.
    double weakness; ///< The effective distance, as a share of that at the range.
    bool sees;
    bool votes;

    [[nodiscard]] bool nearEnough() const { return metres <= range; }
    [[nodiscard]] bool detects() const { return votes && sees && nearEnough() && weakness <= 1; }
    /// The least is the best placed.
    [[nodiscard]] std::tuple<bool, bool, double, double> rank() const {
        return {!detects(), !nearEnough(), weakness, metres};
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
        prospects.push_back({i, metres, range,
                             metres <= range ? type.effectiveDistance(model.site(), pose.position, event) /
                                                   type.effectiveDistance(range, 0)
                                             : 0,
                             type.sees(pose, event), type.votesOn(model.site(), pose, event)});
    }
    return prospects;
}

} // namespace

Dip dipAt(const Scenario& scenario, Point event) {
    const SensingModel model(scenario);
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
    } else if (!best.sees && best.weakness <= 1) {
        const ViewBand band = viewBandOf(scenario, typeOf(scenario, scenario.sensors[best.sensor]));
        dip.cause = best.metres < band.nearest ? Dip::Cause::BlindSpot : Dip::Cause::OutOfView;
    } else {
        dip.cause = Dip::Cause::Blocked;
        dip.obstacle = model.site().obstacles().chiefObstacle(
            {model.site().toCells(scenario.sensors[best.sensor].position), model.site().toCells(event)},
            model.typeOf(posesOf(scenario, scenario.sensors)[best.sensor]).exposure());
    }
    return dip;
}

} // namespace picket::wsn
