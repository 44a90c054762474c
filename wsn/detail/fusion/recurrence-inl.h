// The Poisson-binomial recurrence on one vector of cells. Highway includes this once per instruction set.
#if defined(PICKET_RECURRENCE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PICKET_RECURRENCE_INL_H
#undef PICKET_RECURRENCE_INL_H
#else
#define PICKET_RECURRENCE_INL_H
#endif

#include "wsn/detail/base/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// Holds F[j], the chance of at most j yes votes. Only the band of j that can still bear on the answer is
/// kept current, and voters are taken four at a time, which saves most loads and stores.
template <class T>
class Recurrence {
public:
    struct Tails {
        Vec<T> miss, missIfYes;
    };

    /// `no` holds a vector for each member: its chance of voting no, which is 1 where it has no vote.
    /// `needed` must lie between `fewest` and `most` in the lanes whose result matters.
    HWY_INLINE Recurrence(const T* no, int members, Vec<T> needed, int fewest, int most)
        : m_needed(needed), m_no(no), m_members(members), m_fewest(fewest), m_most(most) {}

    [[nodiscard]] Tails whole() const {
        T* f = start(1);
        absorb(f, 0, m_members, 0, 0);
        return read(f);
    }

    /// Writes a vector for each member: the tails of the group without it. `ifYes` may be null.
    void withoutEach(T* miss, T* ifYes) const {
        if (m_members > 0)
            split(start(std::bit_width(static_cast<unsigned>(m_members)) + 1), 0, m_members, miss, ifYes);
    }

private:
    static constexpr std::ptrdiff_t lanes = width<T>;
    static constexpr int padding = 4; // F[-4] to F[-1] are zero.

    static HWY_INLINE Vec<T> get(const T* row, int index) { return hn::Load(Tag<T>(), row + index * lanes); }
    static HWY_INLINE void put(Vec<T> value, T* row, int index) {
        hn::Store(value, Tag<T>(), row + index * lanes);
    }
    [[nodiscard]] int lowest(int remaining) const { return std::max(0, m_fewest - 2 - remaining); }

    [[nodiscard]] T* start(std::size_t copies) const {
        T* f = scratch<T, 0>(copies * (m_most + padding)) + padding * lanes;
        for (int j = -padding; j < m_most; ++j)
            put(all<T>(j < 0 ? 0 : 1), f, j);
        return f;
    }

    /// Takes in members `first` to `last`, given how many came before and how many will follow.
    void absorb(T* f, int first, int last, int before, int after) const {
        const Vec<T> one = all<T>(1);
        const Vec<T> tiny = all<T>(sizeof(T) == 4 ? 1e-25 : 1e-200); // Keeps clear of slow subnormals.
        int i = first;
        for (; i + 4 <= last; i += 4) {
            const Vec<T> qa = get(m_no, i), qb = get(m_no, i + 1), qc = get(m_no, i + 2),
                         qd = get(m_no, i + 3);
            const Vec<T> pa = one - qa, pb = one - qb, pc = one - qc, pd = one - qd;
            const Vec<T> a0 = qa * qb, a1 = hn::MulAdd(qa, pb, pa * qb), a2 = pa * pb;
            const Vec<T> b0 = qc * qd, b1 = hn::MulAdd(qc, pd, pc * qd), b2 = pc * pd;
            const Vec<T> c0 = a0 * b0, c1 = hn::MulAdd(a0, b1, a1 * b0), c3 = hn::MulAdd(a1, b2, a2 * b1);
            const Vec<T> c2 = hn::MulAdd(a0, b2, hn::MulAdd(a1, b1, a2 * b0)), c4 = a2 * b2;
            int j = std::min(before + i - first + 3, m_most - 1);
            Vec<T> f0 = get(f, j), f1 = get(f, j - 1), f2 = get(f, j - 2), f3 = get(f, j - 3);
            const int low = lowest(after + last - i - 4);
#pragma GCC unroll 5
            for (; j >= low; --j) {
                const Vec<T> f4 = get(f, j - 4);
                put(hn::MulAdd(
                        c4, f4,
                        hn::MulAdd(c3, f3, hn::MulAdd(c2, f2, hn::MulAdd(c1, f1, hn::MulAdd(c0, f0, tiny))))),
                    f, j);
                f0 = f1;
                f1 = f2;
                f2 = f3;
                f3 = f4;
            }
        }
        for (; i < last; ++i) {
            const Vec<T> q = get(m_no, i);
            const int low = lowest(after + last - i - 1);
            for (int j = std::min(before + i - first, m_most - 1); j >= low; --j)
                put(hn::MulAdd(one - q, get(f, j - 1), hn::MulAdd(q, get(f, j), tiny)), f, j);
        }
    }

    [[nodiscard]] HWY_INLINE Tails read(const T* f) const {
        Tails tails{all<T>(1), all<T>(1)};
        for (int k = m_fewest; k <= m_most; ++k) {
            const auto here = m_needed == all<T>(k);
            tails = {hn::IfThenElse(here, get(f, k - 1), tails.miss),
                     hn::IfThenElse(here, get(f, k - 2), tails.missIfYes)};
        }
        return tails;
    }

    // `f` holds every member outside `first` to `last`. Each half is finished on top of the other one.
    void split(T* f, int first, int last, T* miss, T* ifYes) const {
        if (last - first == 1) {
            const Tails tails = read(f);
            put(tails.miss, miss, first);
            if (ifYes != nullptr)
                put(tails.missIfYes, ifYes, first);
            return;
        }
        const int middle = (first + last) / 2;
        const int before = m_members - (last - first);
        T* copy = f + (m_most + padding) * lanes;
        for (int j = lowest(last - first) - padding; j < m_most; ++j)
            put(get(f, j), copy, j);
        absorb(copy, middle, last, before, middle - first - 1);
        split(copy, first, middle, miss, ifYes);
        absorb(f, first, middle, before, last - middle - 1);
        split(f, middle, last, miss, ifYes);
    }

    Vec<T> m_needed;
    const T* m_no;
    int m_members, m_fewest, m_most;
};

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
