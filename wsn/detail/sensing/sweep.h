#pragma once

#include "wsn/detail/sensing/sensing_model.h"

#include <functional>
#include <stop_token>

namespace picket::wsn {

/// One flag for each of a site's tiles. An empty list stands for all of them.
using TileFlags = std::vector<std::uint8_t>;

template <class T>
using GroupVisitor = std::function<void(int tile, std::span<const int> members, Group<T> amplitudes)>;

/// Traces the sensors onto every wanted tile with a watched cell, and hands each tile's group to `visit`,
/// from several threads at once. Members come in rising order.
/// @throws Cancelled, or core::InputError for a group past the limit.
template <class T>
void sweepGroups(const SensingModel& model, std::span<const Pose> sensors, const TileFlags& wanted,
                 const std::stop_token& stop, const GroupVisitor<T>& visit);

} // namespace picket::wsn
