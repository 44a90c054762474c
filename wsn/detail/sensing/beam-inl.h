// Bounds on the loss of all the rays between two boxes. Highway includes this once per instruction set.
#if defined(PICKET_BEAM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PICKET_BEAM_INL_H
#undef PICKET_BEAM_INL_H
#else
#define PICKET_BEAM_INL_H
#endif

#include "wsn/detail/sensing/worst-inl.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// Along one axis, the interval that the rays fill. Each of its ends moves evenly from the mounting's to the
/// event's.
class BeamAxis {
public:
    using V = Vec<double>;

    HWY_INLINE BeamAxis(double mountLow, double mountHigh, V eventLow, V eventHigh)
        : longest(furthest<double>(eventLow, eventHigh, mountLow, mountHigh)),
          perShortest(reciprocal<double>(hn::ZeroIfNegative(
              hn::Max(eventLow - all<double>(mountHigh), all<double>(mountLow) - eventHigh)))),
          m_low(mountLow), m_high(mountHigh), m_perLow(reciprocal<double>(eventLow - all<double>(mountLow))),
          m_perHigh(reciprocal<double>(eventHigh - all<double>(mountHigh))) {}

    /// Where some ray is between two lines: the low end is below `to`, and the high end above `from`.
    [[nodiscard]] HWY_INLINE Stretch<double> between(double from, double to) const {
        const V zero = all<double>(0);
        const V one = all<double>(1);
        const V lowPasses = all<double>(to - m_low) * m_perLow;
        const V highPasses = all<double>(from - m_high) * m_perHigh;
        const auto lowRises = m_perLow > zero;
        const auto highRises = m_perHigh > zero;
        return Stretch<double>{hn::IfThenZeroElse(lowRises, lowPasses),
                               hn::IfThenElse(lowRises, lowPasses, one)}
            .within({hn::IfThenElseZero(highRises, highPasses), hn::IfThenElse(highRises, one, highPasses)})
            .onTheWay();
    }

    V longest;     ///< How far any ray runs along the axis.
    V perShortest; ///< One over how far each must.

private:
    double m_low, m_high;
    V m_perLow, m_perHigh;
};

/// Every ray from a box of mountings to a box of events, which each lane has its own of.
class Beam {
public:
    using V = Vec<double>;

    HWY_INLINE Beam(const Box& mount, V left, V bottom, V right, V top)
        : m_x(mount.low.x, mount.high.x, left, right), m_y(mount.low.y, mount.high.y, bottom, top),
          m_length(lengthOf<double>(m_x.longest, m_y.longest)) {}

    [[nodiscard]] HWY_INLINE V length() const { return m_length; }

    /// At least the loss of any ray. Two bounds hold, and the smaller counts. The first takes each wall's
    /// longest chord, and is exact for one straight wall, even in pieces. But it counts a ray along any other
    /// seam in the walls on both sides. The second counts each share of the way once, for the lossiest wall
    /// that a ray can be in there.
    [[nodiscard]] HWY_INLINE V loss(std::span<const Wall<double>> walls) const {
        const V one = all<double>(1);
        const V perWidth = lengthOf<double>(one, m_y.longest * m_x.perShortest);
        const V perHeight = lengthOf<double>(one, m_x.longest * m_y.perShortest);
        V byChords = all<double>(0);
        V byShares = all<double>(0);
        std::array<Met, 16> met; // More are seldom in one beam, and leaving some out only loosens the bound.
        std::size_t count = 0;
        for (const Wall<double>& wall : walls) {
            const Stretch<double> inside =
                m_x.between(wall.left, wall.right).within(m_y.between(wall.bottom, wall.top));
            const V share = inside.length();
            if (hn::AllTrue(Tag<double>(), share == all<double>(0)))
                continue;
            const V acrossWidth = perWidth * all<double>(wall.right - wall.left);
            const V acrossHeight = perHeight * all<double>(wall.top - wall.bottom);
            V room = runsEastWest(wall) ? acrossHeight : acrossWidth;
            V counted = all<double>(0);
            for (const Met& lossier : std::span(met).first(count)) {
                counted = hn::Max(counted, inside.within(lossier.inside).length());
                if (inLine(wall, *lossier.wall))
                    room = hn::ZeroIfNegative(room - lossier.chord);
            }
            const V chord = hn::Min(hn::Min(share * m_length, room), hn::Min(acrossWidth, acrossHeight));
            byChords = hn::MulAdd(chord, all<double>(wall.loss), byChords);
            byShares = hn::MulAdd(share - counted, all<double>(wall.loss), byShares);
            if (count < met.size())
                met[count++] = {inside, chord, &wall};
        }
        return hn::Min(byChords, byShares * m_length);
    }

private:
    struct Met {
        Stretch<double> inside;
        V chord;
        const Wall<double>* wall;
    };

    [[nodiscard]] static bool runsEastWest(const Wall<double>& wall) {
        return wall.right - wall.left > wall.top - wall.bottom + 0.5;
    }
    /// Pieces of one straight wall share the way across it. Each piece belongs to only one such wall.
    [[nodiscard]] static bool inLine(const Wall<double>& a, const Wall<double>& b) {
        return runsEastWest(a) == runsEastWest(b) &&
               (runsEastWest(a) ? a.bottom == b.bottom && a.top == b.top
                                : a.left == b.left && a.right == b.right);
    }

    BeamAxis m_x, m_y;
    V m_length;
};

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
