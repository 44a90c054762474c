#include "wsn/editing/off_site.h"

#include "wsn/editing/editing.h"

#include <algorithm>
#include <utility>

namespace picket::wsn {

CellKind offSiteKind() {
    return {.symbol = "x", .name = "off site", .watch = false, .mount = false};
}

void markOffSite(Scenario& site, std::span<const int> cells) {
    CellKind offSite = offSiteKind();
    const auto known = std::ranges::find_if(site.kinds, [&offSite](const CellKind& kind) {
        return kind.name == offSite.name && !kind.watch && !kind.mount;
    });
    offSite.symbol = unusedSymbol(site.kinds);
    paintCells(site, cells, known != site.kinds.end() ? *known : offSite);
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
    const std::vector<int> outside = cellsOfArea(site, 0);
    const bool encloses = std::cmp_less(outside.size(), site.grid.cellCount());
    return encloses ? ground : std::vector<int>{};
}

} // namespace picket::wsn
