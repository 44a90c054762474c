#include "wsn/import/sheet/marks.h"

#include "wsn/import/drawing/tuning.h"
#include "wsn/import/sheet/tuning.h"

#include <fmt/core.h>

#include <utility>

namespace picket::wsn::sheet {
namespace {

double signedAreaOf(const Ring& ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i)
        twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    return twice / 2;
}

Region fillOf(const Mark& mark) {
    std::vector<std::pair<double, Region>> rings;
    for (const Ring& ring : mark.parts)
        if (const double area = signedAreaOf(ring); std::abs(area) > thinnestBody * thinnestBody / 4)
            rings.emplace_back(area, Region(ring));
    std::ranges::stable_sort(rings, std::greater(), [](const auto& ring) { return std::abs(ring.first); });
    Region filled;
    for (const auto& [area, ring] : rings) {
        const bool isHole = (mark.evenOdd || area * rings[0].first < 0) && !ring.empty() && !filled.empty() &&
                            filled.holds(ring.innerPoint());
        filled = isHole ? filled.without(ring) : filled.joined(ring);
    }
    return filled;
}

} // namespace

Box boxAround(const std::vector<Point>& points) {
    Box box = Box::around(points.at(0), 0);
    for (const Point point : points)
        box = box.joined({point, point});
    return box;
}

Box boxAround(const Mark& mark) {
    Box box = boxAround(mark.parts.at(0));
    for (const std::vector<Point>& part : mark.parts)
        box = box.joined(boxAround(part));
    return box.grown(mark.pen / 2);
}

double spanOf(const Box& box) {
    return std::max(box.high.x - box.low.x, box.high.y - box.low.y);
}

double lightnessOf(const Mark& mark) {
    return ((mark.colour >> 16 & 255) + (mark.colour >> 8 & 255) + (mark.colour & 255)) / (3 * 255.0);
}

std::string styleOf(const Mark& mark) {
    if (mark.isArea())
        return mark.paint == Mark::Paint::Hatch ? "hatching" : fmt::format("#{:06x} fill", mark.colour);
    return fmt::format("#{:06x} {} of {:.2g} m", mark.colour,
                       mark.paint == Mark::Paint::Line ? "line" : "dashes", mark.pen);
}

drawn::Strokes strokesOf(const Mark& mark) {
    drawn::Strokes strokes;
    for (const std::vector<Point>& part : mark.parts) {
        Point last = part.front();
        for (const Point point : part)
            if (distance(last, point) > 2 * drawn::touching)
                strokes.push_back({std::exchange(last, point), point});
    }
    return strokes;
}

drawn::Strokes strokesOf(const Region& region) {
    Mark outline;
    for (const Polygon& polygon : region.polygons()) {
        for (Ring& ring : polygon.rings()) {
            ring.push_back(ring.front());
            outline.parts.push_back(std::move(ring));
        }
    }
    return strokesOf(outline);
}

Region stripAlong(const drawn::Stroke& stroke, Point low, Point high) {
    return Region(Ring{stroke.at(low.x, low.y), stroke.at(high.x, low.y), stroke.at(high.x, high.y),
                       stroke.at(low.x, high.y)});
}

Region paintOf(const Mark& mark) {
    if (mark.isArea())
        return fillOf(mark);
    std::vector<Region> strips;
    const double half = mark.pen / 2; // Square ends fill the corners, however the lines are joined.
    for (const drawn::Stroke& stroke : strokesOf(mark))
        strips.push_back(stripAlong(stroke, {-half, -half}, {stroke.length() + half, half}));
    return Region::unionOf(strips);
}

} // namespace picket::wsn::sheet
