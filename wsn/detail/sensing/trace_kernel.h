#pragma once

#include "wsn/detail/base/lanes.h"
#include "wsn/detail/sensing/signal_law.h"

/// Kernels are compiled for several instruction sets, and the best is chosen at run time. Lengths are in
/// cells. Searches use the float forms, and verdicts the double ones.
namespace picket::wsn::simd {

[[nodiscard]] const char* instructionSet();

struct TileRay {
    double x = 0; ///< Of the centre of the tile's first cell, relative to the sensor.
    double y = 0;
    const TileShape* shape = nullptr;
    LaneMask cells = 0; ///< In: the lanes that are watched. Out: those where the sensor votes.
    bool close = false; ///< Out: some lane is so near the radius, the edge of view or a corner that floats
                        ///< cannot decide.
};

void trace(const SignalLaw& law, const View& view, const Nearby<float>& near, std::span<TileRay> tiles,
           Lanes<float>* amplitudes);
void trace(const SignalLaw& law, const View& view, const Nearby<double>& near, std::span<TileRay> tiles,
           Lanes<double>* amplitudes);

} // namespace picket::wsn::simd
