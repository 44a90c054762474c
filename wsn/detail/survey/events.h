#pragma once

#include "wsn/survey.h"

/// What fitting and checking both ask of a survey.
namespace picket::wsn {

/// For each column, its sensor's index in `sensors`; -1 if it is not among them.
/// @throws core::InputError if the survey holds a value that no file could have given.
[[nodiscard]] std::vector<int> sensorsOfColumns(const Survey& survey, const std::vector<Sensor>& sensors);

/// Divides the ground that a survey covers into about `count` squares, some of which may be empty.
class EventSquares {
public:
    EventSquares(const Survey& survey, int count);

    [[nodiscard]] const Grid& grid() const { return m_grid; }
    [[nodiscard]] int squareOf(Point position) const { return m_grid.nearestCell(position); }

private:
    Grid m_grid;
};

} // namespace picket::wsn
