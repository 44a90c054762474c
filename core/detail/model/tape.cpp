#include "core/detail/model/tape.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

namespace picket::core {
namespace {

/// 4.35 × 100 falls just short of 435, so a product cannot be cut off. Instead the nearest decimal is
/// compared with `value` itself, and gives way to the next one only if it lies beyond.
double toDecimalPlaces(Op op, double value, double places) {
    constexpr double allWholeFrom = 0x1p53; // From here on, a double has no digit left to drop.
    const double scale =
        std::pow(10.0, std::min(std::abs(places), 1.0 * std::numeric_limits<double>::max_exponent10));
    const auto unscaled = [&](double units) { return places < 0 ? units * scale : units / scale; };
    const double units = std::round(places < 0 ? value / scale : value * scale);
    if (!(std::abs(units) < allWholeFrom))
        return value;
    const bool beyond = op == Op::Trunc && std::abs(unscaled(units)) > std::abs(value);
    return unscaled(beyond ? units - std::copysign(1.0, value) : units);
}

/// The operations that few models use, kept out of the way of the others.
[[gnu::noinline]] double computeStepwise(Op op, double a, double b) {
    switch (op) {
    case Op::Round:
    case Op::Trunc:
        return toDecimalPlaces(op, a, std::trunc(b));
    case Op::Quotient:
        return std::trunc(a / b);
    case Op::Remainder:
        return std::fmod(a, b);
    case Op::Excess:
        return std::max(a - b, 0.0);
    case Op::Gate:
        return a != 0 ? b : 0;
    case Op::Below:
        return a < b ? 1 : 0;
    case Op::AtMost:
        return a <= b ? 1 : 0;
    case Op::Equal:
        return a == b ? 1 : 0;
    case Op::Unequal:
        return a != b ? 1 : 0;
    case Op::AtLeast:
        return a >= b ? 1 : 0;
    default:
        return a > b ? 1 : 0;
    }
}

[[gnu::always_inline]] inline double compute(Op op, double a, double b) {
    switch (op) {
    case Op::Add:
        return a + b;
    case Op::Subtract:
        return a - b;
    case Op::Multiply:
        return a * b;
    case Op::Divide:
        return a / b;
    case Op::Power:
        return std::pow(a, b);
    case Op::Min:
        return std::min(a, b);
    case Op::Max:
        return std::max(a, b);
    case Op::Atan2:
        return std::atan2(a, b);
    case Op::Negate:
        return -a;
    case Op::Square:
        return a * a;
    case Op::Sqrt:
        return std::sqrt(a);
    case Op::Exp:
        return std::exp(a);
    case Op::Log:
        return std::log(a);
    case Op::Log10:
        return std::log10(a);
    case Op::Abs:
        return std::abs(a);
    case Op::Sin:
        return std::sin(a);
    case Op::Cos:
        return std::cos(a);
    case Op::Tan:
        return std::tan(a);
    case Op::Asin:
        return std::asin(a);
    case Op::Acos:
        return std::acos(a);
    case Op::Atan:
        return std::atan(a);
    case Op::Sinh:
        return std::sinh(a);
    case Op::Cosh:
        return std::cosh(a);
    case Op::Tanh:
        return std::tanh(a);
    case Op::Asinh:
        return std::asinh(a);
    case Op::Acosh:
        return std::acosh(a);
    case Op::Atanh:
        return std::atanh(a);
    case Op::Erf:
        return std::erf(a);
    case Op::Floor:
        return std::floor(a);
    case Op::Ceil:
        return std::ceil(a);
    default:
        return computeStepwise(op, a, b);
    }
}

/// The slopes of `value` = op(a, b) along a and b.
std::pair<double, double> slopes(Op op, double a, double b, double value) {
    switch (op) {
    case Op::Add:
        return {1, 1};
    case Op::Subtract:
        return {1, -1};
    case Op::Multiply:
        return {b, a};
    case Op::Divide:
        return {1 / b, -value / b};
    case Op::Power:
        return {a != 0 ? b * value / a : b * std::pow(a, b - 1), a > 0 ? value * std::log(a) : 0};
    case Op::Min:
        return {a <= b ? 1 : 0, a <= b ? 0 : 1};
    case Op::Max:
        return {a >= b ? 1 : 0, a >= b ? 0 : 1};
    case Op::Atan2:
        return {b / (a * a + b * b), -a / (a * a + b * b)};
    case Op::Negate:
        return {-1, 0};
    case Op::Square:
        return {2 * a, 0};
    case Op::Sqrt:
        return {0.5 / value, 0};
    case Op::Exp:
        return {value, 0};
    case Op::Log:
        return {1 / a, 0};
    case Op::Log10:
        return {1 / (a * std::numbers::ln10), 0};
    case Op::Abs:
        return {std::copysign(1.0, a), 0};
    case Op::Sin:
        return {std::cos(a), 0};
    case Op::Cos:
        return {-std::sin(a), 0};
    case Op::Tan:
        return {1 + value * value, 0};
    case Op::Asin:
        return {1 / std::sqrt(1 - a * a), 0};
    case Op::Acos:
        return {-1 / std::sqrt(1 - a * a), 0};
    case Op::Atan:
        return {1 / (1 + a * a), 0};
    case Op::Sinh:
        return {std::cosh(a), 0};
    case Op::Cosh:
        return {std::sinh(a), 0};
    case Op::Tanh:
        return {1 - value * value, 0};
    case Op::Asinh:
        return {1 / std::sqrt(a * a + 1), 0};
    case Op::Acosh:
        return {1 / std::sqrt(a * a - 1), 0};
    case Op::Atanh:
        return {1 / (1 - a * a), 0};
    case Op::Erf:
        return {2 * std::numbers::inv_sqrtpi * std::exp(-a * a), 0};
    case Op::Remainder:
        return {1, -std::round((a - value) / b)};
    case Op::Excess:
        return {a > b ? 1 : 0, a > b ? -1 : 0};
    case Op::Gate:
        return {0, a != 0 ? 1 : 0};
    default: // Roundings and comparisons are flat between their steps.
        return {0, 0};
    }
}

} // namespace

double Tape::fold(Op op, double a, double b) {
    return compute(op, a, b);
}

Tape::Slot Tape::addSlot(double value, bool isConstant) {
    m_initial.push_back(value);
    m_isConstant.push_back(isConstant);
    return static_cast<Slot>(m_initial.size() - 1);
}

Tape::Slot Tape::addVariable() {
    return m_variables.emplace_back(addSlot(0, false));
}

Tape::Slot Tape::constant(double value) {
    const auto [entry, added] = m_constants.try_emplace(std::bit_cast<std::uint64_t>(value));
    if (added)
        entry->second = addSlot(value, true);
    return entry->second;
}

std::optional<double> Tape::constantValue(Slot slot) const {
    return m_isConstant[slot] ? std::optional(m_initial[slot]) : std::nullopt;
}

Tape::Slot Tape::apply(Op op, Slot a, Slot b) {
    if (m_isConstant[a] && m_isConstant[b])
        return constant(compute(op, m_initial[a], m_initial[b]));
    // Small whole powers are far quicker as products than through pow.
    if (const double power = m_initial[b];
        op == Op::Power && m_isConstant[b] && power >= 1 && power <= 16 && power == std::floor(power)) {
        if (power == 1)
            return a;
        const Slot even = apply(Op::Square, apply(Op::Power, a, constant(std::floor(power / 2))));
        return std::fmod(power, 2) == 0 ? even : apply(Op::Multiply, even, a);
    }
    const auto [entry, added] = m_known.try_emplace({op, a, b});
    if (added) {
        entry->second = addSlot(0, false);
        m_code.push_back({op, a, b, entry->second});
        m_hasGates = m_hasGates || op == Op::Gate;
    }
    return entry->second;
}

void Tape::beginFunction() {
    m_known.clear();
    m_begin = m_code.size();
}

Tape::Function Tape::function(Slot result) {
    m_results.push_back(result);
    return {m_begin, m_code.size(), result};
}

bool Tape::forward(const double* x, Scratch& scratch) const {
    double* values = scratch.values.data();
    for (std::size_t i = 0; i < m_variables.size(); ++i)
        values[m_variables[i]] = x[i];
    bool finite = true;
    for (const Instruction& step : m_code) {
        const double value = compute(step.op, values[step.a], values[step.b]);
        values[step.result] = value;
        finite &= std::isfinite(value);
    }
    return finite || (m_hasGates && isDefinedPastGates(values));
}

/// Passes each undefined value on to all that uses it, except through a closed gate.
bool Tape::isDefinedPastGates(double* values) const {
    // An infinite constant, such as a bound in a comparison, is no fault.
    const auto defined = [&](Slot slot) { return m_isConstant[slot] || std::isfinite(values[slot]); };
    for (const Instruction& step : m_code) {
        const bool closed = step.op == Op::Gate && values[step.a] == 0;
        if (!closed && !(defined(step.a) && defined(step.b)))
            values[step.result] = std::numeric_limits<double>::quiet_NaN();
    }
    return std::ranges::all_of(m_results, defined);
}

void Tape::backward(const Function& function, Scratch& scratch, double* gradient) const {
    const double* values = scratch.values.data();
    double* adjoints = scratch.adjoints.data();
    // Each adjoint is cleared as it is read, which leaves the scratch ready for the next function.
    adjoints[function.result] = 1;
    for (std::size_t i = function.end; i-- > function.begin;) {
        const Instruction& step = m_code[i];
        const double adjoint = std::exchange(adjoints[step.result], 0);
        if (adjoint == 0)
            continue;
        const auto [alongA, alongB] = slopes(step.op, values[step.a], values[step.b], values[step.result]);
        adjoints[step.a] += adjoint * alongA;
        adjoints[step.b] += adjoint * alongB;
    }
    for (std::size_t i = 0; i < m_variables.size(); ++i)
        gradient[i] = std::exchange(adjoints[m_variables[i]], 0);
}

} // namespace picket::core
