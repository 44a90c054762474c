#include "core/detail/annealing.h"

#include <algorithm>

namespace picket::core {
namespace {

constexpr double cooling = 0.8;
constexpr int sweepsPerTemperature = 10;
constexpr int calmTemperatures = 4; // Goffe's stopping rule: so many in a row that end at the lowest value.
constexpr double calmTolerance = 1e-8;
constexpr int maxTemperatures = 150;

} // namespace

Annealing::Annealing(Evaluator& evaluator, Random& random)
    : m_evaluator(evaluator), m_random(random),
      m_lowest(evaluator.evaluated(evaluator.startingPoint(random))) {}

std::size_t Annealing::constraintCount() const {
    return m_evaluator.problem().constraints.size();
}

double Annealing::penalised(const Sample& sample) const {
    return sample.objective + m_multipliers.dot(sample.violations);
}

// The median change that redrawing one coordinate makes, so that the first moves are accepted freely.
double Annealing::startTemperature() {
    std::vector<double> changes;
    for (int draw = 0; draw < 21 && !m_evaluator.spent(); ++draw) {
        const auto i = static_cast<Eigen::Index>(m_random.below(m_evaluator.size()));
        m_trial.x = m_current.x;
        m_trial.x[i] = m_evaluator.randomValue(i, m_random);
        m_evaluator.evaluate(m_trial);
        const double change = std::abs(penalised(m_trial) - m_currentValue);
        if (std::isfinite(change) && change > 0)
            changes.push_back(change);
    }
    std::ranges::sort(changes);
    return changes.empty() ? 0 : changes[changes.size() / 2];
}

bool Annealing::move(Eigen::Index i, double temperature) {
    double step = m_steps[i] * m_random.uniform(-1, 1);
    if (m_evaluator.isInteger(i))
        step = std::copysign(std::max(1.0, std::round(std::abs(step))), step);
    m_trial.x = m_current.x;
    double& value = m_trial.x[i];
    value += step;
    if (value < m_evaluator.lower()[i] || value > m_evaluator.upper()[i])
        value = m_evaluator.randomValue(i, m_random);
    m_evaluator.evaluate(m_trial);

    const double trialValue = penalised(m_trial);
    if (trialValue > m_currentValue &&
        !m_random.chance(std::exp((m_currentValue - trialValue) / temperature)))
        return false;
    std::swap(m_current, m_trial);
    m_currentValue = trialValue;
    if (m_currentValue < m_lowestValue) {
        m_lowest = m_current;
        m_lowestValue = m_currentValue;
    }
    return true;
}

void Annealing::sweepAndAdapt(double temperature) {
    Vector accepted = Vector::Zero(m_steps.size());
    for (int sweep = 0; sweep < sweepsPerTemperature; ++sweep)
        for (Eigen::Index i = 0; i < m_steps.size() && !m_evaluator.spent(); ++i)
            accepted[i] += move(i, temperature) ? 1 : 0;
    for (Eigen::Index i = 0; i < m_steps.size(); ++i) {
        const double share = accepted[i] / sweepsPerTemperature;
        if (share > 0.6)
            m_steps[i] *= 1 + 5 * (share - 0.6);
        else if (share < 0.4)
            m_steps[i] /= 1 + 5 * (0.4 - share);
    }
    m_steps = m_steps.cwiseMin(m_evaluator.upper() - m_evaluator.lower());
}

Minimum Annealing::minimise(const Penalties& penalties) {
    m_multipliers = Eigen::Map<const Vector>(penalties.multipliers.data(), std::ssize(penalties.multipliers));
    m_current = m_lowest;
    m_currentValue = m_lowestValue = penalised(m_lowest);
    m_steps = m_evaluator.upper() - m_evaluator.lower();

    double temperature = startTemperature();
    for (int level = 0, calm = 0; level < maxTemperatures && calm < calmTemperatures && !m_evaluator.spent();
         ++level) {
        const double before = m_lowestValue;
        sweepAndAdapt(temperature);
        const double tolerance = calmTolerance * std::max(1.0, std::abs(m_lowestValue));
        calm = std::max(before, m_currentValue) - m_lowestValue <= tolerance ? calm + 1 : 0;
        temperature *= cooling;
        m_current = m_lowest;
        m_currentValue = m_lowestValue;
    }
    return {.violations = m_evaluator.violated(m_lowest),
            .settled = m_lowest.defined(),
            .spent = m_evaluator.spent()};
}

} // namespace picket::core
