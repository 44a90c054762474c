#pragma once

#include <cmath>

/// The normal distribution and log-odds. `vectors-inl.h` has the vector forms.
namespace picket::wsn {

inline constexpr double z95 = 1.959963984540054; ///< Deviations that hold 95%.

[[nodiscard]] double normalCdf(double x);
/// The inverse of `normalCdf`.
[[nodiscard]] double probit(double probability);
[[nodiscard]] inline double logit(double probability) {
    return std::log(probability / (1 - probability));
}
[[nodiscard]] inline double logistic(double x) {
    return 1 / (1 + std::exp(-x));
}

} // namespace picket::wsn
