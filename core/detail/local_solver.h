#pragma once

#include "core/detail/evaluator.h"

namespace picket::core {

/// Local search with NLopt. Variables, objective and constraints are scaled to like sizes first.
class LocalSolver {
public:
    enum class Algorithm { Slsqp, Auglag };

    LocalSolver(Evaluator& evaluator, Algorithm algorithm) : m_evaluator(evaluator), m_algorithm(algorithm) {}

    /// The best point on the way down from `start`, whose integers stay as they are.
    /// With a feasible `rival`, it gives up once it is plainly heading back to that, or to somewhere worse.
    Sample polish(const Vector& start, const Sample& rival = {});
    /// Solves with integers treated as real numbers, rounds them, and polishes the rest.
    Sample relaxAndRound(const Vector& start, const Sample& rival = {});

private:
    Sample solve(const Vector& start, bool relaxIntegers, const Sample& rival);

    Evaluator& m_evaluator;
    Algorithm m_algorithm;
};

} // namespace picket::core
