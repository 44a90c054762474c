#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/sensing/bound_kernel.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/sensing/beam-inl.h"
#include "wsn/detail/sensing/worst_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

using V = Vec<double>;

/// A bound this share above an evaluated distance, for each cell of the events' side, is about as tight as
/// those events allow. Halving the mounting further would gain little.
constexpr double slackPerSide = 0.1;
constexpr int mostHalvings = 200; ///< Smooth cases take a few dozen. Past this the bound stays loose.

/// The greatest effective distance over a mounting, for one vector of events, by branch and bound.
class WorstMounting {
public:
    HWY_INLINE WorstMounting(const Installation<double>& sensor, const Propagation<double>& propagation,
                             std::span<const Wall<double>> walls, const Patch& patch,
                             const Lanes<double>& centres, int lane)
        : m_left(load(patch.low.x, lane) - all<double>(sensor.mark.x)),
          m_bottom(load(patch.low.y, lane) - all<double>(sensor.mark.y)),
          m_right(load(patch.high.x, lane) - all<double>(sensor.mark.x)),
          m_top(load(patch.high.y, lane) - all<double>(sensor.mark.y)),
          m_x(load(patch.points.x, lane) - all<double>(sensor.mark.x)),
          m_y(load(patch.points.y, lane) - all<double>(sensor.mark.y)), m_centres(load(centres, lane)),
          m_bound(all<double>(0)),
          m_evaluated(effectiveFromCorners<double>(propagation, walls, sensor, m_x, m_y)), m_sensor(sensor),
          m_propagation(propagation), m_walls(walls), m_side(patch.side) {
        for (const Box& piece : sensor.mounting) {
            if (walls.empty() && sensor.view.allRound)
                m_bound =
                    hn::Max(m_bound, propagation.effective(lengthOf<double>(
                                         furthest<double>(m_left, m_right, piece.low.x, piece.high.x),
                                         furthest<double>(m_bottom, m_top, piece.low.y, piece.high.y))));
            else
                descend(partOver(piece));
        }
    }

    [[nodiscard]] HWY_INLINE V bound() const { return m_bound; }
    [[nodiscard]] int beams() const {
        return m_walls.empty() ? 0 : 1 + 2 * std::min(m_halvings, mostHalvings);
    }
    [[nodiscard]] HWY_INLINE V evaluated() const { return m_evaluated; }

private:
    struct Part {
        V bound;
        V doubtful; ///< The same where the sensor votes and a wall or the edge of view may be in the way, and
                    ///< elsewhere 0.
        Box mount;
    };

    [[nodiscard]] Part partOver(const Box& mount) const {
        const Beam beam(mount, m_left, m_bottom, m_right, m_top);
        const V loss = beam.loss(m_walls);
        V bound = m_propagation.effective(beam.length(), loss);
        auto doubtful = loss > all<double>(0);
        if (!m_sensor.view.allRound) {
            const auto seen =
                Sight<double>(m_sensor.view, m_sensor.law)
                    .seesAll(m_left - all<double>(mount.high.x), m_bottom - all<double>(mount.high.y),
                             m_right - all<double>(mount.low.x), m_top - all<double>(mount.low.y));
            bound = hn::IfThenElse(seen, bound, all<double>(outOfSight<double>));
            doubtful = hn::Or(doubtful, hn::Not(seen));
        }
        return {bound, hn::IfThenElseZero(hn::And(doubtful, m_centres >= all<double>(0)), bound), mount};
    }

    void descend(const Part& part) {
        const auto& [low, high] = part.mount;
        const V enough = hn::Max(m_bound, m_evaluated * all<double>(1 + slackPerSide * m_side));
        if (!hn::AllFalse(Tag<double>(), part.doubtful > enough)) {
            if (std::max(high.x - low.x, high.y - low.y) > m_side && ++m_halvings <= mostHalvings)
                return low.x < high.x && low.y < high.y ? walkEdges(part.mount) : halve(part.mount);
            const Point middle = part.mount.middle();
            m_evaluated =
                hn::Max(ifSeen<double>(m_sensor, middle, m_x, m_y, m_evaluated),
                        effectiveFrom<double, 1>(m_propagation, m_walls, {middle.x}, {middle.y}, m_x, m_y));
        }
        m_bound = hn::Max(m_bound, part.bound);
    }

    // A sensor that moves straight away from an event hears no more of it, so the worst place is on an edge.
    void walkEdges(const Box& mount) {
        const auto [southWest, southEast, northWest, northEast] = mount.corners();
        descendInto(std::array{partOver({southWest, southEast}), partOver({northWest, northEast}),
                               partOver({southWest, northWest}), partOver({southEast, northEast})});
    }

    void halve(const Box& mount) {
        const auto axis = mount.high.x - mount.low.x > mount.high.y - mount.low.y ? &Point::x : &Point::y;
        Box lower = mount;
        Box upper = mount;
        lower.high.*axis = upper.low.*axis = mount.middle().*axis;
        descendInto(std::array{partOver(lower), partOver(upper)});
    }

    // The worst goes first, since its bound may spare the others.
    template <std::size_t N>
    void descendInto(const std::array<Part, N>& parts) {
        std::array<double, N> doubts;
        for (std::size_t i = 0; i < N; ++i)
            doubts[i] = largest<double>(parts[i].doubtful);
        for (std::size_t done = 0; done < N; ++done) {
            const auto worst = std::ranges::max_element(doubts);
            *worst = -1;
            descend(parts[worst - doubts.begin()]);
        }
    }

    V m_left, m_bottom, m_right, m_top, m_x, m_y, m_centres, m_bound, m_evaluated;
    const Installation<double>& m_sensor;
    const Propagation<double>& m_propagation;
    std::span<const Wall<double>> m_walls;
    double m_side;
    int m_halvings = 0;
};

int boundPatch(const Installation<double>& sensor, const Patch& patch, const Lanes<double>& centres,
               Lanes<double>& bound, Lanes<double>& evaluated) {
    const Propagation<double> propagation(sensor.law);
    const auto walls = wallsInTheWay(sensor, patch.extent.shifted({-sensor.mark.x, -sensor.mark.y}));
    int beams = 0;
    for (int lane = 0; lane < tileCells; lane += width<double>) {
        const WorstMounting worst(sensor, propagation, walls, patch, centres, lane);
        storeAmplitudes<double>(propagation, sensor.law.lift, worst.bound(), centres, bound, lane);
        storeAmplitudes<double>(propagation, sensor.law.lift, worst.evaluated(), centres, evaluated, lane);
        beams = std::max(beams, worst.beams());
    }
    return beams;
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(boundPatch);

int boundWorst(const Installation<double>& sensor, const Patch& patch, const Lanes<double>& centres,
               Lanes<double>& bound, Lanes<double>& evaluated) {
    return HWY_DYNAMIC_DISPATCH(boundPatch)(sensor, patch, centres, bound, evaluated);
}

} // namespace picket::wsn::simd
#endif
