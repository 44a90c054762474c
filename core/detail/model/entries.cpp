// The part of Interpreter that gives declared sets, parameters and variables their values.
#include "core/base/text.h"
#include "core/detail/model/interpreter.h"
#include "core/detail/model/refusals.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace picket::core::ampl {
namespace {

constexpr int postponeBeyond = 100;        ///< Levels of recursion; well within the stack.
constexpr std::size_t maxPostponed = 2000; ///< Enough for a recurrence of some 50,000 terms.

} // namespace

const Declaration& Interpreter::declarationAt(const Key& key) const {
    return m_syntax.declarations[key.declaration];
}

std::string Interpreter::nameOf(const Key& key) const {
    return inQuotes(shown(declarationAt(key).name.text, key.subscripts));
}

Interpreter::Reference Interpreter::referenceOf(const Node& entity) {
    Reference reference{entity.token, {entity.index}};
    reference.key.subscripts.reserve(entity.operands.size());
    for (const Node& subscript : entity.operands)
        reference.key.subscripts.push_back(fixedValue(subscript));
    return reference;
}

void Interpreter::refuseSubscripts(const Reference& reference) const {
    refuse(reference.token, nameOf(reference.key) + " does not exist",
           fmt::format("Keep its subscripts within the sets on line {}",
                       declarationAt(reference.key).name.line));
}

/// Replaces the dummies with those of the declaration. The caller puts its own back.
void Interpreter::enter(const Reference& reference) {
    const Node& indexing = declarationAt(reference.key).indexing;
    m_dummies.clear();
    if (reference.key.subscripts.size() != indexing.dimension || !admits(indexing, reference.key.subscripts))
        refuseSubscripts(reference);
}

Value Interpreter::entry(const Node& entity) {
    const Reference reference = referenceOf(entity);
    const Declaration& declared = declarationAt(reference.key);
    const bool variable = declared.kind == Declaration::Kind::Variable;
    if (variable && !declared.definition && m_slots) {
        const auto slot = m_slots->find(reference.key);
        if (slot == m_slots->end())
            refuseSubscripts(reference);
        return slot->second;
    }
    const std::map<Key, Value>& results = variable ? m_variables : m_parameters;
    if (const auto known = results.find(reference.key); known != results.end())
        return known->second;
    Tuple outer = std::exchange(m_dummies, {});
    const Value result = resolve(reference);
    m_dummies = std::move(outer);
    return result;
}

// A recurrence such as p[i] = p[i - 1] + 1 can be far deeper than the stack. So a member that is reached too
// deep down is thrown back to the outermost call, which works it out first and then tries again.
Value Interpreter::resolve(const Reference& reference) {
    struct Postponed : std::exception {
        explicit Postponed(Reference deep) : reference(std::move(deep)) {}
        Reference reference;
    };
    if (m_resolvingFrom && m_depth - *m_resolvingFrom > postponeBeyond)
        throw Postponed(reference);
    if (m_resolvingFrom)
        return define(reference);
    m_resolvingFrom = m_depth;
    Value result;
    for (std::vector<Reference> pending{reference}; !pending.empty();) {
        try {
            result = define(pending.back());
            pending.pop_back();
        } catch (const Postponed& postponed) {
            spend(10 * postponeBeyond, reference.token); // Unwinding is slow.
            pending.push_back(postponed.reference);
        }
        if (pending.size() > maxPostponed)
            refuse(reference.token,
                   nameOf(reference.key) + " is defined by itself, or by a chain past the limit",
                   "Let the recurrence end, as in: if i = 1 then 1 else p[i - 1]");
    }
    m_resolvingFrom.reset();
    return result;
}

Value Interpreter::define(const Reference& reference) {
    enter(reference);
    const Value result = sourceOf(reference);
    spendOnStoring(reference.key.subscripts, reference.token);
    if (declarationAt(reference.key).kind == Declaration::Kind::Variable)
        return m_variables[reference.key] = result;
    m_parameters[reference.key] = result;
    verify(reference, result);
    return result;
}

Value Interpreter::sourceOf(const Reference& reference) {
    const Declaration& declared = declarationAt(reference.key);
    if (const auto given = m_given.find(reference.key); given != m_given.end())
        return given->second.content;
    if (const auto fallback = m_defaults.find(reference.key.declaration); fallback != m_defaults.end())
        return fallback->second;
    if (const std::optional<Node>& source = declared.definition ? declared.definition : declared.initial)
        return declared.symbolic ? value(*source) : arithmetic(*source);
    if (declared.kind != Declaration::Kind::Variable)
        refuse(reference.token, nameOf(reference.key) + " has no value",
               "Give it one with := or default, or in this file after a line \"data;\"");
    return 0.0;
}

void Interpreter::verify(const Reference& reference, const Value& value) {
    const Declaration& declared = declarationAt(reference.key);
    const auto require = [&](bool met, std::string_view rule) {
        if (met)
            return;
        const auto given = m_given.find(reference.key);
        refuse(given != m_given.end() ? given->second.token : declared.name,
               fmt::format("{} is {}, which breaks the {} in its declaration on line {}",
                           nameOf(reference.key), shown(value), inQuotes(rule), declared.name.line),
               "Change the value or the declaration");
    };
    const auto* x = std::get_if<double>(&value);
    require(!declared.integer || (x != nullptr && *x == std::floor(*x)), "integer");
    require(!declared.binary || value == Value(0.0) || value == Value(1.0), "binary");
    for (const Node& rule : declared.restrictions)
        require(rule.token.kind == Token::Kind::Name // "in" or "within"
                    ? has(rule.operands[0], {value})
                    : compare(rule.token, rule.op, value, fixedValue(rule.operands[0])) != Value(0.0),
                rule.token.text);
}

Interpreter::Set Interpreter::declaredSet(const Reference& reference) {
    if (const auto known = m_sets.find(reference.key); known != m_sets.end())
        return known->second;
    const Declaration& declared = declarationAt(reference.key);
    Tuple outer = std::exchange(m_dummies, {});
    enter(reference);
    Set set;
    if (const auto given = m_givenSets.find(reference.key); given != m_givenSets.end())
        set = given->second.content;
    else if (const std::optional<Node>& source = declared.definition ? declared.definition : declared.initial)
        set = members(*source);
    else
        refuse(reference.token, "the members of " + nameOf(reference.key) + " are not given",
               "Give them with :=, or in this file after a line \"data;\"");
    for (const Node& rule : declared.restrictions)
        if (!isSubset(*set, rule.operands[0]))
            refuse(rule.token, nameOf(reference.key) + " has a member outside this set", "Check its data");
    m_dummies = std::move(outer);
    spendOnStoring(reference.key.subscripts, reference.token);
    return m_sets[reference.key] = set;
}

std::optional<double> Interpreter::startOf(const Key& variable) {
    const Declaration& declared = declarationAt(variable);
    if (!declared.initial && !m_given.contains(variable) && !m_defaults.contains(variable.declaration))
        return std::nullopt;
    Tuple outer = std::exchange(m_dummies, {});
    const Value start = resolve({declared.name, variable});
    m_dummies = std::move(outer);
    return std::get<double>(start);
}

void Interpreter::verifyData() {
    for (const auto& [key, given] : m_given) {
        // As in AMPL, the data of a parameter that nothing uses are not looked at.
        const auto used = m_parameters.lower_bound({key.declaration});
        if (declarationAt(key).kind == Declaration::Kind::Variable ||
            (used != m_parameters.end() && used->first.declaration == key.declaration))
            resolve({given.token, key});
    }
}

void Interpreter::placeVariables(std::map<Key, Tape::Slot> slots) {
    m_slots = std::move(slots);
}

void Interpreter::beginFunction() {
    m_tape.beginFunction();
    m_variables.clear(); // Functions share no instructions, so each works its defined variables out anew.
}

} // namespace picket::core::ampl
