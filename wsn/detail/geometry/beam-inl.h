// The most that any ray between two quadrilaterals loses. Highway includes this once per instruction set.
#if defined(PICKET_BEAM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PICKET_BEAM_INL_H
#undef PICKET_BEAM_INL_H
#else
#define PICKET_BEAM_INL_H
#endif

#include "wsn/detail/geometry/ray-inl.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// The largest gap along one axis between two intervals.
template <class T>
HWY_INLINE Vec<T> furthest(Vec<T> low, Vec<T> high, double otherLow, double otherHigh) {
    return hn::Max(high - all<T>(otherLow), all<T>(otherHigh) - low);
}

/// A convex quadrilateral for each lane.
struct QuadLanes {
    using V = Vec<double>;
    std::array<V, 4> x, y;

    /// The least and the most of the corners along a direction.
    [[nodiscard]] HWY_INLINE std::array<V, 2> extentAlong(Point way) const {
        std::array<V, 4> along;
        for (std::size_t i = 0; i < 4; ++i)
            along[i] = hn::MulAdd(x[i], all<double>(way.x), y[i] * all<double>(way.y));
        return {hn::Min(hn::Min(along[0], along[1]), hn::Min(along[2], along[3])),
                hn::Max(hn::Max(along[0], along[1]), hn::Max(along[2], along[3]))};
    }
};

/// The same for one quadrilateral.
HWY_INLINE std::array<double, 2> extentAlong(const Quad& quad, Point way) {
    const auto [low, high] = std::minmax({dot(way, quad.corners[0]), dot(way, quad.corners[1]),
                                          dot(way, quad.corners[2]), dot(way, quad.corners[3])});
    return {low, high};
}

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

/// At least what any ray of a beam loses in blocks, which are sorted with the lossiest first. Two bounds
/// hold, and the smaller counts. The first takes each block's longest chord, and is exact for one straight
/// wall, even in pieces. But it counts a ray along any other seam on both sides. The second counts each share
/// of the way once, for the lossiest block that a ray can be in there.
class BlockBound {
public:
    using V = Vec<double>;

    [[nodiscard]] static HWY_INLINE V over(std::span<const Block<double>> blocks, const BeamAxis& x,
                                           const BeamAxis& y, V length) {
        const V one = all<double>(1);
        const V perWidth = lengthOf<double>(one, y.longest * x.perShortest);
        const V perHeight = lengthOf<double>(one, x.longest * y.perShortest);
        V byChords = all<double>(0);
        V byShares = all<double>(0);
        std::array<Met, 16> met; // More are seldom in one beam, and leaving some out only loosens the bound.
        std::size_t count = 0;
        for (const Block<double>& block : blocks) {
            const Stretch<double> inside =
                x.between(block.left, block.right).within(y.between(block.bottom, block.top));
            const V share = inside.length();
            if (hn::AllTrue(Tag<double>(), share == all<double>(0)))
                continue;
            const V acrossWidth = perWidth * all<double>(block.right - block.left);
            const V acrossHeight = perHeight * all<double>(block.top - block.bottom);
            V room = runsEastWest(block) ? acrossHeight : acrossWidth;
            V counted = all<double>(0);
            for (const Met& lossier : std::span(met).first(count)) {
                counted = hn::Max(counted, inside.within(lossier.inside).length());
                if (inLine(block, *lossier.block))
                    room = hn::ZeroIfNegative(room - lossier.chord);
            }
            const V chord = hn::Min(hn::Min(share * length, room), hn::Min(acrossWidth, acrossHeight));
            byChords = hn::MulAdd(chord, all<double>(block.loss), byChords);
            byShares = hn::MulAdd(share - counted, all<double>(block.loss), byShares);
            if (count < met.size())
                met[count++] = {inside, chord, &block};
        }
        return hn::Min(byChords, byShares * length);
    }

private:
    struct Met {
        Stretch<double> inside;
        V chord;
        const Block<double>* block;
    };

    [[nodiscard]] static bool runsEastWest(const Block<double>& block) {
        return block.right - block.left > block.top - block.bottom + 0.5;
    }

    /// Pieces of one straight wall share the way across it. Each piece belongs to only one such wall.
    [[nodiscard]] static bool inLine(const Block<double>& a, const Block<double>& b) {
        return runsEastWest(a) == runsEastWest(b) &&
               (runsEastWest(a) ? a.bottom == b.bottom && a.top == b.top
                                : a.left == b.left && a.right == b.right);
    }
};

/// At least what any ray of a beam loses in walls.
///
/// A ray that crosses a wall's line crosses the wall if it has one end on its left and the other on its
/// right. So the loss is a sum over the joints, each with a weight that counts if the joint is on the ray's
/// left. A joint that the beam passes on both sides is taken on its worse side. Where walls meet their
/// weights cancel, so a seam is never counted twice.
class WallBound {
public:
    using V = Vec<double>;
    using Mask = decltype(V() < V());

    HWY_INLINE WallBound(const Quad& mount, const QuadLanes& events) : m_mount(mount), m_events(events) {}

    HWY_INLINE void add(const Wall<double>& wall) {
        const V offset = all<double>(wall.offset);
        const auto [mountLow, mountHigh] = extentAlong(m_mount, {wall.nx, wall.ny});
        const auto [eventLow, eventHigh] = m_events.extentAlong({wall.nx, wall.ny});
        // Only the part of a ray counts that is below the wall's top.
        const auto at = [](double mount, V event, double share) HWY_ATTR {
            return hn::MulAdd(event, all<double>(share), all<double>(mount * (1 - share)));
        };
        const V startLow = at(mountLow, eventLow, wall.from), startHigh = at(mountHigh, eventHigh, wall.from);
        const V endLow = at(mountLow, eventLow, wall.to), endHigh = at(mountHigh, eventHigh, wall.to);
        // Some ray may cross its line from the left, with end b on its own left; or from the right.
        Mask forward = hn::And(hn::And(startHigh > offset, endLow < offset),
                               hn::And(all<double>(mountHigh) > offset, eventLow < offset));
        Mask backward = hn::And(hn::And(startLow<offset, endHigh> offset),
                                hn::And(all<double>(mountLow) < offset, eventHigh > offset));
        if (isNone(hn::Or(forward, backward)))
            return;
        const Sides a = sidesOf({wall.ax, wall.ay});
        const Sides b = sidesOf({wall.bx, wall.by});
        const Mask beside = liesBeside(wall);
        forward = hn::And(hn::And(forward, beside), hn::And(a.right, b.left));
        backward = hn::And(hn::And(backward, beside), hn::And(a.left, b.right));
        if (isNone(hn::Or(forward, backward)))
            return;
        const Mask everyRay =
            hn::Or(hn::And(startLow > offset, endHigh < offset), hn::And(startHigh<offset, endLow> offset));
        record(wall, a.isOpen(), b.isOpen(), forward, backward, everyRay);
    }

    [[nodiscard]] HWY_INLINE V total() {
        for (std::size_t first = 0, end = 0; first < m_grazedCount; first = end) {
            while (end < m_grazedCount && m_grazed[end].lineNumber == m_grazed[first].lineNumber)
                ++end;
            settleLine(std::span(m_grazed).subspan(first, end - first));
        }
        for (std::size_t joint = 0; joint < m_jointCount; ++joint)
            m_sum = m_sum + hn::ZeroIfNegative(m_weights[joint]);
        return m_sum;
    }

private:
    /// More are seldom in one beam. The walls at any others are simply added, which only loosens the bound.
    static constexpr std::size_t mostJoints = 48;

    /// On which sides of a ray a point can be.
    struct Sides {
        Mask left, right;
        [[nodiscard]] HWY_INLINE Mask isOpen() const { return hn::And(left, right); }
    };

    /// A wall that is seen so nearly edge-on that neither of its ends decides alone.
    struct Grazed {
        V forward, backward; ///< Its loss, in the lanes where it may be crossed that way.
        std::size_t a, b;
        int lineNumber;
    };

    [[nodiscard]] static HWY_INLINE bool isNone(Mask mask) { return hn::AllFalse(Tag<double>(), mask); }

    // The cross product is linear in the mounting and in the event, so its extremes are at their corners.
    [[nodiscard]] HWY_INLINE Sides sidesOf(Point point) const {
        V least = all<double>(std::numeric_limits<double>::max());
        V most = hn::Neg(least);
        for (std::size_t i = 0; i < 4; ++i) {
            const V x = m_events.x[i] - all<double>(point.x);
            const V y = m_events.y[i] - all<double>(point.y);
            for (const Point corner : m_mount.corners) {
                const V side = leftOfRay<double>(x, y, point.x - corner.x, point.y - corner.y);
                least = hn::Min(least, side);
                most = hn::Max(most, side);
            }
        }
        const Mask left = most > all<double>(0);
        return {left, hn::Or(least < all<double>(0), hn::Not(left))};
    }

    /// Whether the beam reaches the wall's stretch of its line at all.
    [[nodiscard]] HWY_INLINE Mask liesBeside(const Wall<double>& wall) const {
        const Point along{wall.ny, -wall.nx};
        const auto [mountLow, mountHigh] = extentAlong(m_mount, along);
        const auto [eventLow, eventHigh] = m_events.extentAlong(along);
        return hn::And(
            hn::Max(eventHigh, all<double>(mountHigh)) >= all<double>(dot(along, {wall.ax, wall.ay})),
            hn::Min(eventLow, all<double>(mountLow)) <= all<double>(dot(along, {wall.bx, wall.by})));
    }

    [[nodiscard]] HWY_INLINE std::size_t placeOf(int joint) {
        const std::size_t place =
            std::find(m_joints.begin(), m_joints.begin() + m_jointCount, joint) - m_joints.begin();
        if (place == m_jointCount) {
            m_joints[m_jointCount++] = joint;
            m_weights[place] = all<double>(0);
        }
        return place;
    }

    HWY_INLINE void record(const Wall<double>& wall, Mask aOpen, Mask bOpen, Mask forward, Mask backward,
                           Mask everyRay) {
        const V loss = all<double>(wall.loss);
        const Mask crossed = hn::Or(forward, backward);
        if (isNone(hn::And(crossed, hn::Or(aOpen, bOpen))) || m_jointCount + 2 > mostJoints ||
            m_grazedCount == mostJoints) {
            m_sum = m_sum + hn::IfThenElseZero(crossed, loss);
            return;
        }
        const std::size_t a = placeOf(wall.joints[0]);
        const std::size_t b = placeOf(wall.joints[1]);
        const Mask grazed = hn::AndNot(everyRay, hn::And(crossed, hn::And(aOpen, bOpen)));
        if (!isNone(grazed))
            m_grazed[m_grazedCount++] = {hn::IfThenElseZero(hn::And(grazed, forward), loss),
                                         hn::IfThenElseZero(hn::And(grazed, backward), loss), a, b,
                                         wall.lineNumber};
        // Forward, it is crossed [b is left] - [a is left] times; backward, the opposite.
        const V ahead = hn::IfThenElseZero(hn::AndNot(grazed, forward), loss);
        const V back = hn::IfThenElseZero(hn::AndNot(grazed, backward), loss);
        m_weights[a] = m_weights[a] + hn::IfThenElseZero(aOpen, back - ahead);
        m_weights[b] = m_weights[b] + hn::IfThenElseZero(bOpen, ahead - back);
        m_sum = m_sum + hn::IfThenZeroElse(bOpen, ahead) + hn::IfThenZeroElse(aOpen, back);
    }

    /// A ray crosses only one of the walls on a line. To do so, it must pass that one's ends on opposite
    /// sides, and so give up what their worse sides would have added.
    HWY_INLINE void settleLine(std::span<const Grazed> walls) {
        V most = all<double>(0);
        for (const Grazed& wall : walls) {
            const V a = m_weights[wall.a];
            const V b = m_weights[wall.b];
            const V crossing = hn::Max(wall.forward + b, wall.backward + a);
            most = hn::Max(most, crossing - hn::ZeroIfNegative(a) - hn::ZeroIfNegative(b));
        }
        m_sum = m_sum + most;
        for (const Grazed& wall : walls) {
            const Mask grazed = wall.forward + wall.backward > all<double>(0);
            for (const std::size_t joint : {wall.a, wall.b}) { // No other line may count on that as well.
                m_sum = m_sum + hn::IfThenElseZero(grazed, hn::ZeroIfNegative(m_weights[joint]));
                m_weights[joint] = hn::IfThenZeroElse(grazed, m_weights[joint]);
            }
        }
    }

    V m_sum = all<double>(0);
    std::array<V, mostJoints> m_weights;
    std::array<Grazed, mostJoints> m_grazed;
    std::array<int, mostJoints> m_joints;
    std::size_t m_jointCount = 0, m_grazedCount = 0;
    const Quad& m_mount;
    const QuadLanes& m_events;
};

/// Every ray from a quadrilateral of mountings to one of events, which each lane has its own of.
class Beam {
public:
    using V = Vec<double>;

    HWY_INLINE Beam(const Quad& mount, const QuadLanes& events) : m_mount(mount), m_events(events) {
        V squared = all<double>(0);
        for (const Point corner : mount.corners) {
            for (std::size_t i = 0; i < 4; ++i) {
                const V x = events.x[i] - all<double>(corner.x);
                const V y = events.y[i] - all<double>(corner.y);
                squared = hn::Max(squared, hn::MulAdd(x, x, y * y));
            }
        }
        m_length = hn::Sqrt(squared);
    }

    /// Of the longest ray.
    [[nodiscard]] HWY_INLINE V length() const { return m_length; }
    /// At most the length of the shortest ray: the gap along the line between the middles.
    [[nodiscard]] HWY_INLINE V shortest() const {
        const Point middle = m_mount.middle();
        const auto towards = [](const std::array<V, 4>& at, double from) HWY_ATTR {
            return (at[0] + at[1] + at[2] + at[3]) * all<double>(0.25) - all<double>(from);
        };
        const V x = towards(m_events.x, middle.x);
        const V y = towards(m_events.y, middle.y);
        V nearestEvent = all<double>(std::numeric_limits<double>::max());
        V furthestMount = hn::Neg(nearestEvent);
        for (std::size_t i = 0; i < 4; ++i) {
            nearestEvent = hn::Min(nearestEvent, hn::MulAdd(x, m_events.x[i], y * m_events.y[i]));
            furthestMount = hn::Max(furthestMount, hn::MulAdd(x, all<double>(m_mount.corners[i].x),
                                                              y * all<double>(m_mount.corners[i].y)));
        }
        return hn::ZeroIfNegative((nearestEvent - furthestMount) *
                                  reciprocal<double>(lengthOf<double>(x, y)));
    }
    /// The least that any ray runs along a direction.
    [[nodiscard]] HWY_INLINE V leastAlong(Point way) const {
        return m_events.extentAlong(way)[0] - all<double>(extentAlong(m_mount, way)[1]);
    }

    /// At least the loss of any ray. It meets the ray's own as the beam narrows.
    [[nodiscard]] HWY_INLINE V loss(const Nearby<double>& near) const {
        WallBound inWalls(m_mount, m_events);
        for (const Wall<double>& wall : near.walls)
            inWalls.add(wall);
        return inWalls.total() + (near.blocks.empty()
                                      ? all<double>(0)
                                      : BlockBound::over(near.blocks, axis({1, 0}), axis({0, 1}), m_length));
    }

private:
    [[nodiscard]] HWY_INLINE BeamAxis axis(Point way) const {
        const auto [mountLow, mountHigh] = extentAlong(m_mount, way);
        const auto [eventLow, eventHigh] = m_events.extentAlong(way);
        return {mountLow, mountHigh, eventLow, eventHigh};
    }

    V m_length;
    const Quad& m_mount;
    const QuadLanes& m_events;
};

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
