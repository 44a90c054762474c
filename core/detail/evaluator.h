#pragma once

#include "core/detail/random.h"
#include "core/problem.h"
#include "core/result.h"
#include "core/toolkit/stopwatch.h"

namespace picket::core {

/// A point with its values. At a bad point, `objective` and `worst` are infinite.
struct Sample {
    Vector x{};
    double objective = std::numeric_limits<double>::infinity();
    Vector violations{};
    double worst = std::numeric_limits<double>::infinity();

    [[nodiscard]] bool defined() const { return std::isfinite(objective); }
};

/// The one door to a problem: it counts evaluations, and keeps the best point whichever search met it.
class Evaluator {
public:
    Evaluator(const Problem& problem, double tolerance, std::int64_t budget, std::stop_token stop);

    /// Fills in `sample` from its `x`. A point whose integers are fractional never becomes the best.
    void evaluate(Sample& sample);
    [[nodiscard]] Sample evaluated(Vector x);
    /// The signed constraint values at the point evaluated last.
    [[nodiscard]] const Vector& constraintValues() const { return m_values; }
    /// `sample` must be the point evaluated last.
    void differentiate(const Sample& sample, Vector& gradient, Matrix& jacobian);

    [[nodiscard]] const Problem& problem() const { return m_problem; }
    [[nodiscard]] Eigen::Index size() const { return m_lower.size(); }
    [[nodiscard]] const Vector& lower() const { return m_lower; }
    [[nodiscard]] const Vector& upper() const { return m_upper; }
    [[nodiscard]] bool isInteger(Eigen::Index i) const { return m_problem.variables[i].integer; }
    [[nodiscard]] const std::vector<Eigen::Index>& integers() const { return m_integers; }
    [[nodiscard]] double randomValue(Eigen::Index i, Random& random) const;
    [[nodiscard]] Vector randomPoint(Random& random) const;
    /// The problem's starting values, and random ones where it has none.
    [[nodiscard]] Vector startingPoint(Random& random) const;
    /// Moves `x` into the box and rounds its integers.
    void conform(Vector& x) const;

    [[nodiscard]] bool feasible(const Sample& sample) const { return sample.worst <= m_tolerance; }
    /// Feasible points go first, by objective; the others follow by violation.
    [[nodiscard]] bool better(const Sample& a, const Sample& b) const;
    [[nodiscard]] std::vector<Violation> violated(const Sample& sample) const;
    [[nodiscard]] const Sample& best() const { return m_best; }
    [[nodiscard]] bool spent() const { return m_evaluations >= m_budget || m_stop.stop_requested(); }
    [[nodiscard]] Result result() const;

private:
    void record(const Sample& sample);

    const Problem& m_problem;
    double m_tolerance;
    std::int64_t m_budget;
    std::stop_token m_stop;
    Vector m_lower, m_upper, m_values;
    std::vector<Eigen::Index> m_integers;
    std::int64_t m_evaluations = 0;
    Sample m_best;
    std::vector<Improvement> m_trace;
    Stopwatch m_clock;
};

} // namespace picket::core
