#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/fusion/sum_tally.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/base/vectors-inl.h"
#include "wsn/detail/fusion/sum_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// The two sums of a group on one vector of cells.
template <class T>
struct Sums {
    Vec<T> signal, variance;

    [[nodiscard]] static HWY_INLINE Sums none() { return {all<T>(0), all<T>(0)}; }
    [[nodiscard]] static HWY_INLINE Sums of(const Lanes<T>* member, int layer, int lane) {
        const Vec<T> weight = squarable<T>(load(member[0], lane));
        return {weight * squarable<T>(load(member[layer], lane)), weight * weight};
    }
    [[nodiscard]] HWY_INLINE Sums plus(const Sums& other) const {
        return {signal + other.signal, variance + other.variance};
    }
    /// Far below any threshold where there is no voter.
    [[nodiscard]] HWY_INLINE Vec<T> score() const {
        return hn::IfThenElse(variance > all<T>(0), signal / hn::Sqrt(variance), all<T>(-1e3));
    }
    [[nodiscard]] HWY_INLINE Vec<T> miss(double threshold) const {
        return upperTail<T>(score() - all<T>(threshold));
    }
};

/// Calls `visit` with each member's index and the sums of the others. Subtracting a member from the whole
/// would lose them to rounding beside a strong one.
template <class T, class Visit>
HWY_INLINE void forEachLoss(Group<T> group, int layer, int lane, const Visit& visit) {
    T* after = scratch<T, 1>(2 * group.size());
    Sums<T> sums = Sums<T>::none();
    for (std::size_t i = group.size(); i-- > 0;) {
        hn::Store(sums.signal, Tag<T>(), after + 2 * i * width<T>);
        hn::Store(sums.variance, Tag<T>(), after + (2 * i + 1) * width<T>);
        sums = sums.plus(Sums<T>::of(group[i], layer, lane));
    }
    sums = Sums<T>::none();
    for (std::size_t i = 0; i < group.size(); ++i) {
        visit(i, sums.plus({hn::Load(Tag<T>(), after + 2 * i * width<T>),
                            hn::Load(Tag<T>(), after + (2 * i + 1) * width<T>)}));
        sums = sums.plus(Sums<T>::of(group[i], layer, lane));
    }
}

template <class T>
HWY_INLINE Sums<T> afterWorstLoss(Group<T> group, int layer, int lane) {
    Sums<T> worst = Sums<T>::none();
    Vec<T> lowest = all<T>(1e30);
    forEachLoss<T>(group, layer, lane, [&](std::size_t i, const Sums<T>& others) HWY_ATTR {
        const Vec<T> score = others.score();
        const auto worse = hn::And(score < lowest, load(*group[i], lane) >= all<T>(0));
        lowest = hn::IfThenElse(worse, score, lowest);
        worst = {hn::IfThenElse(worse, others.signal, worst.signal),
                 hn::IfThenElse(worse, others.variance, worst.variance)};
    });
    return worst;
}

template <class T>
HWY_INLINE void tallySumTile(Group<T> group, double threshold, TallyMode mode, Tally<T>& out) {
    for (int lane = 0; lane < tileCells; lane += width<T>) {
        Sums<T> sums = Sums<T>::none();
        Vec<T> voters = all<T>(0);
        for (const Lanes<T>* member : group) {
            sums = sums.plus(Sums<T>::of(member, mode.layer, lane));
            voters = voters + hn::IfThenElseZero(load(*member, lane) >= all<T>(0), all<T>(1));
        }
        if (mode.worstLoss)
            sums = afterWorstLoss<T>(group, mode.layer, lane);
        store(sums.miss(threshold), out.miss, lane);
        store(voters, out.voters, lane);
        store(sums.signal, out.signal, lane);
        store(sums.variance, out.variance, lane);
    }
}

void tallyFloatSums(Group<float> group, double threshold, TallyMode mode, Tally<float>& out) {
    tallySumTile(group, threshold, mode, out);
}

void tallyDoubleSums(Group<double> group, double threshold, TallyMode mode, Tally<double>& out) {
    tallySumTile(group, threshold, mode, out);
}

void leaveOneOutOfSums(Group<double> group, double threshold, int layer, Lanes<double>* out) {
    for (int lane = 0; lane < tileCells; lane += width<double>)
        forEachLoss<double>(group, layer, lane, [&](std::size_t i, const Sums<double>& others) HWY_ATTR {
            store(others.miss(threshold), out[i], lane);
        });
}

// Trials lie along the lanes.
void countSumBlock(std::span<const NoiseBlock* const> noise, std::span<const Lanes<float>> shares,
                   const Lanes<float>& cuts, Lanes<std::int32_t>& alarms, TrialMask& fired) {
    const Tag<float> d;
    const auto stepsOf = [d](const NoiseBlock* block, int trial) HWY_ATTR {
        const auto steps = hn::Load(hn::Rebind<std::int16_t, Tag<float>>(), block->data() + trial);
        return hn::ConvertTo(d, hn::PromoteTo(hn::RebindToSigned<Tag<float>>(), steps)) +
               all<float>(0.5); // They were rounded down.
    };
    for (int trial = 0; trial < blockTrials && !noise.empty(); trial += width<float>) {
        std::array<Vec<float>, tileCells> sums;
        sums.fill(hn::Zero(d));
        for (std::size_t i = 0; i < noise.size(); ++i) {
            const Vec<float> steps = stepsOf(noise[i], trial);
#pragma GCC unroll 16
            for (int cell = 0; cell < tileCells; ++cell)
                sums[cell] = hn::MulAdd(hn::Set(d, shares[i][cell]), steps, sums[cell]);
        }
        const auto drawn = stepsOf(noise[0], trial) > all<float>(unusedTrial + 1);
        unsigned any = 0;
        for (int cell = 0; cell < tileCells; ++cell) {
            const unsigned bits = bitsOf<float>(hn::And(drawn, sums[cell] > hn::Set(d, cuts[cell])));
            alarms[cell] += std::popcount(bits);
            any |= bits;
        }
        forEachLane(any, [&](int bit) {
            fired[(trial + bit) / 8] |= static_cast<std::uint8_t>(1U << (trial + bit) % 8);
        });
    }
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(tallyFloatSums);
HWY_EXPORT(tallyDoubleSums);
HWY_EXPORT(leaveOneOutOfSums);
HWY_EXPORT(countSumBlock);

void tallySums(Group<float> group, double threshold, TallyMode mode, Tally<float>& out) {
    HWY_DYNAMIC_DISPATCH(tallyFloatSums)(group, threshold, mode, out);
}

void tallySums(Group<double> group, double threshold, TallyMode mode, Tally<double>& out) {
    HWY_DYNAMIC_DISPATCH(tallyDoubleSums)(group, threshold, mode, out);
}

void sumsWithoutEach(Group<double> group, double threshold, int layer, Lanes<double>* out) {
    HWY_DYNAMIC_DISPATCH(leaveOneOutOfSums)(group, threshold, layer, out);
}

void countSumAlarms(std::span<const NoiseBlock* const> noise, std::span<const Lanes<float>> shares,
                    const Lanes<float>& cuts, Lanes<std::int32_t>& alarms, TrialMask& fired) {
    HWY_DYNAMIC_DISPATCH(countSumBlock)(noise, shares, cuts, alarms, fired);
}

} // namespace picket::wsn::simd
#endif
