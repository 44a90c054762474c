#include "app/shared/wording/geometry_words.h"

#include "wsn/editing/site_queries.h"

#include <fmt/format.h>

namespace picket::app {
namespace {

constexpr std::size_t mostNamed = 8; // More would bury the verdict. The JSON has them all.

std::string closedPlaceInWords(const wsn::ClosedPlace& place) {
    const std::string at = fmt::format("at ({:.1f}, {:.1f})", place.position.x, place.position.y);
    if (place.room.empty())
        return fmt::format("a {} {}", nameOf(place.form), at);
    if (place.form == wsn::ClosedPlace::Form::Room)
        return "the room " + place.room;
    return fmt::format("a {} of {} {}", nameOf(place.form), place.room, at);
}

} // namespace

std::string judgedFloorInWords(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    if (scenario.requirements.clearance == 0)
        return fmt::format("That is {:.1f} m².", assessment.judgedArea);
    const std::vector<wsn::ClosedPlace> places = wsn::placesClosedBy(scenario);
    std::vector<std::string> names;
    for (std::size_t i = 0; i < std::min(mostNamed, places.size()); ++i)
        names.push_back(closedPlaceInWords(places[i]));
    if (places.size() > mostNamed)
        names.push_back(fmt::format("and {} more", places.size() - mostNamed));
    return fmt::format(
        "It leaves {:.1f} of {:.1f} m², and closes {}.", assessment.judgedArea, assessment.watchedArea,
        places.empty() ? "no room, passage or doorway" : fmt::format("{}", fmt::join(names, "; ")));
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
