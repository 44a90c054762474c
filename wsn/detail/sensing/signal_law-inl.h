// Vector forms of the signal law and the normal distribution. Highway includes this once per instruction set.
#if defined(PICKET_SIGNAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PICKET_SIGNAL_INL_H
#undef PICKET_SIGNAL_INL_H
#else
#define PICKET_SIGNAL_INL_H
#endif

#include "wsn/detail/simd/kernels.h"

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <cmath>

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
template <class T>
using Tag = hn::CappedTag<T, tileCells>;
template <class T>
using Vec = hn::Vec<Tag<T>>;
template <class T>
constexpr int width = static_cast<int>(hn::MaxLanes(Tag<T>()));

template <class T>
HWY_INLINE Vec<T> all(double value) {
    return hn::Set(Tag<T>(), static_cast<T>(value));
}

template <class T>
HWY_INLINE Vec<T> load(const Lanes<T>& lanes, int first) {
    return hn::Load(Tag<T>(), lanes.data() + first);
}

template <class T>
HWY_INLINE void store(Vec<T> value, Lanes<T>& lanes, int first) {
    hn::Store(value, Tag<T>(), lanes.data() + first);
}

template <class T>
HWY_INLINE T largest(Vec<T> value) {
    return hn::GetLane(hn::MaxOfLanes(Tag<T>(), value));
}

template <class T, class Mask>
HWY_INLINE unsigned bitsOf(Mask mask) {
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(Tag<T>(), mask, bytes.data());
    return bytes[0] | (unsigned{bytes[1]} << 8U);
}

template <class T>
HWY_INLINE Vec<T> lookUp(const T* table, Vec<T> index) {
    const hn::RebindToSigned<Tag<T>> whole;
    return hn::GatherIndex(Tag<T>(), table, hn::ConvertTo(whole, index));
}

/// Horner's rule; the highest power comes first.
template <class T, std::size_t N>
HWY_INLINE Vec<T> polynomial(Vec<T> x, const std::array<double, N>& coefficients) {
    Vec<T> sum = all<T>(coefficients[0]);
#pragma GCC unroll 8
    for (std::size_t i = 1; i < N; ++i)
        sum = hn::MulAdd(sum, x, all<T>(coefficients[i]));
    return sum;
}

/// The normal upper tail Q(x). Doubles use Hart's approximation 5666, good to about 1e-15, and floats use
/// Abramowitz and Stegun 26.2.19, good to about 1e-6.
template <class T>
HWY_INLINE Vec<T> upperTail(Vec<T> x) {
    Vec<T> tail;
    if constexpr (std::is_same_v<T, float>) {
        const Vec<T> size = hn::Min(hn::Abs(x), all<T>(6));
        Vec<T> base = polynomial<T, 7>(
            size, {5.383e-6, 4.88906e-5, 3.80036e-5, 3.2776263e-3, 2.11410061e-2, 4.9867347e-2, 1});
        base = base * base;
        base = base * base;
        base = base * base;
        tail = all<T>(0.5) / (base * base);
    } else {
        const Vec<T> size = hn::Min(hn::Abs(x), all<T>(12));
        const Vec<T> above =
            polynomial<T, 7>(size, {3.52624965998911e-2, 0.700383064443688, 6.37396220353165, 33.912866078383,
                                    112.079291497871, 221.213596169931, 220.206867912376});
        const Vec<T> below =
            polynomial<T, 8>(size, {8.83883476483184e-2, 1.75566716318264, 16.064177579207, 86.7807322029461,
                                    296.564248779674, 637.333633378831, 793.826512519948, 440.413735824752});
        tail = hn::Exp(Tag<T>(), size * size * all<T>(-0.5)) * (above / below);
    }
    return hn::IfThenElse(x < all<T>(0), all<T>(1) - tail, tail);
}

/// The smallest box that holds a sensor and some cells, relative to the sensor.
template <class T>
struct Span {
    T left, bottom, right, top;
};

/// The loss along the rays to (x, y), divided by their length. Each ray is clipped against each wall.
template <class T>
HWY_INLINE Vec<T> meanLoss(std::span<const Wall<T>> walls, Vec<T> x, Vec<T> y, const Span<T>& span) {
    const Vec<T> zero = all<T>(0);
    const Vec<T> one = all<T>(1);
    const Vec<T> tiny = all<T>(1e-20);
    const Vec<T> perX = one / hn::IfThenElse(hn::Abs(x) < tiny, tiny, x);
    const Vec<T> perY = one / hn::IfThenElse(hn::Abs(y) < tiny, tiny, y);
    Vec<T> sum = zero;
    const auto clip = [&](const Wall<T>& wall) HWY_ATTR {
        const Vec<T> left = hn::Set(Tag<T>(), wall.left) * perX;
        const Vec<T> right = hn::Set(Tag<T>(), wall.right) * perX;
        const Vec<T> bottom = hn::Set(Tag<T>(), wall.bottom) * perY;
        const Vec<T> top = hn::Set(Tag<T>(), wall.top) * perY;
        const Vec<T> enter = hn::Max(hn::Max(hn::Min(left, right), hn::Min(bottom, top)), zero);
        const Vec<T> leave = hn::Min(hn::Min(hn::Max(left, right), hn::Max(bottom, top)), one);
        sum = hn::MulAdd(hn::Max(leave - enter, zero), hn::Set(Tag<T>(), wall.loss), sum);
    };
    if (walls.size() <= 8) {
        for (const Wall<T>& wall : walls)
            clip(wall);
        return sum;
    }
    // Which walls are in the way is hard to predict, so they are listed without a branch and then clipped.
    std::array<const Wall<T>*, 64> near;
    for (std::size_t first = 0; first < walls.size(); first += near.size()) {
        std::size_t count = 0;
        for (const Wall<T>& wall : walls.subspan(first, std::min(near.size(), walls.size() - first))) {
            near[count] = &wall;
            count += static_cast<std::size_t>(
                std::max(std::max(wall.left - span.right, span.left - wall.right),
                         std::max(wall.bottom - span.top, span.bottom - wall.top)) <= 0);
        }
        for (const Wall<T>* wall : std::span(near).first(count))
            clip(*wall);
    }
    return sum;
}

/// A `SignalLaw` spread over the lanes.
template <class T>
class Propagation {
public:
    struct Reading {
        Vec<T> amplitude;
        Vec<T> nearness; ///< One over the effective distance.
    };

    HWY_INLINE explicit Propagation(const SignalLaw& law)
        : m_reference(all<T>(law.reference)), m_logAmplitude(all<T>(law.logAmplitude)),
          m_amplitude(hn::Exp(Tag<T>(), hn::Min(m_logAmplitude, all<T>(55)))),
          m_halfDecay(all<T>(law.halfDecay)), m_inverseSquare(law.halfDecay == 1) {}

    [[nodiscard]] HWY_INLINE Reading at(Vec<T> x, Vec<T> y, std::span<const Wall<T>> walls,
                                        const Span<T>& span) const {
        const Tag<T> d;
        const Vec<T> length = hn::Sqrt(hn::MulAdd(x, x, y * y));
        const Vec<T> open = hn::Max(length, m_reference);
        Vec<T> nearness = all<T>(1) / open;
        Vec<T> loss = all<T>(0);
        if (!walls.empty()) {
            loss = hn::Min(meanLoss<T>(walls, x, y, span) * length, all<T>(1e4));
            nearness = nearness * hn::Exp(d, hn::Neg(hn::Min(loss, all<T>(sizeof(T) == 4 ? 60 : 600))));
        }
        if (m_inverseSquare)
            return {m_amplitude * nearness, nearness};
        const Vec<T> exponent = hn::NegMulAdd(m_halfDecay, hn::Log(d, open) + loss, m_logAmplitude);
        return {hn::Exp(d, hn::Clamp(exponent, all<T>(-60), all<T>(55))), nearness};
    }

    /// The amplitude where no wall is in the way. An estimated root and one Newton step spare the divider.
    [[nodiscard]] HWY_INLINE Vec<T> inTheOpen(Vec<T> x, Vec<T> y) const {
        if (!m_inverseSquare)
            return at(x, y, {}, {}).amplitude;
        const Vec<T> squared = hn::Max(hn::MulAdd(x, x, y * y), m_reference * m_reference);
        const Vec<T> guess = hn::ApproximateReciprocalSqrt(squared);
        return m_amplitude * guess * hn::MulAdd(squared * guess, guess * all<T>(-0.5), all<T>(1.5));
    }

private:
    Vec<T> m_reference, m_logAmplitude, m_amplitude, m_halfDecay;
    bool m_inverseSquare;
};

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
