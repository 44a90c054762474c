// The vector twin of signal_law.cpp. Highway includes this once per instruction set.
#if defined(PICKET_SIGNAL_LAW_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PICKET_SIGNAL_LAW_INL_H
#undef PICKET_SIGNAL_LAW_INL_H
#else
#define PICKET_SIGNAL_LAW_INL_H
#endif

#include "wsn/detail/geometry/ray-inl.h"
#include "wsn/detail/sensing/signal_law.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// The offsets from a sensor to some points of a tile. `origin` is that of the centre of the tile's first
/// cell.
template <class T>
HWY_INLINE std::array<Vec<T>, 2> offsetsTo(const PointLanes<T>& points, Point origin, int lane) {
    return {all<T>(origin.x) + (load(points.x, lane) - all<T>(0.5)),
            all<T>(origin.y) + (load(points.y, lane) - all<T>(0.5))};
}

/// A `View` on offsets from the sensor.
template <class T>
class Sight {
public:
    HWY_INLINE explicit Sight(const View& view) : m_view(view) {}

    [[nodiscard]] HWY_INLINE auto sees(Vec<T> x, Vec<T> y) const {
        return hn::Or(isInView(x, y), isCloseBy(x, y));
    }
    [[nodiscard]] HWY_INLINE auto isCloseBy(Vec<T> x, Vec<T> y) const {
        return hn::MulAdd(x, x, y * y) <= squareOf(m_view.closeBy);
    }
    [[nodiscard]] HWY_INLINE auto isInView(Vec<T> x, Vec<T> y) const {
        const Vec<T> squared = hn::MulAdd(x, x, y * y);
        auto seen = m_view.allRound ? squared >= all<T>(0) : depthOf(x, y) >= all<T>(m_view.least);
        if (m_view.hasRing())
            seen = hn::And(
                seen, hn::And(squared >= squareOf(m_view.nearest), squared <= squareOf(m_view.furthest)));
        return seen;
    }

    /// Whether floats might judge it otherwise than doubles.
    [[nodiscard]] HWY_INLINE auto doubts(Vec<T> x, Vec<T> y) const {
        const Vec<T> share = all<T>(1e-5);
        const Vec<T> squared = hn::MulAdd(x, x, y * y);
        const auto isAt = [&](double radius) HWY_ATTR {
            return hn::Abs(squared - squareOf(radius)) < share * (squared + all<T>(1));
        };
        auto doubted = isAt(m_view.closeBy);
        if (m_view.hasRing())
            doubted = hn::Or(doubted, hn::Or(isAt(m_view.nearest), isAt(m_view.furthest)));
        return m_view.allRound
                   ? doubted
                   : hn::Or(doubted, hn::Abs(depthOf(x, y)) < share * (hn::Abs(x) + hn::Abs(y) + all<T>(1)));
    }

    /// Whether it surely sees every event of a beam from every mounting.
    template <class Beam>
    [[nodiscard]] HWY_INLINE auto seesAll(const Beam& beam) const {
        const auto isClose = beam.length() <= all<T>(m_view.closeBy);
        auto seen = beam.length() <= all<T>(m_view.furthest);
        if (!m_view.allRound) {
            const Vec<T> left = beam.leastAlong(m_view.left);
            const Vec<T> right = beam.leastAlong(m_view.right);
            const Vec<T> depth = m_view.wide ? hn::Max(hn::Max(left, right), beam.leastAlong(m_view.ahead))
                                             : hn::Min(left, right);
            seen = hn::And(seen, depth >= all<T>(m_view.least));
        }
        if (m_view.nearest >
            std::max(0.0, m_view.closeBy)) // Otherwise the zone close by fills the blind spot.
            seen = hn::And(seen, beam.shortest() >= all<T>(m_view.nearest));
        return hn::Or(seen, isClose);
    }

private:
    /// It keeps the sign, so that a negative radius holds nothing.
    [[nodiscard]] static HWY_INLINE Vec<T> squareOf(double radius) {
        return all<T>(std::min(radius * std::abs(radius), 1e37));
    }
    [[nodiscard]] static HWY_INLINE Vec<T> along(Point normal, Vec<T> x, Vec<T> y) {
        return hn::MulAdd(x, all<T>(normal.x), y * all<T>(normal.y));
    }
    [[nodiscard]] HWY_INLINE Vec<T> depthOf(Vec<T> x, Vec<T> y) const {
        return m_view.wide ? hn::Max(along(m_view.left, x, y), along(m_view.right, x, y))
                           : hn::Min(along(m_view.left, x, y), along(m_view.right, x, y));
    }
    const View& m_view;
};

/// `Fading::steadyAmplitude` for each lane.
template <class T>
HWY_NOINLINE Vec<T> steadyAmplitudes(const Fading& fading, Vec<T> amplitude) {
    const Tag<T> d;
    const Vec<T> logAmplitude = hn::Log(d, hn::Clamp(amplitude, all<T>(1e-30), all<T>(1e30)));
    const Vec<T> place =
        hn::Clamp((logAmplitude - all<T>(fading.logLowest())) * all<T>(fading.intervalsPerNeper()), all<T>(0),
                  all<T>(Fading::intervals));
    const Vec<T> interval = hn::Min(hn::Floor(place), all<T>(Fading::intervals - 1));
    const auto index = hn::ConvertTo(hn::RebindToSigned<Tag<T>>(), interval);
    Vec<T> sum = all<T>(0);
    for (int power = 3; power >= 0; --power)
        sum = hn::MulAdd(sum, place - interval, hn::GatherIndex(d, fading.cubics<T>()[power].data(), index));
    return hn::Max(sum, all<T>(0));
}

/// A `SignalLaw` spread over the lanes.
template <class T>
class Propagation {
public:
    struct Reading {
        Vec<T> amplitude;
        Vec<T> nearness; ///< One over the effective distance.
        Vec<T> sideways; ///< Not 0 where the ray is at a wall's end or joint.
    };

    HWY_INLINE explicit Propagation(const SignalLaw& law)
        : m_reference(all<T>(law.reference)), m_logAmplitude(all<T>(law.logAmplitude)),
          m_amplitude(all<T>(law.amplitude)), m_halfDecay(all<T>(law.halfDecay)),
          m_dropSquared(all<T>(law.drop * law.drop)), m_hasDrop(law.drop != 0),
          m_inverseSquare(law.halfDecay == 1), m_fading(law.fading) {}

    [[nodiscard]] HWY_INLINE Reading at(Vec<T> x, Vec<T> y, const Nearby<T>& near,
                                        const Span<T>& span) const {
        const Tag<T> d;
        const Vec<T> length = hn::Sqrt(hn::MulAdd(x, x, y * y));
        const Vec<T> open = effective(length);
        Vec<T> nearness = all<T>(1) / open;
        Vec<T> loss = all<T>(0);
        Vec<T> sideways = loss;
        if (!near.empty()) {
            const RayLosses<T> losses = lossesOf<T>(near, x, y, length, span);
            loss = losses.total();
            sideways = losses.sideways();
            nearness = nearness * hn::Exp(d, hn::Neg(hn::Min(loss, all<T>(mostLoss))));
        }
        if (m_inverseSquare)
            return {steady(m_amplitude * nearness), nearness, sideways};
        return {steady(amplitudeAtLog(hn::Log(d, open) + loss)), nearness, sideways};
    }

    /// The effective distance of a path. `loss` is the sum over its walls of their loss times the length
    /// inside.
    [[nodiscard]] HWY_INLINE Vec<T> effective(Vec<T> length) const {
        return hn::Max(m_hasDrop ? hn::Sqrt(hn::MulAdd(length, length, m_dropSquared)) : length, m_reference);
    }
    [[nodiscard]] HWY_INLINE Vec<T> effective(Vec<T> length, Vec<T> loss) const {
        return effective(length) * quickExp<T>(hn::Min(loss, all<T>(mostLoss)));
    }

    [[nodiscard]] HWY_INLINE Vec<T> amplitudeAt(Vec<T> effective) const {
        return steady(m_inverseSquare ? m_amplitude / effective
                                      : amplitudeAtLog(hn::Log(Tag<T>(), effective)));
    }

    /// The amplitude where no wall is in the way. An estimated root and one Newton step spare the divider.
    [[nodiscard]] HWY_INLINE Vec<T> inTheOpen(Vec<T> x, Vec<T> y) const {
        if (!m_inverseSquare)
            return at(x, y, {}, {}).amplitude;
        const Vec<T> squared = hn::Max(hn::MulAdd(x, x, y * y) + m_dropSquared, m_reference * m_reference);
        const Vec<T> guess = hn::ApproximateReciprocalSqrt(squared);
        return m_amplitude * guess * hn::MulAdd(squared * guess, guess * all<T>(-0.5), all<T>(1.5));
    }

    /// `amplitude` over the square of the distance, which times half the decay and an offset is its slope
    /// along that offset. Within the reference distance it is flat.
    [[nodiscard]] HWY_INLINE Vec<T> falloff(Vec<T> amplitude, Vec<T> x, Vec<T> y) const {
        const Vec<T> squared = hn::MulAdd(x, x, y * y) + m_dropSquared;
        return hn::IfThenElseZero(squared > m_reference * m_reference,
                                  amplitude * hn::ApproximateReciprocal(squared));
    }

private:
    static constexpr double mostLoss = sizeof(T) == 4 ? 60 : 600; // Its exponential must not overflow.

    [[nodiscard]] HWY_INLINE Vec<T> amplitudeAtLog(Vec<T> logDistance) const {
        return hn::Exp(Tag<T>(), hn::Clamp(hn::NegMulAdd(m_halfDecay, logDistance, m_logAmplitude),
                                           all<T>(-60), all<T>(55)));
    }

    [[nodiscard]] HWY_INLINE Vec<T> steady(Vec<T> amplitude) const {
        return m_fading == nullptr ? amplitude : steadyAmplitudes<T>(*m_fading, amplitude);
    }

    Vec<T> m_reference, m_logAmplitude, m_amplitude, m_halfDecay, m_dropSquared;
    bool m_hasDrop, m_inverseSquare;
    const Fading* m_fading;
};

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
