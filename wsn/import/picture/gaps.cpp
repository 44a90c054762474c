#include "wsn/import/picture/strokes.h"

#include <numbers>

namespace picket::wsn::picture {
namespace {

constexpr double widestDoorway =
    2.5;                           // Metres, as of a double door. Wider openings show as necks between rooms.
constexpr double widestWindow = 8; // Metres.
constexpr double squareWithin = 0.26; // Radians. The end of a thick wall seems to turn by as much.
constexpr double glazedShare = 0.9;   // Of a gap. A door's leaf and swing cross far less of it.

/// The line of a wall, beyond one of its ends.
struct Ray {
    Point from, way;
    int reach; ///< How far to each side a line counts as on it.

    [[nodiscard]] Point at(double along, double aside = 0) const {
        return {from.x + along * way.x - aside * way.y, from.y + along * way.y + aside * way.x};
    }
    [[nodiscard]] bool meets(const Mask& mask, int along) const {
        for (int aside = -reach; aside <= reach; ++aside)
            if (mask.at(at(along, aside)))
                return true;
        return false;
    }
};

class GapFinder {
public:
    GapFinder(Mask walls, const Mask& lines, double pixel)
        : m_walls(std::move(walls)), m_depth(depthIn(m_walls)), m_lines(lines), m_pixel(pixel) {}

    void extend(Point& end, Point towards, double width) {
        const Ray ray{end, towards, static_cast<int>(width / 2) + 1};
        const int start = exitOf(ray, width);
        end = ray.at(std::max(0, start - 1));
        bridge(ray, start, end, widestDoorway);
    }

    /// A pier as wide as it is long has no direction of its own, but window lines show which way its wall
    /// runs.
    void glaze(Point middle, Point towards, double width) {
        const Ray ray{middle, towards, static_cast<int>(width / 2)};
        bridge(ray, exitOf(ray, 2 * width), middle, 0);
    }

    [[nodiscard]] const Gaps& gaps() const { return m_gaps; }

private:
    [[nodiscard]] int exitOf(const Ray& ray, double width) const {
        int along = 0;
        while (m_depth.at(ray.at(along)) > 0 && along <= width + 2)
            ++along;
        return along;
    }

    void bridge(const Ray& ray, int start, Point end, double widestOpen) {
        if (m_walls.at(ray.at(start))) // The wall goes on, or the gap has been bridged from its other side.
            return;
        const double furthest = std::min<double>(widestWindow / m_pixel, m_walls.width + m_walls.height);
        int stop = start;
        int inked = 0;
        for (; !m_walls.at(ray.at(stop)); ++stop) {
            if (stop - start > furthest)
                return;
            inked += ray.meets(m_lines, stop) ? 1 : 0;
        }
        const bool glazed = inked >= glazedShare * (stop - start);
        if (!glazed && stop - start > widestOpen / m_pixel)
            return;
        while (m_depth.at(ray.at(stop + 1)) > m_depth.at(ray.at(stop)))
            ++stop;
        (glazed ? m_gaps.windows : m_gaps.doorways).push_back({{end, ray.at(stop + 1)}});
        drawLine(m_walls, end, ray.at(stop), std::max(1, ray.reach / 2));
    }

    Mask m_walls;
    Image<float> m_depth;
    const Mask& m_lines;
    double m_pixel;
    Gaps m_gaps;
};

double angleOf(Point from, Point to) {
    return std::atan2(to.y - from.y, to.x - from.x);
}

Point wayAt(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

/// The angle that most walls run along or across: the skew of a scan.
double grainOf(const std::vector<Stroke>& strokes) {
    Point sum;
    for (const Stroke& stroke : strokes) {
        for (std::size_t i = 1; i < stroke.points.size(); ++i) {
            const double weight = std::pow(distance(stroke.points[i - 1], stroke.points[i]), 2);
            const Point way = wayAt(4 * angleOf(stroke.points[i - 1], stroke.points[i]));
            sum = {sum.x + weight * way.x, sum.y + weight * way.y};
        }
    }
    return angleOf({}, sum) / 4;
}

/// The way that a stroke leaves its last point. A hook shorter than the stroke is wide does not count.
Point headingOf(const Stroke& stroke, double grain) {
    const std::vector<Point>& points = stroke.points;
    std::size_t last = points.size() - 1;
    if (last > 1 && distance(points[last - 1], points[last]) < stroke.width / 2)
        --last;
    const double angle = angleOf(points[last - 1], points[last]);
    const double askew = std::remainder(angle - grain, std::numbers::pi / 2);
    return wayAt(std::abs(askew) < squareWithin ? angle - askew : angle);
}

} // namespace

Gaps bridgeGaps(std::vector<Stroke>& strokes, Mask walls, const Mask& lines, double pixel) {
    GapFinder finder(std::move(walls), lines, pixel);
    // The longest walls go first, since their directions are the surest.
    std::ranges::stable_sort(strokes, std::greater(), [](const Stroke& stroke) {
        return distance(stroke.points.front(), stroke.points.back());
    });
    const double grain = grainOf(strokes);
    const std::vector<Stroke> asThinned = strokes;
    for (Stroke& stroke : strokes) {
        for (const bool free : {stroke.freeEnd, stroke.freeStart}) {
            if (free)
                finder.extend(stroke.points.back(), headingOf(stroke, grain), stroke.width);
            std::ranges::reverse(stroke.points);
        }
    }
    for (const Stroke& stroke : asThinned) {
        const Point from = stroke.points.front();
        const Point to = stroke.points.back();
        if (stroke.freeStart && stroke.freeEnd && distance(from, to) < stroke.width)
            for (int quarter = 0; quarter < 4; ++quarter)
                finder.glaze({(from.x + to.x) / 2, (from.y + to.y) / 2},
                             wayAt(grain + quarter * std::numbers::pi / 2), stroke.width);
    }
    return finder.gaps();
}

} // namespace picket::wsn::picture
