#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/fusion/vote_slopes.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/fusion/recurrence-inl.h"
#include "wsn/detail/fusion/vote_kernels.h"
#include "wsn/detail/sensing/signal_law-inl.h"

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

/// The measure of one vector of cells, and its slopes along every sensor's coordinates.
class SmoothCells {
public:
    SmoothCells(const SmoothField& field, const FieldVote& vote)
        : m_propagation(field.law), m_field(field), m_vote(vote), m_count(static_cast<int>(field.x.size())),
          m_memory(scratch<float, 2>(Columns * field.x.size())) {
        std::fill_n(column(SumX), 2 * field.x.size() * width<float>, 0.0F);
    }

    V measure(V x, V y) {
        listen(x, y);
        return m_vote.exact ? exactMeasure() : normalMeasure();
    }

    /// Adds `weight` times the slopes of the last measure. Walls count as fixed: their edges are too sharp
    /// for a gradient to follow.
    void accumulate(V x, V y, V weight) {
        const V near = all<float>(m_field.law.reference * m_field.law.reference);
        const V scale = weight * all<float>(m_field.law.halfDecay * 0.3989422804);
        const V threshold = all<float>(m_vote.threshold);
        for (int i = 0; i < m_count; ++i) {
            const V dx = x - hn::Set(d, m_field.x[i]);
            const V dy = y - hn::Set(d, m_field.y[i]);
            const V squared = hn::MulAdd(dx, dx, dy * dy);
            const V amplitude = get(Amplitude, i);
            const V excess = hn::Min(hn::Abs(amplitude - threshold), all<float>(7));
            const V density = bell(excess);
            const V influence = m_vote.exact ? get(Miss, i) - get(IfYes, i) : get(No, i);
            const V slope = hn::MulAdd(influence, m_slopeFactor, m_slopeBase);
            const V pull = hn::IfThenElseZero(squared > near, scale * slope * density * amplitude *
                                                                  hn::ApproximateReciprocal(squared));
            put(hn::MulAdd(pull, dx, get(SumX, i)), SumX, i);
            put(hn::MulAdd(pull, dy, get(SumY, i)), SumY, i);
        }
    }

    void rescale(float factor) {
        for (int i = 0; i < 2 * m_count; ++i)
            put(get(SumX, i) * hn::Set(d, factor), SumX, i);
    }

    void collect(std::vector<float>& slopes) const {
        slopes.clear();
        for (int i = 0; i < m_count; ++i)
            for (const Column sums : {SumX, SumY})
                slopes.push_back(hn::GetLane(hn::SumOfLanes(d, get(sums, i))));
    }

private:
    enum Column : std::size_t { Amplitude, No, Miss, IfYes, SumX, SumY, Columns };
    static constexpr Tag<float> d{};

    [[nodiscard]] HWY_INLINE float* column(Column which, std::size_t i = 0) const {
        return m_memory + (which * m_count + i) * width<float>;
    }
    [[nodiscard]] HWY_INLINE V get(Column which, int i) const { return hn::Load(d, column(which, i)); }
    HWY_INLINE void put(V value, Column which, int i) { hn::Store(value, d, column(which, i)); }

    void listen(V x, V y) {
        const Span<float> box{-largest<float>(hn::Neg(x)), -largest<float>(hn::Neg(y)), largest<float>(x),
                              largest<float>(y)};
        const V threshold = all<float>(m_vote.threshold);

        for (int i = 0; i < m_count; ++i) {
            const float sx = m_field.x[i];
            const float sy = m_field.y[i];
            if (m_field.walls[i].empty()) {
                const V amplitude = m_propagation.inTheOpen(x - hn::Set(d, sx), y - hn::Set(d, sy));
                put(amplitude, Amplitude, i);
                continue;
            }
            const Span<float> span{std::min(box.left - sx, 0.0F), std::min(box.bottom - sy, 0.0F),
                                   std::max(box.right - sx, 0.0F), std::max(box.top - sy, 0.0F)};
            const V amplitude =
                m_propagation.at(x - hn::Set(d, sx), y - hn::Set(d, sy), m_field.walls[i], span).amplitude;
            put(amplitude, Amplitude, i);
        }
        for (int i = 0; i < m_count; ++i)
            put(upperTail<float>(get(Amplitude, i) - threshold), No, i);
        V strongest = all<float>(-1);
        for (int i = 0; m_field.dropStrongest && i < m_count; ++i)
            strongest = hn::Max(strongest, get(Amplitude, i));
        for (int i = 0; m_field.dropStrongest && i < m_count; ++i) {
            const auto lost = get(Amplitude, i) == strongest;
            put(hn::IfThenElse(lost, all<float>(1), get(No, i)), No, i);
            put(hn::IfThenZeroElse(lost, get(Amplitude, i)), Amplitude, i);
            strongest = hn::IfThenElse(lost, all<float>(-1), strongest);
        }
    }

    V exactMeasure() {
        const V one = all<float>(1);
        Recurrence<float>(column(No), m_count, all<float>(m_vote.needed), m_vote.needed, m_vote.needed)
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
        for (int i = 0; i < m_count; ++i) {
            const V q = get(No, i);
            noes = noes + (q - all<float>(0.5)); // Centred, to keep the sum's rounding small.
            variance = variance + hn::NegMulAdd(q, q, q);
        }
        const V spread = all<float>(1) / hn::Sqrt(variance);
        const V score = (noes + all<float>(m_vote.needed - 0.5 - m_count / 2.0)) * spread;
        m_slopeFactor = hn::Neg(score / variance);
        m_slopeBase = hn::Neg(spread) - all<float>(0.5) * m_slopeFactor;
        return score;
    }

    Propagation<float> m_propagation;
    V m_slopeBase{},
        m_slopeFactor{}; ///< The measure's slope along a sensor's chance of yes is linear in these.
    const SmoothField& m_field;
    FieldVote m_vote;
    int m_count;
    float* m_memory;
};

void sumPacks(const SmoothField& field, const FieldVote& vote, std::span<const CellPack> packs, SoftSum& out,
              Lanes<float>* measures) {
    const Tag<float> d;
    SmoothCells cells(field, vote);
    out.shift = -1e30F;
    out.sum = 0;
    for (std::size_t p = 0; p < packs.size(); ++p) {
        for (int lane = 0; lane < tileCells; lane += width<float>) {
            const V x = load(packs[p].x, lane);
            const V y = load(packs[p].y, lane);
            const V measure = cells.measure(x, y);
            if (measures != nullptr) {
                store(measure, measures[p], lane);
                continue;
            }
            const V exponent = hn::MulAdd(measure + load(packs[p].offset, lane),
                                          all<float>(1 / field.softness), load(packs[p].logWeight, lane));
            const float top = largest<float>(exponent);
            if (top < out.shift - 12) // Too far inside its limit to matter.
                continue;
            if (top > out.shift + 4) {
                const float factor = std::exp(std::max(out.shift - top, -40.0F));
                out.sum *= factor;
                cells.rescale(factor);
                out.shift = top;
            }
            const V relative = exponent - hn::Set(d, out.shift);
            const V weight = hn::IfThenElseZero(relative > all<float>(-20),
                                                hn::Exp(d, hn::Max(relative, all<float>(-20))));
            out.sum += hn::GetLane(hn::SumOfLanes(d, weight));
            cells.accumulate(x, y, weight);
        }
    }
    cells.collect(out.slopes);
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
