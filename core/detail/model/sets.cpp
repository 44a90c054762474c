// The part of Interpreter that works out sets and walks through indexings.
#include "core/base/text.h"
#include "core/detail/model/interpreter.h"
#include "core/detail/model/refusals.h"

#include <cmath>

namespace picket::core::ampl {
namespace {

bool isInCombination(std::string_view operation, bool inLeft, bool inRight) {
    if (operation == "union")
        return inLeft || inRight;
    if (operation == "inter")
        return inLeft && inRight;
    return operation == "diff" ? inLeft && !inRight : inLeft != inRight;
}

void requireParts(const Tuple& member, std::size_t parts, const Token& at) {
    if (member.size() != parts)
        refuse(at,
               "a member with " + counted(member.size(), "part") + " meets a set whose members have " +
                   std::to_string(parts),
               "Use sets of the same dimension");
}

} // namespace

Tuple Interpreter::tupleOf(const Node& member) {
    if (member.kind != Node::Kind::Bracketed)
        return {fixedValue(member)};
    Tuple tuple;
    tuple.reserve(member.operands.size());
    for (const Node& part : member.operands)
        tuple.push_back(fixedValue(part));
    return tuple;
}

Interpreter::Set Interpreter::members(const Node& set) {
    const Step step(*this, set.token);
    if (set.dimension == 0)
        refuse(set.token, "expected a set but found " + set.token.described(),
               "Use a declared set, a range such as 1..n, or a list such as {1, 3}");
    switch (set.kind) {
    case Node::Kind::Entity:
        return declaredSet(referenceOf(set));
    case Node::Kind::Range:
        return range(set);
    case Node::Kind::If:
        return members(set.operands[holds(set.operands[0]) ? 1 : 2]);
    case Node::Kind::SetAlgebra:
        return combined(set);
    case Node::Kind::Interval:
        refuse(set.token, "the members of an interval cannot be listed", "Use a range such as 1..n");
    default:
        return gathered(set);
    }
}

Interpreter::Set Interpreter::range(const Node& node) {
    const double first = number(node.operands[0]);
    const double last = number(node.operands[1]);
    const double step = node.operands.size() > 2 ? number(node.operands[2]) : 1;
    if (!std::isfinite(first) || !std::isfinite(step) || step == 0)
        refuse(node.token, "this range has no usable start or step",
               "Use finite numbers, and a step other than 0");
    return std::make_shared<Members>(first, last, step);
}

void Interpreter::add(Members& set, const Tuple& member, const Token& at) {
    spendOnStoring(member, at);
    set.add(member);
}

Interpreter::Set Interpreter::gathered(const Node& node) {
    const auto set = std::make_shared<Members>();
    const auto keep = [&](const Tuple& member) {
        requireParts(member, node.dimension, node.token);
        add(*set, member, node.token);
    };
    if (node.kind == Node::Kind::Indexing)
        forEach(node, keep);
    else if (node.kind == Node::Kind::SetOf)
        forEach(node.operands[0], [&](const Tuple&) { keep(tupleOf(node.operands[1])); });
    else
        for (const Node& member : node.operands)
            keep(tupleOf(member));
    return set;
}

Interpreter::Set Interpreter::combined(const Node& node) {
    Set left = members(node.operands[0]);
    for (std::size_t i = 1; i < node.operands.size(); ++i) {
        const Token& operation = node.operands[i].token;
        const Set right = members(node.operands[i].operands[0]);
        const auto result = std::make_shared<Members>();
        const auto consider = [&](const Tuple& member) {
            requireParts(member, node.dimension, operation);
            if (isInCombination(operation.text, left->contains(member), right->contains(member)))
                add(*result, member, operation);
        };
        forEachMember(*left, operation, consider);
        if (isInCombination(operation.text, false, true))
            forEachMember(*right, operation, consider);
        left = result;
    }
    return left;
}

void Interpreter::forEachMember(const Members& set, const Token& at, const Visitor& visit) {
    spend(set.size(), at); // In advance, so that a huge range is refused at once.
    for (std::size_t i = 0; i < static_cast<std::size_t>(set.size()); ++i)
        visit(set.at(i));
}

void Interpreter::forEach(const Node& indexing, const Visitor& visit) {
    const std::size_t scope = m_dummies.size();
    Tuple tuple;
    descend(indexing, 0, tuple, visit);
    m_dummies.resize(scope);
}

void Interpreter::descend(const Node& indexing, std::size_t position, Tuple& tuple, const Visitor& visit) {
    if (position == indexing.operands.size() || indexing.operands[position].kind != Node::Kind::Factor) {
        if (position == indexing.operands.size() || holds(indexing.operands[position]))
            visit(tuple);
        return;
    }
    const Node& factor = indexing.operands[position];
    const Step step(*this, factor.token);
    const Set set = members(factor.operands[0]);
    const Tuple pattern = patternOf(factor);
    const std::size_t before = tuple.size();
    forEachMember(*set, factor.token, [&](const Tuple& member) {
        if (bind(factor, pattern, member, tuple))
            descend(indexing, position + 1, tuple, visit);
        tuple.resize(before);
    });
}

/// The values that a factor's members must match, with 0 in place of each new dummy.
Tuple Interpreter::patternOf(const Node& factor) {
    Tuple pattern(factor.operands.size() - 1);
    for (std::size_t i = 0; i < pattern.size(); ++i)
        if (factor.operands[i + 1].kind != Node::Kind::NewDummy)
            pattern[i] = fixedValue(factor.operands[i + 1]);
    return pattern;
}

/// If `member` matches the pattern, gives its other parts to the factor's dummies and adds them to `tuple`.
bool Interpreter::bind(const Node& factor, const Tuple& pattern, const Tuple& member, Tuple& tuple) {
    requireParts(member, factor.operands[0].dimension, factor.token);
    if (pattern.empty())
        tuple.insert(tuple.end(), member.begin(), member.end());
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        const Node& part = factor.operands[i + 1];
        if (part.kind == Node::Kind::NewDummy) {
            m_dummies.resize(part.index + 1);
            m_dummies.back() = tuple.emplace_back(member[i]);
        } else if (member[i] != pattern[i]) {
            return false;
        }
    }
    return true;
}

/// Tests a member without listing the set, where that can be avoided.
bool Interpreter::has(const Node& set, const Tuple& member) {
    const Step step(*this, set.token);
    if (set.dimension > 0 && !(set.kind == Node::Kind::Listed && set.operands.empty()))
        requireParts(member, set.dimension, set.token);
    if (set.kind == Node::Kind::Indexing)
        return admits(set, member);
    if (set.kind == Node::Kind::Interval) {
        const auto* x = std::get_if<double>(member.data());
        return x != nullptr && *x >= number(set.operands[0]) && *x <= number(set.operands[1]) &&
               (set.token.text != "integer" || *x == std::floor(*x));
    }
    if (set.kind != Node::Kind::SetAlgebra)
        return members(set)->contains(member);
    bool inside = has(set.operands[0], member);
    for (std::size_t i = 1; i < set.operands.size(); ++i)
        inside =
            isInCombination(set.operands[i].token.text, inside, has(set.operands[i].operands[0], member));
    return inside;
}

/// Whether `tuple`, which has the indexing's dimension, is a member. If so, the dummies are set to it.
bool Interpreter::admits(const Node& indexing, const Tuple& tuple) {
    auto next = tuple.begin();
    Tuple bound;
    for (const Node& factor : indexing.operands) {
        if (factor.kind != Node::Kind::Factor)
            return holds(factor);
        const Tuple pattern = patternOf(factor);
        Tuple member(factor.operands[0].dimension);
        for (std::size_t i = 0; i < member.size(); ++i)
            member[i] =
                pattern.empty() || factor.operands[i + 1].kind == Node::Kind::NewDummy ? *next++ : pattern[i];
        if (!has(factor.operands[0], member))
            return false;
        bind(factor, pattern, member, bound);
    }
    return true;
}

bool Interpreter::isSubset(const Members& subset, const Node& set) {
    bool inside = true;
    forEachMember(subset, set.token, [&](const Tuple& member) { inside = inside && has(set, member); });
    return inside;
}

} // namespace picket::core::ampl
