#include "app/shared/wording/geometry_words.h"

#include "app/shared/wording/units.h"
#include "core/base/text.h"
#include "wsn/editing/site_queries.h"
#include "wsn/import/pictures.h"

#include <fmt/format.h>

namespace picket::app {
namespace {

constexpr std::size_t mostNamed = 8; // More would bury the verdict. The JSON has them all.

std::string closedPlaceInWords(const wsn::ClosedPlace& place, wsn::Units units) {
    const std::string at = "at " + positionInWords(place.position, units);
    if (place.room.empty())
        return fmt::format("a {} {}", nameOf(place.form), at);
    if (place.form == wsn::ClosedPlace::Form::Room)
        return "the room " + place.room;
    return fmt::format("a {} of {} {}", nameOf(place.form), place.room, at);
}

} // namespace

std::string judgedFloorInWords(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    const Unit unit = areaUnitFor(assessment.watchedArea, scenario.units);
    if (scenario.requirements.clearance == 0)
        return fmt::format("That is {:.1f} {}.", assessment.judgedArea / unit.size, unit.symbol);
    const std::vector<wsn::ClosedPlace> places = wsn::placesClosedBy(scenario);
    std::vector<std::string> names;
    for (std::size_t i = 0; i < std::min(mostNamed, places.size()); ++i)
        names.push_back(closedPlaceInWords(places[i], scenario.units));
    if (places.size() > mostNamed)
        names.push_back(fmt::format("and {} more", places.size() - mostNamed));
    return fmt::format("It leaves {:.1f} of {:.1f} {}, and closes {}.", assessment.judgedArea / unit.size,
                       assessment.watchedArea / unit.size, unit.symbol,
                       places.empty() ? "no room, passage or doorway"
                                      : fmt::format("{}", fmt::join(names, "; ")));
}

std::string upgradeChangesInWords(const wsn::Scenario& before, const wsn::Scenario& after) {
    std::string words;
    if (before.geometry != after.geometry && !after.walls.empty()) {
        const Unit unit = plainAreaUnit(after.units);
        words = fmt::format(
            "Walls now act where they are drawn, and the floor ends at them: {0:.1f} {2} are watched, "
            "where {1:.1f} {2} were.\n",
            wsn::floorAreasOf(after).watched / unit.size, wsn::floorAreasOf(before).watched / unit.size,
            unit.symbol);
    }
    std::size_t moved = 0;
    for (std::size_t i = 0; i < before.sensors.size(); ++i)
        moved += before.sensors[i].position == after.sensors[i].position ? 0 : 1;
    if (moved == 0)
        return words + "The sensor and the layout are unchanged";
    return words + fmt::format("The sensor is unchanged, but {} moved clear of a wall or onto one",
                               core::counted(moved, "mark"));
}

std::vector<std::string> idleOpeningsInWords(const wsn::Scenario& scenario) {
    std::vector<std::string> warnings;
    for (const int wall : wsn::openingsReplacingNothing(scenario)) {
        const wsn::Point start = scenario.walls[wall].points.front();
        warnings.push_back(fmt::format("walls[{}]: the opening at ({:g}, {:g}) replaces no wall, so it opens "
                                       "nothing. Draw it after its wall, within 1 cm of that wall's line",
                                       wall, start.x, start.y));
    }
    return warnings;
}

} // namespace picket::app
