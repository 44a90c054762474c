#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/fusion/vote_slopes.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/fusion/recurrence-inl.h"
#include "wsn/detail/fusion/soft_sum-inl.h"
#include "wsn/detail/fusion/vote_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

using V = Vec<float>;

/// exp(-x² / 2) for x up to 7, as a 32nd power. Its error of 1e-4 does not matter in a slope.
HWY_INLINE V bell(V x) {
    V value = polynomial<float, 3>(x * x, {1.0 / 8192, -1.0 / 64, 1});
#pragma GCC unroll 5
    for (int i = 0; i < 5; ++i)
        value = value * value;
    return value;
}

/// The vote's measure on one vector of cells, and its slopes along every sensor's coordinates.
class SmoothVotes : public SmoothCells {
public:
    SmoothVotes(const SmoothField& field, const FieldVote& vote)
        : SmoothCells(field, Columns), m_vote(vote) {}

    V measure(V x, V y) {
        listen(x, y);
        const V threshold = all<float>(m_vote.threshold);
        for (int i = 0; i < count(); ++i) {
            const V amplitude = get(Amplitude, i);
            put(hn::IfThenElse(amplitude < all<float>(0), all<float>(1),
                               upperTail<float>(amplitude - threshold)),
                No, i);
        }
        return m_vote.exact ? exactMeasure() : normalMeasure();
    }

    /// Adds `weight` times the slopes of the last measure.
    void accumulate(V x, V y, V weight) {
        constexpr double peakDensity = 0.3989422804;
        const V scale = weight * all<float>(field().law.halfDecay * peakDensity);
        const V threshold = all<float>(m_vote.threshold);
        for (int i = 0; i < count(); ++i) {
            const V density = bell(hn::Min(hn::Abs(get(Amplitude, i) - threshold), all<float>(7)));
            const V influence = m_vote.exact ? get(Miss, i) - get(IfYes, i) : get(No, i);
            pull(i, x, y, scale * hn::MulAdd(influence, m_slopeFactor, m_slopeBase) * density);
        }
    }

private:
    enum VoteColumn : int { No = FirstFree, Miss, IfYes, Columns };

    V exactMeasure() {
        const V one = all<float>(1);
        Recurrence<float>(column(No), count(), all<float>(m_vote.needed), m_vote.needed, m_vote.needed)
            .withoutEach(column(Miss), column(IfYes));
        const V miss = hn::Clamp(hn::MulAdd(get(No, 0), get(Miss, 0) - get(IfYes, 0), get(IfYes, 0)),
                                 all<float>(1e-12), all<float>(1 - 1e-6));
        m_slopeBase = all<float>(0);
        m_slopeFactor = all<float>(-0.5) / (miss * (one - miss));
        return all<float>(0.5) * hn::Log(d, miss / (one - miss));
    }

    V normalMeasure() {
        V noes = all<float>(0);
        V variance = all<float>(0.01);
        for (int i = 0; i < count(); ++i) {
            const V q = get(No, i);
            noes = noes + (q - all<float>(0.5)); // Centred, to keep the sum's rounding small.
            variance = variance + hn::NegMulAdd(q, q, q);
        }
        const V spread = all<float>(1) / hn::Sqrt(variance);
        const V score = (noes + all<float>(m_vote.needed - 0.5 - count() / 2.0)) * spread;
        m_slopeFactor = hn::Neg(score / variance);
        m_slopeBase = hn::Neg(spread) - all<float>(0.5) * m_slopeFactor;
        return score;
    }

    V m_slopeBase{},
        m_slopeFactor{}; ///< The measure's slope along a sensor's chance of yes is linear in these.

    FieldVote m_vote;
};

void sumPacks(const SmoothField& field, const FieldVote& vote, std::span<const CellPack> packs, SoftSum& out,
              Lanes<float>* measures) {
    SmoothVotes cells(field, vote);
    sumSoftly(cells, field.softness, packs, out, measures);
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(sumPacks);

void softSum(const SmoothField& field, const FieldVote& vote, std::span<const CellPack> packs, SoftSum& out,
             Lanes<float>* measures) {
    HWY_DYNAMIC_DISPATCH(sumPacks)(field, vote, packs, out, measures);
}

} // namespace picket::wsn::simd
#endif
