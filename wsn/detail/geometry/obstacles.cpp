#include "wsn/detail/geometry/obstacles.h"

#include "wsn/detail/base/rectangles.h"
#include "wsn/detail/geometry/wall_segments.h"

#include <limits>
#include <map>

namespace picket::wsn {
namespace {

constexpr int blockBucketSide = 32; ///< Cells. Wider than most sensors reach, so a query meets few.

constexpr double farAway = 1e15; ///< Blocks on the border reach this far out, to serve sensors off the grid.

/// In cells. A bucket should hold a few walls, but a long wall is in every bucket on its way.
double wallBucketSideOf(const Scenario& scenario) {
    constexpr double wallsPerBucket = 4;
    constexpr double narrowest = 4;
    constexpr double widest = 16;
    double corners = 1;
    for (const WallLine& wall : scenario.walls)
        corners += static_cast<double>(wall.points.size());
    return std::clamp(std::sqrt(wallsPerBucket * scenario.grid.cellCount() / corners), narrowest, widest);
}

/// The grid lines that a segment crosses along one axis, as fractions of its length.
class Crossings {
public:
    Crossings(double from, double to, int cells)
        : m_from(from), m_length(to - from), m_cell(clampedFloor(from, cells - 1)),
          m_last(clampedFloor(to, cells - 1)) {}
    [[nodiscard]] int cell() const { return m_cell; }
    [[nodiscard]] double next() const {
        return m_cell == m_last ? std::numeric_limits<double>::infinity()
                                : (m_cell + (m_last > m_cell ? 1 : 0) - m_from) / m_length;
    }
    void advance() { m_cell += m_last > m_cell ? 1 : -1; }

private:
    double m_from, m_length;
    int m_cell, m_last;
};

int kindIndexOf(const Scenario& scenario, int cell) {
    return scenario.cells.empty() ? 0 : scenario.cells[cell];
}

/// Calls `visit` with the index of the kind of each cell on a ray, and the share of the ray inside it. Off
/// the grid, the nearest cell counts.
template <class Visit>
void forEachCellOn(const Scenario& scenario, const Segment& ray, const Visit& visit) {
    Crossings across(ray.from.x, ray.to.x, scenario.grid.width);
    Crossings up(ray.from.y, ray.to.y, scenario.grid.height);
    for (double from = 0; from < 1;) {
        const double nextAcross = across.next();
        const double nextUp = up.next();
        const double to = std::min({nextAcross, nextUp, 1.0});
        visit(kindIndexOf(scenario, up.cell() * scenario.grid.width + across.cell()), to - from);
        (nextAcross < nextUp ? across : up).advance();
        from = to;
    }
}

/// The same for all walls on one straight line, unless rounding happens to part them.
std::array<double, 3> lineKeyOf(const SiteWall& wall) {
    constexpr double steps = 1e8; // Far coarser than rounding, and far finer than any drawing.
    const Point normal{std::round(wall.normal.x * steps), std::round(wall.normal.y * steps)};
    const double way = normal.x > 0 || (normal.x == 0 && normal.y > 0) ? 1 : -1;
    return {way * normal.x, way * normal.y, way * std::round(dot(wall.normal, wall.line.from) * steps)};
}

void numberJointsAndLines(std::vector<SiteWall>& walls) {
    std::ranges::stable_sort(walls, {}, lineKeyOf);
    std::map<std::pair<double, double>, int> joints;
    const auto jointAt = [&joints](Point at) {
        return joints.try_emplace({at.x, at.y}, static_cast<int>(joints.size())).first->second;
    };
    for (std::size_t i = 0; i < walls.size(); ++i) {
        walls[i].joints = {jointAt(walls[i].line.from), jointAt(walls[i].line.to)};
        if (i > 0)
            walls[i].lineNumber =
                walls[i - 1].lineNumber + (lineKeyOf(walls[i]) == lineKeyOf(walls[i - 1]) ? 0 : 1);
    }
}

/// Whether a wall comes within `margin` of the endless line through a point that has the normal `left`.
bool isBeside(const SiteWall& wall, Point through, Point left, double margin) {
    const double first = dot(left, wall.line.from - through);
    const double second = dot(left, wall.line.to - through);
    return std::min(first, second) <= margin && std::max(first, second) >= -margin;
}

/// Whether the stretch of a wall's line on which the rays from some receivers cross it meets the wall.
bool hides(const SiteWall& wall, const Exposure::Crossing& crossing, std::span<const Point> receivers,
           Point event) {
    const double after = wall.sideOf(event);
    const auto isBehind = [&](Point receiver) { return wall.sideOf(receiver) * after < 0; };
    const auto behind = std::ranges::count_if(receivers, isBehind);
    if (behind == 0 || crossing.decibels == 0)
        return false;
    double first = std::numeric_limits<double>::infinity();
    double last = -first;
    const auto include = [&](Point point) {
        const double share = wall.line.shareOf(point);
        first = std::min(first, share);
        last = std::max(last, share);
    };
    for (const Point receiver : receivers) {
        const double before = wall.sideOf(receiver);
        if (!isBehind(receiver) || crossing.lossAt(before / (before - after)) == 0)
            continue;
        include(receiver + before / (before - after) * (event - receiver));
        if (behind < std::ssize(receivers) && crossing.from == 0) // The line runs between the receivers.
            include(receiver);
    }
    return first <= 1 && last >= 0;
}

} // namespace

Obstacles::Obstacles(const Scenario& scenario)
    : m_scenario(scenario), m_signal(Exposure::ofSignal(scenario)), m_radio(Exposure::ofRadio(scenario)),
      m_edges(scenario),
      m_index({{}, {1.0 * scenario.grid.width, 1.0 * scenario.grid.height}}, wallBucketSideOf(scenario)),
      m_bucketColumns((scenario.grid.width + blockBucketSide - 1) / blockBucketSide) {
    for (int row = 0; row * blockBucketSide < scenario.grid.height; ++row)
        for (int column = 0; column < m_bucketColumns; ++column)
            mergeCells(column, row);
    m_hasLossyCells = m_weakensSignal || m_weakensRadio;
    addWalls();
}

void Obstacles::mergeCells(int bucketColumn, int bucketRow) {
    const Grid& grid = m_scenario.grid;
    const int left = bucketColumn * blockBucketSide;
    const int bottom = bucketRow * blockBucketSide;
    const int width = std::min(blockBucketSide, grid.width - left);
    std::vector<double> losses;
    for (int row = bottom; row < std::min(grid.height, bottom + blockBucketSide); ++row) {
        for (int column = left; column < left + width; ++column) {
            const CellKind& kind = m_scenario.kindOf(row * grid.width + column);
            // A rated type may see through one kind and not through another of the same loss.
            const bool byKind = m_scenario.geometry == Geometry::Drawn && kind.lossDbPerM > 0;
            losses.push_back(byKind ? 1 + kindIndexOf(m_scenario, row * grid.width + column)
                                    : kind.lossDbPerM);
            m_weakensSignal |= kind.lossDbPerM > 0;
            m_weakensRadio |= kind.radioLossDbPerM > 0;
        }
    }
    const auto edge = [](double at, int cells) { return at == 0 ? -farAway : at == cells ? farAway : at; };
    const auto corner = [&](Point at) {
        return Point{edge(left + at.x, grid.width), edge(bottom + at.y, grid.height)};
    };
    auto& blocks = m_blocks.emplace_back();
    takeRectangles(losses, width, [&](const Box& box, double) {
        const int first =
            (bottom + static_cast<int>(box.low.y)) * grid.width + left + static_cast<int>(box.low.x);
        blocks.push_back({{corner(box.low), corner(box.high)}, kindIndexOf(m_scenario, first)});
    });
}

void Obstacles::addWalls() {
    const Grid& grid = m_scenario.grid;
    const auto add = [&](const Segment& line, int index, double thickness) {
        const Material& material = m_scenario.materials[index];
        m_weakensSignal |= material.lossDb > 0;
        m_weakensRadio |= material.radioLossDb > 0;
        if ((material.lossDb > 0 || material.radioLossDb > 0) && line.length() > 0)
            m_walls.push_back({line, line.normal(), thickness / 2 / grid.cellSize, &material, index});
    };
    for (const WallEdges::Run& run : m_edges.runs())
        add(run.line, run.material, 0);
    if (m_scenario.geometry == Geometry::Drawn)
        for (const WallSegment& wall : drawnSegmentsOf(m_scenario))
            add({toCells(grid, wall.line.from), toCells(grid, wall.line.to)}, wall.material, wall.thickness);
    numberJointsAndLines(m_walls);
    for (int id = 0; id < std::ssize(m_walls); ++id)
        m_index.insert(id, m_walls[id].line, m_walls[id].halfThickness + 2 * onGridLine);
}

TileBox Obstacles::bucketsIn(const Box& cells) const {
    const Grid& grid = m_scenario.grid;
    const auto bucket = [](double at, int size) { return clampedFloor(at, size - 1) / blockBucketSide; };
    return {bucket(cells.low.x, grid.width), bucket(cells.low.y, grid.height),
            bucket(cells.high.x, grid.width) + 1, bucket(cells.high.y, grid.height) + 1};
}

void Obstacles::wallsIn(const Box& box, std::vector<const SiteWall*>& out) const {
    thread_local std::vector<int> near;
    m_index.find(box, near);
    out.clear();
    const Point middle = box.middle();
    for (const int id : near) {
        const SiteWall& wall = m_walls[id];
        const double margin = wall.halfThickness + 2 * onGridLine;
        const double breadth = dot({std::abs(wall.normal.x), std::abs(wall.normal.y)}, box.high - middle);
        if (wall.material->lossDb > 0 && Box::of(wall.line).grown(margin).overlaps(box) &&
            !(std::abs(wall.sideOf(middle)) > breadth + margin))
            out.push_back(&wall);
    }
}

std::vector<const SiteWall*> Obstacles::wallsIn(const Box& box) const {
    std::vector<const SiteWall*> walls;
    wallsIn(box, walls);
    return walls;
}

template <class Visit>
void Obstacles::forEachCrossing(const Segment& ray, const Visit& visit) const {
    if (m_walls.empty())
        return;
    const Point from = owned(ray.from);
    const Point to = owned(ray.to);
    // Among snapped walls, a ray that runs along a grid line or ends on one is on its owner's side.
    const bool snapped = !m_edges.empty();
    const bool alongLine = snapped && std::min(std::abs(to.x - from.x), std::abs(to.y - from.y)) < onGridLine;
    thread_local std::vector<int> near;
    m_index.findAlong({from, to}, 0, near);
    for (const int id : near) {
        const SiteWall& wall = m_walls[id];
        const double before = wall.sideOf(from);
        const double after = wall.sideOf(to);
        const bool endsOnIt = std::min(std::abs(before), std::abs(after)) < onGridLine;
        if (before * after >= 0 || (endsOnIt && !snapped))
            continue;
        const double tie = alongLine || endsOnIt ? 0 : onGridLine * distance(from, to);
        const double first = cross(to - from, wall.line.from - from);
        const double second = cross(to - from, wall.line.to - from);
        visit(wall, before / (before - after), (first < tie) != (second < tie),
              (first < -tie) != (second < -tie));
    }
}

double Obstacles::loss(const Segment& ray, const Exposure& exposure) const {
    double perMetre = 0;
    if (m_hasLossyCells)
        forEachCellOn(m_scenario, ray,
                      [&](int kind, double share) { perMetre += share * exposure.kinds[kind]; });
    double left = 0;
    double right = 0;
    forEachCrossing(ray, [&](const SiteWall& wall, double share, bool onLeft, bool onRight) {
        const double decibels = exposure.materials[wall.materialIndex].lossAt(share);
        left += onLeft ? decibels : 0;
        right += onRight ? decibels : 0;
    });
    return perMetre * ray.length() * cellSize() + std::min(left, right);
}

void Obstacles::wallsAlong(const Segment& line, double margin, std::vector<const SiteWall*>& out) const {
    out.clear();
    const Point left = line.normal();
    std::ignore = m_index.anyAlong(line, margin, [&](int id) {
        if (isBeside(m_walls[id], line.to, left, margin))
            out.push_back(&m_walls[id]);
        return false;
    });
    std::ranges::sort(out);
    out.erase(std::ranges::unique(out).begin(), out.end());
}

bool Obstacles::seemsClear(std::span<const Point> receivers, double spread, Point event,
                           const Exposure& exposure) const {
    const Point left = Segment{receivers[0], event}.normal();
    const auto isInTheWay = [&](int id) {
        return isBeside(m_walls[id], event, left, spread) &&
               hides(m_walls[id], exposure.materials[m_walls[id].materialIndex], receivers, event);
    };
    const auto losesInCells = [&](Point receiver) {
        bool loses = false;
        forEachCellOn(m_scenario, {receiver, event},
                      [&](int kind, double share) { loses = loses || share * exposure.kinds[kind] > 0; });
        return loses;
    };
    return !m_index.anyAlong({receivers[0], event}, spread, isInTheWay) &&
           !(m_hasLossyCells && std::ranges::any_of(receivers, losesInCells));
}

std::string Obstacles::chiefObstacle(const Segment& ray, const Exposure& exposure) const {
    std::map<std::string, double> decibels{{"", 0}};
    forEachCellOn(m_scenario, ray, [&](int kind, double share) {
        decibels[m_scenario.kinds[kind].name] += share * exposure.kinds[kind] * ray.length() * cellSize();
    });
    forEachCrossing(ray, [&](const SiteWall& wall, double share, bool onLeft, bool) {
        decibels[wall.material->name] += onLeft ? exposure.materials[wall.materialIndex].lossAt(share) : 0;
    });
    return std::ranges::max_element(decibels, {}, [](const auto& entry) { return entry.second; })->first;
}

bool Obstacles::crossesWall(const Segment& way, double height) const {
    bool crosses = false;
    forEachCrossing(way, [&](const SiteWall& wall, double, bool onLeft, bool onRight) {
        crosses = crosses || (wall.material->lossDb > 0 && wall.reaches(height) && (onLeft || onRight));
    });
    return crosses;
}

std::optional<Point> Obstacles::clearOfWalls(Point point, double gap) const {
    constexpr int pushes = 8; // Enough for any corner but a very sharp one.
    const std::vector<const SiteWall*> walls = wallsIn(Box::around(point, 2 * pushes * gap));
    for (int push = 0; push < pushes; ++push) {
        const auto near = std::ranges::find_if(
            walls, [&](const SiteWall* wall) { return wall->line.distanceTo(point) < gap; });
        if (near == walls.end())
            return point;
        const double side = (*near)->sideOf(point);
        const Segment way{point, point + (std::copysign(2 * gap, side) - side) * (*near)->normal};
        if (std::ranges::any_of(
                walls, [&](const SiteWall* wall) { return wall != *near && wall->line.crosses(way); }))
            break;
        point = way.to;
    }
    return std::nullopt;
}

} // namespace picket::wsn
