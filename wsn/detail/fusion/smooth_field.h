#pragma once

#include "wsn/detail/base/lanes.h"
#include "wsn/detail/sensing/signal_law.h"

/// What the gradient search asks of a fusion rule. Lengths are in cells.
namespace picket::wsn {

/// Any sixteen cells.
struct CellPack {
    Lanes<float> x, y;
    Lanes<float> offset; ///< Added to the kernel's measure to give the shortfall; hugely negative if unused.
    Lanes<float> logWeight;
};

struct SmoothField {
    SignalLaw law;
    std::span<const float> x, y;
    std::span<const std::vector<Wall<float>>> walls; ///< For each sensor.
    bool worstLoss = false;
    float softness = 1;
};

/// Σ weight × exp(shortfall / softness) and its slopes, as multiples of exp(`shift`).
struct SoftSum {
    float shift = 0;
    double sum = 0;
    std::vector<float> slopes; ///< x and y for each sensor, times the softness.
};

} // namespace picket::wsn
