#include "core/detail/model/expression_parser.h"

#include "core/base/text.h"
#include "core/detail/model/refusals.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <limits>

namespace picket::core::ampl {
namespace {

constexpr int maxNesting = 200;
constexpr std::size_t maxTerms = 4'000'000;

struct Operator {
    Precedence precedence;
    Op op = Op::Add;
};

const Operator* operatorAt(const Lexer& lexer) {
    using enum Precedence;
    // clang-format off
    static const std::map<std::string_view, Operator> table{
        {"or", {Or}}, {"||", {Or}}, {"and", {And}}, {"&&", {And}},
        {"<", {Comparison, Op::Below}}, {"<=", {Comparison, Op::AtMost}}, {"=", {Comparison, Op::Equal}},
        {">", {Comparison, Op::Above}}, {">=", {Comparison, Op::AtLeast}}, {"==", {Comparison, Op::Equal}},
        {"<>", {Comparison, Op::Unequal}}, {"!=", {Comparison, Op::Unequal}},
        {"in", {Membership}}, {"within", {Membership}}, {"not", {Membership}},
        {"union", {Union}}, {"diff", {Union}}, {"symdiff", {Union}}, {"inter", {Inter}}, {"cross", {Cross}},
        {"..", {Range}}, {"+", {Sum, Op::Add}}, {"-", {Sum, Op::Subtract}}, {"less", {Sum, Op::Excess}},
        {"*", {Product, Op::Multiply}}, {"/", {Product, Op::Divide}},
        {"div", {Product, Op::Quotient}}, {"mod", {Product, Op::Remainder}}};
    // clang-format on
    const auto found = table.find(lexer.peek().text);
    return found == table.end() ? nullptr : &found->second;
}

const std::map<std::string_view, Op>& functions() {
    static const std::map<std::string_view, Op> table{
        {"abs", Op::Abs},     {"acos", Op::Acos},   {"acosh", Op::Acosh}, {"asin", Op::Asin},
        {"asinh", Op::Asinh}, {"atan", Op::Atan},   {"atan2", Op::Atan2}, {"atanh", Op::Atanh},
        {"ceil", Op::Ceil},   {"cos", Op::Cos},     {"cosh", Op::Cosh},   {"erf", Op::Erf},
        {"exp", Op::Exp},     {"floor", Op::Floor}, {"log", Op::Log},     {"log10", Op::Log10},
        {"max", Op::Max},     {"min", Op::Min},     {"round", Op::Round}, {"sin", Op::Sin},
        {"sinh", Op::Sinh},   {"sqr", Op::Square},  {"sqrt", Op::Sqrt},   {"tan", Op::Tan},
        {"tanh", Op::Tanh},   {"trunc", Op::Trunc}};
    return table;
}

template <class Mapped>
std::string nearestKey(std::string_view word, const std::map<std::string_view, Mapped>& known) {
    std::vector<std::string_view> keys;
    keys.reserve(known.size());
    for (const auto& entry : known)
        keys.push_back(entry.first.substr(0, 64));
    if (keys.empty())
        return "";
    const std::string_view nearest = nearestWord(word, keys);
    // The nearest can still be far: nobody means x by pi.
    const bool alike = std::tolower(word.front()) == std::tolower(nearest.front()) ||
                       (word.size() > 2 && word.back() == nearest.back());
    return alike ? ". Did you mean " + inQuotes(nearest) + "?" : "";
}

Node literal(Token token, double number) {
    token.kind = Token::Kind::Number;
    token.number = number;
    return {Node::Kind::Literal, token};
}

Precedence tighterThan(Precedence precedence) {
    return static_cast<Precedence>(static_cast<int>(precedence) + 1);
}

Node::Kind chainKind(Precedence precedence) {
    if (precedence <= Precedence::And)
        return Node::Kind::Logic;
    return precedence >= Precedence::Sum ? Node::Kind::Arithmetic : Node::Kind::SetAlgebra;
}

} // namespace

std::uint32_t declarationOf(const Token& name, const Syntax& syntax) {
    if (const auto known = syntax.names.find(name.text); known != syntax.names.end())
        return known->second;
    if (syntax.labels.contains(name.text))
        refuse(name, name.described() + " is an objective or a constraint, whose value cannot be used",
               "Give its expression a name with a defined variable: var y = ...;");
    refuse(name, name.described() + " is not declared",
           "Declare it with var, param or set before its use" + nearestKey(name.text, syntax.names));
}

Node ExpressionParser::expression(Precedence loosest) {
    Node left = signedPower();
    for (;;) {
        const Operator* next = operatorAt(m_lexer);
        if (next == nullptr || next->precedence < loosest)
            return left;
        if (next->precedence == Precedence::Membership) {
            left = membership(std::move(left));
        } else if (next->precedence == Precedence::Comparison) {
            const Token sign = m_lexer.take();
            left = nodeOf(Node::Kind::Comparison, sign, next->op, std::move(left),
                          expression(Precedence::Union));
        } else if (next->precedence == Precedence::Range) {
            const Token dots = m_lexer.take();
            left = nodeOf(Node::Kind::Range, dots, std::move(left), expression(Precedence::Sum));
            left.dimension = 1;
            if (m_lexer.accept("by"))
                left.operands.push_back(expression(Precedence::Sum));
        } else {
            left = chain(std::move(left), next->precedence);
        }
        // Only looser operators can follow a chain, and the others do not repeat. That also bounds the depth.
        if (const Operator* after = operatorAt(m_lexer); after && after->precedence >= next->precedence)
            refuse(m_lexer.peek(), m_lexer.peek().described() + " cannot follow here",
                   "Add brackets, or join two comparisons with and");
    }
}

Node ExpressionParser::constant(Precedence loosest) {
    const Token start = m_lexer.peek();
    const std::size_t usesBefore = m_variableUses;
    Node node = expression(loosest);
    requireNoVariableSince(usesBefore, start);
    return node;
}

Node ExpressionParser::constantIndexing() {
    const std::size_t usesBefore = m_variableUses;
    Node node = statementIndexing();
    requireNoVariableSince(usesBefore, node.token);
    return node;
}

void ExpressionParser::requireNoVariableSince(std::size_t uses, const Token& start) const {
    if (m_variableUses != uses)
        refuse(start, "this value depends on a variable",
               "Use numbers and params here, or write a constraint");
}

std::optional<Op> ExpressionParser::acceptComparison() {
    const Operator* next = operatorAt(m_lexer);
    if (next == nullptr || next->precedence != Precedence::Comparison)
        return std::nullopt;
    m_lexer.take();
    return next->op;
}

Node ExpressionParser::chain(Node first, Precedence precedence) {
    Node node = nodeOf(chainKind(precedence), m_lexer.peek(), std::move(first));
    std::uint32_t dimension = node.operands[0].dimension;
    for (const Operator* next = operatorAt(m_lexer); next && next->precedence == precedence;
         next = operatorAt(m_lexer)) {
        const Token sign = m_lexer.take();
        Node right = expression(tighterThan(precedence));
        dimension = std::max(dimension, right.dimension);
        node.operands.push_back(precedence == Precedence::Cross
                                    ? std::move(right)
                                    : nodeOf(Node::Kind::Link, sign, next->op, std::move(right)));
    }
    if (precedence == Precedence::Cross)
        return productOf(node.token, std::move(node.operands));
    node.dimension = node.kind == Node::Kind::SetAlgebra ? dimension : 0;
    return node;
}

Node ExpressionParser::membership(Node member) {
    const bool negated = m_lexer.accept("not");
    const Token word = m_lexer.peek();
    if (!m_lexer.accept("within"))
        m_lexer.expect("in", "Write: i not in S");
    Node test = nodeOf(word.text == "in" ? Node::Kind::In : Node::Kind::Within, word, std::move(member),
                       expression(Precedence::Union));
    if (negated)
        return nodeOf(Node::Kind::Not, word, std::move(test));
    return test;
}

// A power binds tighter than a sign on its left, and groups to the right: -x^2^3 is -(x^(2^3)).
Node ExpressionParser::signedPower() {
    const Token start = m_lexer.peek();
    if (m_depth++ > maxNesting)
        refuse(start, "the expression is past the limit of 200 levels of nesting", "Split it up");
    if (++m_terms > maxTerms)
        refuse(start, "the model is past the limit of 4,000,000 terms", "Use a smaller model");
    Node node;
    if (m_lexer.accept("-")) {
        node = nodeOf(Node::Kind::Call, start, Op::Negate, signedPower());
    } else if (m_lexer.accept("+")) {
        node = signedPower();
    } else {
        node = operand();
        if (const Token sign = m_lexer.peek(); m_lexer.accept("^") || m_lexer.accept("**"))
            node = nodeOf(Node::Kind::Call, sign, Op::Power, std::move(node), signedPower());
    }
    --m_depth;
    return node;
}

Node ExpressionParser::operand() {
    const Token token = m_lexer.take();
    if (token.kind == Token::Kind::Number || token.kind == Token::Kind::Quoted)
        return {Node::Kind::Literal, token};
    if (token.kind == Token::Kind::Name || token.text == "!")
        return named(token);
    if (token.text == "(")
        return bracketed(token);
    if (token.text == "[")
        return interval(token);
    if (token.text != "{")
        refuseUnexpected(token, "a value", "Put a number, name or bracket here");
    const std::size_t scope = m_dummies.size();
    Node set = braces(token);
    m_dummies.resize(scope);
    return set;
}

std::vector<Node> ExpressionParser::list(Precedence loosest) {
    std::vector<Node> nodes;
    do
        nodes.push_back(expression(loosest));
    while (m_lexer.accept(","));
    return nodes;
}

Node ExpressionParser::bracketed(const Token& open) {
    std::vector<Node> parts = list(Precedence::Or);
    if (!m_lexer.accept(")"))
        refuseUnexpected(m_lexer.peek(), "\")\"",
                         fmt::format("Close the bracket opened on line {}", open.line));
    if (parts.size() == 1)
        return std::move(parts[0]);
    return {Node::Kind::Bracketed, open, std::move(parts)};
}

Node ExpressionParser::interval(const Token& open) {
    Node node{.kind = Node::Kind::Interval, .token = open, .operands = list(Precedence::Sum), .dimension = 1};
    if (node.operands.size() != 2 || !m_lexer.accept("]"))
        refuse(open, "this is not a closed interval", "Write one as [0, 1], and group terms with ( )");
    return node;
}

// No word is reserved: a declared name comes before AMPL's own meaning.
Node ExpressionParser::named(const Token& name) {
    const std::string_view word = name.text;
    if (m_lexer.at("{") && (word == "sum" || word == "prod" || word == "min" || word == "max" ||
                            word == "exists" || word == "forall" || word == "setof"))
        return iterated(name);
    if (const std::optional<std::uint32_t> place = dummy(word))
        return {.kind = Node::Kind::Dummy, .token = name, .index = *place};
    if (!m_syntax.names.contains(word)) {
        if (word == "Infinity")
            return literal(name, std::numeric_limits<double>::infinity());
        if (word == "if")
            return conditional(name);
        if (word == "not" || word == "!")
            return nodeOf(Node::Kind::Not, name, expression(Precedence::Comparison));
        if (word == "interval" || word == "integer") {
            m_lexer.expect("[", "Only closed intervals are supported, such as [0, 1]");
            return interval(name);
        }
        if (m_lexer.at("{") && (word == "union" || word == "inter"))
            refuse(name, name.described() + " over an indexing is not supported", "Use setof");
        if (m_lexer.at("(") || m_lexer.at("{") || word == "to_come" || word == "Integers" || word == "Reals")
            refuseIfUnsupported(name);
        if (m_lexer.accept("("))
            return call(name);
        if (m_statementDummies.contains(word))
            refuse(name, "the index " + name.described() + " has no value here",
                   "A sum ends at the next + or -, so put its terms in brackets");
    }
    Node node = entity(name);
    requireSubscripts(node);
    return node;
}

Node ExpressionParser::target() {
    return entity(m_lexer.takeName());
}

Node ExpressionParser::entity(const Token& name) {
    Node node{.kind = Node::Kind::Entity, .token = name, .index = declarationOf(name, m_syntax)};
    const Declaration& declaration = m_syntax.declarations[node.index];
    node.dimension = declaration.dimension;
    m_variableUses += declaration.kind == Declaration::Kind::Variable ? 1 : 0;
    if (m_lexer.accept("[")) {
        node.operands = list(Precedence::Sum);
        m_lexer.expect("]", "Close the subscripts");
    }
    if (m_lexer.at("."))
        refuseIfUnsupported(m_lexer.peek());
    return node;
}

void ExpressionParser::requireSubscripts(const Node& entity) const {
    const Declaration& declaration = m_syntax.declarations[entity.index];
    if (entity.operands.size() != declaration.indexing.dimension)
        refuse(entity.token,
               fmt::format("{} takes {}, not {}", entity.token.described(),
                           counted(declaration.indexing.dimension, "subscript"), entity.operands.size()),
               fmt::format("Match its declaration on line {}; subscripts are written x[i, j]",
                           declaration.name.line));
}

Node ExpressionParser::call(const Token& name) {
    const auto function = functions().find(name.text);
    if (function == functions().end() && name.text != "card")
        refuse(name, name.described() + " is not a known function",
               name.text == "pow" ? "Write powers as x^y"
                                  : "Check the spelling" + nearestKey(name.text, functions()));
    Node node{.kind = Node::Kind::Cardinality, .token = name, .operands = list(Precedence::Union)};
    m_lexer.expect(")", "Check the arguments of " + name.described());
    if (function != functions().end()) {
        node.kind = Node::Kind::Call;
        node.op = function->second;
    }
    const bool rounds = node.op == Op::Round || node.op == Op::Trunc;
    if (rounds && node.operands.size() == 1)
        node.operands.push_back(literal(name, 0));
    const std::size_t wanted = rounds || node.op == Op::Atan2 ? 2 : 1;
    if (node.op != Op::Min && node.op != Op::Max && node.operands.size() != wanted)
        refuse(name, name.described() + " takes " + counted(wanted, "argument"),
               "Check its commas, and write decimals with a point");
    return node;
}

// Each branch reaches as far as a value can: if c then 1 else 2 + 3 is 1 or 5.
Node ExpressionParser::conditional(const Token& word) {
    Node condition = expression(Precedence::Or);
    m_lexer.expect("then", "Write: if condition then value else value");
    Node chosen = expression(Precedence::Union);
    Node other = m_lexer.accept("else") ? expression(Precedence::Union) : literal(word, 0);
    const std::uint32_t dimension = std::max(chosen.dimension, other.dimension);
    Node node = nodeOf(Node::Kind::If, word, std::move(condition), std::move(chosen), std::move(other));
    node.dimension = dimension;
    return node;
}

} // namespace picket::core::ampl
