#pragma once

#include "core/base/stopwatch.h"
#include "core/detail/random.h"
#include "core/problem.h"
#include "core/result.h"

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
    [[nodiscard]] bool isBinary(Eigen::Index i) const {
        return isInteger(i) && m_lower[i] == 0 && m_upper[i] == 1 && !isOpen(i);
    }
    [[nodiscard]] bool isOpen(Eigen::Index i) const {
        return m_problem.variables[i].openBelow || m_problem.variables[i].openAbove;
    }
    [[nodiscard]] bool hasOpenSides() const { return m_hasOpenSides; }
    /// What an open side's distance is measured from: the starting value, or else the value nearest zero.
    [[nodiscard]] double origin(Eigen::Index i) const;
    /// Moves every open side `factor` times as far out. Searches then start from the best point.
    void widen(double factor);
    /// The length of a long step from `x` in each variable: its range, or for an open one its own size.
    [[nodiscard]] Vector spans(const Vector& x) const;

    /// Even over a range. An open variable's size is unknown, so its values are even over the scales.
    [[nodiscard]] double randomValue(Eigen::Index i, Random& random) const;
    [[nodiscard]] Vector randomPoint(Random& random) const;
    /// Open variables lie within a few spans of `centre`, and the others anywhere.
    [[nodiscard]] Vector randomPointAround(const Vector& centre, Random& random) const;
    /// The problem's starting values, and random ones where it has none.
    [[nodiscard]] Vector startingPoint(Random& random) const;
    /// Moves `x` into the box and rounds its integers.
    void conform(Vector& x) const;

    [[nodiscard]] bool feasible(const Sample& sample) const { return sample.worst <= m_tolerance; }
    /// Feasible points go first, by objective; the others follow by violation.
    [[nodiscard]] bool better(const Sample& a, const Sample& b) const;
    [[nodiscard]] std::vector<Violation> violated(const Sample& sample) const;
    [[nodiscard]] const Sample& best() const { return m_best; }
    [[nodiscard]] bool spent() const {
        return m_evaluations >= m_budget - m_heldBack || m_stop.stop_requested();
    }
    /// Makes `spent` true while this share of the budget is still left.
    void holdBack(double share);
    [[nodiscard]] Result result() const;

private:
    void record(const Sample& sample);
    [[nodiscard]] double randomWithin(Eigen::Index i, double centre, double radius, Random& random) const;
    /// `level` runs from 0, for the finest scale, to 1, for the whole box.
    [[nodiscard]] double randomAtScale(Eigen::Index i, double level, Random& random) const;

    const Problem& m_problem;
    double m_tolerance;
    std::int64_t m_budget;
    std::stop_token m_stop;
    Vector m_lower, m_upper, m_values;
    std::vector<Eigen::Index> m_integers;
    bool m_hasOpenSides = false;
    bool m_widened = false;
    std::int64_t m_evaluations = 0;
    std::int64_t m_heldBack = 0;
    Sample m_best;
    std::vector<Improvement> m_trace;
    Stopwatch m_clock;
};

} // namespace picket::core
