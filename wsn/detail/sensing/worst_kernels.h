#pragma once

#include "wsn/detail/sensing/installation.h"

/// The least that a sensor hears, however it is installed. Lanes in which `centres` is negative come out
/// negative.
namespace picket::wsn::simd {

/// For each layer of points, the least amplitude over the corners of the mounting. It is real, but may not be
/// least.
void sampleWorst(const Installation<float>& sensor, const TilePlace& tile,
                 std::span<const PointLanes<float>> layers, const Lanes<float>& centres, Lanes<float>* out);
void sampleWorst(const Installation<double>& sensor, const TilePlace& tile,
                 std::span<const PointLanes<double>> layers, const Lanes<double>& centres,
                 Lanes<double>* out);

/// The same, where the sensor's walls are only those in the way.
void sampleThrough(const Installation<float>& sensor, Point corner, std::span<const PointLanes<float>> layers,
                   const Lanes<float>& centres, Lanes<float>* out);

/// How often a mounting may be cut. Smooth cases take a few dozen, and past this the bound stays loose.
inline constexpr int mostHalvings = 200;

/// `bound` is proved to be at most the amplitude from any event in the lane's quadrilateral, at any mounting.
/// `evaluated` is that of the lane's point at one real mounting. As those shrink, the two meet. Returns
/// how many beams it took through walls, which is what it costs.
int boundWorst(const Installation<double>& sensor, const Patch& patch, const Lanes<double>& centres,
               Lanes<double>& bound, Lanes<double>& evaluated, int halvings = mostHalvings);

/// Only the bound on the loss of every ray from a quadrilateral to each lane's. Lengths are from the sensor.
[[nodiscard]] Lanes<double> mostLoss(const Nearby<double>& near, const Quad& mount, const Patch& patch);

} // namespace picket::wsn::simd
