#pragma once

#include "wsn/detail/base/lanes.h"
#include "wsn/detail/fusion/tally.h"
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
    std::span<const Nearby<float>> walls; ///< For each sensor.
    bool worstLoss = false;
    float softness = 1;
};

/// Σ weight × exp(shortfall / softness) and its slopes, as multiples of exp(`shift`).
struct SoftSum {
    float shift = 0;
    double sum = 0;
    std::vector<float> slopes; ///< x and y for each sensor, times the softness.
};

/// The slopes of a fusion rule, where every sensor votes on every cell.
class Slopes {
public:
    virtual ~Slopes() = default;

    /// A miss chance on the scale of `softSum`'s measure, on which it changes about evenly with distance.
    [[nodiscard]] virtual float score(const SmoothField& field, float miss) const = 0;
    /// The same for the chances in a tally, where the rule can tell them beyond what a float holds.
    [[nodiscard]] virtual Lanes<float> scores(const SmoothField& field, const Tally<float>& tally) const = 0;
    /// If `measures` is given, it gets each pack's measure, and no slopes are summed.
    virtual void softSum(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out,
                         Lanes<float>* measures) const = 0;
};

} // namespace picket::wsn
