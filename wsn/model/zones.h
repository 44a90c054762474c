#pragma once

#include "wsn/model/plane.h"

/// Which kind the zones give the ground.
namespace picket::wsn {

[[nodiscard]] std::uint8_t kindIndexOf(const Scenario& scenario, const Zone& zone);
/// The last zone that holds the point, inside or on its outline.
[[nodiscard]] std::optional<std::size_t> zoneAt(const Scenario& scenario, Point point);

/// The same answers as `Scenario::kindAt` for many points of the grid. It looks only at the edges in their
/// row.
class ZoneMap {
public:
    /// The scenario must outlive it.
    explicit ZoneMap(const Scenario& scenario);

    /// An index into the scenario's kinds.
    [[nodiscard]] std::uint8_t kindAt(Point point) const;

private:
    struct Edge {
        Segment line;
        std::size_t zone;
    };

    const Scenario& m_scenario;
    std::vector<std::uint8_t> m_kinds;     ///< By zone.
    std::vector<std::vector<Edge>> m_rows; ///< The last zone's edges come first.
};

/// For each cell, the index of the kind at its centre.
[[nodiscard]] std::vector<std::uint8_t> kindsAtCentres(const Scenario& scenario);

} // namespace picket::wsn
