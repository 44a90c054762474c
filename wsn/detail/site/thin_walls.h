#pragma once

#include "wsn/detail/base/box.h"

#include <vector>

namespace picket::wsn {

/// A coordinate this near a grid line, in cells, lies on it. So a point strictly inside a cell is further in.
inline constexpr double onGridLine = 1e-9;

/// A point in cells, and if it lies on a grid line, just inside the cell that owns it. The offset differs in
/// x and y, so that no ray from a corner runs exactly through it.
[[nodiscard]] Point insideOwner(const Grid& grid, Point cells);

/// A scenario's drawn walls, and the edges between cells that carry them. Lengths are in cells.
class ThinWalls {
public:
    /// Edges that run north lie across x.
    enum class Across { X, Y };
    /// Edges of one material in a row. The box has no width or no height.
    struct Run {
        Box box;
        int material;
    };

    explicit ThinWalls(const Scenario& scenario);

    [[nodiscard]] bool empty() const { return m_segments.empty(); }
    /// Of the edge on grid line `line`, beside the row or column `index`; null if there is none, or no such
    /// edge.
    [[nodiscard]] const Material* materialOf(Across across, int line, int index) const;
    /// Of the edge between a cell and its neighbour one step away.
    [[nodiscard]] const Material* between(int column, int row, int dx, int dy) const {
        return dx != 0 ? materialOf(Across::X, column + std::max(0, dx), row)
                       : materialOf(Across::Y, row + std::max(0, dy), column);
    }
    /// Of the west and south edges of some cells, and of the grid's border beside them.
    [[nodiscard]] std::vector<Run> runsIn(const TileBox& cells) const;

    /// Through a corner, a ray passes on the side where it loses less in all.
    [[nodiscard]] double lossAlong(Point a, Point b, double Material::*decibels) const;
    /// Whether a drawn wall that has loss lies between a point and the centre of its cell.
    [[nodiscard]] bool partsFromCentre(Point point, int cell) const;

private:
    struct Segment {
        Point from, to;
        int material;
    };

    void markEdges(const Segment& segment, Across across);
    void index(int segment);
    void addLosses(Point a, Point b, Across across, double Material::*decibels,
                   std::array<double, 2>& sides) const;
    [[nodiscard]] int linesOf(Across across) const {
        return 1 + (across == Across::X ? m_grid.width : m_grid.height);
    }
    [[nodiscard]] int lengthOf(Across across) const {
        return across == Across::X ? m_grid.height : m_grid.width;
    }

    Grid m_grid;
    std::vector<Material> m_materials;
    std::vector<Segment> m_segments;
    std::array<std::vector<std::int16_t>, 2> m_edges; ///< By direction, line and index: a material, or -1.
    TileBox m_squares;
    std::vector<std::vector<int>> m_segmentsBySquare;
};

} // namespace picket::wsn
