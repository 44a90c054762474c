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
          m_perHigh(reciprocal<double>(eventHigh - all<double>(mountHigh))),
          m_reachUp(eventHigh - all<double>(mountLow)), m_reachDown(all<double>(mountHigh) - eventLow) {}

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

    /// Whether some ray of some lane runs up the axis, and some down it.
    [[nodiscard]] HWY_INLINE bool rises() const {
        return !hn::AllFalse(Tag<double>(), m_reachUp >= all<double>(0));
    }
    [[nodiscard]] HWY_INLINE bool falls() const {
        return !hn::AllFalse(Tag<double>(), m_reachDown >= all<double>(0));
    }

    V longest;     ///< How far any ray runs along the axis.
    V perShortest; ///< One over how far each must.

private:
    double m_low, m_high;
    V m_perLow, m_perHigh, m_reachUp, m_reachDown;
};

/// A bound on the loss in thin walls, each of which some ray of a beam crosses. Walls that no one ray can
/// both cross, such as the two at a room's corner, form a class, of which only the lossiest counts.
class ThinLoss {
public:
    using V = Vec<double>;

    /// Whether some ray may run north-east or south-west, and some the other two ways.
    HWY_INLINE ThinLoss(bool rising, bool falling)
        : m_rising(rising), m_falling(falling), m_rest(all<double>(0)) {}

    HWY_INLINE void add(const Wall<double>& wall, V loss) {
        if (m_walls == most) {
            m_rest = m_rest + loss;
            return;
        }
        unsigned unfit = 0;
        for (std::size_t i = 0; i < m_walls; ++i)
            unfit |= (canCrossBoth(wall, *m_members[i]) ? 1U : 0U) << m_classOf[i];
        const auto own = static_cast<std::size_t>(std::countr_one(unfit));
        m_losses[own] = own < m_classes ? hn::Max(m_losses[own], loss) : loss;
        m_classes = std::max(m_classes, own + 1);
        m_members[m_walls] = &wall;
        m_classOf[m_walls++] = own;
    }

    [[nodiscard]] HWY_INLINE V sum() const {
        V total = m_rest;
        for (const V loss : std::span(m_losses).first(m_classes))
            total = total + loss;
        return total;
    }

private:
    static constexpr std::size_t most = 24; // Any more are simply added, which only loosens the bound.

    [[nodiscard]] bool canCrossBoth(const Wall<double>& a, const Wall<double>& b) const {
        const bool west = a.left < b.right; // Some of the first is west of some of the second.
        const bool east = b.left < a.right;
        const bool south = a.bottom < b.top;
        const bool north = b.bottom < a.top;
        return (m_rising && ((west && south) || (east && north))) ||
               (m_falling && ((west && north) || (east && south)));
    }

    bool m_rising, m_falling;
    V m_rest;
    std::array<V, most> m_losses;
    std::array<const Wall<double>*, most> m_members;
    std::array<std::size_t, most> m_classOf;
    std::size_t m_walls = 0;
    std::size_t m_classes = 0;
};

/// Every ray from a box of mountings to a box of events, which each lane has its own of.
class Beam {
public:
    using V = Vec<double>;

    HWY_INLINE Beam(const Box& mount, V left, V bottom, V right, V top)
        : m_x(mount.low.x, mount.high.x, left, right), m_y(mount.low.y, mount.high.y, bottom, top),
          m_length(lengthOf<double>(m_x.longest, m_y.longest)) {}

    [[nodiscard]] HWY_INLINE V length() const { return m_length; }

    /// At least the loss of any ray. For rectangles two bounds hold, and the smaller counts. The first takes
    /// each wall's longest chord, and is exact for one straight wall, even in pieces. But it counts a ray
    /// along any other seam in the walls on both sides. The second counts each share of the way once, for the
    /// lossiest wall that a ray can be in there.
    [[nodiscard]] HWY_INLINE V loss(std::span<const Wall<double>> walls) const {
        const V one = all<double>(1);
        const V perWidth = lengthOf<double>(one, m_y.longest * m_x.perShortest);
        const V perHeight = lengthOf<double>(one, m_x.longest * m_y.perShortest);
        ThinLoss thin((m_x.rises() && m_y.rises()) || (m_x.falls() && m_y.falls()),
                      (m_x.rises() && m_y.falls()) || (m_x.falls() && m_y.rises()));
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
            if (wall.isThin()) {
                thin.add(wall, hn::IfThenElseZero(share > all<double>(0), all<double>(wall.loss)));
                continue;
            }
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
        return hn::Min(byChords, byShares * m_length) + thin.sum();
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
