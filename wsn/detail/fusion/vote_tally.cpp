#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/fusion/vote_tally.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/fusion/recurrence-inl.h"
#include "wsn/detail/fusion/vote_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// One vector of a tile's cells: who votes there, and under which rule.
template <class T>
struct Electorate {
    HWY_INLINE Electorate(Group<T> group, RuleTable<T> rule, TallyMode mode, int lane)
        : voters(all<T>(0)), strongest(all<T>(-1)), dropped(all<T>(-1)), layer(mode.layer) {
        Vec<T> index = all<T>(0);
        for (const Lanes<T>* member : group) {
            const Vec<T> amplitude = load(member[layer], lane);
            voters = voters + hn::IfThenElseZero(amplitude >= all<T>(0), all<T>(1));
            if (mode.worstLoss) // With the size fixed every amplitude helps, so the strongest is missed most.
                dropped = hn::IfThenElse(amplitude > strongest, index, dropped);
            strongest = hn::Max(strongest, amplitude);
            index = index + all<T>(1);
        }
        counted = hn::Max(voters - all<T>(mode.worstLoss ? 1 : 0), all<T>(0));
        const Vec<T> size = hn::Max(counted + all<T>(mode.extra), all<T>(0));
        threshold = lookUp<T>(rule.thresholds, size);
        needed = lookUp<T>(rule.needed, size);
        most = static_cast<int>(largest<T>(needed));
    }

    /// The chance that member number `index` votes no.
    [[nodiscard]] HWY_INLINE Vec<T> no(Vec<T> amplitude, Vec<T> index) const {
        const auto silent = hn::Or(amplitude < all<T>(0), index == dropped);
        return hn::IfThenElse(silent, all<T>(1), upperTail<T>(amplitude - threshold));
    }

    [[nodiscard]] HWY_INLINE Recurrence<T> recurrence(Group<T> group, int lane) const {
        T* chances = scratch<T, 1>(group.size());
        Vec<T> index = all<T>(0);
        for (std::size_t i = 0; i < group.size(); ++i, index = index + all<T>(1))
            hn::Store(no(load(group[i][layer], lane), index), Tag<T>(), chances + i * width<T>);
        // Lanes without voters, such as walls, would widen the band for nothing.
        const Vec<T> relevant = hn::IfThenElse(voters > all<T>(0), needed, all<T>(most));
        return {chances, static_cast<int>(group.size()), needed,
                static_cast<int>(-largest<T>(hn::Neg(relevant))), most};
    }

    Vec<T> voters, strongest, dropped, counted, threshold, needed;
    int layer, most;
};

/// Groups that need at most three votes keep the whole recurrence in registers.
template <class T>
HWY_INLINE typename Recurrence<T>::Tails smallTails(const Electorate<T>& electorate, Group<T> group,
                                                    int lane) {
    const Vec<T> one = all<T>(1);
    Vec<T> f0 = one, f1 = one, f2 = one, index = all<T>(0);
    for (const Lanes<T>* member : group) {
        const Vec<T> q = electorate.no(load(member[electorate.layer], lane), index);
        f2 = hn::MulAdd(q, f2, (one - q) * f1);
        f1 = hn::MulAdd(q, f1, (one - q) * f0);
        f0 = hn::MulAdd(q, f0, all<T>(1e-25));
        index = index + one;
    }
    const auto first = electorate.needed == one;
    const auto second = electorate.needed == all<T>(2);
    return {hn::IfThenElse(first, f0, hn::IfThenElse(second, f1, f2)),
            hn::IfThenZeroElse(first, hn::IfThenElse(second, f0, f1))};
}

template <class T>
HWY_INLINE void tallyTile(Group<T> group, RuleTable<T> rule, TallyMode mode, Tally<T>& out) {
    const Vec<T> one = all<T>(1);
    for (int lane = 0; lane < tileCells; lane += width<T>) {
        const Electorate<T> electorate(group, rule, mode, lane);
        const auto tails = electorate.most <= 3 ? smallTails<T>(electorate, group, lane)
                                                : electorate.recurrence(group, lane).whole();
        const Vec<T> lacking = electorate.needed - electorate.counted;
        store(hn::IfThenElse(lacking >= one, one, hn::Min(tails.miss, one)), out.miss, lane);
        // One yes is enough for a lane without voters too, although the recurrence has passed it over.
        const Vec<T> missIfYes = hn::IfThenZeroElse(electorate.needed == one, tails.missIfYes);
        store(hn::IfThenElse(lacking > one, one, missIfYes), out.missIfYes, lane);
        store(electorate.voters, out.voters, lane);
        store(electorate.threshold, out.threshold, lane);
        store(electorate.strongest, out.strongest, lane);
    }
}

void tallyFloats(Group<float> group, RuleTable<float> rule, TallyMode mode, Tally<float>& out) {
    tallyTile(group, rule, mode, out);
}

void tallyDoubles(Group<double> group, RuleTable<double> rule, TallyMode mode, Tally<double>& out) {
    tallyTile(group, rule, mode, out);
}

void leaveOneOut(Group<double> group, RuleTable<double> rule, int layer, Lanes<double>* out) {
    double* misses = scratch<double, 2>(group.size());
    for (int lane = 0; lane < tileCells; lane += width<double>) {
        Electorate<double>(group, rule, {.extra = -1, .layer = layer}, lane)
            .recurrence(group, lane)
            .withoutEach(misses, nullptr);
        for (std::size_t i = 0; i < group.size(); ++i)
            store(hn::Load(Tag<double>(), misses + i * width<double>), out[i], lane);
    }
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(tallyFloats);
HWY_EXPORT(tallyDoubles);
HWY_EXPORT(leaveOneOut);

void tally(Group<float> group, RuleTable<float> rule, TallyMode mode, Tally<float>& out) {
    HWY_DYNAMIC_DISPATCH(tallyFloats)(group, rule, mode, out);
}

void tally(Group<double> group, RuleTable<double> rule, TallyMode mode, Tally<double>& out) {
    HWY_DYNAMIC_DISPATCH(tallyDoubles)(group, rule, mode, out);
}

void missWithoutEach(Group<double> group, RuleTable<double> rule, int layer, Lanes<double>* out) {
    HWY_DYNAMIC_DISPATCH(leaveOneOut)(group, rule, layer, out);
}

} // namespace picket::wsn::simd
#endif
