#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/fusion/vote_gains.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/base/vectors-inl.h"
#include "wsn/detail/fusion/vote_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

using V = Vec<float>;

/// A shortfall as a share of the largest possible one.
HWY_INLINE V ramp(V miss, V allowed) {
    return hn::Max(miss - allowed, all<float>(0)) / hn::Max(all<float>(1) - allowed, all<float>(1e-6));
}

/// A group's miss chance as a function of one more voter's amplitude.
struct Prospect {
    HWY_INLINE Prospect(const Tally<float>& tally, int lane)
        : ifYes(load(tally.missIfYes, lane)),
          swing(hn::Max(load(tally.miss, lane) - ifYes, all<float>(1e-12))),
          threshold(load(tally.threshold, lane)) {}
    [[nodiscard]] HWY_INLINE V missAt(V amplitude) const {
        return hn::MulAdd(swing, upperTail<float>(amplitude - threshold), ifYes);
    }
    [[nodiscard]] HWY_INLINE V amplitudeFor(V miss) const {
        return hn::IfThenZeroElse(miss >= ifYes + swing, threshold + inverseTail((miss - ifYes) / swing));
    }

    V ifYes, swing, threshold;
};

LaneMask judgeTile(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                   Lanes<float>& out) {
    unsigned failing = 0;
    for (int lane = 0; lane < tileCells; lane += width<float>) {
        const V allowed = load(*demand.allowedMiss, lane);
        V miss = load(intact.miss, lane);
        if (afterLoss != nullptr)
            miss = hn::Max(miss, load(afterLoss->miss, lane));
        const V penalty = lookUp<float>(demand.countPenalty, load(intact.voters, lane));
        const V shortfall = hn::IfThenElseZero(miss > allowed, ramp(miss, allowed) + all<float>(demand.step));
        store(hn::IfThenElseZero(allowed <= all<float>(1), shortfall + penalty), out, lane);
        failing |= bitsOf<float>(miss > allowed) << lane;
    }
    return static_cast<LaneMask>(failing);
}

void gainsOnTile(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                 const Lanes<float>& current, MoveGain& out) {
    const V zero = all<float>(0);
    for (int lane = 0; lane < tileCells; lane += width<float>) {
        const V allowed = load(*demand.allowedMiss, lane);
        const Prospect whole(intact, lane);
        const Prospect reduced(afterLoss != nullptr ? *afterLoss : intact, lane);
        V best = whole.ifYes;
        V worst = whole.missAt(zero);
        if (afterLoss != nullptr) {
            // A newcomer stronger than all the others is the one to be lost, so it counts as the strongest.
            const V strongest = load(afterLoss->strongest, lane);
            best = hn::Max(best, hn::IfThenElse(strongest < zero, all<float>(1), reduced.missAt(strongest)));
            worst = hn::Max(hn::Max(worst, best), reduced.missAt(zero));
        }
        // Where no amplitude is enough, the line levels off once most of the possible gain is had.
        const auto enough = best < allowed;
        const V target = hn::IfThenElse(enough, allowed, hn::MulAdd(worst - best, all<float>(0.05), best));
        V knee = whole.amplitudeFor(target);
        if (afterLoss != nullptr)
            knee = hn::Max(knee, reduced.amplitudeFor(target));
        const V least = ramp(target, allowed);
        const V step = all<float>(demand.step);
        const V penalty = lookUp<float>(demand.countPenalty + 1, load(intact.voters, lane));
        const V base = least + hn::IfThenZeroElse(enough, step) + penalty - load(current, lane);
        store(hn::IfThenElseZero(allowed <= all<float>(1), base), out[Base], lane);
        store(hn::IfThenElseZero(worst > target, knee + all<float>(1e-3)), out[Knee], lane);
        store(hn::IfThenElseZero(enough, step), out[Step], lane);
        store((ramp(worst, allowed) - least) / hn::Max(knee, all<float>(1e-2)), out[Slope], lane);
    }
}

float changeInVotes(const AddedVoter& voter) {
    const V zero = all<float>(0);
    V sum = zero;
    for (int layer = 0; layer < voter.layers; ++layer) {
        const MoveGain& line = voter.gains[layer];
        for (int lane = 0; lane < tileCells; lane += width<float>) {
            const V amplitude = load(voter.amplitudes[voter.firstLayer + layer], lane);
            const V gap = load(line[Knee], lane) - amplitude;
            const V extra = hn::IfThenElseZero(
                gap > zero, hn::MulAdd(load(line[Slope], lane), gap, load(line[Step], lane)));
            sum = hn::MulAdd(hn::IfThenElseZero(amplitude >= zero, load(*voter.weights, lane)),
                             load(line[Base], lane) + extra, sum);
        }
    }
    return hn::GetLane(hn::SumOfLanes(Tag<float>(), sum));
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(judgeTile);
HWY_EXPORT(gainsOnTile);
HWY_EXPORT(changeInVotes);

LaneMask violations(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                    Lanes<float>& out) {
    return HWY_DYNAMIC_DISPATCH(judgeTile)(demand, intact, afterLoss, out);
}

void gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
           const Lanes<float>& current, MoveGain& out) {
    HWY_DYNAMIC_DISPATCH(gainsOnTile)(demand, intact, afterLoss, current, out);
}

float changeByAdding(const AddedVoter& voter) {
    return HWY_DYNAMIC_DISPATCH(changeInVotes)(voter);
}

} // namespace picket::wsn::simd
#endif
