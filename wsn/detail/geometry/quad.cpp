#include "wsn/detail/geometry/quad.h"

namespace picket::wsn {

std::array<Quad, 2> Quad::halves() const {
    const auto& [a, b, c, d] = corners;
    if (width() > height())
        return {Quad{{a, midpoint(a, b), c, midpoint(c, d)}}, Quad{{midpoint(a, b), b, midpoint(c, d), d}}};
    return {Quad{{a, b, midpoint(a, c), midpoint(b, d)}}, Quad{{midpoint(a, c), midpoint(b, d), c, d}}};
}

double Quad::distanceTo(Point point) const {
    if (isUpright())
        return distance(box().clamped(point), point);
    double nearest = std::numeric_limits<double>::infinity();
    bool anyLeft = false;
    bool anyRight = false;
    for (const auto& [from, to] : {std::pair(0, 1), {1, 3}, {3, 2}, {2, 0}}) {
        const Point edge = corners[to] - corners[from];
        // Between corners that only rounding tells apart, an edge may point any way.
        const double side =
            dot(edge, edge) > onGridLine * onGridLine ? cross(edge, point - corners[from]) : 0;
        anyLeft = anyLeft || side > 0;
        anyRight = anyRight || side < 0;
        nearest = std::min(nearest, Segment{corners[from], corners[to]}.distanceTo(point));
    }
    return anyLeft != anyRight && box().holds(point) ? 0 : nearest;
}

} // namespace picket::wsn
