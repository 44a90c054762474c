#pragma once

#include "wsn/detail/base/box.h"
#include "wsn/detail/base/lanes.h"

namespace picket::wsn {

/// A tile, in cells from its corner.
inline constexpr Box tileBox{{0, 0}, {tileSide, tileSide}};

/// Round some of a tile's cells, from its corner.
[[nodiscard]] inline Box boxOfLanes(unsigned lanes) {
    const unsigned columns = (lanes | lanes >> 4U | lanes >> 8U | lanes >> 12U) & 0xFU;
    const int bottom = std::countr_zero(lanes) / tileSide;
    const int top = (static_cast<int>(std::bit_width(lanes)) + tileSide - 1) / tileSide;
    return {{1.0 * std::countr_zero(columns), 1.0 * bottom}, {1.0 * std::bit_width(columns), 1.0 * top}};
}

/// A point for each lane, in cells from a corner that is given with them.
template <class T>
struct PointLanes {
    Lanes<T> x, y;
};

/// The same point of each cell of a tile, from the tile's corner.
template <class T>
[[nodiscard]] PointLanes<T> inEachCell(Point offset) {
    PointLanes<T> points;
    for (int lane = 0; lane < tileCells; ++lane) {
        const int row = lane / tileSide;
        points.x[lane] = static_cast<T>(lane % tileSide + offset.x);
        points.y[lane] = static_cast<T>(row + offset.y);
    }
    return points;
}

inline constexpr double cornerInset = 1e-5; ///< Cells. As little as a float can tell.

/// Cells. Beside a slanted wall, a float's error is some times larger.
inline constexpr double slantedInset = 2e-4;

/// Where the lanes of a tile are, in cells from its corner.
template <class T>
struct TilePoints {
    PointLanes<T> anchors; ///< From which the tests are formed. In a whole cell it is the centre.
    std::array<PointLanes<T>, 4> corners; ///< Just inside the piece, where the worst point mostly is.
};

struct TileShape {
    TilePoints<float> floats;
    TilePoints<double> doubles;
    bool isPlain = true; ///< Whether lane i is the whole of cell i.
    std::array<std::uint8_t, tileCells> cells{0, 1, 2,  3,  4,  5,  6,  7,
                                              8, 9, 10, 11, 12, 13, 14, 15}; ///< By lane.

    template <class T>
    [[nodiscard]] const TilePoints<T>& points() const {
        if constexpr (std::is_same_v<T, float>)
            return floats;
        else
            return doubles;
    }

    /// Round the points of some lanes.
    [[nodiscard]] Box boxOf(unsigned lanes) const {
        if (isPlain)
            return boxOfLanes(lanes);
        unsigned used = 0;
        forEachLane(lanes, [&](int lane) { used |= 1U << cells[lane]; });
        return boxOfLanes(used).grown(outsideMargin);
    }
    [[nodiscard]] Box anchorBoxOf(unsigned lanes) const {
        return isPlain ? boxOfLanes(lanes).grown(-0.5) : boxOf(lanes);
    }

    /// Cells. The points of a sliver are moved clear of its wall, and so may be this far outside its cell.
    static constexpr double outsideMargin = 20 * slantedInset;
};

} // namespace picket::wsn
