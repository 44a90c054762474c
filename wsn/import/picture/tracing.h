#pragma once

#include "wsn/detail/floor/region.h"
#include "wsn/import/picture/strokes.h"

namespace picket::wsn::picture {

/// Where an image lies on the site.
struct Placement {
    Point topLeft{};
    double pixel = 1; ///< Metres.
    double yaw = 0;

    [[nodiscard]] Point toSite(Point at) const;
    /// The same to a tenth of a millimetre. More digits would only swell the file.
    [[nodiscard]] Point toRoundSite(Point at) const;
    [[nodiscard]] Point toImage(Point at) const;
};

/// The pixels so near a stroke that they could be on either side of it.
[[nodiscard]] Mask barriersOf(const std::vector<Stroke>& strokes, const Mask& like);

/// Only drawn geometry keeps the thickness, which is in metres.
void addWall(Scenario& scenario, const Stroke& stroke, const std::string& material,
             const Placement& placement, double thickness = 0);

/// Watches the cells that lie on `floor`, and gives the others the kind `rest`. The scenario has its walls
/// already: a cell on a barrier goes with the cells on its own side of them.
void layFloor(Scenario& scenario, const Mask& floor, const Mask& barriers, const Placement& placement,
              const CellKind& rest);

/// The same floor for drawn geometry, up to the walls.
[[nodiscard]] Region tracedFloor(const Scenario& scenario, const Mask& floor, const Mask& barriers,
                                 const Placement& placement);

} // namespace picket::wsn::picture
