#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/fusion/sum_search.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/fusion/soft_sum-inl.h"
#include "wsn/detail/fusion/sum_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

using V = Vec<float>;

/// A violation is the share of the needed score that is lacking, and a step. Unlike the miss chance, that
/// keeps its slope far from the threshold. A newcomer's gain is exact, except that a loss is taken to hit
/// the same voter as before, or else the newcomer.
enum SumTerm : std::size_t { Signal, Variance, Ceiling, Needed, Base };

HWY_INLINE V scoreOf(V signal, V variance) {
    return signal * inverseRoot<float>(hn::Max(variance, all<float>(1e-30)));
}

HWY_INLINE V scoreOf(const Tally<float>& tally, int lane) {
    return scoreOf(load(tally.signal, lane), load(tally.variance, lane));
}

/// It errs on the high side, by more than `inverseTail` can be off. It is above 0, so a cell needs a voter.
HWY_INLINE V neededScore(V allowed, double threshold) {
    return hn::Max(inverseTail(hn::Min(allowed, all<float>(1))) + all<float>(threshold + 1e-3),
                   all<float>(1e-6));
}

HWY_INLINE V lackOf(V score, V needed) {
    return hn::ZeroIfNegative(hn::NegMulAdd(score, hn::ApproximateReciprocal(needed), all<float>(1)));
}

LaneMask judgeSumTile(const Demand& demand, double threshold, const Tally<float>& intact,
                      const Tally<float>* afterLoss, Lanes<float>& out) {
    const Tally<float>& other = afterLoss != nullptr ? *afterLoss : intact;
    unsigned failing = 0;
    for (int lane = 0; lane < tileCells; lane += width<float>) {
        const V allowed = load(*demand.allowedMiss, lane);
        const auto fails = hn::Max(load(intact.miss, lane), load(other.miss, lane)) > allowed;
        V violation = all<float>(0);
        if (!hn::AllFalse(Tag<float>(), fails)) {
            const V score = hn::Min(scoreOf(intact, lane), scoreOf(other, lane));
            violation = lackOf(score, neededScore(allowed, threshold)) + all<float>(demand.step) +
                        lookUp<float>(demand.countPenalty, load(intact.voters, lane));
        }
        store(hn::IfThenElseZero(fails, violation), out, lane);
        failing |= bitsOf<float>(fails) << lane;
    }
    return static_cast<LaneMask>(failing);
}

void gainsOnSumTile(const Demand& demand, double threshold, const Tally<float>& intact,
                    const Tally<float>* afterLoss, const Lanes<float>& current, MoveGain& out) {
    const Tally<float>& joined = afterLoss != nullptr ? *afterLoss : intact;
    out[Signal] = joined.signal;
    out[Variance] = joined.variance;
    for (int lane = 0; lane < tileCells; lane += width<float>) {
        const V allowed = load(*demand.allowedMiss, lane);
        const auto asked = allowed <= all<float>(1);
        const V penalty = lookUp<float>(demand.countPenalty + 1, load(intact.voters, lane));
        store(afterLoss != nullptr ? scoreOf(intact, lane) : all<float>(1e30), out[Ceiling], lane);
        store(hn::IfThenElseZero(asked, neededScore(allowed, threshold)), out[Needed], lane);
        store(hn::IfThenElseZero(asked, penalty - load(current, lane)), out[Base], lane);
    }
}

float changeInSums(const AddedVoter& voter) {
    V sum = all<float>(0);
    for (int lane = 0; lane < tileCells; lane += width<float>) {
        const V centre = load(*voter.amplitudes, lane);
        const V weight = squarable<float>(centre);
        V change = all<float>(0);
        for (int layer = 0; layer < voter.layers; ++layer) {
            const MoveGain& gain = voter.gains[layer];
            const V amplitude = squarable<float>(load(voter.amplitudes[voter.firstLayer + layer], lane));
            const V score = hn::Min(scoreOf(hn::MulAdd(weight, amplitude, load(gain[Signal], lane)),
                                            hn::MulAdd(weight, weight, load(gain[Variance], lane))),
                                    load(gain[Ceiling], lane));
            const V needed = load(gain[Needed], lane);
            change = change + load(gain[Base], lane) +
                     hn::IfThenElseZero(score < needed, lackOf(score, needed) + all<float>(voter.step));
        }
        sum =
            hn::MulAdd(hn::IfThenElseZero(centre >= all<float>(0), load(*voter.weights, lane)), change, sum);
    }
    return hn::GetLane(hn::SumOfLanes(Tag<float>(), sum));
}

/// The measure is minus the score of an event at the point itself, scaled.
class SmoothSums : public SmoothCells {
public:
    explicit SmoothSums(const SmoothField& field) : SmoothCells(field, FirstFree) {}

    V measure(V x, V y) {
        listen(x, y);
        V variance = all<float>(1e-30);
        for (int i = 0; i < count(); ++i)
            variance = hn::MulAdd(amplitude(i), amplitude(i), variance);
        m_perScore = inverseRoot<float>(variance);
        return variance * m_perScore * all<float>(-sumScoreScale);
    }

    void accumulate(V x, V y, V weight) {
        const V scale = weight * m_perScore * all<float>(-sumScoreScale * field().law.halfDecay);
        for (int i = 0; i < count(); ++i)
            pull(i, x, y, scale * amplitude(i));
    }

private:
    [[nodiscard]] HWY_INLINE V amplitude(int i) const { return squarable<float>(get(Amplitude, i)); }

    V m_perScore{};
};

void sumPacksOfSums(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out,
                    Lanes<float>* measures) {
    SmoothSums cells(field);
    sumSoftly(cells, field.softness, packs, out, measures);
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(judgeSumTile);
HWY_EXPORT(gainsOnSumTile);
HWY_EXPORT(changeInSums);
HWY_EXPORT(sumPacksOfSums);

LaneMask sumViolations(const Demand& demand, double threshold, const Tally<float>& intact,
                       const Tally<float>* afterLoss, Lanes<float>& out) {
    return HWY_DYNAMIC_DISPATCH(judgeSumTile)(demand, threshold, intact, afterLoss, out);
}

void sumGains(const Demand& demand, double threshold, const Tally<float>& intact,
              const Tally<float>* afterLoss, const Lanes<float>& current, MoveGain& out) {
    HWY_DYNAMIC_DISPATCH(gainsOnSumTile)(demand, threshold, intact, afterLoss, current, out);
}

float changeByAddingToSums(const AddedVoter& voter) {
    return HWY_DYNAMIC_DISPATCH(changeInSums)(voter);
}

void softSumOfSums(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out,
                   Lanes<float>* measures) {
    HWY_DYNAMIC_DISPATCH(sumPacksOfSums)(field, packs, out, measures);
}

} // namespace picket::wsn::simd
#endif
