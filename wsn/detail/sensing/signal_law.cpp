#include "wsn/detail/sensing/signal_law.h"

#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"

#include <algorithm>
#include <limits>
#include <numbers>

namespace picket::wsn {
namespace {

/// The unit vector at a heading.
Point towards(double degrees) {
    return {std::sin(degrees * std::numbers::pi / 180), std::cos(degrees * std::numbers::pi / 180)};
}

/// The edge of a view that faces north, when it is narrowed by `error` degrees a side.
Point edgeOfView(double fieldOfView, double error) {
    const double half = fieldOfView / 2 - error + lengthTolerance; // A centre just on the edge is seen.
    return towards(std::clamp(half, 0.0, 180.0));
}

} // namespace

double amplitudeAt(const Signal& signal, double effectiveDistance) {
    const double spread =
        signal.decay == 2 ? effectiveDistance * effectiveDistance : std::pow(effectiveDistance, signal.decay);
    return std::sqrt(signal.energy / spread) / signal.noiseSigma;
}

double distanceForAmplitude(const Signal& signal, double amplitude) {
    const double reading = amplitude * signal.noiseSigma;
    return std::pow(signal.energy / (reading * reading), 1 / signal.decay);
}

double energyForAmplitude(const Signal& signal, double amplitude, double effectiveDistance) {
    const double reading = amplitude * signal.noiseSigma;
    return reading * reading * std::pow(effectiveDistance, signal.decay);
}

double effectiveDistance(const Signal& signal, double metres, double decibels) {
    return std::max(metres, signal.referenceDistance) * stretchByLoss(decibels, signal.decay);
}

bool View::holds(Point offset) const {
    const auto inside = [&](Point normal) { return offset.x * normal.x + offset.y * normal.y >= least; };
    return allRound || (wide ? inside(left) || inside(right) : inside(left) && inside(right));
}

std::optional<double> highestThreshold(const Scenario& scenario) {
    std::optional<double> highest;
    for (const SensorType& type : typesOf(scenario))
        if (const Signal signal = signalOf(scenario, type); signal.threshold)
            highest = std::max(highest, std::optional(*signal.threshold / signal.noiseSigma));
    return highest;
}

SensorModel::SensorModel(const Scenario& scenario, const SensorType& type)
    : m_signal(signalOf(scenario, type)),
      m_reach(radiusOf(scenario, type).value_or(std::numeric_limits<double>::infinity()) *
              (1 + lengthTolerance)),
      m_lossFactor(type.lossFactor), m_fieldOfView(type.fieldOfViewDegrees),
      m_edge(edgeOfView(m_fieldOfView, 0)),
      m_sureEdge(edgeOfView(m_fieldOfView, scenario.tolerance.aimDegrees)) {
    const double cellSize = scenario.grid.cellSize;
    m_law = {.logAmplitude = (std::log(m_signal.energy) - m_signal.decay * std::log(cellSize)) / 2 -
                             std::log(m_signal.noiseSigma),
             .halfDecay = m_signal.decay / 2,
             .reference = m_signal.referenceDistance / cellSize,
             .radius = m_reach / cellSize,
             .perDecibel = m_lossFactor * cellSize * std::numbers::ln10 / (10 * m_signal.decay),
             .lift = m_signal.threshold
                         ? *highestThreshold(scenario) - *m_signal.threshold / m_signal.noiseSigma
                         : 0};
    // Only then does one more voter never make a test worse.
    m_law.sharesPieces = scenario.geometry == Geometry::Drawn &&
                         scenario.requirements.guarantee == Guarantee::Area && scenario.fusion.k &&
                         m_signal.threshold && (std::isfinite(m_reach) || isDirectional(type));
    m_law.amplitude = std::exp(std::min(m_law.logAmplitude, 55.0));
}

View SensorModel::viewOf(double heading, Point edge) const {
    if (m_fieldOfView >= 360)
        return {};
    const Point ahead = towards(heading);
    const Point along{ahead.x * edge.x, ahead.y * edge.x};
    const Point across{ahead.y * edge.y, -ahead.x * edge.y};
    return {false, edge.y<0, {along.x + across.x, along.y + across.y},
                          {along.x - across.x, along.y - across.y}, ahead, edge.x> 0
                       ? 0
                       : std::numeric_limits<double>::infinity()};
}

View SensorModel::view(double heading, double error) const {
    return viewOf(heading, edgeOfView(m_fieldOfView, error));
}

double SensorModel::effectiveDistance(const Site& site, Point sensor, Point event) const {
    return effectiveDistance(distance(sensor, event), site.signalLoss(sensor, event));
}

bool SensorModel::sees(const Pose& sensor, Point event) const {
    return distance(sensor.position, event) <= m_signal.referenceDistance * (1 + lengthTolerance) ||
           view(sensor.heading).holds({event.x - sensor.position.x, event.y - sensor.position.y});
}

bool SensorModel::reaches(const Site& site, Point sensor, Point centre) const {
    return std::isinf(m_reach) ||
           (distance(sensor, centre) <= m_reach && effectiveDistance(site, sensor, centre) <= m_reach);
}

bool SensorModel::votesOn(const Site& site, const Pose& sensor, Point centre) const {
    return distance(sensor.position, centre) <= m_reach && sees(sensor, centre) &&
           reaches(site, sensor.position, centre);
}

} // namespace picket::wsn
