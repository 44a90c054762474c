#include "wsn/scenario.h"

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/sensing/signal_law.h"
#include "wsn/model/measures.h"
#include "wsn/model/model_version.h"
#include "wsn/model/normal.h"
#include "wsn/model/reading.h"
#include "wsn/model/zones.h"

#include <algorithm>
#include <iterator>

namespace picket::wsn {
namespace {

/// The amplitude at which one sensor alone just meets the requirement.
double sufficientAmplitude(const Scenario& scenario) {
    const Signal& signal = scenario.signal;
    const double threshold =
        signal.threshold ? *signal.threshold / signal.noiseSigma : -probit(strictestLevel(scenario));
    return amplitudeForChance(scenario.requirements.minDetection, threshold, signal.fadingDb);
}

} // namespace

Point Grid::centre(int cell) const {
    const int row = cell / width;
    return {origin.x + (cell % width + 0.5) * cellSize, origin.y + (row + 0.5) * cellSize};
}

std::optional<int> Grid::cellAt(Point point) const {
    const Point far = farCorner();
    // A sum such as 3 × 0.3 falls just short of the 0.9 that someone types for the far edge.
    const double slack = 1e-9 * cellSize;
    if (point.x >= origin.x && point.y >= origin.y && point.x <= far.x + slack && point.y <= far.y + slack)
        return nearestCell(point);
    return std::nullopt;
}

int Grid::nearestCell(Point point) const {
    const auto index = [this](double offset, int count) {
        return static_cast<int>(std::clamp(offset / cellSize, 0.0, count - 1.0));
    };
    return index(point.y - origin.y, height) * width + index(point.x - origin.x, width);
}

const CellKind& Scenario::kindAt(Point point) const {
    const CellKind& painted = kindOf(grid.nearestCell(point));
    const std::optional<std::size_t> zone = &painted == kinds.data() ? zoneAt(*this, point) : std::nullopt;
    return zone ? kinds[kindIndexOf(*this, zones[*zone])] : painted;
}

bool Scenario::mountable(Point point) const {
    return grid.cellAt(point) && kindAt(point).mount;
}

std::vector<Sensor> Scenario::enabledSensors() const {
    std::vector<Sensor> list;
    std::ranges::copy_if(sensors, std::back_inserter(list), &Sensor::enabled);
    return list;
}

std::vector<Sensor> Scenario::pinnedSensors() const {
    std::vector<Sensor> list;
    std::ranges::copy_if(sensors, std::back_inserter(list),
                         [](const Sensor& s) { return s.enabled && s.pinned; });
    return list;
}

int formatVersion(const Scenario& scenario) {
    const bool annotated =
        scenario.titleBlock != TitleBlock{} || !scenario.rooms.empty() || !scenario.alternatives.empty();
    return std::max(annotated ? 2 : 1, modelVersion(scenario));
}

std::optional<double> sensorRange(const Scenario& scenario) {
    const double amplitude = sufficientAmplitude(scenario);
    if (amplitude <= 0)
        return std::nullopt;
    const double range = distanceForAmplitude(scenario.signal, amplitude);
    const double drop = std::abs(scenario.signal.sensorHeight - scenario.signal.eventHeight);
    if (range < scenario.signal.referenceDistance * (1 - 1e-9) || range <= drop || !std::isfinite(range))
        return std::nullopt;
    return drop == 0 ? range : std::sqrt(range * range - drop * drop);
}

std::optional<double> energyForRange(const Scenario& scenario, double range) {
    const double amplitude = sufficientAmplitude(scenario);
    if (amplitude <= 0)
        return std::nullopt;
    return energyForAmplitude(scenario.signal, amplitude, effectiveDistance(scenario.signal, range));
}

double detectionAtDistance(const Scenario& scenario, int count, double metres) {
    const double effective = effectiveDistance(scenario.signal, metres);
    if (effective > scenario.fusion.radius.value_or(effective) * (1 + lengthTolerance))
        return 0;
    const double amplitude = amplitudeAt(scenario.signal, effective);
    const std::shared_ptr<const Fading> fading = fadingOf(scenario.signal);
    return makeRule(scenario, strictestLevel(scenario))
        ->alarmChance(count, fading ? fading->steadyAmplitude(amplitude) : amplitude);
}

const char* version() {
    return PICKET_VERSION;
}

} // namespace picket::wsn
