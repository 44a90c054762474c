#pragma once

#include <functional>
#include <span>
#include <vector>

namespace picket::core {

/// Returns the value at `x` and fills `gradient`.
using SmoothFunction = std::function<double(std::span<const double> x, std::span<double> gradient)>;

/// L-BFGS on the box from 0 to `upper`. Leaves the lowest point seen in `x`.
void descend(const SmoothFunction& function, std::vector<double>& x, const std::vector<double>& upper,
             int maxEvaluations, const std::function<bool()>& stopped);

} // namespace picket::core
