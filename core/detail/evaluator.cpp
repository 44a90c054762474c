#include "core/detail/evaluator.h"

#include <algorithm>

namespace picket::core {

Evaluator::Evaluator(const Problem& problem, double tolerance, std::int64_t budget, std::stop_token stop)
    : m_problem(problem), m_tolerance(tolerance), m_budget(budget), m_stop(std::move(stop)),
      m_lower(problem.variables.size()), m_upper(problem.variables.size()),
      m_values(Vector::Zero(std::ssize(problem.constraints))) {
    for (Eigen::Index i = 0; i < size(); ++i) {
        const Variable& variable = problem.variables[i];
        m_lower[i] = variable.integer ? std::ceil(variable.lower) : variable.lower;
        m_upper[i] = variable.integer ? std::floor(variable.upper) : variable.upper;
        if (variable.integer)
            m_integers.push_back(i);
    }
}

void Evaluator::evaluate(Sample& sample) {
    ++m_evaluations;
    sample.objective = m_problem.evaluate(sample.x, m_values);
    sample.violations.resize(m_values.size());
    sample.worst = 0;
    bool defined = std::isfinite(sample.objective);
    for (Eigen::Index j = 0; j < m_values.size(); ++j) {
        const double value = m_values[j];
        defined = defined && std::isfinite(value);
        sample.violations[j] =
            m_problem.constraints[j] == ConstraintKind::Equality ? std::abs(value) : std::max(0.0, value);
        sample.worst = std::max(sample.worst, sample.violations[j]);
    }
    if (!defined) {
        sample.objective = sample.worst = std::numeric_limits<double>::infinity();
        sample.violations.setOnes();
    } else if (better(sample, m_best) && std::ranges::all_of(m_integers, [&](auto i) {
                   return sample.x[i] == std::round(sample.x[i]);
               })) {
        record(sample);
    }
}

void Evaluator::record(const Sample& sample) {
    m_best = sample;
    // Steps too small to see on a chart are left out, which keeps long runs' traces short.
    if (!m_trace.empty()) {
        const Improvement& last = m_trace.back();
        const bool slight =
            feasible(sample) ? last.violation <= m_tolerance && last.objective - sample.objective <
                                                                    1e-6 * std::abs(sample.objective) + 1e-9
                             : sample.worst > 0.9 * last.violation;
        if (slight)
            return;
    }
    m_trace.push_back({m_clock.seconds(), m_evaluations, sample.objective, sample.worst});
}

Sample Evaluator::evaluated(Vector x) {
    Sample sample{.x = std::move(x)};
    evaluate(sample);
    return sample;
}

void Evaluator::differentiate(const Sample& sample, Vector& gradient, Matrix& jacobian) {
    gradient.resize(size());
    jacobian.resize(m_values.size(), size());
    if (m_problem.differentiate) {
        ++m_evaluations;
        m_problem.differentiate(sample.x, gradient, jacobian);
        return;
    }
    Vector x = sample.x;
    Vector values = m_values;
    for (Eigen::Index i = 0; i < size(); ++i) {
        const double length = 1e-8 * std::max(1.0, std::abs(x[i]));
        const double step = x[i] + length <= m_upper[i] ? length : -length;
        x[i] += step;
        ++m_evaluations;
        gradient[i] = (m_problem.evaluate(x, values) - sample.objective) / step;
        jacobian.col(i) = (values - m_values) / step;
        x[i] = sample.x[i];
    }
}

double Evaluator::randomValue(Eigen::Index i, Random& random) const {
    if (isInteger(i))
        return std::min(m_upper[i], std::floor(random.uniform(m_lower[i], m_upper[i] + 1)));
    return random.uniform(m_lower[i], m_upper[i]);
}

Vector Evaluator::randomPoint(Random& random) const {
    Vector x(size());
    for (Eigen::Index i = 0; i < size(); ++i)
        x[i] = randomValue(i, random);
    return x;
}

Vector Evaluator::startingPoint(Random& random) const {
    Vector x = randomPoint(random);
    for (Eigen::Index i = 0; i < size(); ++i)
        x[i] = m_problem.variables[i].start.value_or(x[i]);
    conform(x);
    return x;
}

void Evaluator::conform(Vector& x) const {
    x = x.cwiseMax(m_lower).cwiseMin(m_upper);
    for (const Eigen::Index i : m_integers)
        x[i] = std::round(x[i]) + 0.0; // Adding zero turns -0 into 0.
}

bool Evaluator::better(const Sample& a, const Sample& b) const {
    return feasible(a) && feasible(b) ? a.objective < b.objective : a.worst < b.worst;
}

std::vector<Violation> Evaluator::violated(const Sample& sample) const {
    std::vector<Violation> list;
    for (Eigen::Index j = 0; j < sample.violations.size(); ++j)
        if (sample.violations[j] > m_tolerance)
            list.push_back({static_cast<std::size_t>(j), sample.violations[j]});
    return list;
}

Result Evaluator::result() const {
    return {.point = {m_best.x.begin(), m_best.x.end()},
            .objective = m_best.objective,
            .violation = m_best.worst,
            .violations = {m_best.violations.begin(), m_best.violations.end()},
            .feasible = feasible(m_best),
            .evaluations = m_evaluations,
            .seconds = m_clock.seconds(),
            .trace = m_trace};
}

} // namespace picket::core
