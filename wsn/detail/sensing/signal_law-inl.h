// The vector twin of signal_law.cpp. Highway includes this once per instruction set.
#if defined(PICKET_SIGNAL_LAW_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PICKET_SIGNAL_LAW_INL_H
#undef PICKET_SIGNAL_LAW_INL_H
#else
#define PICKET_SIGNAL_LAW_INL_H
#endif

#include "wsn/detail/base/vectors-inl.h"
#include "wsn/detail/sensing/signal_law.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

template <class T>
constexpr Lanes<T> laneColumns{{0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3}};
template <class T>
constexpr Lanes<T> laneRows{{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3}};

/// The smallest box that holds a sensor and some cells, relative to the sensor.
template <class T>
struct Span {
    T left, bottom, right, top;
};

/// Shares of the way from the sensor to the event. It is empty if `leave` is not above `enter`.
template <class T>
struct Stretch {
    Vec<T> enter, leave;

    /// Where a ray is between two lines, given relative to its start. `perRun` is one over its run across
    /// them.
    [[nodiscard]] static HWY_INLINE Stretch between(T from, T to, Vec<T> perRun) {
        const Vec<T> first = hn::Set(Tag<T>(), from) * perRun;
        const Vec<T> second = hn::Set(Tag<T>(), to) * perRun;
        return {hn::Min(first, second), hn::Max(first, second)};
    }
    [[nodiscard]] HWY_INLINE Stretch within(const Stretch& other) const {
        return {hn::Max(enter, other.enter), hn::Min(leave, other.leave)};
    }
    [[nodiscard]] HWY_INLINE Stretch onTheWay() const { return within({all<T>(0), all<T>(1)}); }
    [[nodiscard]] HWY_INLINE Vec<T> length() const { return hn::Max(leave - enter, all<T>(0)); }
};

/// Whether a ray crosses a line at `line`, between `low` and `high` along it. `shift` moves the ray along the
/// line.
template <class T>
HWY_INLINE auto crosses(T line, T low, T high, Vec<T> perRun, Vec<T> rise, Vec<T> shift) {
    const Vec<T> share = hn::Set(Tag<T>(), line) * perRun;
    const Vec<T> at = hn::MulAdd(share, rise, shift);
    return hn::Min(hn::Min(share, all<T>(1) - share),
                   hn::Min(at - hn::Set(Tag<T>(), low), hn::Set(Tag<T>(), high) - at)) > all<T>(0);
}

/// What the rays to (x, y) lose in the walls that they are clipped against.
template <class T>
class RayLosses {
public:
    HWY_INLINE RayLosses(Vec<T> x, Vec<T> y, Vec<T> perX, Vec<T> perY)
        : m_x(x), m_y(y), m_perX(perX), m_perY(perY) {}

    HWY_INLINE void clip(const Wall<T>& wall) {
        if (wall.liesAcrossX())
            return pierce(wall.left, wall.bottom, wall.top, wall.loss, m_perX, m_y, m_x);
        if (wall.isThin())
            return pierce(wall.bottom, wall.left, wall.right, wall.loss, m_perY, m_x, hn::Neg(m_y));
        const Stretch<T> inside = Stretch<T>::between(wall.left, wall.right, m_perX)
                                      .within(Stretch<T>::between(wall.bottom, wall.top, m_perY));
        m_mean = hn::MulAdd(inside.onTheWay().length(), hn::Set(Tag<T>(), wall.loss), m_mean);
    }

    [[nodiscard]] HWY_INLINE Vec<T> total(Vec<T> length) const {
        return hn::Min(hn::MulAdd(m_mean, length, hn::Min(m_left, m_right)), all<T>(1e4));
    }
    /// Not 0 where the ray is at the corner of a thin wall.
    [[nodiscard]] HWY_INLINE Vec<T> sideways() const { return m_left - m_right; }

private:
    HWY_INLINE void pierce(T line, T low, T high, T loss, Vec<T> perRun, Vec<T> rise, Vec<T> leftward) {
        // A sensor on the wall's line is on its owner's side, and has no choice.
        const double offset = std::abs(line) < onGridLine ? 0 : sizeof(T) == 4 ? 2e-5 : onGridLine;
        const Vec<T> shift = hn::CopySign(all<T>(offset), leftward);
        m_left = m_left + hn::IfThenElseZero(crosses<T>(line, low, high, perRun, rise, shift),
                                             hn::Set(Tag<T>(), loss));
        m_right = m_right + hn::IfThenElseZero(crosses<T>(line, low, high, perRun, rise, hn::Neg(shift)),
                                               hn::Set(Tag<T>(), loss));
    }

    Vec<T> m_x, m_y, m_perX, m_perY;
    Vec<T> m_mean = all<T>(0); ///< In rectangles, divided by the ray's length.
    /// In thin walls, with the ray moved slightly to that side.
    Vec<T> m_left = all<T>(0), m_right = all<T>(0);
};

/// Each ray is clipped against each wall in `span`.
template <class T>
HWY_INLINE RayLosses<T> lossesOf(std::span<const Wall<T>> walls, Vec<T> x, Vec<T> y, const Span<T>& span) {
    RayLosses<T> sum(x, y, reciprocal<T>(x), reciprocal<T>(y));
    if (walls.size() <= 8) {
        for (const Wall<T>& wall : walls)
            sum.clip(wall);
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
            sum.clip(*wall);
    }
    return sum;
}

/// A `View` on offsets from the sensor, with the disc in which it sees all round.
template <class T>
class Sight {
public:
    HWY_INLINE Sight(const View& view, const SignalLaw& law)
        : m_view(view), m_nearSquared(law.reference * law.reference * (1 + 2e-9)) {}

    [[nodiscard]] HWY_INLINE auto sees(Vec<T> x, Vec<T> y) const {
        return hn::Or(depthOf(x, y) >= all<T>(m_view.least), near(x, y));
    }

    /// Whether floats might judge it otherwise than doubles.
    [[nodiscard]] HWY_INLINE auto doubts(Vec<T> x, Vec<T> y) const {
        const Vec<T> share = all<T>(1e-5);
        return hn::Or(hn::Abs(depthOf(x, y)) < share * (hn::Abs(x) + hn::Abs(y) + all<T>(1)),
                      hn::Abs(hn::MulAdd(x, x, y * y) - all<T>(m_nearSquared)) <
                          share * all<T>(m_nearSquared + 1));
    }

    /// Whether it surely sees every offset in a box.
    [[nodiscard]] HWY_INLINE auto seesAll(Vec<T> left, Vec<T> bottom, Vec<T> right, Vec<T> top) const {
        const auto least = [&](Point normal) HWY_ATTR {
            return along(normal, normal.x > 0 ? left : right, normal.y > 0 ? bottom : top);
        };
        const Vec<T> depth =
            m_view.wide ? hn::Max(hn::Max(least(m_view.left), least(m_view.right)), least(m_view.ahead))
                        : hn::Min(least(m_view.left), least(m_view.right));
        return hn::Or(depth >= all<T>(m_view.least),
                      near(hn::Max(right, hn::Neg(left)), hn::Max(top, hn::Neg(bottom))));
    }

private:
    [[nodiscard]] static HWY_INLINE Vec<T> along(Point normal, Vec<T> x, Vec<T> y) {
        return hn::MulAdd(x, all<T>(normal.x), y * all<T>(normal.y));
    }
    [[nodiscard]] HWY_INLINE Vec<T> depthOf(Vec<T> x, Vec<T> y) const {
        return m_view.wide ? hn::Max(along(m_view.left, x, y), along(m_view.right, x, y))
                           : hn::Min(along(m_view.left, x, y), along(m_view.right, x, y));
    }
    [[nodiscard]] HWY_INLINE auto near(Vec<T> x, Vec<T> y) const {
        return hn::MulAdd(x, x, y * y) <= all<T>(m_nearSquared);
    }

    const View& m_view;
    double m_nearSquared;
};

/// A `SignalLaw` spread over the lanes.
template <class T>
class Propagation {
public:
    struct Reading {
        Vec<T> amplitude;
        Vec<T> nearness; ///< One over the effective distance.
        Vec<T> sideways; ///< Not 0 where the ray is at the corner of a thin wall.
    };

    HWY_INLINE explicit Propagation(const SignalLaw& law)
        : m_reference(all<T>(law.reference)), m_logAmplitude(all<T>(law.logAmplitude)),
          m_amplitude(all<T>(law.amplitude)), m_halfDecay(all<T>(law.halfDecay)),
          m_inverseSquare(law.halfDecay == 1) {}

    [[nodiscard]] HWY_INLINE Reading at(Vec<T> x, Vec<T> y, std::span<const Wall<T>> walls,
                                        const Span<T>& span) const {
        const Tag<T> d;
        const Vec<T> length = hn::Sqrt(hn::MulAdd(x, x, y * y));
        const Vec<T> open = hn::Max(length, m_reference);
        Vec<T> nearness = all<T>(1) / open;
        Vec<T> loss = all<T>(0);
        Vec<T> sideways = loss;
        if (!walls.empty()) {
            const RayLosses<T> losses = lossesOf<T>(walls, x, y, span);
            loss = losses.total(length);
            sideways = losses.sideways();
            nearness = nearness * hn::Exp(d, hn::Neg(hn::Min(loss, all<T>(mostLoss))));
        }
        if (m_inverseSquare)
            return {m_amplitude * nearness, nearness, sideways};
        return {amplitudeAtLog(hn::Log(d, open) + loss), nearness, sideways};
    }

    /// The effective distance of a path. `loss` is the sum over its walls of their loss times the length
    /// inside.
    [[nodiscard]] HWY_INLINE Vec<T> effective(Vec<T> length) const { return hn::Max(length, m_reference); }
    [[nodiscard]] HWY_INLINE Vec<T> effective(Vec<T> length, Vec<T> loss) const {
        return effective(length) * quickExp<T>(hn::Min(loss, all<T>(mostLoss)));
    }

    [[nodiscard]] HWY_INLINE Vec<T> amplitudeAt(Vec<T> effective) const {
        return m_inverseSquare ? m_amplitude / effective : amplitudeAtLog(hn::Log(Tag<T>(), effective));
    }

    /// The amplitude where no wall is in the way. An estimated root and one Newton step spare the divider.
    [[nodiscard]] HWY_INLINE Vec<T> inTheOpen(Vec<T> x, Vec<T> y) const {
        if (!m_inverseSquare)
            return at(x, y, {}, {}).amplitude;
        const Vec<T> squared = hn::Max(hn::MulAdd(x, x, y * y), m_reference * m_reference);
        const Vec<T> guess = hn::ApproximateReciprocalSqrt(squared);
        return m_amplitude * guess * hn::MulAdd(squared * guess, guess * all<T>(-0.5), all<T>(1.5));
    }

    /// `amplitude` over the square of the distance, which times half the decay and an offset is its slope
    /// along that offset. Within the reference distance it is flat.
    [[nodiscard]] HWY_INLINE Vec<T> falloff(Vec<T> amplitude, Vec<T> x, Vec<T> y) const {
        const Vec<T> squared = hn::MulAdd(x, x, y * y);
        return hn::IfThenElseZero(squared > m_reference * m_reference,
                                  amplitude * hn::ApproximateReciprocal(squared));
    }

private:
    static constexpr double mostLoss = sizeof(T) == 4 ? 60 : 600; // Its exponential must not overflow.

    [[nodiscard]] HWY_INLINE Vec<T> amplitudeAtLog(Vec<T> logDistance) const {
        return hn::Exp(Tag<T>(), hn::Clamp(hn::NegMulAdd(m_halfDecay, logDistance, m_logAmplitude),
                                           all<T>(-60), all<T>(55)));
    }

    Vec<T> m_reference, m_logAmplitude, m_amplitude, m_halfDecay;
    bool m_inverseSquare;
};

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
