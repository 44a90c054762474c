#include "wsn/detail/sensing/signal_law.h"

#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"
#include "wsn/model/normal.h"

#include <algorithm>
#include <limits>
#include <numbers>
#include <set>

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

double quietAmplitudeOf(const Scenario& scenario, const SensorType& type) {
    constexpr double never = -45; // Deviations. The normal tail beyond them is 0 in a double.
    const double falseYes = falseYesOf(scenario, type);
    return *highestThreshold(scenario) + (falseYes > 0 ? probit(falseYes) : never);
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
    const double drop = signal.sensorHeight - signal.eventHeight;
    return std::max(drop == 0 ? metres : std::hypot(metres, drop), signal.referenceDistance) *
           stretchByLoss(decibels, signal.decay);
}

bool View::holds(Point offset) const {
    const auto inside = [&](Point normal) { return offset.x * normal.x + offset.y * normal.y >= least; };
    return allRound || (wide ? inside(left) || inside(right) : inside(left) && inside(right));
}

std::shared_ptr<const Fading> fadingOf(const Signal& signal) {
    return signal.threshold ? Fading::of(*signal.threshold / signal.noiseSigma, signal.fadingDb) : nullptr;
}

std::vector<double> fadingsIn(const Scenario& scenario) {
    std::set<double> fadings;
    for (const SensorType& type : typesOf(scenario))
        fadings.insert(signalOf(scenario, type).fadingDb);
    return {fadings.begin(), fadings.end()};
}

std::optional<double> highestThreshold(const Scenario& scenario) {
    std::optional<double> highest;
    for (const SensorType& type : typesOf(scenario))
        if (const Signal signal = signalOf(scenario, type); signal.threshold)
            highest = std::max(highest, std::optional(*signal.threshold / signal.noiseSigma));
    return highest;
}

SensorModel::SensorModel(const Scenario& scenario, const SensorType& type)
    : m_signal(signalOf(scenario, type)), m_exposure(Exposure::ofType(scenario, type)),
      m_isRated(wsn::isRated(type)), m_height(m_signal.sensorHeight),
      m_reach(radiusOf(scenario, type).value_or(std::numeric_limits<double>::infinity()) *
              (1 + lengthTolerance)),
      m_lossFactor(type.lossFactor), m_fieldOfView(type.fieldOfViewDegrees),
      m_aimTolerance(scenario.tolerance.aimDegrees), m_cellSize(scenario.grid.cellSize),
      m_edge(edgeOfView(m_fieldOfView, 0)), m_sureEdge(edgeOfView(m_fieldOfView, m_aimTolerance)),
      m_band(viewBandOf(scenario, type)), m_sureBand(viewBandOf(scenario, type, m_aimTolerance)) {
    if (m_isRated)
        m_signal.sensorHeight = m_signal.eventHeight;
    const double cellSize = scenario.grid.cellSize;
    m_law = {.logAmplitude = (std::log(m_signal.energy) - m_signal.decay * std::log(cellSize)) / 2 -
                             std::log(m_signal.noiseSigma),
             .halfDecay = m_signal.decay / 2,
             .reference = m_signal.referenceDistance / cellSize,
             .drop = (m_signal.sensorHeight - m_signal.eventHeight) / cellSize,
             .radius = m_reach / cellSize,
             .perDecibel = m_lossFactor * cellSize * std::numbers::ln10 / (10 * m_signal.decay),
             .lift = m_signal.threshold
                         ? *highestThreshold(scenario) - *m_signal.threshold / m_signal.noiseSigma
                         : 0};
    // Only then does one more voter never make a test worse.
    m_law.sharesPieces = scenario.geometry == Geometry::Drawn &&
                         scenario.requirements.guarantee == Guarantee::Area && scenario.fusion.k &&
                         m_signal.threshold &&
                         (std::isfinite(m_reach) || isDirectional(type) || type.verticalViewDegrees);
    m_fading = fadingOf(m_signal);
    m_law.fading = m_fading.get();
    m_law.amplitude = std::exp(std::min(m_law.logAmplitude, 55.0));
    const double closeSquared =
        m_law.reference * m_law.reference * (1 + 2 * lengthTolerance) - m_law.drop * m_law.drop;
    m_closeBy = m_isRated || closeSquared < 0 ? -1 : std::sqrt(closeSquared);
    m_quiet = m_isRated || m_signal.nuisancePerDay > 0 ? quietAmplitudeOf(scenario, type) : m_law.lift;
}

View SensorModel::viewOf(double heading, Point edge, ViewBand band) const {
    View view{.nearest = band.nearest / m_cellSize,
              .furthest = band.furthest * (1 + lengthTolerance) / m_cellSize,
              .closeBy = m_closeBy};
    if (m_fieldOfView >= 360)
        return view;
    view.allRound = false;
    view.wide = edge.y < 0;
    view.ahead = towards(heading);
    const Point along = edge.x * view.ahead;
    const Point across{view.ahead.y * edge.y, -view.ahead.x * edge.y};
    view.left = along + across;
    view.right = along - across;
    view.least = edge.x > 0 ? 0 : std::numeric_limits<double>::infinity();
    return view;
}

View SensorModel::widened(double heading, double spread, ViewBand band) const {
    View view = viewOf(heading, edgeOfView(m_fieldOfView, -spread), band);
    view.allRound = view.allRound || m_fieldOfView + 2 * spread >= 360;
    return view;
}

View SensorModel::widerView(double heading, double spread) const {
    return widened(heading, spread, m_band);
}

View SensorModel::widerSureView(double heading, double spread) const {
    return widened(heading, spread - m_aimTolerance, m_sureBand);
}

double SensorModel::effectiveDistance(const Site& site, Point sensor, Point event) const {
    const double decibels =
        site.hasWalls() ? site.obstacles().loss({site.toCells(sensor), site.toCells(event)}, m_exposure) : 0;
    return effectiveDistance(distance(sensor, event), decibels);
}

bool SensorModel::sees(const Pose& sensor, Point event) const {
    const View own = view(sensor.heading);
    const double length = distance(sensor.position, event) / m_cellSize;
    return length <= own.closeBy || (own.reaches(length) && own.holds(event - sensor.position));
}

bool SensorModel::reaches(const Site& site, Point sensor, Point centre) const {
    const double metres = distance(sensor, centre);
    if (metres > m_closeBy * m_cellSize &&
        (metres < m_band.nearest || metres > m_band.furthest * (1 + lengthTolerance)))
        return false;
    return std::isinf(m_reach) || (metres <= m_reach && effectiveDistance(site, sensor, centre) <= m_reach);
}

bool SensorModel::votesOn(const Site& site, const Pose& sensor, Point centre) const {
    return distance(sensor.position, centre) <= m_reach && sees(sensor, centre) &&
           reaches(site, sensor.position, centre);
}

} // namespace picket::wsn
