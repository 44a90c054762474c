#pragma once

#include "wsn/detail/geometry/quad.h"
#include "wsn/detail/geometry/segment_index.h"

#include <vector>

namespace picket::wsn {

/// A point in cells, and if it lies on a grid line, just inside the cell that owns it. The offset differs in
/// x and y, so that no ray from a corner runs exactly through it.
[[nodiscard]] Point insideOwner(const Grid& grid, Point cells);

/// Snaps a scenario's walls to the edges between cells, which turns each line into a staircase. It is empty
/// for drawn geometry. Lengths are in cells.
class WallEdges {
public:
    /// Edges that run north lie across x.
    enum class Across { X, Y };
    /// Edges of one material in a row.
    struct Run {
        Segment line;
        int material;
    };

    explicit WallEdges(const Scenario& scenario);

    [[nodiscard]] bool empty() const { return m_segments.empty(); }
    /// Of the edge on grid line `line`, beside the row or column `index`; null if there is none, or no such
    /// edge.
    [[nodiscard]] const Material* materialOf(Across across, int line, int index) const;
    /// Of the edge between a cell and its neighbour one step away.
    [[nodiscard]] const Material* between(int column, int row, int dx, int dy) const {
        return dx != 0 ? materialOf(Across::X, column + std::max(0, dx), row)
                       : materialOf(Across::Y, row + std::max(0, dy), column);
    }
    [[nodiscard]] std::vector<Run> runs() const;
    /// Whether a drawn wall that has loss lies between a point and the centre of its cell.
    [[nodiscard]] bool partsFromCentre(Point point, int cell) const;

private:
    void markEdges(const Run& drawn, Across across);
    [[nodiscard]] int linesOf(Across across) const {
        return 1 + (across == Across::X ? m_grid.width : m_grid.height);
    }
    [[nodiscard]] int lengthOf(Across across) const {
        return across == Across::X ? m_grid.height : m_grid.width;
    }

    Grid m_grid;
    std::vector<Material> m_materials;
    std::vector<Run> m_segments;                      ///< As they were drawn.
    std::array<std::vector<std::int16_t>, 2> m_edges; ///< By direction, line and index: a material, or -1.
    SegmentIndex m_index;                             ///< Of the segments that have loss.
};

} // namespace picket::wsn
