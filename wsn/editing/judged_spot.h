#pragma once

#include "wsn/assess.h"

/// What the figures say of the floor under the pointer.
namespace picket::wsn {

/// A whole cell, or a piece of one.
struct JudgedSpot {
    int cell = 0;
    Point anchor{}; ///< The point from which its test is formed.
    double required = 0;
    double detection = 0;
    int voters = 0;
    std::vector<Point> outline{}; ///< Of the part of a piece that holds the point. A whole cell has none.
};
/// Absent where nothing is judged. With empty `cells` it is the whole cell, with no detection.
[[nodiscard]] std::optional<JudgedSpot> judgedSpotAt(const Scenario& scenario, const CellFigures& cells,
                                                     Point at);
/// The anchor of the cell's piece with the largest shortfall, or else its centre.
[[nodiscard]] Point worstAnchorIn(const Grid& grid, const CellFigures& cells, int cell);

class SensingModel;

/// Finds who votes on a point. It lays the site out again only when more than the sensors has changed.
class VoterFinder {
public:
    /// Indices into `scenario.sensors`.
    [[nodiscard]] std::vector<int> at(const Scenario& scenario, Point event);

private:
    std::shared_ptr<const SensingModel> m_model;
};

} // namespace picket::wsn
