#pragma once

#include "wsn/detail/site/site.h"

namespace picket::wsn {

/// A sensor's link towards a gateway, which may as yet be too long.
struct Tether {
    int other = -1; ///< The sensor at the far end; -1 for a gateway.
    Point end{};
    double reach = 0; ///< How long the link may be, given the walls that it now crosses.
};

/// One for each sensor, along a minimum spanning tree, so that all are connected once none is too long.
[[nodiscard]] std::vector<Tether> tethersOf(const Site& site, const Network& network,
                                            std::span<const Point> sensors);

} // namespace picket::wsn
