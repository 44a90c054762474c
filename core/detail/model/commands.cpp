// The part of Interpreter that carries out data statements, let, fix and unfix.
#include "core/base/text.h"
#include "core/detail/model/interpreter.h"
#include "core/detail/model/refusals.h"

#include <utility>

namespace picket::core::ampl {

void Interpreter::runCommands() {
    for (const auto& command : m_syntax.commands)
        std::visit([&](const auto& each) { run(each); }, command);
}

void Interpreter::forgetResults(Declaration::Kind changed) {
    m_variables.clear();
    if (changed == Declaration::Kind::Variable)
        return;
    m_parameters.clear();
    m_sets.clear();
}

void Interpreter::run(const Datum& datum) {
    if (!m_given.try_emplace(datum.key, Given<Value>{datum.token, datum.value}).second)
        refuse(datum.token, nameOf(datum.key) + " is given twice",
               "Keep one value, and check that each entry has all its subscripts");
    forgetResults(declarationAt(datum.key).kind);
}

void Interpreter::run(const DataDefault& data) {
    m_defaults[data.declaration] = data.value;
    forgetResults(m_syntax.declarations[data.declaration].kind);
}

void Interpreter::run(const SetData& data) {
    const auto set = std::make_shared<Members>();
    for (const Tuple& member : data.members)
        if (!set->add(member))
            refuse(data.token, nameOf(data.key) + " lists " + inQuotes(shown("", member)) + " twice",
                   "List each member once");
    if (!m_givenSets.try_emplace(data.key, Given<Set>{data.token, set}).second)
        refuse(data.token, nameOf(data.key) + " is given twice", "Keep one list of its members");
    forgetResults(Declaration::Kind::Set);
}

/// The one member that the target names, or all of them for "fix x;".
std::vector<Interpreter::Reference> Interpreter::targetsOf(const Assignment& command) {
    std::vector<Reference> targets;
    const Reference named = referenceOf(command.target);
    const Node& indexing = declarationAt(named.key).indexing;
    const auto keep = [&](const Tuple& subscripts) {
        spendOnStoring(subscripts, named.token);
        targets.push_back({named.token, {named.key.declaration, subscripts}});
    };
    Tuple outer = std::exchange(m_dummies, {});
    if (named.key.subscripts.size() < indexing.dimension) {
        forEach(indexing, keep);
    } else {
        enter(named);
        keep(named.key.subscripts);
    }
    m_dummies = std::move(outer);
    return targets;
}

// All the values are worked out before any is assigned.
void Interpreter::run(const Assignment& command) {
    const Declaration& declared = m_syntax.declarations[command.target.index];
    std::vector<std::pair<Key, Value>> values;
    std::vector<std::pair<Key, Set>> sets;
    forEach(command.indexing, [&](const Tuple&) {
        for (const Reference& target : targetsOf(command)) {
            if (declared.kind == Declaration::Kind::Set)
                sets.emplace_back(target.key, members(*command.value));
            else if (command.value)
                values.emplace_back(target.key,
                                    declared.symbolic ? value(*command.value) : number(*command.value));
            if (command.command.text == "fix")
                m_fixed.insert(target.key);
            else if (command.command.text == "unfix")
                m_fixed.erase(target.key);
        }
    });
    for (const auto& [key, content] : values)
        m_given[key] = {command.target.token, content};
    for (const auto& [key, content] : sets)
        m_givenSets[key] = {command.target.token, content};
    forgetResults(declared.kind);
}

} // namespace picket::core::ampl
