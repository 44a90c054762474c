#pragma once

#include "wsn/scenario.h"

#include <span>

/// The geometry behind the editor's zone tools.
namespace picket::wsn {

/// A whole zone, or one corner of it.
struct ZoneSelection {
    std::size_t zone = 0;
    std::optional<int> corner{};
    bool operator==(const ZoneSelection&) const = default;
};

/// The zone's corner within `tolerance`, or else the zone if its outline is that near.
[[nodiscard]] std::optional<ZoneSelection> partOfZoneAt(const Scenario& scenario, std::size_t zone, Point at,
                                                        double tolerance);
/// The same for the last zone that has either.
[[nodiscard]] std::optional<ZoneSelection> zoneOutlineAt(const Scenario& scenario, Point at,
                                                         double tolerance);
/// Whether it is watched and takes sensors, and has no loss or requirement of its own.
[[nodiscard]] bool isPlainFloor(const CellKind& kind);
[[nodiscard]] double areaOf(const Zone& zone);
/// The selected corner, or else the first.
[[nodiscard]] Point anchorOf(const Scenario& scenario, const ZoneSelection& selection);
/// The points that a moved anchor should line up with.
[[nodiscard]] std::vector<Point> guidesOf(const Scenario& scenario, const ZoneSelection& selection);

/// Puts it over the others, and adds the kind if that is missing.
/// @throws core::InputError if the kind has a loss, or the corners are all in line.
void addZone(Scenario& scenario, std::vector<Point> corners, const CellKind& kind);
/// @throws core::InputError if the kind has a loss.
void setZoneKind(Scenario& scenario, std::size_t zone, const CellKind& kind);
[[nodiscard]] bool suitsZone(const CellKind& kind);
/// @throws core::InputError unless the kind suits a zone.
void requireZoneKind(const CellKind& kind);
/// Takes the anchor to `to`.
void moveZone(Scenario& scenario, const ZoneSelection& selection, Point to);
/// Adds a corner at the nearest point of the outline, and returns it.
ZoneSelection addZoneCorner(Scenario& scenario, std::size_t zone, Point at);
/// A zone that would be left with two corners goes too.
void removeZone(Scenario& scenario, const ZoneSelection& selection);

/// Moves the corners of zones that lay on the walls `moved`, which were as in `before`.
void carryZones(Scenario& scenario, std::span<const WallLine> before, std::span<const int> moved);

} // namespace picket::wsn
