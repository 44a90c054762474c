#pragma once

#include "wsn/detail/search/task.h"

namespace picket::wsn {

/// What to improve once the count is settled.
enum class Goal { FalseAlarm, Detection };

/// A whole planning run. The result's sensors have no ids yet, and it is not assessed.
[[nodiscard]] Plan runPlanner(Task& task, Goal goal);

} // namespace picket::wsn
