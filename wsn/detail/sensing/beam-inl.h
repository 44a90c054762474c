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

/// A bound on the loss in thin walls, each of which some ray of a beam crosses. No one ray need cross them
/// all: it leaves a room's corner through one wall or the other. So only the lossiest chain counts, in which
/// each wall can follow the last.
class ThinLoss {
public:
    using V = Vec<double>;

    HWY_INLINE ThinLoss() : m_rest(all<double>(0)) {}

    HWY_INLINE void add(const Wall<double>& wall, V loss) {
        // Two walls that cross can each follow the other, and no ray near them escapes either.
        const auto crosses = [&wall](const Wall<double>* other) {
            return canFollow(wall, *other, true) && canFollow(*other, wall, true);
        };
        if (m_count == most || std::ranges::any_of(std::span(m_walls).first(m_count), crosses)) {
            m_rest = m_rest + loss;
            return;
        }
        m_losses[m_count] = loss;
        m_walls[m_count++] = &wall;
    }

    /// Whether some ray may run north-east or south-west, and some the other two ways.
    [[nodiscard]] HWY_INLINE V bound(bool rising, bool falling) const {
        if (m_count <= 1)
            return m_count == 0 ? m_rest : m_rest + m_losses[0];
        return m_rest + hn::Max(rising ? lossiestChain(true) : all<double>(0),
                                falling ? lossiestChain(false) : all<double>(0));
    }

private:
    static constexpr std::size_t most = 24; // Any more are simply added, which only loosens the bound.

    /// For a ray that runs east, and north if `rising` or else south.
    [[nodiscard]] static bool canFollow(const Wall<double>& first, const Wall<double>& next, bool rising) {
        return first.left < next.right && (rising ? first.bottom < next.top : next.bottom < first.top);
    }

    [[nodiscard]] V lossiestChain(bool rising) const {
        std::array<unsigned, most> before{};
        for (std::size_t i = 0; i < m_count; ++i)
            for (std::size_t j = 0; j < m_count; ++j)
                before[i] |= (canFollow(*m_walls[j], *m_walls[i], rising) ? 1U : 0U) << j;
        std::array<V, most> ending;
        V lossiest = all<double>(0);
        for (unsigned left = (1U << m_count) - 1; left != 0;) {
            unsigned ready = 0;
            forEachLane(left, [&](int i) { ready |= ((before[i] & left) == 0 ? 1U : 0U) << i; });
            if (ready == 0) // A ring of walls, which have no order.
                return sumOfAll();
            for (unsigned rest = ready; rest != 0; rest &= rest - 1) {
                const int i = std::countr_zero(rest);
                V longest = all<double>(0);
                for (unsigned earlier = before[i]; earlier != 0; earlier &= earlier - 1)
                    longest = hn::Max(longest, ending[std::countr_zero(earlier)]);
                ending[i] = longest + m_losses[i];
                lossiest = hn::Max(lossiest, ending[i]);
            }
            left &= ~ready;
        }
        return lossiest;
    }

    [[nodiscard]] V sumOfAll() const {
        V sum = all<double>(0);
        for (const V loss : std::span(m_losses).first(m_count))
            sum = sum + loss;
        return sum;
    }

    V m_rest;
    std::array<V, most> m_losses;
    std::array<const Wall<double>*, most> m_walls;
    std::size_t m_count = 0;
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
        ThinLoss thin;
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
        const bool rising = (m_x.rises() && m_y.rises()) || (m_x.falls() && m_y.falls());
        const bool falling = (m_x.rises() && m_y.falls()) || (m_x.falls() && m_y.rises());
        return hn::Min(byChords, byShares * m_length) + thin.bound(rising, falling);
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
