#include "app/shared/wording/survey_words.h"

#include "core/base/text.h"

#include <fmt/core.h>

namespace picket::app {

std::string shareInWords(double share) {
    return fmt::format("{:.1f}%", 100 * share);
}

std::string surveyInWords(const wsn::SurveyCheck& check) {
    return fmt::format("The rules fire at {} of the survey's {}, where the model predicts {}. {}",
                       shareInWords(check.observed.value), core::counted(check.events.size(), "event"),
                       shareInWords(check.predicted),
                       check.blankShare == 0
                           ? "No reading is blank."
                           : shareInWords(check.blankShare) +
                                 " of the readings are blank, and count in neither figure.");
}

std::string placeInWords(const wsn::SurveyCheck::WeakSpot& spot) {
    return fmt::format("({:.1f}, {:.1f})", (spot.low.x + spot.high.x) / 2, (spot.low.y + spot.high.y) / 2);
}

std::string weakSpotsInWords(const wsn::SurveyCheck& check) {
    if (check.weakSpots.empty())
        return "No single place does clearly worse than predicted.";
    const wsn::SurveyCheck::WeakSpot& worst = check.weakSpots[0];
    return fmt::format("The site does clearly worse than predicted in {}. {} is around {}, with {} of {} "
                       "detected against {}.",
                       core::counted(check.weakSpots.size(), "place"),
                       check.weakSpots.size() > 1 ? "The worst" : "It", placeInWords(worst),
                       shareInWords(worst.group.observed.value), core::counted(worst.group.events, "event"),
                       shareInWords(worst.group.predicted));
}

} // namespace picket::app
