#include "wsn/detail/site/mounting.h"

#include "wsn/detail/base/cells.h"
#include "wsn/detail/base/rectangles.h"
#include "wsn/detail/site/ground_map.h"

namespace picket::wsn {
namespace {

/// The cells that a square enters, and which of them a sensor can get to.
class Square {
public:
    Square(const Site& site, const Box& box, std::vector<double>& memory)
        : m_site(site), m_left(indexOf(box.low.x + onGridLine, &Grid::width)),
          m_bottom(indexOf(box.low.y + onGridLine, &Grid::height)),
          m_width(indexOf(box.high.x - onGridLine, &Grid::width) - m_left + 1),
          m_height(indexOf(box.high.y - onGridLine, &Grid::height) - m_bottom + 1), m_reached(memory) {
        m_reached.assign(static_cast<std::size_t>(m_width) * m_height, 0);
    }

    /// Spreads from the cell that owns `at`. Returns whether a sensor can be there.
    bool floodFrom(Point at) {
        return flood(indexOf(at.x, &Grid::width) - m_left, indexOf(at.y, &Grid::height) - m_bottom);
    }

    template <class Visit>
    void forEachPiece(const Visit& visit) {
        takeRectangles(m_reached, m_width, [&](const Box& cells, double) {
            visit(cells.shifted({1.0 * m_left, 1.0 * m_bottom}));
        });
    }

private:
    [[nodiscard]] int indexOf(double at, int Grid::*side) const {
        return clampedFloor(at, m_site.grid().*side - 1);
    }

    bool flood(int x, int y) {
        if (x < 0 || y < 0 || x >= m_width || y >= m_height || m_reached[y * m_width + x] != 0 ||
            !m_site.scenario().kindOf((m_bottom + y) * m_site.grid().width + m_left + x).mount)
            return false;
        m_reached[y * m_width + x] = 1;
        for (const auto& [dx, dy] : {std::pair(1, 0), {-1, 0}, {0, 1}, {0, -1}})
            if (const Material* wall = m_site.obstacles().edges().between(m_left + x, m_bottom + y, dx, dy);
                wall == nullptr || wall->lossDb == 0)
                flood(x + dx, y + dy);
        return true;
    }

    const Site& m_site;
    int m_left, m_bottom, m_width, m_height;
    std::vector<double>& m_reached;
};

/// With snapped walls a sensor gets to the cells that join its own by edges without a wall.
void addReachedCells(const Site& site, Point at, const Box& box, double inset, std::vector<Quad>& out) {
    thread_local std::vector<double> memory;
    Square square(site, box, memory);
    // Just short of a line, a mark belongs to the cell beyond, although the mount check takes it as it is.
    if (!square.floodFrom({at.x + onGridLine, at.y + onGridLine}))
        square.floodFrom(at);
    square.forEachPiece([&](const Box& cells) {
        const Box inside = cells.grown(-onGridLine);
        const Box part{inside.clamped(box.low), inside.clamped(box.high)};
        out.push_back(Quad::of(
            part.grown(-std::min({inset, (part.high.x - part.low.x) / 2, (part.high.y - part.low.y) / 2}))));
    });
}

/// What a wall hides from a point, and a strip of `gap` before it. It is slightly too wide, so that the
/// shadows of two walls that meet leave nothing between them.
HalfPlanes shadowOf(Segment wall, Point from, double gap) {
    if (cross(wall.to - wall.from, from - wall.from) < 0)
        std::swap(wall.from, wall.to);
    return {HalfPlane::leftOf(wall).opposite().grown(gap),
            HalfPlane::leftOf({from, wall.from}).grown(onGridLine),
            HalfPlane::leftOf({wall.to, from}).grown(onGridLine)};
}

HalfPlanes outlineOf(const GroundPart& part, double margin) {
    HalfPlanes planes = halfPlanesOf(part.shape);
    for (HalfPlane& plane : planes)
        plane = plane.grown(2 * margin);
    return planes;
}

/// With drawn walls it gets as far as a straight line from its mark does.
void addGroundInSight(const Site& site, Point at, double height, const Box& box, bool forProof,
                      std::vector<Quad>& out) {
    const double gap = forProof ? onGridLine : slantedInset;
    const double leastWidth = forProof ? sliverWidth : 2 * slantedInset;
    const Box grid{{}, site.toCells(site.bounds().high)};
    const Box square{grid.clamped(box.low), grid.clamped(box.high)};
    thread_local std::vector<const SiteWall*> walls;
    thread_local std::vector<Convex> parts;
    site.obstacles().wallsIn(square.grown(gap), walls);
    parts.assign(1, convexOf(Quad::of(square)));
    for (const SiteWall* wall : walls) {
        if (!wall->reaches(height))
            continue;
        if (std::abs(wall->sideOf(at)) > onGridLine)
            subtract(parts, shadowOf(wall->line, at, gap), leastWidth);
        if (wall->halfThickness > 0)
            subtract(parts, capsuleRound(wall->line, wall->halfThickness), leastWidth);
    }
    forEachCellIn(site.grid(), {site.toMetres(square.low), site.toMetres(square.high)}, [&](int cell) {
        if (!site.ground().allMountable(cell))
            for (const GroundPart& part : site.ground().partsOf(cell))
                if (!site.scenario().kinds[part.kind].mount)
                    subtract(parts,
                             outlineOf(part, site.scenario().kinds[part.kind].lossDbPerM > 0 ? gap : 0),
                             leastWidth);
    });
    for (const SiteWall* wall : walls)
        if (forProof)
            cutAlong(parts, wall->line);
    for (const Convex& part : parts)
        std::ranges::copy(quadsOf(part), std::back_inserter(out));
}

} // namespace

template <class T>
void mountingOf(const Site& site, const Pose& mark, std::vector<Quad>& out) {
    constexpr bool forProof = std::is_same_v<T, double>;
    out.clear();
    const Point at = site.toCells(mark.position);
    const double tolerance = site.scenario().tolerance.position / site.grid().cellSize;
    if (tolerance > 4 * onGridLine && site.grid().cellAt(mark.position)) {
        if (site.isDrawn())
            addGroundInSight(site, at, site.heightOf(mark.type), Box::around(at, tolerance), forProof, out);
        else
            addReachedCells(site, at, Box::around(at, tolerance), forProof ? 0 : cornerInset, out);
    }
    // It has no tolerance, or is pinned where nothing else can be mounted.
    if (out.empty() || (site.isDrawn() && !site.isMountable(mark.position)))
        out.push_back(Quad::of(Box{at, at}));
}

template void mountingOf<float>(const Site&, const Pose&, std::vector<Quad>&);
template void mountingOf<double>(const Site&, const Pose&, std::vector<Quad>&);

} // namespace picket::wsn
