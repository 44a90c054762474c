// The part of Interpreter that works out numbers and conditions, and keeps the work within limits.
#include "core/base/text.h"
#include "core/detail/model/interpreter.h"
#include "core/detail/model/refusals.h"

#include <cmath>
#include <limits>

namespace picket::core::ampl {
namespace {

constexpr double maxSteps = 20'000'000; ///< A few seconds, and enough to fill the tape.
constexpr double stepsToStore = 10;     ///< For each part of a kept tuple, so that steps bound memory too.
constexpr int maxRecursion = 1000;      ///< Fits the stack, and any expression that the parser lets through.
constexpr std::size_t maxOperations = 4'000'000;

bool isSlot(const Value& value) {
    return std::holds_alternative<Tape::Slot>(value);
}

bool isInfinite(const Value& value) {
    return std::holds_alternative<double>(value) && std::isinf(std::get<double>(value));
}

[[noreturn]] void refuseVariable(const Node& node) {
    refuse(node.token, "this value depends on a variable",
           "Use numbers and params in subscripts, sets and their conditions");
}

} // namespace

Interpreter::Step::Step(Interpreter& interpreter, const Token& at) : m_depth(interpreter.m_depth) {
    interpreter.spend(1, at);
    if (++m_depth > maxRecursion)
        refuse(at, "this is past the limit of 1,000 levels of nested expressions and definitions",
               "Check that nothing is defined by itself, or split it up");
}

void Interpreter::spend(double steps, const Token& at) {
    m_steps += steps;
    if (!(m_steps <= maxSteps))
        refuse(at, "writing the model out is past the limit of 20,000,000 steps",
               "Use smaller sets, or fewer nested sums");
}

void Interpreter::spendOnStoring(const Tuple& tuple, const Token& at) {
    spend(stepsToStore * static_cast<double>(tuple.size() + 1), at);
}

Tape::Slot Interpreter::slotOf(const Value& value) {
    return isSlot(value) ? std::get<Tape::Slot>(value) : m_tape.constant(std::get<double>(value));
}

Value Interpreter::value(const Node& node) {
    const Step step(*this, node.token);
    if (node.dimension > 0)
        refuse(node.token, "expected a value but found a set", "Use a member of it, or card() for its size");
    switch (node.kind) {
    case Node::Kind::Literal:
        return node.token.kind == Token::Kind::Number ? Value(node.token.number)
                                                      : Value(node.token.unquoted());
    case Node::Kind::Dummy:
        return m_dummies[node.index];
    case Node::Kind::Entity:
        return entry(node);
    case Node::Kind::Call:
        return call(node);
    case Node::Kind::Arithmetic:
        return chain(node);
    case Node::Kind::Iterated:
        return iterated(node);
    case Node::Kind::If:
        return choice(node);
    case Node::Kind::Cardinality:
        return members(node.operands[0])->size();
    case Node::Kind::Bracketed:
        refuse(node.token, "expected a value but found a list", "Write decimals with a point");
    default:
        refuse(node.token, node.token.described() + " gives no number",
               "To count a condition as 1 or 0, write: if condition then 1 else 0");
    }
}

Value Interpreter::arithmetic(const Node& node) {
    const Value result = value(node);
    if (const auto* name = std::get_if<std::string_view>(&result))
        refuse(node.token, inQuotes(*name) + " is a name, not a number", "Use it only as a subscript");
    return result;
}

Value Interpreter::fixedValue(const Node& node) {
    const Value result = value(node);
    if (isSlot(result))
        refuseVariable(node);
    return result;
}

double Interpreter::number(const Node& node) {
    const Value result = arithmetic(node);
    if (isSlot(result))
        refuseVariable(node);
    return std::get<double>(result);
}

Value Interpreter::apply(const Token& at, Op op, const Value& a, const Value& b) {
    const bool takesInfinity = isInfinite(a) || isInfinite(b);
    if (!isSlot(a) && !isSlot(b)) {
        const double result = Tape::fold(op, std::get<double>(a), std::get<double>(b));
        if (std::isfinite(result) || (takesInfinity && !std::isnan(result)))
            return result;
    } else if (!takesInfinity || op >= Op::Below) {
        const Tape::Slot left = slotOf(a);
        const Tape::Slot result = m_tape.apply(op, left, slotOf(b));
        if (m_tape.size() > maxOperations)
            refuse(at, "the model is past the limit of 4,000,000 operations", "Use a smaller model");
        return result;
    }
    refuse(at, at.described() + " has no finite value here", "Check the constants that it is given");
}

Value Interpreter::call(const Node& node) {
    Value result = arithmetic(node.operands[0]);
    if (node.operands.size() == 1 && node.op != Op::Min && node.op != Op::Max)
        return apply(node.token, node.op, result, result);
    for (std::size_t i = 1; i < node.operands.size(); ++i)
        result = apply(node.token, node.op, result, arithmetic(node.operands[i]));
    return result;
}

Value Interpreter::chain(const Node& node) {
    Value result = arithmetic(node.operands[0]);
    for (std::size_t i = 1; i < node.operands.size(); ++i) {
        const Node& link = node.operands[i];
        // Sums over sparse tables are mostly terms with a coefficient of 0.
        if (link.op == Op::Multiply && result == Value(0.0) && !m_dummies.empty())
            spend(1, link.token);
        else
            result = apply(link.token, link.op, result, arithmetic(link.operands[0]));
    }
    return result;
}

Value Interpreter::iterated(const Node& node) {
    const double far = std::numeric_limits<double>::infinity();
    const Value neutral = node.op == Op::Add        ? 0
                          : node.op == Op::Multiply ? 1
                          : node.op == Op::Min      ? far
                                                    : -far;
    Value result = neutral;
    forEach(node.operands[0], [&](const Tuple&) {
        const Value term = arithmetic(node.operands[1]);
        if (term != neutral)
            result = result == neutral ? term : apply(node.token, node.op, result, term);
    });
    return result;
}

Value Interpreter::choice(const Node& node) {
    const Value condition = truth(node.operands[0]);
    if (!isSlot(condition))
        return value(node.operands[condition != Value(0.0) ? 1 : 2]);
    const Value chosen = apply(node.token, Op::Gate, condition, arithmetic(node.operands[1]));
    const Value fails = apply(node.token, Op::Equal, condition, 0.0);
    return apply(node.token, Op::Add, chosen,
                 apply(node.token, Op::Gate, fails, arithmetic(node.operands[2])));
}

bool Interpreter::holds(const Node& condition) {
    const Value result = truth(condition);
    if (isSlot(result))
        refuseVariable(condition);
    return result != Value(0.0);
}

/// A number or a slot, in which anything but 0 is true.
Value Interpreter::truth(const Node& node) {
    const Step step(*this, node.token);
    switch (node.kind) {
    case Node::Kind::Comparison: {
        const Value left = value(node.operands[0]);
        return compare(node.token, node.op, left, value(node.operands[1]));
    }
    case Node::Kind::In:
        return has(node.operands[1], tupleOf(node.operands[0])) ? 1.0 : 0.0;
    case Node::Kind::Within:
        return isSubset(*members(node.operands[0]), node.operands[1]) ? 1.0 : 0.0;
    case Node::Kind::Not:
        return apply(node.token, Op::Equal, truth(node.operands[0]), 0.0);
    case Node::Kind::Logic: {
        const bool needsBoth = node.token.text == "and" || node.token.text == "&&";
        Value result = truth(node.operands[0]);
        for (std::size_t i = 1; i < node.operands.size(); ++i)
            result = join(node.token, needsBoth, result, node.operands[i].operands[0]);
        return result;
    }
    case Node::Kind::Quantifier:
        return quantified(node);
    default:
        return arithmetic(node);
    }
}

Value Interpreter::compare(const Token& at, Op op, const Value& a, const Value& b) {
    if (!std::holds_alternative<std::string_view>(a) && !std::holds_alternative<std::string_view>(b))
        return apply(at, op, a, b);
    if (isSlot(a) || isSlot(b))
        refuse(at, "a variable is compared with a name", "Compare it with a number");
    return Tape::fold(op, a == b ? 0 : a < b ? -1 : 1, 0);
}

/// "and" or "or". The right side counts only where the left leaves the answer open.
Value Interpreter::join(const Token& at, bool needsBoth, const Value& left, const Node& right) {
    spend(1, at);
    if (!isSlot(left))
        return (left != Value(0.0)) == needsBoth ? truth(right) : left;
    if (needsBoth)
        return apply(at, Op::Gate, left, truth(right));
    const Value open = apply(at, Op::Equal, left, 0.0);
    return apply(at, Op::Add, left, apply(at, Op::Gate, open, truth(right)));
}

Value Interpreter::quantified(const Node& node) {
    const bool needsAll = node.token.text == "forall";
    Value result = needsAll ? 1.0 : 0.0;
    forEach(node.operands[0],
            [&](const Tuple&) { result = join(node.token, needsAll, result, node.operands[1]); });
    return result;
}

} // namespace picket::core::ampl
