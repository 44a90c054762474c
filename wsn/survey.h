#pragma once

#include "wsn/assess.h"
#include "wsn/calibrate.h"

/// What installed sensors read of events at known places, to fit a site's constants and to check its promise.
namespace picket::wsn {

inline constexpr std::size_t maxSurveyReadings = 1'000'000;

struct Survey {
    struct Column {
        std::string sensor{}; ///< Its id.
        std::string unit{};   ///< Such as "dBm"; empty if the table names none.

        [[nodiscard]] bool decibels() const { return unit.starts_with("dB"); }
    };
    struct Reading {
        int column = 0;
        double amplitude = 0; ///< 10^(dB/20) for a level in decibels, and 0 or 1 for a rated type.
    };
    struct Event {
        Point position{};
        std::vector<Reading> readings{}; ///< Without the blanks.
    };

    std::string file{};
    std::vector<Column> columns{};
    std::vector<Event> events{};
    std::vector<std::string> notes{}; ///< What was assumed, converted or passed over.

    /// Of all the places in the table where a reading could stand.
    [[nodiscard]] double blankShare() const;
};

/// Takes UTF-8 text in any form that a position list may have, with a column for some of the site's sensors.
/// @throws core::InputError naming the line.
[[nodiscard]] Survey parseSurvey(std::string_view text, const std::string& file, const Scenario& site);

struct SiteCalibration {
    Calibration fit{};
    /// The readings that were fitted, as they would be without the fitted walls. `fit.curve` runs through
    /// them.
    Readings openGround{};
};

/// Fits energy, decay, fading and the loss of each material that the survey's rays cross. Where the sensors'
/// types have constants of their own it fits one: `type`, or else the one with most readings.
/// @throws core::InputError if the survey has no reading to fit or its units disagree, and Cancelled.
[[nodiscard]] SiteCalibration calibrateSite(const Scenario& site, const Survey& survey,
                                            const Readings& quiet = {}, const std::string& type = {},
                                            const std::stop_token& stop = {});

/// A survey held against the scenario's prediction. An event counts as detected if any of the rules fires.
struct SurveyCheck {
    struct Event {
        Point position{};
        double predicted = 0;
        bool detected = false;
    };
    /// Some of the events, taken together.
    struct Group {
        int events = 0;
        double predicted = 0;
        Estimate observed{};
    };
    /// A square of the floor on which clearly fewer events were detected than predicted.
    struct WeakSpot {
        Point low{}, high{}; ///< Its corners.
        Group group{};
    };

    std::string file{};
    std::vector<Event> events{};
    double predicted = 0; ///< The mean chance of an alarm, with the sensors on their marks.
    Estimate observed{};  ///< The share of the events at which the rules fire.
    double blankShare = 0;
    std::vector<Group> byPrediction{}; ///< For each tenth of the predicted chance that has any events.
    std::vector<WeakSpot> weakSpots{}; ///< The one with most unexpected misses is first.
    std::vector<std::string> notes{};
};

/// Runs the rules of the scenario's enabled sensors on each event. A sensor without a reading has no part in
/// that event, in either figure.
/// @throws core::InputError for an invalid scenario or a unit that is not the scenario's, and Cancelled.
[[nodiscard]] SurveyCheck checkSurvey(const Scenario& scenario, const Survey& survey,
                                      const std::stop_token& stop = {});

/// What `picket check --survey --json` prints.
[[nodiscard]] std::string checkAsJson(const Scenario& scenario, const Assessment& assessment,
                                      std::uint64_t seed, double seconds, const SurveyCheck& survey);

} // namespace picket::wsn
