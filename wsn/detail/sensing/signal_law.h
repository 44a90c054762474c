#pragma once

#include "wsn/scenario.h"

/// How a signal weakens on its way to a sensor. `signal_law-inl.h` is the vector twin.
namespace picket::wsn {

/// In units of the noise deviation, like every amplitude and threshold in the estimators.
[[nodiscard]] double amplitudeAt(const Signal& signal, double effectiveDistance);
/// The inverses of `amplitudeAt`, for the effective distance and for the energy.
[[nodiscard]] double distanceForAmplitude(const Signal& signal, double amplitude);
[[nodiscard]] double energyForAmplitude(const Signal& signal, double amplitude, double effectiveDistance);

/// The distance over open ground that weakens a signal as much as `metres` and a loss of `decibels` do.
[[nodiscard]] double effectiveDistance(const Signal& signal, double metres, double decibels = 0);
/// The same from a sensor to an event, through whatever lies between them.
[[nodiscard]] double effectiveDistance(const Scenario& scenario, Point sensor, Point event);
/// The greatest effective distance at which a sensor has a vote; infinite without a fusion radius.
[[nodiscard]] double votingReach(const Fusion& fusion);

/// The law as the kernels take it, with lengths in cells.
struct SignalLaw {
    double logAmplitude = 0; ///< At a distance of one cell.
    double halfDecay = 1;
    double reference = 1;
    double radius = 0; ///< Infinite if every sensor votes everywhere.
    /// What a cell's length at 1 dB a metre adds to the logarithm of the effective distance.
    double perDecibel = 0;
};
[[nodiscard]] SignalLaw lawInCells(const Signal& signal, const Fusion& fusion, double cellSize);

/// A rectangle of equal loss, in cells relative to a sensor.
template <class T>
struct Wall {
    T left, bottom, right, top;
    T loss; ///< What a cell's length inside it adds to the logarithm of the effective distance.
};

} // namespace picket::wsn
