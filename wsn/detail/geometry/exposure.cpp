#include "wsn/detail/geometry/exposure.h"

#include "wsn/model/catalogue.h"

#include <algorithm>

namespace picket::wsn {
namespace {

/// What stands for a blocked view: far more than any kernel tells from nothing, even in a millionth of a
/// cell.
constexpr double blockingWall = 1e4;
constexpr double blockingCells = 1e8;

Exposure exposureBy(const Scenario& scenario, double Material::*perCrossing, double CellKind::*perMetre) {
    Exposure exposure;
    for (const Material& material : scenario.materials)
        exposure.materials.push_back({material.*perCrossing});
    for (const CellKind& kind : scenario.kinds)
        exposure.kinds.push_back(kind.*perMetre);
    return exposure;
}

Exposure::Crossing belowTop(double decibels, double top, double sensor, double event) {
    if (top <= std::min(sensor, event))
        return {};
    if (top >= std::max(sensor, event))
        return {decibels};
    const double atTop = (sensor - top) / (sensor - event);
    return sensor > event ? Exposure::Crossing{decibels, atTop, 1} : Exposure::Crossing{decibels, 0, atTop};
}

} // namespace

Exposure Exposure::ofSignal(const Scenario& scenario) {
    return exposureBy(scenario, &Material::lossDb, &CellKind::lossDbPerM);
}

Exposure Exposure::ofRadio(const Scenario& scenario) {
    return exposureBy(scenario, &Material::radioLossDb, &CellKind::radioLossDbPerM);
}

Exposure Exposure::ofType(const Scenario& scenario, const SensorType& type) {
    const Signal signal = signalOf(scenario, type);
    const auto passes = [&type](const std::string& name) {
        return std::ranges::count(type.passes, name) > 0;
    };
    Exposure exposure = ofSignal(scenario);
    for (std::size_t i = 0; i < scenario.materials.size(); ++i) {
        const Material& material = scenario.materials[i];
        const double decibels = !isRated(type)                                  ? material.lossDb
                                : material.lossDb > 0 && !passes(material.name) ? blockingWall
                                                                                : 0;
        exposure.materials[i] =
            material.height ? belowTop(decibels, *material.height, signal.sensorHeight, signal.eventHeight)
                            : Crossing{decibels};
    }
    for (std::size_t i = 0; i < scenario.kinds.size() && isRated(type); ++i) {
        const CellKind& kind = scenario.kinds[i];
        exposure.kinds[i] =
            kind.lossDbPerM > 0 && !passes(kind.symbol) && !passes(kind.name) ? blockingCells : 0;
    }
    return exposure;
}

} // namespace picket::wsn
