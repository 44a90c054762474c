#pragma once

#include "wsn/detail/network/routes.h"

#include <functional>

/// Chooses the gaps of a network that relays should bridge, in time that is about linear in its size.
namespace picket::wsn {

/// Links two radios by way of new relays, and returns them. Absent if it cannot.
using BridgeBuilder = std::function<std::optional<Layout>(Point from, Point to)>;

/// Gives every sensor a route along a short spanning tree, as far as `build` succeeds.
void joinIslands(const Site& site, std::span<const Point> sensors, const BridgeBuilder& build,
                 const std::stop_token& stop);
/// Closes rings until no one loss cuts off a sensor that has a route, as far as `build` succeeds.
void addSpareRoutes(const Site& site, std::span<const Point> sensors, const BridgeBuilder& build,
                    const std::stop_token& stop);

} // namespace picket::wsn
