#include "wsn/editing/off_site.h"

#include "wsn/editing/editing.h"

#include <algorithm>
#include <utility>

namespace picket::wsn {
namespace {

std::string addAsFloor(Scenario& site, CellKind kind) {
    kind.symbol =
        std::ranges::count(site.kinds, "f", &CellKind::symbol) == 0 ? "f" : unusedSymbol(site.kinds);
    if (kind.name.empty() || kind.name == "open")
        kind.name = "floor";
    site.kinds.push_back(kind);
    return kind.symbol;
}

} // namespace

CellKind offSiteKind() {
    return {.symbol = "x", .name = "off site", .watch = false, .mount = false};
}

bool isOffSite(const CellKind& kind) {
    return kind.name == offSiteKind().name && !kind.watch && !kind.mount && kind.lossDbPerM == 0 &&
           kind.radioLossDbPerM == 0;
}

std::string ensureOffSiteKind(Scenario& site) {
    if (const auto known = std::ranges::find_if(site.kinds, isOffSite); known != site.kinds.end())
        return known->symbol;
    CellKind offSite = offSiteKind();
    offSite.symbol = unusedSymbol(site.kinds);
    site.kinds.push_back(offSite);
    return offSite.symbol;
}

void markOffSite(Scenario& site, std::span<const int> cells) {
    paintCells(site, cells, {.symbol = ensureOffSiteKind(site)});
}

std::string makeBareGroundOffSite(Scenario& site) {
    CellKind offSite = offSiteKind();
    offSite.symbol = ".";
    return addAsFloor(site, std::exchange(site.kinds.front(), offSite));
}

std::optional<std::size_t> floorKindOf(const Scenario& site) {
    const auto found = std::ranges::find_if(site.kinds, [](const CellKind& kind) {
        return kind == CellKind{.symbol = kind.symbol, .name = kind.name};
    });
    return found == site.kinds.end() ? std::nullopt : std::optional<std::size_t>(found - site.kinds.begin());
}

std::string ensureFloorKind(Scenario& site) {
    const std::optional<std::size_t> known = floorKindOf(site);
    return known ? site.kinds[*known].symbol : addAsFloor(site, {});
}

std::vector<int> watchedOutdoors(Scenario site) {
    const auto onEdge = [low = site.grid.origin, high = site.grid.farCorner()](Point at) {
        return at.x <= low.x || at.y <= low.y || at.x >= high.x || at.y >= high.y;
    };
    const auto reachesEdge = [&](const WallLine& wall) { return std::ranges::any_of(wall.points, onEdge); };
    if (site.walls.empty() || !site.kindOf(0).watch || std::ranges::any_of(site.walls, reachesEdge))
        return {};
    for (Material& material : site.materials)
        material.lossDb = 1; // Any loss will do: a room behind an opening is indoors too.
    std::vector<int> ground = cellsOfArea(site, 0);
    site.cells.clear(); // Only walls enclose a building, and painted zones do not.
    site.zones.clear();
    const std::vector<int> outside = cellsOfArea(site, 0);
    const bool encloses = std::cmp_less(outside.size(), site.grid.cellCount());
    return encloses ? ground : std::vector<int>{};
}

} // namespace picket::wsn
