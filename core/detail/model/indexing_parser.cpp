// The part of ExpressionParser that reads braces and keeps the dummy indices in scope.
#include "core/base/text.h"
#include "core/detail/model/expression_parser.h"
#include "core/detail/model/refusals.h"

#include <algorithm>

namespace picket::core::ampl {
namespace {

std::uint32_t partsOf(const Node& member) {
    return member.kind == Node::Kind::Bracketed ? static_cast<std::uint32_t>(member.operands.size()) : 1;
}

bool isNewDummy(const Node& node) {
    return node.kind == Node::Kind::NewDummy;
}

void requireSet(const Node& node) {
    if (node.dimension == 0)
        refuse(node.token, "expected a set but found " + node.token.described(),
               "Use a declared set, or a range such as 1..n");
}

} // namespace

Node productOf(const Token& token, std::vector<Node> factors) {
    Node product{.token = token, .operands = std::move(factors)};
    for (Node& factor : product.operands) {
        if (factor.kind != Node::Kind::Factor) {
            requireSet(factor);
            const Token start = factor.token;
            factor = nodeOf(Node::Kind::Factor, start, std::move(factor));
            factor.dimension = factor.operands[0].dimension;
        }
        product.dimension += factor.dimension;
    }
    if (product.dimension > maxDimension)
        refuse(token, "this set is past the limit of 20 dimensions", "Use fewer indices");
    return product;
}

std::optional<std::uint32_t> ExpressionParser::dummy(std::string_view name) const {
    const auto found = std::find(m_dummies.rbegin(), m_dummies.rend(), name);
    if (found == m_dummies.rend())
        return std::nullopt;
    return static_cast<std::uint32_t>(m_dummies.rend() - found - 1);
}

Node ExpressionParser::statementIndexing() {
    m_dummies.clear();
    m_statementDummies.clear();
    return m_lexer.at("{") ? indexing() : Node{.token = m_lexer.peek()};
}

Node ExpressionParser::indexing() {
    const Token open = m_lexer.take();
    if (atBareCondition()) {
        m_lexer.take();
        Node once = nodeOf(Node::Kind::Indexing, open, expression(Precedence::Or));
        m_lexer.expect("}", "Write: {if n > 1}");
        return once;
    }
    Node set = braces(open);
    if (set.kind == Node::Kind::Indexing)
        return set;
    std::vector<Node> factors;
    factors.push_back(std::move(set));
    return productOf(open, std::move(factors));
}

/// Tells {if n > 1}, which has one empty member or none, from {if n > 1 then I else J}.
bool ExpressionParser::atBareCondition() const {
    if (!m_lexer.at("if") || m_syntax.names.contains("if"))
        return false;
    Lexer ahead = m_lexer;
    for (int open = 0; open >= 0 && ahead.peek().kind != Token::Kind::End;) {
        const std::string_view text = ahead.take().text;
        if (open == 0 && text == "then")
            return false;
        open += text == "(" || text == "{" ? 1 : text == ")" || text == "}" ? -1 : 0;
    }
    return true;
}

// The term takes in products but not sums: sum {i in I} 2 * x[i] + 1 adds 1 once.
Node ExpressionParser::iterated(const Token& word) {
    const std::size_t scope = m_dummies.size();
    Node node = nodeOf(Node::Kind::Iterated, word, indexing());
    if (word.text == "exists" || word.text == "forall") {
        node.kind = Node::Kind::Quantifier;
        node.operands.push_back(expression(Precedence::And));
    } else if (word.text == "setof") {
        node.kind = Node::Kind::SetOf;
        node.dimension = partsOf(node.operands.emplace_back(expression(Precedence::Sum)));
    } else {
        if (word.text != "sum")
            node.op = word.text == "prod" ? Op::Multiply : word.text == "min" ? Op::Min : Op::Max;
        node.operands.push_back(expression(Precedence::Product));
    }
    m_dummies.resize(scope);
    return node;
}

/// Either a list of members, {1, 3}, or a product of sets, {i in I, J: condition}.
Node ExpressionParser::braces(const Token& open) {
    Node node{.kind = Node::Kind::Listed, .token = open, .dimension = 1};
    if (m_lexer.accept("}"))
        return node;
    do
        node.operands.push_back(atPattern() ? factor() : expression(Precedence::Union));
    while (m_lexer.accept(","));
    if (const Node& first = node.operands[0]; first.dimension == 0) {
        node.dimension = partsOf(first);
    } else {
        node = productOf(open, std::move(node.operands));
        if (m_lexer.accept(":"))
            node.operands.push_back(expression(Precedence::Or));
    }
    m_lexer.expect("}", "Write an indexing as {i in 1..n, j in J: i < j}");
    return node;
}

bool ExpressionParser::atPattern() const {
    if (!m_lexer.at("("))
        return m_lexer.peek().kind == Token::Kind::Name && m_lexer.peekSecond().text == "in";
    Lexer ahead = m_lexer;
    int open = 0;
    do {
        const Token token = ahead.take();
        if (token.kind == Token::Kind::End || token.text == "{")
            return false;
        open += token.text == "(" ? 1 : token.text == ")" ? -1 : 0;
    } while (open > 0);
    return ahead.at("in");
}

Node ExpressionParser::factor() {
    Node node = nodeOf(Node::Kind::Factor, m_lexer.peek(), Node{});
    if (m_lexer.accept("(")) {
        do
            node.operands.push_back(patternPart());
        while (m_lexer.accept(","));
        m_lexer.expect(")", "Write: (i, j) in S");
    } else {
        node.operands.push_back({Node::Kind::NewDummy, m_lexer.take()});
    }
    m_lexer.expect("in", "Write: i in S");
    node.operands[0] = expression(Precedence::Union);
    requireSet(node.operands[0]);
    node.dimension = static_cast<std::uint32_t>(std::ranges::count_if(node.operands, isNewDummy));
    if (node.dimension == 0)
        refuse(node.token, "these indices all have values already", "Give at least one of them a new name");
    if (node.operands.size() - 1 != node.operands[0].dimension)
        refuse(node.token, "the members of this set have " + counted(node.operands[0].dimension, "part"),
               "Name one index for each");
    for (Node& part : node.operands) {
        if (isNewDummy(part)) {
            part.index = static_cast<std::uint32_t>(m_dummies.size());
            m_dummies.push_back(part.token.text);
            m_statementDummies.insert(part.token.text);
        }
    }
    if (m_dummies.size() > 10 * maxDimension)
        refuse(node.token, "the expression is past the limit of 200 indices", "Use fewer indices");
    return node;
}

/// In (i, j) in S, an i that has a value already selects the members that start with it.
Node ExpressionParser::patternPart() {
    const Token token = m_lexer.peek();
    const std::string_view after = m_lexer.peekSecond().text;
    const auto declared = m_syntax.names.find(token.text);
    const bool hasValue =
        dummy(token.text) || (declared != m_syntax.names.end() &&
                              m_syntax.declarations[declared->second].kind == Declaration::Kind::Parameter);
    if (token.kind == Token::Kind::Name && (after == "," || after == ")") && !hasValue)
        return {Node::Kind::NewDummy, m_lexer.take()};
    return expression(Precedence::Sum);
}

} // namespace picket::core::ampl
