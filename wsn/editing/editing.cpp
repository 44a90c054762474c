#include "wsn/editing/editing.h"

#include "wsn/detail/base/box.h"
#include "wsn/detail/geometry/wall_edges.h"
#include "wsn/editing/off_site.h"
#include "wsn/editing/type_editing.h"
#include "wsn/import.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/limits.h"
#include "wsn/model/measures.h"
#include "wsn/model/zones.h"

#include <algorithm>
#include <map>
#include <set>

namespace picket::wsn {

std::vector<int> cellsOfLine(const Grid& grid, int from, int to) {
    const std::int64_t across = to % grid.width - from % grid.width;
    const std::int64_t up = to / grid.width - from / grid.width;
    std::vector<int> cells{from};
    for (std::int64_t x = 0, y = 0; cells.back() != to;) {
        const bool sideways = (2 * x + 1) * std::abs(up) < (2 * y + 1) * std::abs(across);
        ++(sideways ? x : y);
        const int step = sideways ? 1 : grid.width;
        cells.push_back(cells.back() + ((sideways ? across : up) > 0 ? step : -step));
    }
    return cells;
}

std::vector<int> cellsOfRectangle(const Grid& grid, int corner, int opposite, bool filled) {
    const auto [left, right] = std::minmax({corner % grid.width, opposite % grid.width});
    const auto [bottom, top] = std::minmax({corner / grid.width, opposite / grid.width});
    std::vector<int> cells;
    for (int row = bottom; row <= top; ++row) {
        const int step = filled || row == bottom || row == top ? 1 : std::max(1, right - left);
        for (int column = left; column <= right; column += step)
            cells.push_back(row * grid.width + column);
    }
    return cells;
}

std::vector<int> cellsOfArea(const Scenario& scenario, int start) {
    const Grid& grid = scenario.grid;
    // Snapping puts a wall between just those cells whose centres it parts.
    const WallEdges walls({.grid = grid, .materials = scenario.materials, .walls = scenario.walls});
    const std::vector<std::uint8_t> kinds = kindsAtCentres(scenario);
    std::vector<bool> seen(grid.cellCount());
    std::vector<int> cells;
    const auto visit = [&](bool reached, int cell) {
        if (reached && !seen[cell] && kinds[cell] == kinds[start]) {
            seen[cell] = true;
            cells.push_back(cell);
        }
    };
    visit(true, start);
    for (std::size_t done = 0; done < cells.size();) {
        const int cell = cells[done++];
        const auto open = [&](int dx, int dy) {
            return walls.between(cell % grid.width, cell / grid.width, dx, dy) == nullptr;
        };
        visit(cell % grid.width > 0 && open(-1, 0), cell - 1);
        visit(cell % grid.width + 1 < grid.width && open(1, 0), cell + 1);
        visit(cell >= grid.width && open(0, -1), cell - grid.width);
        visit(cell + grid.width < grid.cellCount() && open(0, 1), cell + grid.width);
    }
    return cells;
}

std::string unusedSymbol(std::span<const CellKind> kinds) {
    for (unsigned code = 0;; ++code) { // Latin letters, and after them the accented ones from U+0100.
        std::string symbol =
            code < 26 ? std::string(1, static_cast<char>('A' + code))
                      : std::string{static_cast<char>(0xC4 + code / 64), static_cast<char>(0x80 + code % 64)};
        if (std::ranges::count(kinds, symbol, &CellKind::symbol) == 0)
            return symbol;
    }
}

std::vector<CellKind> paletteOf(const Scenario& scenario) {
    std::vector<CellKind> kinds = scenario.kinds;
    for (CellKind kind : standardKinds()) {
        const auto same = [&kind](const CellKind& other) {
            CellKind renamed = kind;
            renamed.name = other.name;
            return other.name == kind.name || other == renamed;
        };
        if (kind.symbol == "." || std::ranges::any_of(kinds, same))
            continue;
        if (std::ranges::count(kinds, kind.symbol, &CellKind::symbol) > 0)
            kind.symbol = unusedSymbol(kinds);
        kinds.push_back(kind);
    }
    return kinds;
}

std::size_t ensureKind(Scenario& scenario, const CellKind& kind) {
    const std::size_t index =
        std::ranges::find(scenario.kinds, kind.symbol, &CellKind::symbol) - scenario.kinds.begin();
    if (index == scenario.kinds.size())
        scenario.kinds.push_back(kind);
    return index;
}

void paintCells(Scenario& scenario, std::span<const int> cells, const CellKind& kind) {
    const auto index = static_cast<std::uint8_t>(ensureKind(scenario, kind));
    if (index == 0 && scenario.cells.empty())
        return;
    scenario.cells.resize(scenario.grid.cellCount());
    for (const int cell : cells)
        scenario.cells[cell] = index;
}

void removeKind(Scenario& scenario, std::size_t index) {
    renamePassed(scenario, scenario.kinds[index].symbol, {});
    if (const std::string& name = scenario.kinds[index].name;
        std::ranges::count(scenario.materials, name, &Material::name) == 0)
        renamePassed(scenario, name, {});
    const std::string symbol = scenario.kinds[index].symbol;
    scenario.kinds.erase(scenario.kinds.begin() + static_cast<std::ptrdiff_t>(index));
    for (Zone& zone : scenario.zones)
        if (zone.kind == symbol)
            zone.kind = scenario.kinds[floorKindOf(scenario).value_or(0)].symbol;
    for (std::uint8_t& kind : scenario.cells)
        if (kind >= index)
            kind = kind == index ? 0 : kind - 1;
}

int nearestWithin(std::span<const Point> points, Point at, double tolerance) {
    int nearest = -1;
    for (int i = 0; i < std::ssize(points); ++i) {
        if (const double length = distance(points[i], at); length <= tolerance) {
            nearest = i;
            tolerance = length;
        }
    }
    return nearest;
}

Point landingPlace(const Scenario& scenario, Point at, double tolerance, bool toCentre) {
    const Grid& grid = scenario.grid;
    if (const int candidate = nearestWithin(positionsOf(scenario.candidates), at, tolerance); candidate >= 0)
        return scenario.candidates[candidate].position;
    if (toCentre)
        return grid.centre(grid.nearestCell(at));
    const double perStep = std::pow(10.0, std::max(0.0, 2 - std::floor(std::log10(grid.cellSize))));
    return Box{grid.origin, grid.farCorner()}.clamped(
        {std::round(at.x * perStep) / perStep, std::round(at.y * perStep) / perStep});
}

void moveTogether(Scenario& scenario, std::span<const int> others, int held, Point to) {
    const Point from = scenario.sensors[held].position;
    if (from == to)
        return;
    for (const int other : others) {
        Point& at = scenario.sensors[other].position;
        at = landingPlace({.grid = scenario.grid}, {at.x + to.x - from.x, at.y + to.y - from.y}, 0, false);
    }
    scenario.sensors[held].position = to;
}

void appendNumbered(std::vector<Sensor>& list, std::vector<Sensor> added, const std::string& prefix) {
    std::set<std::string> taken;
    for (const Sensor& sensor : list)
        taken.insert(sensor.id);
    int number = 0;
    for (Sensor& sensor : added) {
        do
            sensor.id = prefix + std::to_string(++number);
        while (taken.contains(sensor.id));
        list.push_back(std::move(sensor));
    }
}

std::size_t mergePositions(std::vector<Sensor>& list, const PositionList& added, const std::string& prefix) {
    if (!added.hasIds) {
        appendNumbered(list, added.sensors, prefix);
        return 0;
    }
    std::map<std::string, std::size_t> known;
    for (std::size_t i = 0; i < list.size(); ++i)
        known.try_emplace(list[i].id, i);
    const std::size_t before = known.size();
    for (const Sensor& sensor : added.sensors) {
        if (const auto entry = known.extract(sensor.id))
            list[entry.mapped()] = sensor;
        else
            list.push_back(sensor);
    }
    return before - known.size();
}

bool sameProblem(const Scenario& a, const Scenario& b) {
    const auto parts = [](const Scenario& s) {
        return std::tie(s.grid, s.signal, s.fusion, s.requirements, s.minSpacing, s.candidates, s.network,
                        s.kinds, s.cells, s.tolerance, s.types, s.materials, s.walls, s.geometry, s.zones);
    };
    return parts(a) == parts(b) && a.pinnedSensors() == b.pinnedSensors();
}

} // namespace picket::wsn
