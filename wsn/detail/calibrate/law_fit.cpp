#include "wsn/detail/calibrate/law_fit.h"

#include "wsn/detail/calibrate/tuning.h"
#include "wsn/model/boost_policy.h"
#include "wsn/model/limits.h"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/statistics/bivariate_statistics.hpp>
#include <boost/math/tools/minima.hpp>

namespace picket::wsn::fitting {

double amplitudeOfDecibels(double decibels) {
    return std::exp(decibels / decibelsPerNeper);
}

LawFit::LawFit(const Readings& readings, Offset offset) : m_decibels(readings.decibels), m_offset(offset) {
    for (std::size_t i = 0; i < readings.values.size(); ++i)
        m_samples.push_back({.x = std::log(readings.distances[i]), .reading = readings.values[i]});
    m_decibels ? fitDecibels() : fitAmplitudes();
    linearise();
}

void LawFit::fitDecibels() {
    std::vector<double> x;
    std::vector<double> y;
    for (const Sample& sample : m_samples) {
        x.push_back(sample.x);
        y.push_back(sample.reading / decibelsPerNeper);
    }
    const auto [meanX, meanY, covariance] = boost::math::statistics::means_and_covariance(x, y);
    m_decay = -2 * covariance / boost::math::statistics::covariance(x, x);
    m_level = meanY + m_decay / 2 * meanX;
}

// Noise adds to an amplitude, so a line through logarithms would be biased by the weak readings, and could
// not take negative ones. For a given decay the best scale is linear, which leaves a search in one variable.
void LawFit::fitAmplitudes() {
    const auto scaleFor = [this](double decay) {
        double products = 0;
        double squares = 0;
        for (const Sample& sample : m_samples) {
            const double shape = std::exp(-decay / 2 * sample.x);
            products += shape * (sample.reading - m_offset.value);
            squares += shape * shape;
        }
        return std::max(0.0, products / squares);
    };
    const auto misfit = [&](double decay) {
        const double scale = scaleFor(decay);
        double squares = 0;
        for (const Sample& sample : m_samples)
            squares += std::pow(sample.reading - m_offset.value - scale * std::exp(-decay / 2 * sample.x), 2);
        return squares;
    };
    std::pair best{misfit(0), 0.0};
    for (int step = 1; step * decayStep <= rangeOf("decay").high; ++step)
        best = std::min(best, std::pair{misfit(step * decayStep), step * decayStep});
    m_decay = boost::math::tools::brent_find_minima(misfit, best.second - decayStep, best.second + decayStep,
                                                    std::numeric_limits<double>::digits)
                  .first;
    m_level = std::log(scaleFor(m_decay));
}

void LawFit::linearise() {
    for (Sample& sample : m_samples) {
        sample.residual = sample.reading - readingOf(logAmplitude(sample.x));
        sample.gain = m_decibels ? decibelsPerNeper : std::exp(logAmplitude(sample.x));
        m_squares += sample.residual * sample.residual;
        m_weight += sample.gain * sample.gain;
        m_centre += sample.gain * sample.gain * sample.x;
    }
    m_centre /= m_weight;
    for (const Sample& sample : m_samples) {
        m_spread += std::pow(sample.gain * (sample.x - m_centre), 2);
        m_heightPerOffset += sample.gain / m_weight;
        m_slopePerOffset += sample.gain * (sample.x - m_centre);
    }
    m_slopePerOffset /= m_spread;
}

bool LawFit::usable() const {
    return rangeOf("decay").holds(m_decay) && rangeOf("energy").holds(std::exp(2 * m_level)) && m_spread > 0;
}

double LawFit::readingOf(double logOfAmplitude) const {
    return m_decibels ? decibelsPerNeper * logOfAmplitude : std::exp(logOfAmplitude) + m_offset.value;
}

std::optional<double> LawFit::scatter() const {
    const double freedom = static_cast<double>(m_samples.size()) - 2;
    return freedom > 0 ? std::optional(std::sqrt(m_squares / freedom)) : std::nullopt;
}

std::optional<double> LawFit::margin(double atCentre, double ofSlope) const {
    const std::optional<double> deviation = scatter();
    if (!deviation)
        return std::nullopt;
    const double variance =
        *deviation * *deviation * (atCentre * atCentre / m_weight + ofSlope * ofSlope / m_spread) +
        m_offset.variance * std::pow(atCentre * m_heightPerOffset + ofSlope * m_slopePerOffset, 2);
    const boost::math::students_t_distribution<double, BoostPolicy> student(
        static_cast<double>(m_samples.size()) - 2);
    return quantile(student, upperQuantile) * std::sqrt(variance);
}

std::optional<double> LawFit::decayMargin() const {
    return margin(0, 2);
}

std::optional<double> LawFit::logAmplitudeMargin(double logDistance) const {
    return margin(1, logDistance - m_centre);
}

bool LawFit::showsScatter() const {
    return m_samples.size() >= leastToCheck && m_squares > roundingShare * roundingShare * m_weight;
}

// Glejser's test, with Fisher's transform of the correlation between the residuals' size and ln s.
double LawFit::growthScore() const {
    if (!showsScatter())
        return 0;
    std::vector<double> strengths;
    std::vector<double> sizes;
    for (const Sample& sample : m_samples) {
        strengths.push_back(logAmplitude(sample.x));
        sizes.push_back(std::abs(m_decibels ? amplitudeOfDecibels(sample.reading) - std::exp(strengths.back())
                                            : sample.residual));
    }
    return std::atanh(boost::math::statistics::correlation_coefficient(strengths, sizes)) *
           std::sqrt(static_cast<double>(sizes.size()) - 3);
}

// The score test for a term in x². Its variance comes from each residual, so uneven scatter is no bend.
double LawFit::bendScore() const {
    if (!showsScatter())
        return 0;
    double skew = 0;
    for (const Sample& sample : m_samples)
        skew += sample.gain * sample.gain * std::pow(sample.x - m_centre, 3);
    double sum = 0;
    double squares = 0;
    for (const Sample& sample : m_samples) {
        const double x = sample.x - m_centre;
        const double term =
            sample.residual * sample.gain * (x * x - skew / m_spread * x - m_spread / m_weight);
        sum += term;
        squares += term * term;
    }
    // At just two distances the term is a line itself, and only rounding is left of it.
    return squares > std::numeric_limits<double>::epsilon() * m_squares * m_weight /
                         static_cast<double>(m_samples.size())
               ? std::abs(sum) / std::sqrt(squares)
               : 0;
}

} // namespace picket::wsn::fitting
