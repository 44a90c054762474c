#include "wsn/detail/survey/events.h"

#include "core/input_error.h"
#include "wsn/model/limits.h"

#include <algorithm>

namespace picket::wsn {

std::vector<int> sensorsOfColumns(const Survey& survey, const std::vector<Sensor>& sensors) {
    const auto isSound = [&](const Survey::Event& event) {
        return std::abs(event.position.x) <= maxCoordinate && std::abs(event.position.y) <= maxCoordinate &&
               std::ranges::all_of(event.readings, [&](const Survey::Reading& reading) {
                   return reading.column >= 0 && reading.column < std::ssize(survey.columns) &&
                          std::isfinite(reading.amplitude) &&
                          (reading.amplitude > 0 || !survey.columns[reading.column].decibels());
               });
    };
    if (survey.events.empty() || !std::ranges::all_of(survey.events, isSound))
        throw core::InputError({.file = survey.file,
                                .problem = "the survey is empty, or a position or a reading is out of range",
                                .remedy = "Give events with finite readings, each in one of the columns"});
    std::vector<int> indices;
    indices.reserve(survey.columns.size());
    for (const Survey::Column& column : survey.columns) {
        const auto found = std::ranges::find(sensors, column.sensor, &Sensor::id);
        indices.push_back(found == sensors.end() ? -1 : static_cast<int>(found - sensors.begin()));
    }
    return indices;
}

EventSquares::EventSquares(const Survey& survey, int count) {
    constexpr double leastSide = 0.5; // Metres. Nobody knows an event's place much better.
    Point low = survey.events[0].position;
    Point high = low;
    for (const Survey::Event& event : survey.events) {
        low = {std::min(low.x, event.position.x), std::min(low.y, event.position.y)};
        high = {std::max(high.x, event.position.x), std::max(high.y, event.position.y)};
    }
    const double width = high.x - low.x;
    const double height = high.y - low.y;
    const double side =
        std::max({std::sqrt(width * height / count), std::max(width, height) / count, leastSide});
    const int columns = static_cast<int>(width / side) + 1;
    const int rows = static_cast<int>(height / side) + 1;
    m_grid = {
        columns, rows, side, {low.x - (columns * side - width) / 2, low.y - (rows * side - height) / 2}};
}

} // namespace picket::wsn
