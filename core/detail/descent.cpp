#include "core/detail/descent.h"

#include "core/detail/nlopt_handle.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace picket::core {

void descend(const SmoothFunction& function, std::vector<double>& x, const std::vector<double>& upper,
             int maxEvaluations, const std::function<bool()>& stopped) {
    NloptHandle handle(NLOPT_LD_LBFGS, x.size());
    double lowest = std::numeric_limits<double>::infinity();
    std::vector<double> gradient(x.size());
    std::function<double(const double*, double*)> evaluate = [&](const double* at, double* slope) {
        double value = lowest;
        handle.guard([&] {
            if (!std::all_of(at, at + x.size(), [](double v) { return std::isfinite(v); }))
                return false;
            value = function({at, x.size()}, gradient);
            if (slope != nullptr)
                std::ranges::copy(gradient, slope);
            if (value < lowest) {
                lowest = value;
                std::copy_n(at, x.size(), x.begin());
            }
            return --maxEvaluations > 0 && !stopped();
        });
        return value;
    };
    const auto callback = [](unsigned, const double* at, double* slope, void* data) {
        return (*static_cast<decltype(evaluate)*>(data))(at, slope);
    };
    nlopt_set_min_objective(handle.get(), callback, &evaluate);
    nlopt_set_lower_bounds1(handle.get(), 0);
    nlopt_set_upper_bounds(handle.get(), upper.data());
    nlopt_set_vector_storage(handle.get(), 12);
    std::vector<double> start(x.size());
    std::ranges::transform(x, upper, start.begin(),
                           [](double v, double top) { return std::clamp(v, 0.0, top); });
    handle.optimise(start.data());
}

} // namespace picket::core
