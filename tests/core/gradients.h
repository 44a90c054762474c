#pragma once

#include "core/problem.h"

#include <gtest/gtest.h>

namespace picket::test {

/// Holds a problem's gradient and Jacobian at `x` to central differences.
inline void expectGradientsMatch(const core::Problem& problem, const core::Vector& x) {
    const auto rows = std::ssize(problem.constraints);
    core::Vector above(rows);
    core::Vector below(rows);
    core::Vector gradient(x.size());
    core::Matrix jacobian(rows, x.size());
    problem.evaluate(x, above);
    problem.differentiate(x, gradient, jacobian);
    for (Eigen::Index i = 0; i < x.size(); ++i) {
        const double step = 1e-6 * std::max(1.0, std::abs(x[i]));
        const auto expectSlope = [&](double slope, double high, double low) {
            EXPECT_NEAR(slope, (high - low) / (2 * step),
                        1e-5 * (1 + std::abs(slope)) + 1e-14 * std::abs(high) / step)
                << "variable " << i;
        };
        core::Vector moved = x;
        moved[i] = x[i] + step;
        const double high = problem.evaluate(moved, above);
        moved[i] = x[i] - step;
        expectSlope(gradient[i], high, problem.evaluate(moved, below));
        for (Eigen::Index row = 0; row < rows; ++row)
            expectSlope(jacobian(row, i), above[row], below[row]);
    }
}

} // namespace picket::test
