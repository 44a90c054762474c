#include "wsn/detail/upgrade/to_drawn.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/detail/floor/pockets.h"
#include "wsn/detail/floor/steps.h"
#include "wsn/detail/floor/zoning.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/off_site.h"
#include "wsn/import/drawn_floor.h"
#include "wsn/model/limits.h"

#include <map>
#include <set>

namespace picket::wsn {
namespace {

/// The sizes that the cells may have had when the site was painted. A change of size keeps the old steps.
std::vector<double> earlierCellSizes(double cellSize) {
    constexpr double coarsest = 1; // Metres. Paint further past a wall may well be meant.
    std::vector<double> sizes{2 * cellSize, 0.2, 0.25, 0.5, coarsest};
    std::erase_if(sizes, [cellSize](double size) { return size <= cellSize || size > coarsest; });
    return sizes;
}

/// Which ground each kind should have, where that is not what the cells give it.
class Repainting {
public:
    explicit Repainting(Scenario& scenario) : m_scenario(scenario) {
        const Box inside = boxOf(scenario.grid).grown(-weldDistance);
        for (const FittedPart& part :
             fittedToWalls(scenario, wallLinesOf(scenario), earlierCellSizes(scenario.grid.cellSize))) {
            const Box bounds = part.ground.bounds();
            const bool isRim = part.isolated && !(inside.holds(bounds.low) && inside.holds(bounds.high));
            const int kind = kindFor(part, isRim);
            m_ground[kind].push_back(part.ground);
            if (kind != classOf(part.painted) && hasWidth(part.ground))
                m_moved.insert({kind, classOf(part.painted)});
        }
        const Region watched =
            groundWhere([this](int kind) { return kind != offSite && m_scenario.kinds[kind].watch; });
        m_pockets = pocketsIn(Region(boxOf(scenario.grid)), scenario).within(watched);
        for (const auto& [kind, ground] : m_ground)
            if (!m_pockets.empty() && hasWidth(m_pockets.within(Region::unionOf(ground))))
                m_moved.insert({kind, offSite});
    }

    void apply() {
        const bool hasOffSite = m_moved.contains(offSite) || m_ground.contains(offSite);
        const auto groundOfKind = [this](int kind) {
            return groundWhere([kind](int other) { return other == kind; }).without(m_pockets);
        };
        for (std::uint8_t& kind : m_scenario.cells)
            kind = classOf(kind) == offSite || (m_moved.contains(kind) && !isLossy(kind)) ? 0 : kind;
        const std::vector<CellKind> kinds = m_scenario.kinds;
        const Region onSite = groundWhere([](int kind) { return kind != offSite; }).without(m_pockets);
        if (hasOffSite && classOf(0) != offSite)
            layFloorZones(m_scenario, onSite);
        for (const int kind : m_moved)
            if (kind > 0 && !isLossy(kind))
                layZone(m_scenario.zones, groundOfKind(kind), kinds[kind].symbol);
        for (std::size_t kind = kinds.size(); kind-- > 1;)
            if (isOffSite(kinds[kind]))
                removeKind(m_scenario, kind);
    }

private:
    static constexpr int offSite = -1; ///< In place of an index into the kinds.

    [[nodiscard]] bool isLossy(int kind) const { return hasLoss(m_scenario.kinds[kind]); }
    [[nodiscard]] int classOf(int kind) const { return isOffSite(m_scenario.kinds[kind]) ? offSite : kind; }

    /// A zone cannot have loss, so such cells stay as they are, and floor that they should have is off site.
    [[nodiscard]] int kindFor(const FittedPart& part, bool isRim) const {
        if (isLossy(part.painted) || (isLossy(part.meant) && m_scenario.kinds[part.meant].watch))
            return classOf(part.painted);
        return isRim || isLossy(part.meant) ? offSite : classOf(part.meant);
    }

    template <class Test>
    [[nodiscard]] Region groundWhere(const Test& test) const {
        std::vector<Region> parts;
        for (const auto& [kind, ground] : m_ground)
            if (test(kind))
                parts.insert(parts.end(), ground.begin(), ground.end());
        return Region::unionOf(parts);
    }

    Scenario& m_scenario;
    std::map<int, std::vector<Region>> m_ground; ///< By kind.
    std::set<int> m_moved;                       ///< The kinds that gain or lose any.
    Region m_pockets;
};

} // namespace

void moveFloorOntoWalls(Scenario& scenario) {
    if (scenario.walls.empty() || hasLoss(scenario.kinds.front()))
        return;
    scenario.cells.resize(scenario.grid.cellCount());
    Repainting(scenario).apply();
    if (std::ranges::all_of(scenario.cells, [](std::uint8_t kind) { return kind == 0; }))
        scenario.cells.clear();
}

} // namespace picket::wsn
