#include "wsn/detail/geometry/least_loss.h"

#include <boost/container/small_vector.hpp>
#include <span>

namespace picket::wsn {
namespace {

constexpr double clearOfEnd =
    1e-7; ///< Any nearer to a wall's end, in cells or radians, a ray might slip round it.

/// The rays from an event to a box that lies wholly to one side of it along an axis. Each runs at least as
/// far as the box's near side, between two slopes.
class Wedge {
public:
    Wedge(const Box& box, Point event, double Point::*along, double Point::*across)
        : m_event(event), m_along(along), m_across(across), m_way(box.low.*along > event.*along ? 1 : -1) {
        const Box own = turned(box);
        m_length = own.low.x;
        if (m_length <= 0)
            return;
        m_lowest = own.low.y / (own.low.y < 0 ? own.low.x : own.high.x);
        m_highest = own.high.y / (own.high.y > 0 ? own.low.x : own.high.x);
        const double flattest = std::max({0.0, m_lowest, -m_highest});
        m_secant = std::sqrt(1 + flattest * flattest);
    }

    /// How far every ray runs inside a block.
    [[nodiscard]] double through(const Box& block) const {
        if (m_length <= 0)
            return 0;
        const auto [low, high] = turned(block);
        double from = std::max(0.0, low.x);
        double to = std::min(m_length, high.x);
        keepAbove(m_lowest, low.y, from, to);
        keepAbove(-m_highest, -high.y, from, to);
        return std::max(0.0, to - from) * m_secant;
    }

private:
    /// From the event, with x along the axis and towards the box.
    [[nodiscard]] Box turned(const Box& box) const {
        const double first = m_way * (box.low.*m_along - m_event.*m_along);
        const double second = m_way * (box.high.*m_along - m_event.*m_along);
        return {{std::min(first, second), box.low.*m_across - m_event.*m_across},
                {std::max(first, second), box.high.*m_across - m_event.*m_across}};
    }

    /// Narrows an interval to where slope × x ≥ limit.
    static void keepAbove(double slope, double limit, double& from, double& to) {
        const bool atStart = slope * from >= limit;
        const bool atEnd = slope * to >= limit;
        if (from >= to || (atStart && atEnd))
            return;
        if (atStart || atEnd)
            (atStart ? to : from) = limit / slope;
        else
            to = from;
    }

    Point m_event;
    double Point::*m_along;
    double Point::*m_across;
    double m_way, m_length;
    double m_lowest = 0, m_highest = 0, m_secant = 1;
};

/// The rays from an event to a quadrilateral, told apart by their slope against the one to its middle.
class Fan {
public:
    Fan(const Quad& places, Point event, double margin)
        : m_event(event), m_ahead(unitVector(places.middle() - event)) {
        for (const Point corner : places.corners) {
            const Point at = turned(corner);
            m_depth = std::min(m_depth, at.x);
            m_lowest = std::min(m_lowest, at.y / at.x - margin);
            m_highest = std::max(m_highest, at.y / at.x + margin);
        }
    }

    /// Whether the whole quadrilateral lies ahead. If not, the event is in it or very near.
    [[nodiscard]] bool isNarrow() const { return m_depth > 0; }

    /// Adds a wall to the rays that cross it. Unless all of them end `beyond` its line, only the part of it
    /// counts that is nearer than any of them ends.
    void add(const Segment& wall, double decibels, bool beyond) {
        Segment part{turned(wall.from), turned(wall.to)};
        if (!keepDepths(part, clearOfEnd,
                        beyond ? std::numeric_limits<double>::infinity() : m_depth - clearOfEnd))
            return;
        const auto [from, to] = std::minmax({part.from.y / part.from.x, part.to.y / part.to.x});
        if (to <= m_lowest || from >= m_highest)
            return;
        if (from <= m_lowest)
            m_first += decibels;
        else
            m_changes.emplace_back(from, decibels);
        if (to < m_highest)
            m_changes.emplace_back(to, -decibels);
    }

    /// Sweeps across the rays. Where walls meet, one ends at the very slope at which the next starts.
    [[nodiscard]] double leastLoss() {
        std::sort(m_changes.begin(), m_changes.end());
        double least = m_first;
        double here = m_first;
        for (std::size_t i = 0; i < m_changes.size(); ++i) {
            here += m_changes[i].second;
            if (i + 1 == m_changes.size() || m_changes[i + 1].first > m_changes[i].first)
                least = std::min(least, here);
        }
        return least > 1e3 * clearOfEnd ? least : 0; // Less is what rounding leaves of losses that cancel.
    }

private:
    [[nodiscard]] Point turned(Point point) const {
        return {dot(m_ahead, point - m_event), cross(m_ahead, point - m_event)};
    }

    /// Clips a segment to a range of x, and returns whether any of it is left.
    static bool keepDepths(Segment& part, double nearest, double furthest) {
        const Segment whole = part;
        if (std::max(whole.from.x, whole.to.x) <= nearest || std::min(whole.from.x, whole.to.x) >= furthest ||
            furthest <= nearest)
            return false;
        for (Point* end : {&part.from, &part.to})
            if (const double x = std::clamp(end->x, nearest, furthest); x != end->x)
                *end = {x, whole.at((x - whole.from.x) / (whole.to.x - whole.from.x)).y};
        return true;
    }

    Point m_event, m_ahead;
    double m_depth = std::numeric_limits<double>::infinity(); ///< Of the nearest corner.
    double m_lowest = m_depth, m_highest = -m_depth;
    double m_first = 0; ///< The loss at the lowest slope.
    boost::container::small_vector<std::pair<double, double>, 16> m_changes;
};

} // namespace

LeastLoss::LeastLoss(const Obstacles& obstacles, const Exposure& exposure, const Box& box, std::size_t most)
    : m_obstacles(obstacles), m_exposure(exposure), m_cellSize(obstacles.cellSize()),
      m_margin(obstacles.edges().empty() ? 0 : clearOfEnd) {
    obstacles.forEachBlockIn(box, [this](const LossyBlock& block) { m_blocks.push_back(block); });
    const Point middle = box.middle();
    if (m_blocks.size() <= most)
        return;
    std::ranges::nth_element(
        m_blocks, m_blocks.begin() + static_cast<std::ptrdiff_t>(most), std::greater(),
        [&](const LossyBlock& block) {
            const double size = distance(box.clamped(block.cells.low), box.clamped(block.cells.high));
            return exposure.kinds[block.kind] * size / (1 + distance(middle, block.cells.clamped(middle)));
        });
    m_blocks.resize(most);
}

double LeastLoss::between(const Quad& places, Point event) const {
    return (m_blocks.empty() ? 0 : m_cellSize * inBlocks(places.box(), event)) +
           (m_obstacles.hasWalls() ? inWalls(places, event) : 0);
}

double LeastLoss::inBlocks(const Box& places, Point event) const {
    const Box span = places.joined({event, event}).grown(clearOfEnd);
    const auto inTheWay = [&span](const LossyBlock& block) { return block.cells.overlaps(span); };
    const auto first = std::ranges::find_if(m_blocks, inTheWay);
    if (first == m_blocks.end())
        return 0;
    const Wedge eastWest(places, event, &Point::x, &Point::y);
    const Wedge northSouth(places, event, &Point::y, &Point::x);
    double loss = 0;
    for (const LossyBlock& block : std::span(first, m_blocks.end()))
        if (inTheWay(block))
            loss += m_exposure.kinds[block.kind] *
                    std::max(eastWest.through(block.cells), northSouth.through(block.cells));
    return loss;
}

double LeastLoss::inWalls(const Quad& places, Point event) const {
    const Point middle = places.middle();
    double radius = clearOfEnd;
    for (const Point corner : places.corners)
        radius = std::max(radius, distance(middle, corner) + clearOfEnd);
    thread_local std::vector<const SiteWall*> walls;
    m_obstacles.wallsAlong({middle, event}, radius, walls);
    if (walls.empty())
        return 0;
    Fan fan(places, event, m_margin);
    if (!fan.isNarrow())
        return 0;
    const Box span = places.box().joined({event, event}).grown(clearOfEnd);
    for (const SiteWall* wall : walls) {
        if (!Box::of(wall->line).overlaps(span))
            continue;
        const double side = wall->sideOf(event);
        const Exposure::Crossing& crossing = m_exposure.materials[wall->materialIndex];
        const auto beyond = std::ranges::count_if(places.corners, [&](Point corner) {
            const double own = wall->sideOf(corner);
            return own * side <= 0 && crossing.lossAt(own / (own - side)) > 0;
        });
        const bool allBeyond = beyond == std::ssize(places.corners);
        const bool isFullHeight = crossing.from == 0 && crossing.to == 1;
        if (std::abs(side) > onGridLine && (allBeyond || (beyond > 0 && isFullHeight)))
            fan.add(wall->line, crossing.decibels, allBeyond);
    }
    return fan.leastLoss();
}

} // namespace picket::wsn
