#pragma once

#include "wsn/detail/geometry/convex.h"
#include "wsn/detail/problem/task.h"

/// Rated sensors either see a point or do not, which makes placing them a covering problem.
namespace picket::wsn::cover {

/// A point that must be seen. The search looks only at some, and the proof adds any that it finds short.
struct Witness {
    Point at{}; ///< In cells.
    int piece = 0;
};

/// Whole degrees, clockwise from the first.
struct Headings {
    static constexpr int all = 360;
    std::int16_t first = 0;
    std::int16_t count = all;

    [[nodiscard]] int offsetOf(int heading) const {
        return heading < first ? heading + all - first : heading - first;
    }
    [[nodiscard]] bool hold(int heading) const { return offsetOf(heading) < count; }
};

/// A place for a sensor of one rated type. Unless the place fixes the heading, that is still to be chosen.
class Station {
public:
    /// The model must outlive it.
    Station(const SensingModel& model, int type, const Candidate& place);

    [[nodiscard]] int type() const { return m_type; }
    [[nodiscard]] Point position() const { return m_place.position; }
    [[nodiscard]] Point mark() const { return m_corners[0]; } ///< In cells.
    [[nodiscard]] bool turns() const { return m_turns; }
    [[nodiscard]] Pose poseAt(int heading) const {
        return {position(), m_type, m_turns ? heading : m_place.heading.value_or(0)};
    }

    /// The headings at which it sees a witness from all of its mounting, and votes on its piece. A station
    /// that does not turn has all of them or none.
    [[nodiscard]] std::optional<Headings> sightOf(const Witness& witness) const;

    /// Whether one at `position` might. It is far quicker than making one and asking it.
    [[nodiscard]] static bool maySee(const SensingModel& model, int type, Point position,
                                     const Witness& witness);

private:
    [[nodiscard]] bool isInRange(Point event) const;
    [[nodiscard]] bool votesOn(const Witness& witness) const;
    [[nodiscard]] std::optional<Headings> headingsToward(Point event) const;

    const SensingModel* m_model;
    int m_type;
    Candidate m_place;
    bool m_turns;
    double m_nearest, m_furthest, m_halfView;
    double m_spread = 0;                                ///< From the mark to the furthest corner.
    boost::container::small_vector<Point, 5> m_corners; ///< The mark, and then the corners of its mounting.
};

} // namespace picket::wsn::cover
