#pragma once

#include "wsn/detail/geometry/convex.h"
#include "wsn/detail/geometry/obstacles.h"
#include "wsn/model/zones.h"

namespace picket::wsn {

/// Convex ground of one kind, with no wall across it.
struct GroundPart {
    Convex shape{};
    std::uint8_t kind = 0; ///< Its index in the scenario.
};

/// Which kind of ground is where. With drawn geometry, walls and the edges of zones cut cells into parts.
/// Lengths are in cells.
class GroundMap {
public:
    /// The scenario must outlive it.
    GroundMap(const Scenario& scenario, const Obstacles& obstacles);

    /// The kind at a cell's centre, which is that of all of it unless it is cut.
    [[nodiscard]] std::uint8_t kindOf(int cell) const { return m_kinds[cell]; }
    [[nodiscard]] const CellKind& kindAt(Point metres) const {
        return m_scenario.kinds[m_zones.kindAt(metres)];
    }
    [[nodiscard]] bool isCut(int cell) const { return !m_cutIndex.empty() && m_cutIndex[cell] >= 0; }
    /// A whole cell is one part.
    [[nodiscard]] std::vector<GroundPart> partsOf(int cell) const;
    /// Whether a sensor can be mounted on some of a cell, and on all of it.
    [[nodiscard]] bool anyMountable(int cell) const;
    [[nodiscard]] bool allMountable(int cell) const;

private:
    [[nodiscard]] std::uint8_t kindOfPart(const Convex& part, const Obstacles& obstacles) const;
    void cutCell(int cell, std::span<const Segment> zoneEdges, const Obstacles& obstacles);

    const Scenario& m_scenario;
    ZoneMap m_zones;
    std::vector<std::uint8_t> m_kinds;
    std::vector<int> m_cutIndex; ///< By cell, into `m_parts`; -1 for a whole one.
    std::vector<std::vector<GroundPart>> m_parts;
};

} // namespace picket::wsn
