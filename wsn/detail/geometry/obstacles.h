#pragma once

#include "wsn/detail/geometry/exposure.h"
#include "wsn/detail/geometry/segment_index.h"
#include "wsn/detail/geometry/wall_edges.h"

#include <span>

namespace picket::wsn {

/// A rectangle of cells with one loss. Those on the border reach far out, to serve sensors off the grid.
struct LossyBlock {
    Box cells;
    int kind; ///< Of one of them. With drawn geometry they all have it.
};

/// A straight piece of wall, drawn or snapped.
struct SiteWall {
    Segment line{};
    Point normal{}; ///< To its left.
    double halfThickness = 0;
    const Material* material = nullptr;
    int materialIndex = 0;
    std::array<int, 2> joints{}; ///< A number for each end, which all walls that end there share.
    int lineNumber = 0; ///< Shared by all walls on one straight line. They follow each other in the list.

    /// A wall lower than a sensor neither holds nor confines it.
    [[nodiscard]] bool reaches(double height) const {
        return !material->height || *material->height >= height;
    }
    /// Positive to its left.
    [[nodiscard]] double sideOf(Point point) const { return dot(normal, point - line.from); }
    /// Negative between its faces.
    [[nodiscard]] double gapTo(Point point) const { return line.distanceTo(point) - halfThickness; }
};

enum class Medium { Signal, Radio };

/// All that weakens a ray on a site: walls at any angle, and cells that have a loss for each metre. Lengths
/// are in cells from the grid's origin. A ray through a wall's end or joint takes the side that loses less.
///
/// `loss` answers for one ray. `ray-inl.h` does the same for sixteen at once, and `beam-inl.h` and
/// `least_loss.h` give the most and the least over a beam. They get their obstacles from here.
class Obstacles {
public:
    /// The scenario must outlive it.
    explicit Obstacles(const Scenario& scenario);

    [[nodiscard]] bool affects(Medium medium) const {
        return medium == Medium::Signal ? m_weakensSignal : m_weakensRadio;
    }
    [[nodiscard]] bool hasWalls() const { return !m_walls.empty(); }
    [[nodiscard]] double cellSize() const { return m_scenario.grid.cellSize; }
    [[nodiscard]] const WallEdges& edges() const { return m_edges; }
    /// The point from which walls are seen. With snapped walls, one on a grid line belongs to the cell to its
    /// north or east.
    [[nodiscard]] Point owned(Point point) const {
        return m_edges.empty() ? point : insideOwner(m_scenario.grid, point);
    }

    /// In decibels. The ray starts at the receiver.
    [[nodiscard]] double loss(const Segment& ray, const Exposure& exposure) const;
    [[nodiscard]] double loss(const Segment& ray, Medium medium) const {
        return affects(medium) ? loss(ray, medium == Medium::Signal ? m_signal : m_radio) : 0;
    }
    /// A quick guess at whether no ray loses anything between an event and the area that some receivers span.
    /// They lie within `spread` of the first. It guides a search, and proves nothing.
    [[nodiscard]] bool seemsClear(std::span<const Point> receivers, double spread, Point event,
                                  const Exposure& exposure) const;
    /// The name of the material or the kind that takes most; empty if none takes any.
    [[nodiscard]] std::string chiefObstacle(const Segment& ray, const Exposure& exposure) const;
    /// Whether a wall that weakens the signal, and reaches that height, lies across a line.
    [[nodiscard]] bool crossesWall(const Segment& way, double height = 0) const;
    /// The point, or one close by on the same side of every wall, that is at least `gap` from their lines.
    [[nodiscard]] std::optional<Point> clearOfWalls(Point point, double gap) const;

    /// Lists, in their order, the walls that weaken the signal and whose faces may touch a box.
    void wallsIn(const Box& box, std::vector<const SiteWall*>& out) const;
    [[nodiscard]] std::vector<const SiteWall*> wallsIn(const Box& box) const;
    /// Those whose lines may come within `margin` of a segment.
    void wallsAlong(const Segment& line, double margin, std::vector<const SiteWall*>& out) const;
    /// Calls `visit` with each lossy block that overlaps a box.
    template <class Visit>
    void forEachBlockIn(const Box& box, const Visit& visit) const {
        const TileBox buckets = bucketsIn(box);
        for (int row = buckets.bottom; row < buckets.top; ++row)
            for (int column = buckets.left; column < buckets.right; ++column)
                for (const LossyBlock& block : m_blocks[row * m_bucketColumns + column])
                    if (block.cells.overlaps(box))
                        visit(block);
    }

private:
    [[nodiscard]] TileBox bucketsIn(const Box& cells) const;
    void mergeCells(int bucketColumn, int bucketRow);
    void addWalls();
    /// Calls `visit` with each wall whose line a ray crosses, the share of the way at which it does, and
    /// whether it meets the wall if it passes joints on their left, and on their right.
    template <class Visit>
    void forEachCrossing(const Segment& ray, const Visit& visit) const;

    const Scenario& m_scenario;
    Exposure m_signal, m_radio;
    WallEdges m_edges;
    std::vector<SiteWall> m_walls;
    SegmentIndex m_index;
    int m_bucketColumns;
    std::vector<std::vector<LossyBlock>> m_blocks;
    bool m_weakensSignal = false, m_weakensRadio = false, m_hasLossyCells = false;
};

/// In cells from the grid's origin, and back.
[[nodiscard]] inline Point toCells(const Grid& grid, Point point) {
    return {(point.x - grid.origin.x) / grid.cellSize, (point.y - grid.origin.y) / grid.cellSize};
}
[[nodiscard]] inline Point toMetres(const Grid& grid, Point cells) {
    return grid.origin + grid.cellSize * cells;
}

} // namespace picket::wsn
