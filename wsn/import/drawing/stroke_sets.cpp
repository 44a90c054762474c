#include "wsn/import/drawing/stroke_sets.h"

#include "wsn/import/drawing/tuning.h"

namespace picket::wsn::drawn {

void append(Strokes& strokes, const Strokes& more) {
    strokes.insert(strokes.end(), more.begin(), more.end());
}

double lengthOf(const Strokes& strokes) {
    double length = 0;
    for (const Stroke& stroke : strokes)
        length += stroke.length();
    return length;
}

Box boundsOf(const Strokes& strokes) {
    Box box = Box::around(strokes.at(0).from, 0);
    for (const Stroke& stroke : strokes)
        box = box.joined(Box::of({stroke.from, stroke.to}));
    return box;
}

std::vector<Segment> segmentsOf(const Strokes& strokes) {
    std::vector<Segment> segments;
    segments.reserve(strokes.size());
    for (const Stroke& stroke : strokes)
        segments.push_back({tidy(stroke.from), tidy(stroke.to)});
    return segments;
}

Strokes edgesOf(const Region& region) {
    Strokes edges;
    for (Polygon& polygon : region.polygons()) {
        for (Ring& hole : polygon.holes)
            std::ranges::reverse(hole);
        for (const Ring& ring : polygon.rings())
            for (std::size_t i = 0; i < ring.size(); ++i)
                if (const Point next = ring[(i + 1) % ring.size()]; tidy(next) != tidy(ring[i]))
                    edges.push_back({ring[i], next});
    }
    return edges;
}

double solidShareOf(const Strokes& middles) {
    double solid = 0;
    for (const Stroke& middle : middles)
        solid += middle.isSolid() ? middle.length() : 0;
    return solid / std::max(lengthOf(middles), touching);
}

double meanWidthOf(const Region& ground) {
    const double quarter = ground.perimeter() / 4;
    return quarter - std::sqrt(std::max(0.0, quarter * quarter - ground.area()));
}

Split splitBy(const Strokes& strokes, const Region& region) {
    const Strokes edges = edgesOf(region);
    const StrokeIndex index(edges);
    Strokes pieces;
    std::vector<Point> middles;
    for (const Stroke& stroke : strokes) {
        std::vector<double> cuts;
        for (const int edge : index.near(stroke.from, stroke.to, 0))
            if (const Point a = stroke.local(edges[edge].from), b = stroke.local(edges[edge].to);
                (a.y > 0) != (b.y > 0))
                cuts.push_back(std::lerp(a.x, b.x, a.y / (a.y - b.y)));
        std::ranges::sort(cuts);
        double last = 0;
        pieces.push_back(stroke);
        for (const double cut : cuts) {
            if (cut - last < touching || cut > stroke.length() - touching)
                continue;
            pieces.back().to = stroke.at(last = cut);
            pieces.push_back({stroke.at(cut), stroke.to, stroke.material, stroke.thickness});
        }
    }
    middles.reserve(pieces.size());
    for (const Stroke& piece : pieces)
        middles.push_back(midpoint(piece.from, piece.to));
    const std::vector<bool> inside = region.holdsEach(middles);
    Split split;
    for (std::size_t i = 0; i < pieces.size(); ++i)
        (inside[i] ? split.inside : split.outside).push_back(pieces[i]);
    return split;
}

const Stroke* Nearness::nearest(Point point, double reach) const {
    const Stroke* best = nullptr;
    for (const int i : m_index.near(point, point, reach)) {
        if (const double away = distance(m_strokes[i].nearest(point), point); away <= reach) {
            reach = away;
            best = &m_strokes[i];
        }
    }
    return best;
}

double Nearness::lengthBeyond(const Strokes& others, double reach) const {
    constexpr double mostSteps = 200; // On one stroke, whatever the unit has made of its length.
    double beyond = 0;
    for (const Stroke& other : others) {
        const double steps = std::min(mostSteps, std::ceil(other.length() / reach));
        for (int step = 0; step < steps; ++step)
            if (nearest(other.at((step + 0.5) / steps * other.length()), reach) == nullptr)
                beyond += other.length() / steps;
    }
    return beyond;
}

} // namespace picket::wsn::drawn
