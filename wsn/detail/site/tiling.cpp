#include "wsn/detail/site/tiling.h"

#include "wsn/detail/base/cells.h"
#include "wsn/detail/site/ground_map.h"

namespace picket::wsn {
namespace {

/// Finer than any share that is asked for, and the largest site's units still fit in an int.
constexpr int unitsInCutCell = 256;

bool cutsCells(const Scenario& scenario) {
    return scenario.geometry == Geometry::Drawn && scenario.requirements.guarantee == Guarantee::Area;
}

template <class T>
TilePoints<T> plainPoints(double inset) {
    const std::array corners = Box{{0, 0}, {1, 1}}.grown(-inset).corners();
    return {inEachCell<T>({0.5, 0.5}),
            {inEachCell<T>(corners[0]), inEachCell<T>(corners[1]), inEachCell<T>(corners[2]),
             inEachCell<T>(corners[3])}};
}

/// Spare lanes repeat the last piece, so that they ask nothing new of a kernel.
template <class T>
TilePoints<T> pointsOf(std::span<const Piece> pieces, Point corner) {
    TilePoints<T> points;
    for (std::size_t lane = 0; lane < tileCells; ++lane) {
        const auto put = [&](Point at, PointLanes<T>& lanes) {
            lanes.x[lane] = static_cast<T>(at.x - corner.x);
            lanes.y[lane] = static_cast<T>(at.y - corner.y);
        };
        const Piece& piece = pieces[std::min(lane, pieces.size() - 1)];
        put(piece.anchor, points.anchors);
        for (std::size_t i = 0; i < piece.corners.size(); ++i)
            put(piece.corners[i], points.corners[i]);
    }
    return points;
}

/// Sorts pieces so that those in one room follow each other, since they share their sensors. Returns where
/// each room's pieces end.
std::vector<std::size_t> sortByRoom(std::vector<Piece>& pieces, const Obstacles& obstacles) {
    std::vector<std::size_t> ends;
    for (auto first = pieces.begin(); first != pieces.end();) {
        first = std::stable_partition(first + 1, pieces.end(),
                                      [&obstacles, seed = first->anchor](const Piece& piece) {
                                          return !obstacles.crossesWall({seed, piece.anchor});
                                      });
        ends.push_back(first - pieces.begin());
    }
    return ends;
}

/// Where a tile that starts at `first` ends: after a room if that takes no more tiles in all.
std::size_t endOfTile(std::size_t first, const std::vector<std::size_t>& roomEnds) {
    const std::size_t count = roomEnds.back();
    const auto tilesFrom = [count](std::size_t start) { return (count - start + tileCells - 1) / tileCells; };
    const std::size_t full = std::min(count, first + tileCells);
    std::size_t end = full;
    for (const std::size_t roomEnd : roomEnds)
        if (roomEnd > first && roomEnd <= full && tilesFrom(roomEnd) == tilesFrom(full))
            end = roomEnd;
    return end;
}

} // namespace

Tiling::Tiling(const Scenario& scenario, const Obstacles& obstacles, const GroundMap& ground)
    : m_scenario(scenario), m_ground(ground), m_squares{0, 0, (scenario.grid.width + tileSide - 1) / tileSide,
                                                        (scenario.grid.height + tileSide - 1) / tileSide},
      m_inset(scenario.geometry == Geometry::Drawn ? slantedInset : cornerInset),
      m_votingExtent(cutsCells(scenario) ? tileSide / 2.0 + TileShape::outsideMargin : (tileSide - 1) / 2.0),
      m_unitsPerCell(cutsCells(scenario) ? unitsInCutCell : 1), m_plain{plainPoints<float>(m_inset),
                                                                        plainPoints<double>(m_inset)} {
    const CutFloor floor = cutFloorOf(scenario, obstacles, ground);
    m_watchedArea = floor.watchedArea;
    for (int row = 0; row < m_squares.top; ++row) {
        for (int column = 0; column < m_squares.right; ++column) {
            m_firstTiles.push_back(tileCount());
            addSquare(column, row, floor, obstacles);
        }
    }
    m_firstTiles.push_back(tileCount());
    if (scenario.geometry != Geometry::Drawn)
        return;
    std::vector<FloorPiece> listed;
    listed.reserve(m_pieces.size());
    for (Piece& piece : m_pieces)
        listed.push_back(
            {piece.cell, scenario.kinds[piece.kind].minDetection.value_or(scenario.requirements.minDetection),
             toMetres(scenario.grid, piece.anchor), std::move(piece.outlines)});
    m_floorPieces = std::make_shared<const std::vector<FloorPiece>>(std::move(listed));
}

void Tiling::addSquare(int column, int row, const CutFloor& floor, const Obstacles& obstacles) {
    const Grid& grid = m_scenario.grid;
    const TileBox cells =
        TileBox{column * tileSide, row * tileSide, (column + 1) * tileSide, (row + 1) * tileSide}.within(
            {0, 0, grid.width, grid.height});
    boost::container::small_vector<int, tileCells> whole;
    std::vector<Piece> pieces;
    for (int y = cells.bottom; y < cells.top; ++y) {
        for (int cell = y * grid.width + cells.left; cell < y * grid.width + cells.right; ++cell) {
            const bool isCut = !floor.isCut.empty() && floor.isCut[cell];
            const Point centre = isCut ? unitBoxOf(grid, cell).middle() : Point{};
            const auto holdsCentre = [centre](const SiteWall* wall) { return wall->gapTo(centre) < 0; };
            if (isCut && cutsCells(m_scenario))
                std::ranges::copy(std::ranges::equal_range(floor.pieces, cell, {}, &Piece::cell),
                                  std::back_inserter(pieces));
            else if (m_scenario.kinds[m_ground.kindOf(cell)].watch &&
                     !(isCut && std::ranges::any_of(obstacles.wallsIn({centre, centre}), holdsCentre)))
                whole.push_back(cell);
            m_watchedArea += !isCut && m_scenario.kinds[m_ground.kindOf(cell)].watch ? 1 : 0;
        }
    }
    if (pieces.empty())
        return addPlainTile(column, row, {whole.data(), whole.size()});
    for (const int cell : whole)
        pieces.push_back(wholePieceOf(grid, cell, m_ground.kindOf(cell), m_inset));
    const std::vector<std::size_t> roomEnds = sortByRoom(pieces, obstacles);
    for (std::size_t first = 0, end = 0; first < pieces.size(); first = end) {
        end = endOfTile(first, roomEnds);
        addTile(column, row, std::span(pieces).subspan(first, end - first));
    }
}

void Tiling::addPlainTile(int column, int row, std::span<const int> cells) {
    m_tiles.push_back({&m_plain, column, row});
    for (const int cell : cells)
        markLane(cell % m_scenario.grid.width % tileSide +
                 cell / m_scenario.grid.width % tileSide * tileSide);
}

void Tiling::addTile(int column, int row, std::span<const Piece> pieces) {
    const Point corner{1.0 * column * tileSide, 1.0 * row * tileSide};
    TileShape& shape = m_shapes.emplace_back(
        TileShape{pointsOf<float>(pieces, corner), pointsOf<double>(pieces, corner), false});
    m_tiles.push_back({&shape, column, row, static_cast<int>(m_pieces.size())});
    m_pieces.insert(m_pieces.end(), pieces.begin(), pieces.end());
    for (int lane = 0; lane < tileCells; ++lane) {
        const int cell = pieces[std::min<std::size_t>(lane, pieces.size() - 1)].cell;
        shape.cells[lane] = static_cast<std::uint8_t>(cell % m_scenario.grid.width % tileSide +
                                                      cell / m_scenario.grid.width % tileSide * tileSide);
        if (lane < std::ssize(pieces))
            markLane(lane);
    }
}

void Tiling::markLane(int lane) {
    const int tile = tileCount() - 1;
    const auto bit = static_cast<LaneMask>(1U << lane);
    m_tiles[tile].watched |= bit;
    if (m_scenario.requirements.coverage >= 1 || kindOf(tile, lane).minDetection)
        m_tiles[tile].strict |= bit;
    ++m_pieceCount;
    m_judgedArea += areaOf(tile, bit);
}

const CellKind& Tiling::kindOf(int tile, int lane) const {
    return m_scenario.kinds[shapeOf(tile).isPlain ? m_ground.kindOf(cellOf(tile, lane))
                                                  : m_pieces[listIndexOf(tile, lane)].kind];
}

int Tiling::unitsOf(int tile, unsigned lanes) const {
    if (shapeOf(tile).isPlain)
        return std::popcount(lanes) * m_unitsPerCell;
    int units = 0;
    forEachLane(lanes, [&](int lane) {
        units += static_cast<int>(std::ceil(m_pieces[listIndexOf(tile, lane)].area * m_unitsPerCell));
    });
    return units;
}

double Tiling::areaOf(int tile, unsigned lanes) const {
    if (shapeOf(tile).isPlain)
        return std::popcount(lanes);
    double area = 0;
    forEachLane(lanes, [&](int lane) { area += m_pieces[listIndexOf(tile, lane)].area; });
    return area;
}

TileRegion::TileRegion(const Tiling& tiling, const TileBox& squares) : m_tiling(&tiling), m_squares(squares) {
    for (int row = squares.bottom; row < squares.top && squares.columns() > 0; ++row) {
        m_shifts.push_back(count() - tiling.tilesAt(squares.left, row).front());
        for (int column = squares.left; column < squares.right; ++column)
            std::ranges::copy(tiling.tilesAt(column, row), std::back_inserter(m_siteTiles));
    }
}

} // namespace picket::wsn
