#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/survey/alarms.h"
#include "wsn/detail/survey/events.h"
#include "wsn/model/boost_policy.h"

#include <boost/math/special_functions/beta.hpp>
#include <fmt/core.h>

namespace picket::wsn {
namespace {

/// Draws over all the events. They keep the error of the mean prediction to a tenth of a point or so.
constexpr int surveyTrials = 100'000;
constexpr int mostTrialsPerEvent = 20'000;
constexpr int predictionBands = 10;
constexpr int spotSquares = 100; ///< Fine enough to point into a room, and coarse enough to gather events.
/// A square is weak if chance would give so few alarms less often than this, so that a site that keeps its
/// promise seldom gets a mark,
constexpr double weakSpotChance = 0.002;
constexpr double weakSpotGap = 0.1; ///< and if it lacks this share, since many events make any gap sure.

struct EventTotals {
    int events = 0;
    int detected = 0;
    double predicted = 0;

    void add(const SurveyCheck::Event& event) {
        ++events;
        detected += event.detected ? 1 : 0;
        predicted += event.predicted;
    }
    [[nodiscard]] SurveyCheck::Group group() const {
        return {events, predicted / events, wilsonEstimate(detected, events)};
    }
    /// Events with unequal chances scatter less than the binomial with their mean, so this errs on the safe
    /// side.
    [[nodiscard]] bool isWeak() const {
        return predicted - detected > weakSpotGap * events &&
               boost::math::ibetac(detected + 1.0, 1.0 * (events - detected),
                                   std::min(1.0, predicted / events), BoostPolicy()) < weakSpotChance;
    }
};

void requireSiteUnit(const Scenario& scenario, const Survey& survey) {
    const std::string& own = scenario.levelUnit;
    for (const Survey::Column& column : survey.columns)
        if (column.decibels() && !own.empty() && column.unit != own && column.unit != "dB" && own != "dB")
            throw core::InputError(
                {.file = survey.file,
                 .field = column.sensor,
                 .problem = fmt::format("the readings are in {}, but the scenario's levels are in {}",
                                        column.unit, own),
                 .remedy = "Convert the readings, or fit the scenario to them first"});
}

std::vector<std::string> notesOnColumns(const Survey& survey, const std::vector<int>& sensorOf,
                                        const std::vector<Sensor>& sensors) {
    std::vector<std::string> notes;
    const auto idle = static_cast<std::size_t>(std::ranges::count(sensorOf, -1));
    if (idle == sensorOf.size())
        throw core::InputError({.file = survey.file,
                                .problem = "no column belongs to a sensor that is switched on",
                                .remedy = "Check the layout that was surveyed, with the same ids"});
    if (idle > 0)
        notes.push_back(fmt::format(
            "Left out {} whose sensor is switched off or gone, starting with {}",
            core::counted(idle, "column"),
            core::inQuotes(survey.columns[std::ranges::find(sensorOf, -1) - sensorOf.begin()].sensor)));
    if (const std::size_t used = sensorOf.size() - idle; used < sensors.size())
        notes.push_back(fmt::format("Left out {} without a column in the survey",
                                    core::counted(sensors.size() - used, "sensor")));
    return notes;
}

void sumUp(SurveyCheck& check, const EventSquares& squares) {
    const Grid& grid = squares.grid();
    EventTotals all;
    std::vector<EventTotals> bands(predictionBands);
    std::vector<EventTotals> spots(grid.cellCount());
    for (const SurveyCheck::Event& event : check.events) {
        all.add(event);
        bands[std::min(static_cast<int>(event.predicted * predictionBands), predictionBands - 1)].add(event);
        spots[squares.squareOf(event.position)].add(event);
    }
    check.predicted = all.group().predicted;
    check.observed = all.group().observed;
    for (const EventTotals& band : bands)
        if (band.events > 0)
            check.byPrediction.push_back(band.group());
    const Point half{grid.cellSize / 2, grid.cellSize / 2};
    for (int square = 0; square < grid.cellCount(); ++square)
        if (spots[square].isWeak())
            check.weakSpots.push_back(
                {grid.centre(square) - half, grid.centre(square) + half, spots[square].group()});
    std::ranges::stable_sort(check.weakSpots, std::greater(), [](const SurveyCheck::WeakSpot& spot) {
        return spot.group.events * (spot.group.predicted - spot.group.observed.value);
    });
}

} // namespace

SurveyCheck checkSurvey(const Scenario& scenario, const Survey& survey, const std::stop_token& stop) {
    validate(scenario);
    requireSiteUnit(scenario, survey);
    const std::vector<Sensor> sensors = scenario.enabledSensors();
    const std::vector<int> sensorOf = sensorsOfColumns(survey, sensors);
    SurveyCheck check{.file = survey.file,
                      .blankShare = survey.blankShare(),
                      .notes = notesOnColumns(survey, sensorOf, sensors)};
    const SensingModel model(scenario);
    const Layout poses = posesOf(scenario, sensors);
    Alarms alarms(model, poses, stop);
    const int trials =
        std::clamp(static_cast<int>(surveyTrials / survey.events.size()), 1, mostTrialsPerEvent);
    core::Random random(1);
    std::vector<HeardReading> heard;
    check.events.reserve(survey.events.size());
    for (const Survey::Event& event : survey.events) {
        if (stop.stop_requested())
            throw Cancelled();
        heard.clear();
        for (const Survey::Reading& reading : event.readings)
            if (const int sensor = sensorOf[reading.column]; sensor >= 0)
                heard.push_back(
                    {sensor, reading.amplitude / model.typeOf(poses[sensor]).signal().noiseSigma});
        check.events.push_back(
            {event.position, alarms.chance(event.position, heard, trials, random), alarms.fires(heard)});
    }
    sumUp(check, EventSquares(survey, spotSquares));
    return check;
}

} // namespace picket::wsn
