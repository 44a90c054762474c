#pragma once

#include "wsn/detail/planner/best_layout.h"
#include "wsn/detail/planner/margin.h"

namespace picket::wsn {

/// A scenario's own unpinned sensors. No search starts from them, so that a seed repeats a plan whatever
/// stood there before. They are only held against its result.
struct GivenLayout {
    Layout layout;
    Assessment verdict; ///< On the pinned sensors and the layout, in that order. It is brief.
};

/// The pinned sensors, and then the other enabled ones.
[[nodiscard]] std::vector<Sensor> givenSensors(const Scenario& scenario);

/// Absent unless they pass the exact check, and keep to any count or budget. It is never cancelled.
[[nodiscard]] std::optional<GivenLayout> feasibleGivenLayout(const Task& task);

/// By cost, or with a fixed count by `margin`. A tie goes to the search, unless that was stopped.
[[nodiscard]] bool isBetter(const GivenLayout& given, const BestLayout& best,
                            const std::optional<Margin>& margin);

} // namespace picket::wsn
