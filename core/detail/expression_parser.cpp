#include "core/detail/expression_parser.h"

#include "core/toolkit/text.h"

#include <cmath>
#include <limits>

namespace picket::core {
namespace {

constexpr int maxDepth = 200;
constexpr std::size_t maxOperations = 4'000'000;

const std::map<std::string_view, Op>& functions() {
    static const std::map<std::string_view, Op> table{
        {"abs", Op::Abs},     {"acos", Op::Acos},   {"acosh", Op::Acosh}, {"asin", Op::Asin},
        {"asinh", Op::Asinh}, {"atan", Op::Atan},   {"atan2", Op::Atan2}, {"atanh", Op::Atanh},
        {"ceil", Op::Ceil},   {"cos", Op::Cos},     {"cosh", Op::Cosh},   {"erf", Op::Erf},
        {"exp", Op::Exp},     {"floor", Op::Floor}, {"log", Op::Log},     {"log10", Op::Log10},
        {"max", Op::Max},     {"min", Op::Min},     {"sin", Op::Sin},     {"sinh", Op::Sinh},
        {"sqr", Op::Square},  {"sqrt", Op::Sqrt},   {"tan", Op::Tan},     {"tanh", Op::Tanh}};
    return table;
}

template <class Value>
std::string nearestKey(std::string_view word, const std::map<std::string_view, Value>& known) {
    std::vector<std::string_view> keys;
    keys.reserve(known.size());
    for (const auto& entry : known)
        keys.push_back(entry.first.substr(0, 64));
    return keys.empty() ? "" : ". Did you mean " + inQuotes(nearestWord(word, keys)) + "?";
}

} // namespace

void ExpressionParser::define(const Token& name, Tape::Slot slot) {
    if (!m_names.emplace(name.text, slot).second)
        m_lexer.fail(name, name.described() + " is declared twice", "Give one of them another name");
}

Tape::Slot ExpressionParser::apply(const Token& at, Op op, Tape::Slot a, Tape::Slot b) {
    const auto finite = [&](Tape::Slot slot) {
        return std::isfinite(m_tape.constantValue(slot).value_or(0));
    };
    const Tape::Slot result = m_tape.apply(op, a, b);
    if (op != Op::Negate && !(finite(a) && finite(b) && finite(result)))
        m_lexer.fail(at, at.described() + " has no finite value here",
                     "Check the constants that it is given");
    if (m_tape.size() > maxOperations)
        m_lexer.fail(at, "the model is past the limit of 4,000,000 operations", "Use a smaller model");
    return result;
}

Tape::Slot ExpressionParser::expression() {
    Tape::Slot sum = product();
    while (m_lexer.peek().text == "+" || m_lexer.peek().text == "-") {
        const Token sign = m_lexer.take();
        sum = apply(sign, sign.text == "+" ? Op::Add : Op::Subtract, sum, product());
    }
    return sum;
}

double ExpressionParser::constant() {
    const Token start = m_lexer.peek();
    const std::optional<double> value = m_tape.constantValue(expression());
    if (!value)
        m_lexer.fail(start, "this value depends on a variable",
                     "Use numbers and params here, or write a constraint");
    return *value;
}

Tape::Slot ExpressionParser::product() {
    Tape::Slot value = signedPower();
    while (m_lexer.peek().text == "*" || m_lexer.peek().text == "/") {
        const Token sign = m_lexer.take();
        value = apply(sign, sign.text == "*" ? Op::Multiply : Op::Divide, value, signedPower());
    }
    return value;
}

// A power binds tighter than a sign on its left, and groups to the right: -x^2^3 is -(x^(2^3)).
Tape::Slot ExpressionParser::signedPower() {
    const Token start = m_lexer.peek();
    if (m_depth++ > maxDepth)
        m_lexer.fail(start, "the expression is past the limit of 200 levels of nesting", "Split it up");
    Tape::Slot value = 0;
    if (m_lexer.accept("-")) {
        value = signedPower();
        value = apply(start, Op::Negate, value, value);
    } else if (m_lexer.accept("+")) {
        value = signedPower();
    } else {
        value = operand();
        if (const Token sign = m_lexer.peek(); m_lexer.accept("^") || m_lexer.accept("**"))
            value = apply(sign, Op::Power, value, signedPower());
    }
    --m_depth;
    return value;
}

Tape::Slot ExpressionParser::operand() {
    const Token token = m_lexer.take();
    if (token.kind == Token::Kind::Number)
        return m_tape.constant(token.number);
    if (token.text == "(") {
        const Tape::Slot value = expression();
        m_lexer.expect(")", "Close the bracket opened on line " + std::to_string(token.line));
        return value;
    }
    if (token.kind != Token::Kind::Name)
        m_lexer.fail(token, "expected a value but found " + token.described(),
                     "Put a number, name or bracket here");
    if (const auto known = m_names.find(token.text); known != m_names.end())
        return known->second;
    if (token.text == "Infinity")
        return m_tape.constant(std::numeric_limits<double>::infinity());
    if (m_lexer.accept("("))
        return call(token);
    m_lexer.fail(token, token.described() + " is not declared",
                 "Declare it with var or param before its use" + nearestKey(token.text, m_names));
}

Tape::Slot ExpressionParser::call(const Token& name) {
    const auto function = functions().find(name.text);
    if (function == functions().end())
        m_lexer.fail(name, name.described() + " is not a known function",
                     "Check the spelling" + nearestKey(name.text, functions()));
    const Op op = function->second;
    Tape::Slot value = expression();
    if (op == Op::Min || op == Op::Max) {
        while (m_lexer.accept(","))
            value = apply(name, op, value, expression());
    } else if (op == Op::Atan2) {
        m_lexer.expect(",", "Write atan2(y, x)");
        value = apply(name, op, value, expression());
    } else {
        value = apply(name, op, value, value);
    }
    m_lexer.expect(")", "Check the arguments of " + name.described());
    return value;
}

} // namespace picket::core
