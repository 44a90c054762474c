#pragma once

#include "wsn/detail/problem/task.h"

namespace picket::wsn {

/// What to improve once the count is settled.
enum class Goal { FalseAlarm, Detection };

/// A whole planning run. The result's sensors have no ids yet, and its assessment is brief.
[[nodiscard]] Plan runPlanner(Task& task, Goal goal);
/// Only the search for the most floor within the options' budget, from a layout of movable sensors.
[[nodiscard]] Plan runFloorSearch(Task& task, const Layout& start);

} // namespace picket::wsn
