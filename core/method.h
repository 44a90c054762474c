#pragma once

#include <array>
#include <string_view>

namespace picket::core {

enum class Method {
    Eds,       ///< EDS with scaled constraints; a population explores and SQP finishes.
    EdsPaper,  ///< EDS as published, with simulated annealing.
    L1Penalty, ///< `EdsPaper` with one multiplier for all constraints.
    Sqp,       ///< SLSQP from one start.
    Auglag,    ///< An augmented Lagrangian from one start.
    Multistart ///< SLSQP from many random starts.
};

/// Indexed by `Method`.
inline constexpr std::array<std::string_view, 6> methodNames{"eds", "eds-paper", "l1-penalty",
                                                             "sqp", "auglag",    "multistart"};

[[nodiscard]] constexpr std::string_view nameOf(Method method) {
    return methodNames.at(static_cast<std::size_t>(method));
}

} // namespace picket::core
