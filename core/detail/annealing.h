#pragma once

#include "core/detail/evaluator.h"

namespace picket::core {

/// The paper's inner search: simulated annealing after Corana and Goffe. It moves one coordinate at a time,
/// adapts each step length towards half the moves being accepted, and cools by 0.8.
class Annealing final : public InnerSearch {
public:
    Annealing(Evaluator& evaluator, Random& random);
    [[nodiscard]] std::size_t constraintCount() const override;
    [[nodiscard]] Minimum minimise(const Penalties& penalties) override;

private:
    [[nodiscard]] double penalised(const Sample& sample) const;
    [[nodiscard]] double startTemperature();
    /// Tries one move of coordinate `i`, and says whether it was accepted.
    bool move(Eigen::Index i, double temperature);
    void sweepAndAdapt(double temperature);

    Evaluator& m_evaluator;
    Random& m_random;
    Vector m_multipliers, m_steps;
    Sample m_current, m_trial, m_lowest;
    double m_currentValue = 0;
    double m_lowestValue = 0;
};

} // namespace picket::core
