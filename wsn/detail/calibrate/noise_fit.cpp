#include "wsn/detail/calibrate/noise_fit.h"

#include "wsn/detail/calibrate/tuning.h"
#include "wsn/model/boost_policy.h"
#include "wsn/model/limits.h"
#include "wsn/model/normal.h"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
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

double quantileOf(std::vector<double> values, double share) {
    const auto at = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, at);
    return *at;
}

/// From the median distance to `centre`, or from a higher quantile where coarse steps make that 0.
std::optional<FittedConstant> robustSigma(std::vector<double> values, double centre) {
    constexpr double medianError = 1.166; // The relative error of that median, times √n, for a Gaussian.
    for (double& value : values)
        value = std::abs(value - centre);
    const double factor = std::exp(z95 * medianError / std::sqrt(static_cast<double>(values.size())));
    for (const double share : {0.5, 0.75, 0.9})
        if (const double sigma = quantileOf(values, share) / probit((1 + share) / 2); sigma > 0)
            return FittedConstant{sigma, FittedConstant::Bounds{sigma / factor, sigma * factor}};
    return std::nullopt;
}

double kurtosisAbout(const std::vector<double>& values, double centre) {
    double squares = 0;
    double fourths = 0;
    for (const double value : values) {
        squares += std::pow(value - centre, 2);
        fourths += std::pow(value - centre, 4);
    }
    return squares > 0 ? static_cast<double>(values.size()) * fourths / (squares * squares) : 0;
}

/// Spikes come in bursts, so their share in the whole says too little of the next hour. This is the share
/// that one more stretch should stay under, judged by how the recorded stretches differ.
double shareInBusyStretch(const std::vector<double>& values, double limit) {
    std::vector<double> shares;
    shares.reserve(quietStretches);
    for (int i = 0; i < quietStretches; ++i) {
        const auto first = values.begin() + std::ssize(values) * i / quietStretches;
        const auto last = values.begin() + std::ssize(values) * (i + 1) / quietStretches;
        const auto spikes = std::count_if(first, last, [limit](double value) { return value > limit; });
        shares.push_back(spikes == 0 ? 0 : static_cast<double>(spikes) / static_cast<double>(last - first));
    }
    const auto [mean, variance] = boost::math::statistics::mean_and_sample_variance(shares);
    const boost::math::students_t_distribution<double, BoostPolicy> student(quietStretches - 1);
    return std::max(std::ranges::max(shares), mean + quantile(student, upperQuantile) *
                                                         std::sqrt(variance * (1 + 1.0 / quietStretches)));
}

/// `gaussianShare` is what noise alone would send past `limit`.
FittedNuisance nuisanceAbove(const std::vector<double>& values, double limit, double gaussianShare) {
    const auto n = static_cast<double>(values.size());
    const auto spikes =
        static_cast<double>(std::ranges::count_if(values, [limit](double value) { return value > limit; }));
    // Clopper and Pearson's limit, which is the larger where spikes are few.
    const double exact =
        spikes < n ? boost::math::ibeta_inv(spikes + 1, n - spikes, upperQuantile, BoostPolicy()) : 1;
    return {.chance = std::min(1.0, std::max(exact, shareInBusyStretch(values, limit))),
            .spikes = static_cast<std::size_t>(spikes),
            .seen = spikes > 0 && boost::math::ibeta(spikes, n - spikes + 1, gaussianShare, BoostPolicy()) <
                                      normalCdf(-warningScore)};
}

} // namespace

FittedConstant::Bounds deviationInterval(double deviation, double freedom) {
    const boost::math::chi_squared_distribution<double, BoostPolicy> chiSquared(freedom);
    return {deviation * std::sqrt(freedom / quantile(chiSquared, upperQuantile)),
            deviation * std::sqrt(freedom / quantile(chiSquared, 1 - upperQuantile))};
}

NoiseFit fitNoise(const Readings& quiet) {
    std::vector<double> amplitudes = quiet.values;
    if (amplitudes.size() < 2)
        return {};
    if (quiet.decibels)
        std::ranges::transform(amplitudes, amplitudes.begin(), amplitudeOfDecibels);
    const auto n = static_cast<double>(amplitudes.size());
    const auto [mean, variance] = boost::math::statistics::mean_and_sample_variance(amplitudes);
    double centre = quiet.decibels ? 0 : mean;
    NoiseFit fit;
    fit.kurtosis = kurtosisAbout(amplitudes, centre);
    fit.tailScore = amplitudes.size() < leastForTails ? 0 : kurtosisScore(fit.kurtosis, n);
    FittedConstant sigma{std::sqrt(variance), deviationInterval(std::sqrt(variance), n - 1)};
    if (quiet.decibels || fit.tailScore > warningScore) {
        centre = quiet.decibels ? 0 : quantileOf(amplitudes, 0.5);
        sigma = robustSigma(amplitudes, centre).value_or(sigma);
    }
    // Subtracting a mean that is only chance would add its error to every reading.
    if (std::abs(centre) > warningScore * sigma.value / std::sqrt(n))
        fit.offset = {centre, sigma.value * sigma.value / n};
    if (!rangeOf("noise_sigma").holds(sigma.value))
        return fit;
    fit.sigma = sigma;
    fit.nuisance = nuisanceAbove(amplitudes, fit.offset.value + spikeDeviations * sigma.value,
                                 (quiet.decibels ? 2 : 1) * normalCdf(-spikeDeviations));
    return fit;
}

} // namespace picket::wsn::fitting
