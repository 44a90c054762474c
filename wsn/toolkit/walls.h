#pragma once

#include "wsn/scenario.h"

/// Questions about thin walls.
namespace picket::wsn {

/// Drywall, brick, concrete, glass, door and opening, with starting values for their losses.
[[nodiscard]] std::vector<Material> standardMaterials();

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

} // namespace picket::wsn
