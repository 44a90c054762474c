#include "wsn/detail/site/piece.h"

#include "wsn/detail/base/cells.h"
#include "wsn/detail/site/ground_map.h"
#include "wsn/detail/site/tile_shape.h"

#include <map>

namespace picket::wsn {
namespace {

/// Cells. A sample this far in from a corner is on the right side of both its walls, unless they meet
/// sharply.
constexpr double cornerStep = 5 * slantedInset;

/// Something that a body keeps away from.
struct Barrier {
    Segment line;
    double halfThickness;
};

/// The walls, and the exposed sides of unwatched cells that have loss.
std::vector<Barrier> barriersOf(const Scenario& scenario, const Obstacles& obstacles, double clearance) {
    const Grid& grid = scenario.grid;
    std::vector<Barrier> barriers;
    for (const SiteWall* wall :
         obstacles.wallsIn(Box{{}, {1.0 * grid.width, 1.0 * grid.height}}.grown(clearance)))
        if (wall->halfThickness + clearance > 0)
            barriers.push_back({wall->line, wall->halfThickness});
    for (int cell = 0; cell < grid.cellCount() && clearance > 0 && !scenario.cells.empty(); ++cell) {
        if (!keepsBodyAway(scenario.kindOf(cell)))
            continue;
        const Quad box = Quad::of(unitBoxOf(grid, cell));
        for (const Segment& side : box.edges())
            if (!keepsBodyAway(
                    scenario.kindOf(grid.nearestCell(toMetres(grid, 2 * side.at(0.5) - box.middle())))))
                barriers.push_back({side, 0});
    }
    return barriers;
}

double totalArea(const std::vector<Convex>& shapes) {
    double sum = 0;
    for (const Convex& shape : shapes)
        sum += areaOf(shape);
    return sum;
}

/// Makes the pieces of one cell.
class CellCutter {
public:
    CellCutter(const Grid& grid, const Obstacles& obstacles, int cell)
        : m_grid(grid), m_obstacles(obstacles), m_cell(cell) {}

    /// Parts of one kind share a piece if the larger one's middle sees all of the smaller.
    [[nodiscard]] std::vector<Piece> piecesOf(std::vector<GroundPart> parts) const {
        std::ranges::stable_sort(parts, std::greater(),
                                 [](const GroundPart& part) { return areaOf(part.shape); });
        std::vector<Piece> pieces;
        std::vector<std::vector<Point>> corners;
        for (const GroundPart& part : parts) {
            const std::vector<Point> own = insideCornersOf(part.shape);
            const auto joins = [&](const Piece& piece) {
                return piece.kind == part.kind && std::ranges::none_of(own, [&](Point corner) {
                           return m_obstacles.crossesWall({piece.inside, corner});
                       });
            };
            const std::size_t index = std::ranges::find_if(pieces, joins) - pieces.begin();
            if (index == pieces.size()) {
                pieces.push_back(
                    {.cell = m_cell, .kind = part.kind, .area = 0, .inside = centroidOf(part.shape)});
                corners.emplace_back();
            }
            add(part.shape, pieces[index]);
            corners[index].insert(corners[index].end(), own.begin(), own.end());
        }
        for (std::size_t i = 0; i < pieces.size(); ++i)
            placePoints(corners[i], pieces[i]);
        return pieces;
    }

private:
    [[nodiscard]] static std::vector<Point> insideCornersOf(const Convex& shape) {
        const Point middle = centroidOf(shape);
        std::vector<Point> corners;
        for (const Point corner : shape)
            corners.push_back(
                Segment{corner, middle}.at(std::min(0.5, cornerStep / distance(corner, middle))));
        return corners;
    }

    void add(const Convex& shape, Piece& piece) const {
        piece.area += areaOf(shape);
        std::ranges::copy(quadsOf(shape), std::back_inserter(piece.quads));
        std::ranges::transform(shape, std::back_inserter(piece.outlines.emplace_back()),
                               [this](Point corner) { return toMetres(m_grid, corner); });
    }

    /// Takes the four corners that lie furthest apart.
    void placePoints(const std::vector<Point>& corners, Piece& piece) const {
        piece.anchor = m_obstacles.clearOfWalls(piece.inside, slantedInset).value_or(piece.inside);
        std::vector<Point> taken;
        const auto fromTaken = [&](Point corner) {
            double nearest = taken.empty() ? distance(corner, piece.inside) : 2;
            for (const Point other : taken)
                nearest = std::min(nearest, distance(corner, other));
            return nearest;
        };
        for (Point& corner : piece.corners) {
            taken.push_back(std::ranges::max(corners, {}, fromTaken));
            corner = m_obstacles.clearOfWalls(taken.back(), slantedInset / 2).value_or(piece.anchor);
        }
    }

    const Grid& m_grid;
    const Obstacles& m_obstacles;
    int m_cell;
};

/// The watched parts of a cell, less what is between the faces of a barrier or within the clearance of one.
std::vector<GroundPart> judgedParts(const Scenario& scenario, const std::vector<GroundPart>& parts,
                                    const std::vector<const Barrier*>& barriers, double& watchedArea) {
    const double clearance = scenario.requirements.clearance / scenario.grid.cellSize;
    const auto beyond = [&barriers](const Convex& shape, double gap) {
        std::vector<Convex> left{shape};
        for (const Barrier* barrier : barriers)
            if (barrier->halfThickness + gap > 0)
                subtract(left, capsuleRound(barrier->line, barrier->halfThickness + gap));
        return left;
    };
    std::vector<GroundPart> judged;
    for (const GroundPart& part : parts) {
        if (!scenario.kinds[part.kind].watch)
            continue;
        watchedArea += totalArea(beyond(part.shape, 0));
        for (const Convex& shape : beyond(part.shape, clearance))
            judged.push_back({shape, part.kind});
    }
    return judged;
}

} // namespace

Piece wholePieceOf(const Grid& grid, int cell, std::uint8_t kind, double inset) {
    const Box box = unitBoxOf(grid, cell);
    return {cell,
            kind,
            1,
            box.middle(),
            box.middle(),
            box.grown(-inset).corners(),
            {Quad::of(box.grown(-onGridLine))}};
}

CutFloor cutFloorOf(const Scenario& scenario, const Obstacles& obstacles, const GroundMap& ground) {
    if (scenario.geometry != Geometry::Drawn)
        return {};
    const Grid& grid = scenario.grid;
    const double clearance = scenario.requirements.clearance / grid.cellSize;
    const TileBox cells{0, 0, grid.width, grid.height};
    const std::vector<Barrier> barriers = barriersOf(scenario, obstacles, clearance);
    std::map<int, std::vector<const Barrier*>> near;
    for (const Barrier& barrier : barriers)
        forEachSquareAlong(cells, barrier.line, barrier.halfThickness + clearance, [&](int column, int row) {
            near[cells.indexOf(column, row)].push_back(&barrier);
        });
    for (int cell = 0; cell < grid.cellCount(); ++cell)
        if (ground.isCut(cell))
            near.try_emplace(cell);

    CutFloor floor{std::vector<bool>(grid.cellCount())};
    for (const auto& [cell, own] : near) {
        const std::vector<GroundPart> parts = ground.partsOf(cell);
        double watched = 0;
        const std::vector<GroundPart> judged = judgedParts(scenario, parts, own, watched);
        if (!ground.isCut(cell) && judged.size() == 1 && judged[0].shape == parts[0].shape)
            continue;
        floor.isCut[cell] = true;
        floor.watchedArea += watched;
        std::ranges::move(CellCutter(grid, obstacles, cell).piecesOf(judged),
                          std::back_inserter(floor.pieces));
    }
    return floor;
}

} // namespace picket::wsn
