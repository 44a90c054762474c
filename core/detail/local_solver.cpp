#include "core/detail/local_solver.h"

#include "core/detail/nlopt_handle.h"

#include <algorithm>
#include <utility>

namespace picket::core {
namespace {

constexpr double badValue = 1e30;  // Makes a line search back away from an undefined point.
constexpr double steepest = 1e8;   // Stands in for the infinite slope of x^0.6 at 0.
constexpr double widestUnit = 1e3; // A wider box says little about the size of the answer.

/// One NLopt run. It sees the free variables divided by `m_units`, and functions of unit slope.
class Run {
public:
    Run(Evaluator& evaluator, Sample start, const Sample& rival, std::vector<Eigen::Index> free,
        LocalSolver::Algorithm algorithm)
        : m_evaluator(evaluator), m_rival(rival), m_free(std::move(free)), m_units(m_free.size()),
          m_at(m_free.size()), m_sqp(algorithm == LocalSolver::Algorithm::Slsqp),
          m_handle(m_sqp ? NLOPT_LD_SLSQP : NLOPT_AUGLAG, m_free.size()), m_sample(start),
          m_best(std::move(start)) {
        m_units = (evaluator.upper() - evaluator.lower())(m_free).cwiseMin(widestUnit);
        m_at = m_sample.x(m_free).cwiseQuotient(m_units);
        differentiate();
        chooseScales();
    }

    Sample solve() {
        const Vector lower = m_evaluator.lower()(m_free).cwiseQuotient(m_units);
        const Vector upper = m_evaluator.upper()(m_free).cwiseQuotient(m_units);
        nlopt_opt optimiser = m_handle.get();
        nlopt_set_lower_bounds(optimiser, lower.data());
        nlopt_set_upper_bounds(optimiser, upper.data());
        nlopt_set_min_objective(optimiser, objective, this);
        const std::vector<double> tolerances(m_inequalities.size() + m_equalities.size(), 1e-10);
        nlopt_add_inequality_mconstraint(optimiser, static_cast<unsigned>(m_inequalities.size()),
                                         constraints<&Run::m_inequalities>, this, tolerances.data());
        nlopt_add_equality_mconstraint(optimiser, static_cast<unsigned>(m_equalities.size()),
                                       constraints<&Run::m_equalities>, this, tolerances.data());
        nlopt_set_xtol_abs1(optimiser, 1e-11);
        nlopt_set_maxeval(optimiser, m_sqp ? 150 + 5 * static_cast<int>(m_free.size()) : 50'000);
        if (!m_sqp) {
            const NloptHandle inner(NLOPT_LD_LBFGS, m_free.size());
            nlopt_set_xtol_abs1(inner.get(), 1e-11);
            nlopt_set_maxeval(inner.get(), 1000);
            nlopt_set_vector_storage(inner.get(), 20);
            nlopt_set_local_optimizer(optimiser, inner.get());
        }
        Vector x = m_at;
        m_handle.optimise(x.data());
        return m_best;
    }

private:
    struct Row {
        Eigen::Index constraint;
        double scale;
    };

    void chooseScales() {
        const double slope = m_gradient(m_free).cwiseProduct(m_units).norm();
        m_objectiveScale = slope > 1e-12 ? 1 / slope : 1;
        for (Eigen::Index j = 0; j < m_jacobian.rows(); ++j) {
            const double length = m_jacobian(j, m_free).transpose().cwiseProduct(m_units).norm();
            const bool equality = m_evaluator.problem().constraints[j] == ConstraintKind::Equality;
            // An equality among fixed variables would make the subproblem singular.
            if (equality && length == 0 && std::ssize(m_free) < m_evaluator.size())
                continue;
            (equality ? m_equalities : m_inequalities).push_back({j, 1 / std::clamp(length, 1e-3, 1e6)});
        }
        if (m_equalities.size() > m_free.size()) { // SLSQP refuses these, but takes them as pairs.
            for (const Row& row : m_equalities)
                m_inequalities.insert(m_inequalities.end(), {row, {row.constraint, -row.scale}});
            m_equalities.clear();
        }
    }

    void differentiate() {
        m_evaluator.differentiate(m_sample, m_gradient, m_jacobian);
        const auto tame = [](double v) {
            return std::isnan(v) ? 0 : std::isinf(v) ? std::copysign(steepest, v) : v;
        };
        m_gradient = m_gradient.unaryExpr(tame);
        m_jacobian = m_jacobian.unaryExpr(tame);
        m_differentiated = true;
    }

    /// Judges each step that SLSQP accepts. Most runs lose, and would spend most of their steps on the
    /// digits.
    bool outrun() {
        const double step = std::abs(std::exchange(m_accepted, m_sample.objective) - m_sample.objective);
        const double gap = m_sample.objective - m_rival.objective;
        if (!m_evaluator.feasible(m_rival) || !(gap > 0)) {
            m_slowSteps = 0;
            return false;
        }
        m_slowSteps = step < 0.01 * gap ? m_slowSteps + 1 : 0;
        const auto apart = (m_sample.x - m_rival.x).array().abs();
        const auto width = (m_evaluator.upper() - m_evaluator.lower()).array().min(widestUnit);
        return m_slowSteps >= 3 || (apart <= 0.01 * m_rival.x.array().abs() + 1e-5 * width).all();
    }

    void moveTo(const double* x, bool needSlopes) {
        m_handle.guard([&] {
            const Eigen::Map<const Vector> at(x, m_at.size());
            if (!at.allFinite())
                return false;
            if (at != m_at) {
                m_at = at;
                for (Eigen::Index i = 0; i < at.size(); ++i)
                    m_sample.x[m_free[i]] = std::clamp(at[i] * m_units[i], m_evaluator.lower()[m_free[i]],
                                                       m_evaluator.upper()[m_free[i]]);
                const double previous = m_sample.objective;
                m_evaluator.evaluate(m_sample);
                m_differentiated = false;
                if (m_evaluator.better(m_sample, m_best))
                    m_best = m_sample;
                const bool still = m_evaluator.feasible(m_sample) &&
                                   std::abs(previous - m_sample.objective) <= 1e-10 * std::abs(previous);
                m_stillSteps = still ? m_stillSteps + 1 : 0;
            }
            if (needSlopes && !m_differentiated && m_sample.defined()) {
                differentiate();
                if (outrun())
                    return false;
            }
            return !m_evaluator.spent() && (!m_sqp || m_stillSteps < 2);
        });
    }

    static double objective(unsigned size, const double* x, double* slopes, void* data) {
        Run& run = *static_cast<Run*>(data);
        run.moveTo(x, slopes != nullptr);
        for (unsigned i = 0; slopes != nullptr && i < size; ++i)
            slopes[i] = run.m_gradient[run.m_free[i]] * run.m_units[i] * run.m_objectiveScale;
        return run.m_sample.defined() ? run.m_sample.objective * run.m_objectiveScale : badValue;
    }

    template <std::vector<Row> Run::*Rows>
    static void constraints(unsigned count, double* values, unsigned size, const double* x, double* slopes,
                            void* data) {
        Run& run = *static_cast<Run*>(data);
        run.moveTo(x, slopes != nullptr);
        for (std::size_t j = 0; j < count; ++j) {
            const Row& row = (run.*Rows)[j];
            values[j] =
                run.m_sample.defined() ? run.m_evaluator.constraintValues()[row.constraint] * row.scale : 1;
            for (unsigned i = 0; slopes != nullptr && i < size; ++i)
                slopes[j * size + i] =
                    run.m_jacobian(row.constraint, run.m_free[i]) * run.m_units[i] * row.scale;
        }
    }

    Evaluator& m_evaluator;
    const Sample& m_rival;
    std::vector<Eigen::Index> m_free;
    Vector m_units, m_at, m_gradient;
    Matrix m_jacobian;
    bool m_sqp;
    NloptHandle m_handle;
    Sample m_sample, m_best;
    std::vector<Row> m_inequalities, m_equalities;
    double m_objectiveScale = 1;
    bool m_differentiated = false;
    int m_stillSteps = 0;
    int m_slowSteps = 0;
    double m_accepted = std::numeric_limits<double>::infinity();
};

} // namespace

Sample LocalSolver::solve(const Vector& start, bool relaxIntegers, const Sample& rival) {
    std::vector<Eigen::Index> free;
    for (Eigen::Index i = 0; i < start.size(); ++i)
        if (m_evaluator.lower()[i] < m_evaluator.upper()[i] && (relaxIntegers || !m_evaluator.isInteger(i)))
            free.push_back(i);
    Sample first = m_evaluator.evaluated(start);
    if (free.empty() || !first.defined() || m_evaluator.spent())
        return first;
    return Run(m_evaluator, std::move(first), rival, std::move(free), m_algorithm).solve();
}

Sample LocalSolver::polish(const Vector& start, const Sample& rival) {
    return solve(start, false, rival);
}

Sample LocalSolver::relaxAndRound(const Vector& start, const Sample& rival) {
    if (m_evaluator.integers().empty())
        return polish(start, rival);
    Vector x = solve(start, true, rival).x;
    m_evaluator.conform(x);
    return polish(x, rival);
}

} // namespace picket::core
