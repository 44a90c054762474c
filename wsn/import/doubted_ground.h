#pragma once

#include "wsn/detail/floor/region.h"
#include "wsn/import/doubts.h"

namespace picket::wsn {

/// A length or an area, and where it was taken.
struct Measured {
    double size = 0;
    Point place{};
};

/// What a reader knows of a site that its scenario does not say.
struct KnownOfSite {
    std::string scaleOption{};     ///< Empty if the scale is sure.
    std::vector<Measured> doors{}; ///< The radii of the swings that are drawn.
    std::vector<Segment> gaps{};   ///< Doorways for which the scenario has no opening.
    Region leftOut{};              ///< Ground that is meant not to be watched,
    Region takenIn{};              ///< and ground that is meant to be, walls or none.
};
[[nodiscard]] std::vector<Doubt> doubtsAbout(const Scenario& scenario, const KnownOfSite& known);

} // namespace picket::wsn
