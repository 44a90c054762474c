#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/sensing/bound_kernel.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/geometry/beam-inl.h"
#include "wsn/detail/sensing/worst-inl.h"
#include "wsn/detail/sensing/worst_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

using V = Vec<double>;

/// A bound this share above an evaluated distance, for each cell of the events' side, is about as tight as
/// those events allow. Halving the mounting further would gain little.
constexpr double slackPerSide = 0.1;

HWY_INLINE QuadLanes quadsOf(const Patch& patch, Point origin, int lane) {
    QuadLanes quads;
    for (std::size_t i = 0; i < patch.corners.size(); ++i) {
        quads.x[i] = load(patch.corners[i].x, lane) - all<double>(origin.x);
        quads.y[i] = load(patch.corners[i].y, lane) - all<double>(origin.y);
    }
    return quads;
}

/// The greatest effective distance over a mounting, for one vector of events, by branch and bound.
class WorstMounting {
public:
    HWY_INLINE WorstMounting(const Installation<double>& sensor, const Propagation<double>& propagation,
                             const Nearby<double>& near, const Patch& patch, const Lanes<double>& centres,
                             int lane, int halvings)
        : m_events(quadsOf(patch, sensor.mark, lane)),
          m_x(load(patch.points.x, lane) - all<double>(sensor.mark.x)),
          m_y(load(patch.points.y, lane) - all<double>(sensor.mark.y)), m_centres(load(centres, lane)),
          m_bound(all<double>(0)),
          m_evaluated(effectiveFromCorners<double>(propagation, near, sensor, m_x, m_y)), m_sensor(sensor),
          m_propagation(propagation), m_near(near), m_side(patch.side), m_mostHalvings(halvings) {
        for (const Quad& part : sensor.mounting) {
            if (near.empty() && sensor.view.isUnlimited())
                m_bound = hn::Max(m_bound, propagation.effective(Beam(part, m_events).length()));
            else
                descend(partOver(part));
        }
    }

    [[nodiscard]] HWY_INLINE V bound() const { return m_bound; }
    [[nodiscard]] int beams() const {
        return m_near.empty() ? 0 : 1 + 2 * std::min(m_halvings, m_mostHalvings);
    }
    [[nodiscard]] HWY_INLINE V evaluated() const { return m_evaluated; }

private:
    struct Part {
        V bound;
        V doubtful; ///< The same where the sensor votes and a wall or the edge of view may be in the way, and
                    ///< elsewhere 0.
        Quad mount;
    };

    [[nodiscard]] Part partOver(const Quad& mount) const {
        const Beam beam(mount, m_events);
        const V loss = beam.loss(m_near);
        V bound = m_propagation.effective(beam.length(), loss);
        auto doubtful = loss > all<double>(0);
        if (!m_sensor.view.isUnlimited()) {
            const auto seen = Sight<double>(m_sensor.view).seesAll(beam);
            bound = hn::IfThenElse(seen, bound, all<double>(outOfSight<double>));
            doubtful = hn::Or(doubtful, hn::Not(seen));
        }
        return {bound, hn::IfThenElseZero(hn::And(doubtful, m_centres >= all<double>(0)), bound), mount};
    }

    void descend(const Part& part) {
        const V enough = hn::Max(m_bound, m_evaluated * all<double>(1 + slackPerSide * m_side));
        if (!hn::AllFalse(Tag<double>(), part.doubtful > enough)) {
            const auto [narrow, wide] = std::minmax({part.mount.width(), part.mount.height()});
            if (wide > m_side && ++m_halvings <= m_mostHalvings)
                return narrow > 0 && isWorstOnAnEdge(part.mount) ? walkEdges(part.mount) : halve(part.mount);
            const Point middle = part.mount.middle();
            m_evaluated =
                hn::Max(ifSeen<double>(m_sensor, middle, m_x, m_y, m_evaluated),
                        effectiveFrom<double, 1>(m_propagation, m_near, {middle.x}, {middle.y}, m_x, m_y));
        }
        m_bound = hn::Max(m_bound, part.bound);
    }

    /// A sensor that moves straight away from an event hears no more of it. But one below the events may then
    /// see over a low wall, and one with a blind spot is worst right above the event.
    [[nodiscard]] bool isWorstOnAnEdge(const Quad& mount) const {
        if (std::ranges::any_of(m_near.walls, [](const Wall<double>& wall) { return wall.to < 1; }))
            return false;
        return m_sensor.view.nearest == 0 ||
               hn::AllTrue(Tag<double>(), Beam(mount, m_events).shortest() > all<double>(0));
    }

    void walkEdges(const Quad& mount) {
        const auto [south, north, west, east] = mount.edges();
        descendInto(std::array{partOver(Quad::of(south)), partOver(Quad::of(north)), partOver(Quad::of(west)),
                               partOver(Quad::of(east))});
    }

    void halve(const Quad& mount) {
        const auto [lower, upper] = mount.halves();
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

    QuadLanes m_events;
    V m_x, m_y, m_centres, m_bound, m_evaluated;
    const Installation<double>& m_sensor;
    const Propagation<double>& m_propagation;
    const Nearby<double>& m_near;
    double m_side;
    int m_mostHalvings;
    int m_halvings = 0;
};

int boundPatch(const Installation<double>& sensor, const Patch& patch, const Lanes<double>& centres,
               Lanes<double>& bound, Lanes<double>& evaluated, int halvings) {
    const Propagation<double> propagation(sensor.law);
    const Nearby<double>& near = obstaclesInTheWay(sensor, patch.extent.shifted(-sensor.mark));
    int beams = 0;
    for (int lane = 0; lane < tileCells; lane += width<double>) {
        const WorstMounting worst(sensor, propagation, near, patch, centres, lane, halvings);
        storeAmplitudes<double>(propagation, sensor.law.lift, worst.bound(), centres, bound, lane);
        storeAmplitudes<double>(propagation, sensor.law.lift, worst.evaluated(), centres, evaluated, lane);
        beams = std::max(beams, worst.beams());
    }
    return beams;
}

void boundLosses(const Nearby<double>& near, const Quad& mount, const Patch& patch, Lanes<double>& out) {
    for (int lane = 0; lane < tileCells; lane += width<double>) {
        const QuadLanes events = quadsOf(patch, {}, lane);
        store(Beam(mount, events).loss(near), out, lane);
    }
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(boundPatch);
HWY_EXPORT(boundLosses);

Lanes<double> mostLoss(const Nearby<double>& near, const Quad& mount, const Patch& patch) {
    Lanes<double> losses;
    HWY_DYNAMIC_DISPATCH(boundLosses)(near, mount, patch, losses);
    return losses;
}

int boundWorst(const Installation<double>& sensor, const Patch& patch, const Lanes<double>& centres,
               Lanes<double>& bound, Lanes<double>& evaluated, int halvings) {
    return HWY_DYNAMIC_DISPATCH(boundPatch)(sensor, patch, centres, bound, evaluated, halvings);
}

} // namespace picket::wsn::simd
#endif
