#pragma once

#include "core/detail/random.h"
#include "wsn/detail/base/box.h"

namespace picket::wsn::cover {

/// What the choice of windows needs to know of a sensor.
struct Watch {
    std::vector<int> pieces{}; ///< Those on which it votes.
    Point middle{};            ///< Of those.
    bool isDue = true;         ///< Whether it has yet to be near the middle of a window.
};

struct Window {
    std::vector<int> sensors{}; ///< From the middle outwards.
    bool isClosed = false;      ///< Whether they share no piece with any other sensor.
};

/// Groups of up to `size` neighbours, each round a sensor that is due. No piece has voters in two of them, so
/// they can be rebuilt at the same time. There is none only if no sensor is due.
[[nodiscard]] std::vector<Window> separateWindows(std::span<const Watch> watches, std::size_t size,
                                                  core::Random& random);

} // namespace picket::wsn::cover
