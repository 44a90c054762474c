// What the slopes of every fusion rule share. Highway includes this once per instruction set.
#if defined(PICKET_SOFT_SUM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PICKET_SOFT_SUM_INL_H
#undef PICKET_SOFT_SUM_INL_H
#else
#define PICKET_SOFT_SUM_INL_H
#endif

#include "wsn/detail/fusion/slopes.h"
#include "wsn/detail/sensing/signal_law-inl.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// One vector of cells, the amplitude of every sensor there, and the slopes summed so far.
class SmoothCells {
public:
    using V = Vec<float>;

    /// A rule may ask for more columns, which follow these.
    enum Column : int { Amplitude, SumX, SumY, FirstFree };

    SmoothCells(const SmoothField& field, int columns)
        : m_propagation(field.law), m_field(field), m_count(static_cast<int>(field.x.size())),
          m_memory(scratch<float, 2>(columns * field.x.size())) {
        std::fill_n(column(SumX), 2 * field.x.size() * width<float>, 0.0F);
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

protected:
    static constexpr Tag<float> d{};

    [[nodiscard]] const SmoothField& field() const { return m_field; }
    [[nodiscard]] int count() const { return m_count; }
    [[nodiscard]] HWY_INLINE float* column(int which, std::size_t i = 0) const {
        return m_memory + (static_cast<std::size_t>(which) * m_count + i) * width<float>;
    }
    [[nodiscard]] HWY_INLINE V get(int which, int i) const { return hn::Load(d, column(which, i)); }
    HWY_INLINE void put(V value, int which, int i) { hn::Store(value, d, column(which, i)); }

    /// Fills in the amplitudes. Under the worst loss, the strongest sensor's is negative.
    void listen(V x, V y) {
        const Span<float> box{-largest<float>(hn::Neg(x)), -largest<float>(hn::Neg(y)), largest<float>(x),
                              largest<float>(y)};
        for (int i = 0; i < m_count; ++i) {
            const float sx = m_field.x[i];
            const float sy = m_field.y[i];
            if (m_field.walls[i].empty()) {
                put(m_propagation.inTheOpen(x - hn::Set(d, sx), y - hn::Set(d, sy)), Amplitude, i);
                continue;
            }
            const Span<float> span{std::min(box.left - sx, 0.0F), std::min(box.bottom - sy, 0.0F),
                                   std::max(box.right - sx, 0.0F), std::max(box.top - sy, 0.0F)};
            put(m_propagation.at(x - hn::Set(d, sx), y - hn::Set(d, sy), m_field.walls[i], span).amplitude,
                Amplitude, i);
        }
        if (m_field.worstLoss)
            dropStrongest();
    }

    /// Adds to a sensor's slopes. `gain` is the slope along its amplitude, times half the decay. Walls count
    /// as fixed: their edges are too sharp for a gradient to follow.
    HWY_INLINE void pull(int i, V x, V y, V gain) {
        const V dx = x - hn::Set(d, m_field.x[i]);
        const V dy = y - hn::Set(d, m_field.y[i]);
        const V force = m_propagation.falloff(gain * hn::ZeroIfNegative(get(Amplitude, i)), dx, dy);
        put(hn::MulAdd(force, dx, get(SumX, i)), SumX, i);
        put(hn::MulAdd(force, dy, get(SumY, i)), SumY, i);
    }

private:
    void dropStrongest() {
        const V lost = all<float>(-1);
        V strongest = lost;
        for (int i = 0; i < m_count; ++i)
            strongest = hn::Max(strongest, get(Amplitude, i));
        for (int i = 0; i < m_count; ++i) {
            const auto here = get(Amplitude, i) == strongest;
            put(hn::IfThenElse(here, lost, get(Amplitude, i)), Amplitude, i);
            strongest = hn::IfThenElse(here, lost, strongest);
        }
    }

    Propagation<float> m_propagation;
    const SmoothField& m_field;
    int m_count;
    float* m_memory;
};

/// `Cells` derives from `SmoothCells`, and gives a `measure` and can `accumulate` its slopes.
template <class Cells>
HWY_INLINE void sumSoftly(Cells& cells, float softness, std::span<const CellPack> packs, SoftSum& out,
                          Lanes<float>* measures) {
    using V = Vec<float>;
    const Tag<float> d;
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
            const V exponent = hn::MulAdd(measure + load(packs[p].offset, lane), all<float>(1 / softness),
                                          load(packs[p].logWeight, lane));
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

#endif
