#pragma once

#include "wsn/survey.h"

namespace picket::app {

/// Such as "91.3%".
[[nodiscard]] std::string shareInWords(double share);
/// How many events were detected, against the prediction, and how many readings were blank.
[[nodiscard]] std::string surveyInWords(const wsn::SurveyCheck& check);
/// Where the site does clearly worse than predicted, or that it does so nowhere.
[[nodiscard]] std::string weakSpotsInWords(const wsn::SurveyCheck& check);
/// The middle of a weak spot.
[[nodiscard]] std::string placeInWords(const wsn::SurveyCheck::WeakSpot& spot);

inline constexpr const char* surveyMarksInWords = "A dot is an event that raised the alarm, and a cross one "
                                                  "that did not. Numbered squares are where the site "
                                                  "does clearly worse than predicted.";
inline constexpr const char* surveyChartInWords =
    "The chart groups the events by their predicted chance. Where the model is right, each group lies on the "
    "diagonal, within its 95% bar. Below the diagonal, the site does worse.";

} // namespace picket::app
