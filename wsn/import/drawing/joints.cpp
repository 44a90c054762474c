#include "wsn/import/drawing/joints.h"

#include "wsn/import/drawing/tuning.h"
#include "wsn/model/plane.h"

namespace picket::wsn::drawn {
namespace {

/// The end of a wall that touches no other. It is the `to` of `ray`.
struct LooseEnd {
    Stroke ray{};
    int wall = 0;

    /// How far ahead of the end a point is, and how far to its left.
    [[nodiscard]] Point view(Point point) const {
        const Point local = ray.local(point);
        return {local.x - ray.length(), local.y};
    }
};

class Joints {
public:
    explicit Joints(const Strokes& walls) : m_walls(walls), m_index(walls) {
        for (int i = 0; i < std::ssize(walls); ++i)
            for (const Stroke& ray :
                 {walls[i], Stroke{walls[i].to, walls[i].from, walls[i].material, walls[i].thickness}})
                if (const LooseEnd end{ray, i}; !nearestWall(end, touching))
                    m_ends.push_back(end);
    }

    [[nodiscard]] const std::vector<LooseEnd>& ends() const { return m_ends; }

    /// Those of other walls within `reach`, and a few more.
    [[nodiscard]] std::vector<Point> otherEndsNear(const LooseEnd& end, double reach) const {
        std::vector<Point> tips;
        for (const int wall : m_index.near(end.ray.to, end.ray.to, reach))
            if (wall != end.wall)
                for (const LooseEnd& other : std::ranges::equal_range(m_ends, wall, {}, &LooseEnd::wall))
                    tips.push_back(other.ray.to);
        return tips;
    }

    /// The nearest point of another wall that is not behind the end.
    [[nodiscard]] std::optional<Point> nearestWall(const LooseEnd& end, double reach) const {
        return closest(end, reach, [&end](const Stroke& wall) {
            const Point point = wall.nearest(end.ray.to);
            return end.view(point).x >= -touching ? std::optional(point) : std::nullopt;
        });
    }

    /// Where the end's line meets another wall, were that longer by `slack` at both ends.
    [[nodiscard]] std::optional<Point> crossing(const LooseEnd& end, double reach, double slack) const {
        return closest(end, reach, [&end, slack](const Stroke& wall) -> std::optional<Point> {
            if (end.ray.isParallelTo(wall))
                return std::nullopt;
            const Point a = end.view(wall.from);
            const double along = wall.length() * a.y / (a.y - end.view(wall.to).y);
            const bool meets = along >= -slack && along <= wall.length() + slack &&
                               end.view(wall.at(along)).x >= -std::min(slack, end.ray.length() / 3);
            return meets ? std::optional(wall.at(along)) : std::nullopt;
        });
    }

    /// The end of a wall that carries on in the same line.
    [[nodiscard]] std::optional<Point> sequel(const LooseEnd& end, double reach) const {
        return closest(end, reach, [&end](const Stroke& wall) {
            const Point point = wall.nearest(end.ray.to);
            const Point seen = end.view(point);
            const bool inLine = seen.x > 0 && std::abs(seen.y) <= thickestWall / 2;
            return inLine && end.ray.isParallelTo(wall) ? std::optional(point) : std::nullopt;
        });
    }

private:
    template <class Pick>
    [[nodiscard]] std::optional<Point> closest(const LooseEnd& end, double reach, Pick pick) const {
        const Point tip = end.ray.to;
        std::optional<Point> best;
        for (const int other : m_index.near(tip, tip, reach + thickestWall))
            if (const std::optional<Point> point = other == end.wall ? std::nullopt : pick(m_walls[other]);
                point && distance(tip, *point) <= (best ? distance(tip, *best) : reach))
                best = point;
        return best;
    }

    const Strokes& m_walls;
    StrokeIndex m_index;
    std::vector<LooseEnd> m_ends;
};

Strokes withCorners(const Strokes& walls) {
    const Joints joints(walls);
    Strokes longer = walls;
    for (const LooseEnd& end : joints.ends()) {
        Stroke& wall = longer[end.wall];
        if (const std::optional<Point> corner = joints.crossing(end, thickestWall, thickestWall / 2))
            (wall.to == end.ray.to ? wall.to : wall.from) = *corner;
    }
    std::erase_if(longer, [](const Stroke& wall) { return wall.length() < touching; });
    return longer;
}

/// The two ends of a gap each find the other.
void addOnce(Strokes& links, const Stroke& link, std::map<std::pair<double, double>, Point>& made) {
    const auto back = made.find({link.to.x, link.to.y});
    if (link.length() < touching || (back != made.end() && distance(back->second, link.from) < touching))
        return;
    made[{link.from.x, link.from.y}] = link.to;
    links.push_back(link);
}

double reachOf(const Stroke& gap) {
    return thickestWall / 2 + gap.thickness / 2;
}

/// A door or a window is drawn from a jamb, and along a good part of the gap.
bool runsAlong(const Stroke& gap, const Strokes& lines) {
    constexpr double leastShare = 0.4; // One leaf of a pair spans half.
    double low = gap.length();
    double high = 0;
    bool atJamb = false;
    for (const Stroke& line : lines) {
        for (const Point point : {line.from, line.to}) {
            if (distance(gap.nearest(point), point) > reachOf(gap))
                continue;
            low = std::min(low, gap.local(point).x);
            high = std::max(high, gap.local(point).x);
            atJamb = atJamb || distance(point, gap.from) < reachOf(gap);
        }
    }
    return atJamb && high - low >= leastShare * gap.length();
}

/// A leaf that stands open from a jamb, and would close the gap or half of it.
bool standsOpen(const Stroke& gap, const Stroke& leaf) {
    constexpr double slack = 0.2; // Of its width, for the frame.
    const auto closes = [&leaf](double width) { return std::abs(leaf.length() / width - 1) < slack; };
    const auto hangs = [&gap](Point hinge, Point tip) {
        return std::min(distance(hinge, gap.from), distance(hinge, gap.to)) < reachOf(gap) &&
               std::abs(gap.local(tip).y) > reachOf(gap);
    };
    return (closes(gap.length()) || closes(gap.length() / 2)) &&
           (hangs(leaf.from, leaf.to) || hangs(leaf.to, leaf.from));
}

std::string_view fillingOf(const Stroke& gap, Strokes lines) {
    if (std::ranges::any_of(lines, [&gap](const Stroke& line) { return standsOpen(gap, line); }))
        return "door";
    const bool isFilled = runsAlong(gap, lines);
    std::erase_if(lines, [](const Stroke& line) { return line.material == "glass"; });
    if (runsAlong(gap, lines))
        return "door";
    return isFilled ? "glass" : "opening";
}

std::optional<Point> nearestEnd(const Joints& joints, const LooseEnd& end) {
    std::optional<Point> best;
    for (const Point tip : joints.otherEndsNear(end, widestDoorway))
        if (distance(end.ray.to, tip) <= (best ? distance(end.ray.to, *best) : widestDoorway))
            best = tip;
    return best;
}

std::optional<Point> farJamb(const Joints& joints, const LooseEnd& end) {
    const std::optional<Point> sequel = joints.sequel(end, widestGate);
    // A stub is a mullion or a pilaster, and starts no gate across the room.
    const double reach = end.ray.length() < thickestWall / 2 ? widestDoorway : widestGate;
    const std::optional<Point> wall = joints.crossing(end, reach, touching);
    const auto gap = [&end](Point point) { return distance(end.ray.to, point); };
    if (sequel && (!wall || gap(*sequel) <= gap(*wall) + thickestWall))
        return sequel;
    if (wall)
        return wall;
    return nearestEnd(joints, end);
}

} // namespace

Strokes joined(Strokes walls) {
    walls = withCorners(walls);
    const Joints joints(walls);
    Strokes links;
    std::map<std::pair<double, double>, Point> made;
    for (const LooseEnd& end : joints.ends())
        if (const std::optional<Point> point = joints.nearestWall(end, thickestWall))
            addOnce(links, {end.ray.to, *point, end.ray.material, end.ray.thickness}, made);
    walls.insert(walls.end(), links.begin(), links.end());
    return walls;
}

Strokes withoutSlits(Strokes walls) {
    const Joints joints(walls);
    const StrokeIndex index(walls);
    const auto isOpenAt = [&](Point point) {
        return std::ranges::none_of(index.near(point, point, touching), [&](int wall) {
            return distance(walls[wall].nearest(point), point) < touching / 2;
        });
    };
    Strokes links;
    std::map<std::pair<double, double>, Point> made;
    for (int i = 0; i < std::ssize(walls); ++i) {
        const Stroke& wall = walls[i];
        for (const Stroke& ray : {wall, Stroke{wall.to, wall.from}})
            if (const std::optional<Point> next = joints.sequel({ray, i}, wall.thickness / 2);
                next && isOpenAt(midpoint(ray.to, *next)))
                addOnce(links, {ray.to, *next, wall.material, wall.thickness}, made);
    }
    walls.insert(walls.end(), links.begin(), links.end());
    return walls;
}

Strokes withDoors(Strokes gaps, const Strokes& doors) {
    const StrokeIndex index(doors);
    for (Stroke& gap : gaps) {
        Strokes near;
        for (const int door : index.near(gap.from, gap.to, 2 * reachOf(gap)))
            near.push_back(doors[door]);
        gap.material = fillingOf(gap, std::move(near));
        gap.thickness = 0;
    }
    return gaps;
}

Strokes doorways(const Strokes& walls, const Strokes& doors) {
    const Joints joints(walls);
    Strokes gaps;
    std::map<std::pair<double, double>, Point> made;
    for (const LooseEnd& end : joints.ends())
        if (const std::optional<Point> jamb = farJamb(joints, end))
            addOnce(gaps, {end.ray.to, *jamb}, made);
    return withDoors(std::move(gaps), doors);
}

Strokes sills(const Strokes& walls, const Strokes& doors) {
    const StrokeIndex index(walls);
    const auto footOf = [&](Point point) {
        std::optional<Point> best;
        for (const int wall : index.near(point, point, thickestWall))
            if (const Point foot = walls[wall].nearest(point);
                distance(foot, point) <= (best ? distance(*best, point) : thickestWall / 2))
                best = foot;
        return best;
    };
    Strokes found;
    for (const Stroke& door : doors)
        if (const auto a = footOf(door.from), b = footOf(door.to); a && b && distance(*a, *b) > thickestWall)
            found.push_back({*a, *b, door.material});
    return found;
}

} // namespace picket::wsn::drawn
