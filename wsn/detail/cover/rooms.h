#pragma once

#include "wsn/detail/cover/station.h"

namespace picket::wsn::cover {

/// Floor that no sensor elsewhere can help to serve, which is therefore a problem of its own. Openings and
/// glass can join many rooms of a building into one.
struct Room {
    std::vector<int> pieces{}; ///< In rising order.
    std::vector<Witness> witnesses{};
    std::vector<Station> stations{};
};

/// The floor that the task seeks, with the largest room first. Candidates, stock and spacing make one room of
/// it all.
[[nodiscard]] std::vector<Room> separateRooms(const Task& task);

} // namespace picket::wsn::cover
