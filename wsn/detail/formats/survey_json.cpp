#include "core/detail/json.h"
#include "wsn/formats.h"
#include "wsn/survey.h"

namespace picket::wsn {

std::string checkAsJson(const Scenario& scenario, const Assessment& assessment, std::uint64_t seed,
                        double seconds, const SurveyCheck& survey) {
    core::Json spots = core::Json::array();
    for (const SurveyCheck::WeakSpot& spot : survey.weakSpots)
        spots.push_back({{"x", (spot.low.x + spot.high.x) / 2},
                         {"y", (spot.low.y + spot.high.y) / 2},
                         {"side", spot.high.x - spot.low.x},
                         {"events", spot.group.events},
                         {"predicted", spot.group.predicted},
                         {"observed", spot.group.observed.value}});
    core::Json json = core::Json::parse(checkAsJson(scenario, assessment, seed, seconds));
    json["survey"] = {{"events", survey.events.size()},
                      {"predicted", survey.predicted},
                      {"observed", survey.observed.value},
                      {"blank_share", survey.blankShare},
                      {"weak_spots", std::move(spots)}};
    return core::dumped(json) + "\n";
}

} // namespace picket::wsn
