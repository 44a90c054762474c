#include "wsn/detail/calibrate/loss_fit.h"

#include "wsn/detail/calibrate/law_fit.h"
#include "wsn/detail/calibrate/tuning.h"
#include "wsn/model/boost_policy.h"

#include <Eigen/Cholesky>
#include <boost/math/distributions/students_t.hpp>

namespace picket::wsn::fitting {
namespace {

constexpr double leastVariance = 1e-20; // Keeps the weights finite where readings are exact.
constexpr int mostSteps = 100;
constexpr double settledStep = 1e-6; // Decibels.
constexpr double longestStep = 6;    // Decibels. Over more, an amplitude is far from linear in its level.

double studentFactor(double freedom) {
    return quantile(boost::math::students_t_distribution<double, BoostPolicy>(freedom), upperQuantile);
}

/// Calls `visit` with each unknown on which a ray's level depends, and the slope in nepers.
template <class Visit>
void forEachSlope(const Ray& ray, const Visit& visit) {
    visit(LossFit::Level, 1 / decibelsPerNeper);
    visit(LossFit::Decay, -std::log(ray.metres) / 2);
    for (const Ray::Crossing& crossing : ray.crossings)
        visit(LossFit::FirstLoss + crossing.material, -crossing.count / decibelsPerNeper);
}

} // namespace

LossFit::LossFit(const SurveyRays& traced, bool withNoise)
    : m_traced(traced), m_withNoise(withNoise),
      m_values(Eigen::VectorXd::Zero(FirstLoss + std::ssize(traced.materials))), m_held(m_values.size()),
      m_misfits(traced.rays.size()) {
    for (int i = FirstLoss; i < m_values.size(); ++i)
        m_values[i] = traced.materials[i - FirstLoss].decibels.value;
    measureMisfits();
    step();
    m_started = true;
    converge();
    while (m_values.size() > FirstLoss) {
        Eigen::Index lowest = 0;
        if (!(m_values.tail(m_values.size() - FirstLoss).minCoeff(&lowest) < leastLossDb))
            break;
        m_values[FirstLoss + lowest] = leastLossDb;
        m_held[FirstLoss + lowest] = true;
        converge();
    }
    measureSquares();
    if (!m_withNoise)
        return;
    // The mean of a faded amplitude lies above the law, which is its median.
    const auto excess = [](double decibels) { return decibels * decibels / decibelsPerNeper / 2; };
    const FittedConstant fading = fadingDb();
    m_values[Level] -= excess(fading.value);
    m_levelMargin = excess(fading.interval.value_or(FittedConstant::Bounds{}).high) - excess(fading.value);
}

double LossFit::lossOn(const Ray& ray) const {
    double decibels = ray.cellLossDb;
    for (const Ray::Crossing& crossing : ray.crossings)
        decibels += crossing.count * m_values[FirstLoss + crossing.material];
    return decibels;
}

double LossFit::freedom() const {
    return static_cast<double>(std::ssize(m_traced.rays) - m_values.size());
}

void LossFit::measureMisfits() {
    constexpr double faintest = 1e-6; // Of the noise. A ray that is fitted weaker says nothing anyway.
    for (std::size_t i = 0; i < m_misfits.size(); ++i) {
        const Ray& ray = m_traced.rays[i];
        const double fitted =
            (m_values[Level] - lossOn(ray)) / decibelsPerNeper - m_values[Decay] * std::log(ray.metres) / 2;
        if (!m_withNoise) {
            m_misfits[i] = {std::log(ray.amplitude) - fitted};
        } else if (!m_started) {
            const double amplitude = std::max(ray.amplitude, ray.noiseSigma);
            m_misfits[i] = {std::log(amplitude) - fitted,
                            std::pow(clearOfNoise * ray.noiseSigma / amplitude, 2)};
        } else {
            const double mean = std::max(std::exp(fitted), faintest * ray.noiseSigma);
            m_misfits[i] = {ray.amplitude / mean - 1, std::pow(ray.noiseSigma / mean, 2)};
        }
    }
}

// The sum's reciprocal is concave and nearly linear, so Newton's method climbs to the answer in a few steps.
double LossFit::varianceFor(double total) const {
    double variance = leastVariance;
    for (int round = 0; round < mostSteps; ++round) {
        double sum = 0;
        double slope = 0;
        for (const Misfit& misfit : m_misfits) {
            const double term = misfit.residual * misfit.residual / (variance + misfit.noise);
            sum += term;
            slope += term / (variance + misfit.noise);
        }
        if (!(sum > total * (1 + settledStep)))
            break;
        variance += sum * (sum - total) / (total * slope);
    }
    return variance;
}

double LossFit::step() {
    const Eigen::Index count = m_values.size();
    m_information.setZero(count, count);
    Eigen::VectorXd pull = Eigen::VectorXd::Zero(count);
    for (std::size_t i = 0; i < m_misfits.size(); ++i) {
        const double weight = 1 / (m_variance + m_misfits[i].noise);
        forEachSlope(m_traced.rays[i], [&](int row, double slope) {
            pull[row] += weight * slope * m_misfits[i].residual;
            forEachSlope(m_traced.rays[i], [&](int column, double other) {
                m_information(row, column) += weight * slope * other;
            });
        });
    }
    Eigen::MatrixXd system = m_information;
    system.diagonal().tail(count - FirstLoss) *= 1 + priorShare;
    m_inverse = system.ldlt().solve(Eigen::MatrixXd::Identity(count, count));
    for (Eigen::Index i = FirstLoss; i < count; ++i) {
        if (!m_held[i])
            continue;
        system.row(i).setZero();
        system.col(i).setZero();
        system(i, i) = m_information(i, i);
        pull[i] = 0;
    }
    const Eigen::MatrixXd change = system.ldlt().solve(Eigen::MatrixXd(pull));
    const double size = change.cwiseAbs().maxCoeff();
    m_values += (m_started && m_withNoise && size > longestStep ? longestStep / size : 1) * change.col(0);
    return size;
}

void LossFit::converge() {
    constexpr int linearSteps = 2; // The second mends the rounding of the first.
    for (int round = 0; round < (m_withNoise ? mostSteps : linearSteps); ++round) {
        measureMisfits();
        m_variance = varianceFor(freedom());
        if (!(step() > settledStep))
            break;
    }
}

void LossFit::measureSquares() {
    measureMisfits();
    Eigen::MatrixXd pulls = Eigen::MatrixXd::Zero(m_values.size(), m_traced.squares);
    std::vector<double> sums(m_traced.squares);
    std::vector<int> counts(m_traced.squares);
    double total = 0;
    for (std::size_t i = 0; i < m_misfits.size(); ++i) {
        const Ray& ray = m_traced.rays[i];
        const double weighted = m_misfits[i].residual / (m_variance + m_misfits[i].noise);
        forEachSlope(ray, [&](int row, double slope) { pulls(row, ray.square) += slope * weighted; });
        sums[ray.square] += weighted * m_misfits[i].residual;
        total += weighted * m_misfits[i].residual;
        ++counts[ray.square];
    }
    m_pulls = m_inverse.lazyProduct(pulls);
    m_squaresUsed = m_traced.squares - static_cast<int>(std::ranges::count(counts, 0));
    m_misfitMargin = studentFactor(freedom()) * std::sqrt(2 / freedom());
    if (m_squaresUsed < leastSquares || !(total > 0))
        return;
    double squares = 0;
    for (int square = 0; square < m_traced.squares; ++square)
        squares += std::pow(sums[square] / total - counts[square] / static_cast<double>(m_misfits.size()), 2);
    m_misfitMargin = std::max(m_misfitMargin, studentFactor(m_squaresUsed - 1) *
                                                  std::sqrt(squares * m_squaresUsed / (m_squaresUsed - 1)));
}

double LossFit::margin(const Eigen::VectorXd& weights) const {
    double margin =
        studentFactor(freedom()) * std::sqrt(std::abs(weights.dot(m_inverse.lazyProduct(weights))));
    if (m_squaresUsed >= leastSquares)
        margin = std::max(margin, studentFactor(m_squaresUsed - 1) *
                                      m_pulls.transpose().lazyProduct(weights).norm() *
                                      std::sqrt(m_squaresUsed / (m_squaresUsed - 1.0)));
    return std::hypot(margin, weights[Level] * m_levelMargin);
}

double LossFit::decibelsOf(double variance) const {
    return variance > leastVariance
               ? decibelsPerNeper * std::sqrt(m_withNoise ? std::log1p(variance) : variance)
               : 0;
}

FittedConstant LossFit::fadingDb() const {
    const auto at = [this](double shift) { return decibelsOf(varianceFor(freedom() * std::exp(shift))); };
    return {at(0), FittedConstant::Bounds{at(m_misfitMargin), at(-m_misfitMargin)}};
}

double LossFit::correlation(int a, int b) const {
    return m_inverse(a, b) / std::sqrt(m_inverse(a, a) * m_inverse(b, b));
}

} // namespace picket::wsn::fitting
