#include "wsn/detail/sensing/signal_law.h"

#include "wsn/detail/site/loss.h"
#include "wsn/toolkit/measures.h"

#include <algorithm>
#include <limits>
#include <numbers>

namespace picket::wsn {

double amplitudeAt(const Signal& signal, double effectiveDistance) {
    return std::sqrt(signal.energy / std::pow(effectiveDistance, signal.decay)) / signal.noiseSigma;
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

double effectiveDistance(const Scenario& scenario, Point sensor, Point event) {
    return effectiveDistance(scenario.signal, distance(sensor, event),
                             lossAlong(scenario, sensor, event, &CellKind::lossDbPerM));
}

double votingReach(const Fusion& fusion) {
    return fusion.radius.value_or(std::numeric_limits<double>::infinity()) * (1 + lengthTolerance);
}

SignalLaw lawInCells(const Signal& signal, const Fusion& fusion, double cellSize) {
    return {.logAmplitude = (std::log(signal.energy) - signal.decay * std::log(cellSize)) / 2 -
                            std::log(signal.noiseSigma),
            .halfDecay = signal.decay / 2,
            .reference = signal.referenceDistance / cellSize,
            .radius = votingReach(fusion) / cellSize,
            .perDecibel = cellSize * std::numbers::ln10 / (10 * signal.decay)};
}

} // namespace picket::wsn
