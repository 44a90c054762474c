#include "wsn/detail/calibrate/noise_fit.h"

#include "wsn/detail/calibrate/tuning.h"
#include "wsn/model/boost_policy.h"
#include "wsn/model/limits.h"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/statistics/univariate_statistics.hpp>

namespace picket::wsn::fitting {
namespace {

/// Anscombe and Glynn's normal approximation for the kurtosis of `n` Gaussian readings.
double kurtosisScore(double kurtosis, double n) {
    const double variance = 24 * n * (n - 2) * (n - 3) / ((n + 1) * (n + 1) * (n + 3) * (n + 5));
    const double excess = std::max(0.0, kurtosis - 3 * (n - 1) / (n + 1)) / std::sqrt(variance);
    const double skew = 6 * (n * n - 5 * n + 2) / ((n + 7) * (n + 9)) *
                        std::sqrt(6 * (n + 3) * (n + 5) / (n * (n - 2) * (n - 3)));
    const double a = 6 + 8 / skew * (2 / skew + std::sqrt(1 + 4 / (skew * skew)));
    return (1 - 2 / (9 * a) - std::cbrt((1 - 2 / a) / (1 + excess * std::sqrt(2 / (a - 4))))) /
           std::sqrt(2 / (9 * a));
}

FittedConstant::Bounds sigmaInterval(double sigma, double n) {
    const boost::math::chi_squared_distribution<double, BoostPolicy> chiSquared(n - 1);
    return {sigma * std::sqrt((n - 1) / quantile(chiSquared, upperQuantile)),
            sigma * std::sqrt((n - 1) / quantile(chiSquared, 1 - upperQuantile))};
}

} // namespace

NoiseFit fitNoise(const Readings& quiet) {
    std::vector<double> amplitudes = quiet.values;
    if (amplitudes.size() < 2)
        return {};
    if (quiet.decibels)
        std::ranges::transform(amplitudes, amplitudes.begin(), amplitudeOfDecibels);
    const auto n = static_cast<double>(amplitudes.size());
    const auto [mean, variance] = boost::math::statistics::mean_and_sample_variance(amplitudes);
    const double sigma = std::sqrt(variance);
    NoiseFit fit;
    // Subtracting a mean that is only chance would add its error to every reading.
    if (std::abs(mean) > warningScore * sigma / std::sqrt(n))
        fit.offset = {mean, variance / n};
    if (!rangeOf("noise_sigma").holds(sigma))
        return fit;
    fit.sigma = FittedConstant{sigma, sigmaInterval(sigma, n)};
    fit.kurtosis = boost::math::statistics::kurtosis(amplitudes);
    fit.tailScore = amplitudes.size() < leastForTails ? 0 : kurtosisScore(fit.kurtosis, n);
    return fit;
}

} // namespace picket::wsn::fitting
