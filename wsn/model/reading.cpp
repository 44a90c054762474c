#include "wsn/model/reading.h"

#include "wsn/model/normal.h"

#include <algorithm>

namespace picket::wsn {
namespace {

/// The mean of `value` over a standard normal variable, by the trapezoid rule. For an integrand that is
/// smooth at the scale of `step`, its error falls faster than any power of that.
template <class Value>
double meanOverNormal(double step, const Value& value) {
    constexpr double furthest = 8.5; // Deviations. Beyond them lies less than a double can add to 1.
    double sum = 0;
    double weights = 0;
    for (int i = -static_cast<int>(furthest / step); i * step <= furthest; ++i) {
        const double weight = std::exp(-i * step * i * step / 2);
        sum += weight * value(i * step);
        weights += weight;
    }
    return sum / weights;
}

/// The chance of a yes for a `sign` of 1, and of a no for -1.
double fadedChance(double amplitude, double threshold, double fadingDb, double sign) {
    constexpr double smoothStep = 0.8;   // It gives ten digits.
    constexpr double highThreshold = 10; // Deviations. Noise alone never gets there.
    if (fadingDb == 0 || amplitude <= 0)
        return normalCdf(sign * (amplitude - threshold));
    const double spread = fadingDb * nepersPerDecibel;
    // The mean is taken over whichever of noise and fading is the narrower at the threshold.
    if (threshold >= highThreshold && threshold * spread >= 1)
        return meanOverNormal(smoothStep / 2, [&](double noise) {
            return normalCdf(sign * std::log(amplitude / (threshold - noise)) / spread);
        });
    const double steepness = 1 + spread * (std::max(threshold, 0.0) + 3);
    return meanOverNormal(smoothStep / steepness, [&](double fade) {
        return normalCdf(sign * (amplitude * std::exp(spread * fade) - threshold));
    });
}

} // namespace

double yesChance(double amplitude, double threshold, double fadingDb) {
    return fadedChance(amplitude, threshold, fadingDb, 1);
}

double noChance(double amplitude, double threshold, double fadingDb) {
    return fadedChance(amplitude, threshold, fadingDb, -1);
}

double falseYesChance(double threshold, double nuisance) {
    return nuisance + (1 - nuisance) * normalCdf(-threshold);
}

double amplitudeForChance(double chance, double threshold, double fadingDb) {
    const double unfaded = threshold + probit(chance);
    if (fadingDb == 0 || unfaded <= 0)
        return unfaded;
    constexpr double widest = 40; // Nepers, which is over eleven deviations of the most fading allowed.
    constexpr int halvings = 50;
    double low = std::log(unfaded) - widest;
    double high = std::log(unfaded) + widest;
    for (int step = 0; step < halvings; ++step) {
        const double middle = (low + high) / 2;
        (noChance(std::exp(middle), threshold, fadingDb) > 1 - chance ? low : high) = middle;
    }
    return std::exp(high);
}

} // namespace picket::wsn
