#include "core/detail/annealing.h"

#include <algorithm>

namespace picket::core {
namespace {

constexpr double cooling = 0.8; ///< The paper's.

// The settings that Goffe advises for SIMANN. They would be wasted while the multipliers are too low, so the
// first annealings are shorter, and grow to that length.
constexpr int sweepsPerAdjustment = 20;
constexpr double leastFullAdjustments = 100;
constexpr double fullAdjustmentsPerVariable = 5;
constexpr int calmTemperatures = 4; ///< So many in a row that end at the lowest value end an annealing.
constexpr double calmTolerance = 1e-6;

// Ours, chosen on the built-in problems with seeds from 1001.
constexpr int maxTemperatures = 150;        ///< They span 14 orders of magnitude, as a double does.
constexpr int temperatureDraws = 21;        ///< The first temperature need only be of the right order.
constexpr double growthIfFeasible = 2;      ///< All shorter annealings then cost as much as the last.
constexpr double growthIfInfeasible = 1.01; ///< A short annealing may be why no minimum is feasible.
constexpr int fullAnnealings = 2;           ///< Feasible ones, which stand for "the global minimum is found".
constexpr double plainPenalty = 30;         ///< Times the thermal energy. Further cooling will not remove it.
constexpr double coldEnergy = 1e-3;         ///< Of the value. Below it only the last digits change,
constexpr double coldShare = 1.0 / 16;      ///< and this share of the adjustments will do.
constexpr double leastValueShare = 1e-3;    ///< Of the objective's spread, for values near zero.

} // namespace

Annealing::Annealing(Evaluator& evaluator, Random& random)
    : m_evaluator(evaluator), m_random(random), m_units(evaluator, random) {}

Schedule Annealing::schedule(bool shared) const {
    return {.shared = shared, .weights = m_units.weights()};
}

std::size_t Annealing::constraintCount() const {
    return m_evaluator.problem().constraints.size();
}

double Annealing::penalised(const Sample& sample) const {
    return sample.objective + m_multipliers.dot(sample.violations);
}

double Annealing::penaltyAtLowest() const {
    double penalty = 0;
    for (const Violation& violation : m_evaluator.violated(m_lowest))
        penalty += m_multipliers[static_cast<Eigen::Index>(violation.constraint)] * violation.amount;
    return penalty;
}

// Every temperature starts from the lowest point, so the last minimum would hold the search in its basin.
void Annealing::restart() {
    if (!m_started) {
        m_lowest = m_evaluator.evaluated(m_evaluator.startingPoint(m_random));
        m_started = true;
    } else if (Sample fresh = m_evaluator.evaluated(m_evaluator.randomPoint(m_random)); fresh.defined()) {
        m_lowest = std::move(fresh);
    }
    m_lowestValue = penalised(m_lowest);
    m_steps = m_evaluator.upper() - m_evaluator.lower();
    returnToLowest();
}

void Annealing::returnToLowest() {
    m_trial.x = m_lowest.x;
    m_currentValue = m_lowestValue;
}

// The median change that redrawing one coordinate makes, so that the first moves are accepted freely.
double Annealing::startTemperature() {
    std::vector<double> changes(temperatureDraws);
    for (int draw = 0; draw < temperatureDraws && !m_evaluator.spent(); ++draw) {
        const auto i = static_cast<Eigen::Index>(m_random.below(m_evaluator.size()));
        m_trial.x[i] = m_evaluator.randomValue(i, m_random);
        m_evaluator.evaluate(m_trial);
        changes[draw] = std::abs(penalised(m_trial) - m_currentValue);
        returnToLowest();
    }
    return positiveMedian(std::move(changes), m_units.objectiveSpread());
}

bool Annealing::move(Eigen::Index i, double temperature) {
    double step = m_steps[i] * m_random.uniform(-1, 1);
    if (m_evaluator.isInteger(i))
        step = std::copysign(std::max(1.0, std::round(std::abs(step))), step);
    double& value = m_trial.x[i];
    const double before = value;
    value += step;
    if (value < m_evaluator.lower()[i] || value > m_evaluator.upper()[i])
        value = m_evaluator.randomValue(i, m_random);
    m_evaluator.evaluate(m_trial);

    const double trialValue = penalised(m_trial);
    if (trialValue > m_currentValue &&
        !m_random.chance(std::exp((m_currentValue - trialValue) / temperature))) {
        value = before;
        return false;
    }
    m_currentValue = trialValue;
    if (m_currentValue < m_lowestValue) {
        m_lowest = m_trial;
        m_lowestValue = m_currentValue;
    }
    return true;
}

void Annealing::sweepAndAdapt(double temperature) {
    Vector accepted = Vector::Zero(m_steps.size());
    for (int sweep = 0; sweep < sweepsPerAdjustment; ++sweep)
        for (Eigen::Index i = 0; i < m_steps.size() && !m_evaluator.spent(); ++i)
            accepted[i] += move(i, temperature) ? 1 : 0;
    for (Eigen::Index i = 0; i < m_steps.size(); ++i) {
        const double share = accepted[i] / sweepsPerAdjustment;
        if (share > 0.6)
            m_steps[i] *= 1 + 5 * (share - 0.6);
        else if (share < 0.4)
            m_steps[i] /= 1 + 5 * (0.4 - share);
    }
    m_steps = m_steps.cwiseMin(m_evaluator.upper() - m_evaluator.lower());
}

void Annealing::anneal() {
    const double spread = m_units.objectiveSpread();
    double temperature = startTemperature();
    for (int level = 0, calm = 0; level < maxTemperatures && !m_evaluator.spent(); ++level) {
        // About how far above its minimum the value wanders.
        const double thermalEnergy = temperature * static_cast<double>(m_evaluator.size());
        const double before = m_lowestValue;
        const double size = std::clamp(std::abs(before), leastValueShare * spread, spread);
        const double share = thermalEnergy < coldEnergy * size ? coldShare : 1;
        for (int left = std::max(1, static_cast<int>(share * m_adjustments)); left > 0; --left)
            sweepAndAdapt(temperature);

        calm = std::max(before, m_currentValue) - m_lowestValue <= calmTolerance * size ? calm + 1 : 0;
        // A slight penalty may be thermal noise, and must not raise a multiplier.
        const double penalty = penaltyAtLowest();
        if (penalty > 0 ? penalty > plainPenalty * thermalEnergy : calm >= calmTemperatures)
            return;
        temperature *= cooling;
        returnToLowest();
    }
}

Minimum Annealing::minimise(const Penalties& penalties) {
    m_multipliers = Eigen::Map<const Vector>(penalties.multipliers.data(), std::ssize(penalties.multipliers));
    restart();
    anneal();

    std::vector<Violation> violations = m_evaluator.violated(m_lowest);
    m_units.learn(violations);
    const bool feasible = m_evaluator.feasible(m_lowest);
    const double full =
        std::max(leastFullAdjustments, fullAdjustmentsPerVariable * static_cast<double>(m_evaluator.size()));
    if (feasible && m_adjustments >= full && !m_evaluator.spent())
        ++m_fullAnnealings;
    m_adjustments = std::min(full, m_adjustments * (feasible ? growthIfFeasible : growthIfInfeasible));
    return {.violations = std::move(violations),
            .settled = m_fullAnnealings >= fullAnnealings,
            .spent = m_evaluator.spent()};
}

} // namespace picket::core
