#pragma once

#include "wsn/scenario.h"

/// Questions about walls that the editor asks. Each lays the site out anew.
namespace picket::wsn {

/// A straight run of edges between cells that all carry one material, in metres.
struct EdgeRun {
    Point from{}, to{};
    int material = 0;
};
/// Where the walls really act.
[[nodiscard]] std::vector<EdgeRun> edgeRunsOf(const Scenario& scenario);

/// Whether an unpinned sensor may be marked there: in a mountable cell, and on the same side of every drawn
/// wall as that cell's centre.
[[nodiscard]] bool mayMountAt(const Scenario& scenario, Point point);

/// A place on a wall, and the heading that looks straight away from it.
struct WallSpot {
    Point position{};
    double heading = 0;
};
/// Whether a sensor there counts as mounted on a wall.
[[nodiscard]] bool isOnWall(const Scenario& scenario, Point point);
/// The nearest mountable one within `reach` metres, on a wall that reaches `height`.
[[nodiscard]] std::optional<WallSpot> nearestWallSpot(const Scenario& scenario, Point point, double reach,
                                                      double height = 0);

/// Watched floor that is too narrow for the clearance, so that nothing is promised of a body there.
struct ClosedPlace {
    enum class Form { Room, Passage, Doorway };
    Form form = Form::Room;
    Point position{};
    std::string room{}; ///< The name of the room that it is in, if that has one.
};
/// As in JSON output, such as "doorway".
[[nodiscard]] std::string_view nameOf(ClosedPlace::Form form);
/// In the order of their forms. A door that has loss is a wall, and so no doorway.
[[nodiscard]] std::vector<ClosedPlace> placesClosedBy(const Scenario& scenario);

/// With drawn geometry, the indices of the walls without loss that lie on no earlier one.
[[nodiscard]] std::vector<int> openingsReplacingNothing(const Scenario& scenario);

/// The decibels that a signal loses along a segment, in cells and thin walls.
[[nodiscard]] double lossAlong(const Scenario& scenario, Point a, Point b);

} // namespace picket::wsn
