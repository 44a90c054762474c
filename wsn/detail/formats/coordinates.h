#pragma once

#include "wsn/scenario.h"

#include <array>
#include <string_view>

/// Coordinates as maps, receivers and surveyors write them.
namespace picket::wsn {

struct WrittenAngle {
    double degrees = 0;
    std::optional<int> axis{}; ///< 0 for east and 1 for north, if a letter says which.
};
/// Such as 48°06'03.6"N, N 48 06.06, -48:06:03 or 48.101 S.
[[nodiscard]] std::optional<WrittenAngle> parseAngle(std::string_view text);
/// The axis of what can only be an angle: "S1" is more likely an id.
[[nodiscard]] std::optional<int> axisOfAngle(std::string_view text);

struct WrittenPair {
    std::array<std::string, 2> parts{};
    bool wkt = false;
    bool height = false; ///< Whether a third number followed.
    std::string srid{};
};
/// Such as "48.1, 11.5", "(3 4)", "48°06'N 11°30'E" or "POINT (11.5 48.1)".
[[nodiscard]] std::optional<WrittenPair> parsePair(std::string_view text);

/// Whether points are in range for degrees, in either order, and huddled as no layout in metres is.
[[nodiscard]] bool lookLikeDegrees(const std::vector<Point>& points);

struct UtmZone {
    int number = 0;
    bool north = true;
    bool assumed = false; ///< The text leaves the hemisphere open.
    bool operator==(const UtmZone&) const = default;
};
/// Such as 32U, 32N or "56 south". S is a band in the north as well, so the northing helps to tell.
[[nodiscard]] std::optional<UtmZone> parseUtmZone(std::string_view text, double northing);
/// Absent if the metres lie outside the zone.
[[nodiscard]] std::optional<GeoPoint> fromUtm(const UtmZone& zone, Point metres);

} // namespace picket::wsn
