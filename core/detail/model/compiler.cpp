#include "core/detail/model/compiler.h"

#include "core/base/text.h"
#include "core/detail/model/interpreter.h"
#include "core/detail/model/parser.h"
#include "core/detail/model/refusals.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace picket::core {
namespace ampl {
namespace {

constexpr std::size_t maxVariables = 1000;
constexpr std::size_t maxConstraints = 10'000;
constexpr double searchReach = 1e4;
constexpr double wholeWithin = 1e-6; ///< AMPL's presolve_inteps.
constexpr double infinity = std::numeric_limits<double>::infinity();

void narrow(Variable& v, double lower, double upper) {
    v.lower = std::max(v.lower, lower);
    v.upper = std::min(v.upper, upper);
}

/// An integer's bound of 0.3 / 0.1 means 3, although it works out just below.
double withoutRoundingError(double bound) {
    return std::abs(bound - std::round(bound)) <= wholeWithin ? std::round(bound) : bound;
}

/// Gives each open side the place where a search starts to look.
void box(Variable& v, const Token& token, const std::string& name) {
    v.openBelow = v.lower == -infinity;
    v.openAbove = v.upper == infinity;
    const double centre = std::clamp(v.start.value_or(0), std::min(v.lower, v.upper), v.upper);
    const double reach = std::max(searchReach, 10 * std::abs(centre));
    v.lower = v.openBelow ? centre - reach : v.lower;
    v.upper = v.openAbove ? centre + reach : v.upper;
    const bool empty = v.integer ? std::ceil(v.lower) > std::floor(v.upper) : v.lower > v.upper;
    if (empty || !std::isfinite(v.upper - v.lower) || !std::isfinite(centre))
        refuse(token, fmt::format("{} has no usable value in [{}, {}]", inQuotes(name), v.lower, v.upper),
               "Give finite bounds with the lower one first");
}

class Compiler {
public:
    Compiler(std::string_view text, const std::string& file)
        : m_file(file), m_syntax(parse(text)), m_interpreter(m_syntax, m_model.tape) {
        m_model.text = text;
    }

    CompiledModel compile() {
        m_interpreter.runCommands();
        survey();
        for (std::uint32_t i = 0; i < m_syntax.declarations.size(); ++i)
            if (isSearched(m_syntax.declarations[i]))
                variables(i);
        if (m_model.variables.empty())
            refuse(m_syntax.end, "the model has no variables", "Declare one, such as: var x >= 0, <= 1;");
        m_interpreter.placeVariables(std::move(m_slots));
        for (const Declaration& declared : m_syntax.declarations)
            functions(declared);
        if (m_objectives == 0)
            seekAnyFeasiblePoint();
        m_interpreter.verifyData();
        for (const Fault& note : m_syntax.notes)
            warn(note);
        return std::move(m_model);
    }

private:
    using Kind = Declaration::Kind;

    static bool isSearched(const Declaration& declared) {
        return declared.kind == Kind::Variable && !declared.definition;
    }

    void warn(Fault note) {
        note.file = m_file;
        m_model.warnings.push_back(note.message());
    }

    /// Holds the model to the limits and to its own checks, before anything is built.
    void survey() {
        std::size_t variableCount = 0;
        std::size_t constraintCount = 0;
        for (const Declaration& declared : m_syntax.declarations) {
            if (!isSearched(declared) && declared.kind != Kind::Constraint && declared.kind != Kind::Check)
                continue;
            m_interpreter.forEach(declared.indexing, [&](const Tuple& subscripts) {
                if (declared.kind == Kind::Variable && ++variableCount > maxVariables)
                    refuse(declared.name, "the model is past the limit of 1,000 variables",
                           "Use a smaller model");
                if (declared.kind == Kind::Constraint && ++constraintCount > maxConstraints)
                    refuse(declared.name, "the model is past the limit of 10,000 constraints",
                           "Use a smaller model");
                if (declared.kind == Kind::Check && !m_interpreter.holds(*declared.definition))
                    refuse(declared.name, inQuotes(shown("check", subscripts)) + " fails", "Check the data");
            });
        }
    }

    void variables(std::uint32_t index) {
        const Declaration& declared = m_syntax.declarations[index];
        std::vector<std::size_t> open;
        m_interpreter.forEach(declared.indexing, [&](const Tuple& subscripts) {
            const Key key{index, subscripts};
            const std::string& name =
                m_model.variableNames.emplace_back(shown(declared.name.text, subscripts));
            Variable v = bounded(declared);
            v.start = m_interpreter.startOf(key);
            if (m_interpreter.isFixed(key))
                fix(v, declared.name, name);
            box(v, declared.name, name);
            if (v.openBelow || v.openAbove)
                open.push_back(m_model.variables.size());
            m_model.variables.push_back(v);
            m_slots[key] = m_model.tape.addVariable();
        });
        if (open.empty())
            return;
        const Variable& first = m_model.variables[open[0]];
        warn(faultAt(
            declared.name,
            fmt::format("{} lacks a bound{}, so the search starts in [{}, {}] and widens that as needed",
                        inQuotes(m_model.variableNames[open[0]]),
                        open.size() > 1 ? fmt::format(" (like {} more)", open.size() - 1) : "", first.lower,
                        first.upper),
            "Give both bounds for a surer search"));
    }

    Variable bounded(const Declaration& declared) {
        Variable v{.lower = -infinity, .upper = infinity, .integer = declared.integer || declared.binary};
        if (declared.binary)
            narrow(v, 0, 1);
        for (const Node& rule : declared.restrictions) {
            if (rule.token.text == "in")
                confine(v, rule.operands[0]);
            else if (rule.op == Op::AtLeast)
                narrow(v, m_interpreter.number(rule.operands[0]), infinity);
            else
                narrow(v, -infinity, m_interpreter.number(rule.operands[0]));
        }
        if (v.integer) {
            v.lower = withoutRoundingError(v.lower);
            v.upper = withoutRoundingError(v.upper);
        }
        return v;
    }

    void confine(Variable& v, const Node& set) {
        if (set.kind == Node::Kind::Interval) {
            narrow(v, m_interpreter.number(set.operands[0]), m_interpreter.number(set.operands[1]));
            v.integer = v.integer || set.token.text == "integer";
            return;
        }
        const auto span = m_interpreter.members(set)->wholeSpan();
        if (!span)
            refuse(set.token,
                   "a variable in a set other than an interval or a run of integers is not supported",
                   "Choose among the values with binary variables");
        narrow(v, span->first, span->second);
        v.integer = true;
    }

    void fix(Variable& v, const Token& token, const std::string& name) {
        const double value = v.start.value_or(0);
        if (value < v.lower || value > v.upper || (v.integer && value != std::floor(value)))
            warn(faultAt(
                token,
                fmt::format("{} is fixed at {}, which its declaration rules out", inQuotes(name), value),
                "That value is used; check that it is meant"));
        v = {.lower = value, .upper = value, .start = value};
    }

    void functions(const Declaration& declared) {
        if (declared.kind != Kind::Constraint && declared.kind != Kind::Minimise &&
            declared.kind != Kind::Maximise)
            return;
        m_interpreter.forEach(declared.indexing, [&](const Tuple& subscripts) {
            m_interpreter.beginFunction();
            if (declared.kind == Kind::Constraint)
                constraint(declared, shown(declared.name.text, subscripts));
            else if (++m_objectives == 1)
                objective(declared);
            else if (m_objectives == 2)
                warn(faultAt(declared.name, "the model has several objectives, and only the first counts",
                             "To solve for another, put that one first"));
        });
    }

    Tape::Slot slot(const Node& node) { return m_interpreter.slotOf(m_interpreter.arithmetic(node)); }

    void objective(const Declaration& declared) {
        m_model.maximises = declared.kind == Kind::Maximise;
        const Tape::Slot value = slot(*declared.definition);
        m_model.objective =
            m_model.tape.function(m_model.maximises ? m_model.tape.apply(Op::Negate, value) : value);
    }

    void seekAnyFeasiblePoint() {
        const std::string remedy = "To find the best point, add one, such as: minimize cost: x;";
        if (m_model.constraints.empty())
            refuse(m_syntax.end, "the model has no objective", remedy);
        warn(faultAt(m_syntax.end, "the model has no objective, so any feasible point counts as best",
                     remedy));
        m_interpreter.beginFunction();
        m_model.objective = m_model.tape.function(m_model.tape.constant(0));
    }

    void constraint(const Declaration& declared, const std::string& label) {
        const Op relation = declared.restrictions[0].op;
        const Tape::Slot left = slot(*declared.definition);
        const Tape::Slot middle = slot(declared.restrictions[0].operands[0]);
        if (declared.restrictions.size() == 1) {
            relate(label, left, relation, middle);
            return;
        }
        const bool rising = relation == Op::AtMost;
        relate(label + (rising ? " (lower)" : " (upper)"), left, relation, middle);
        relate(label + (rising ? " (upper)" : " (lower)"), middle, relation,
               slot(declared.restrictions[1].operands[0]));
    }

    void relate(std::string label, Tape::Slot left, Op relation, Tape::Slot right) {
        if (relation == Op::AtLeast)
            std::swap(left, right);
        Tape& tape = m_model.tape;
        if (relation != Op::Equal &&
            (tape.constantValue(left) == -infinity || tape.constantValue(right) == infinity))
            return;
        m_model.constraints.push_back(tape.function(tape.apply(Op::Subtract, left, right)));
        m_model.kinds.push_back(relation == Op::Equal ? ConstraintKind::Equality
                                                      : ConstraintKind::Inequality);
        m_model.constraintNames.push_back(std::move(label));
    }

    const std::string& m_file;
    Syntax m_syntax;
    CompiledModel m_model;
    Interpreter m_interpreter;
    std::map<Key, Tape::Slot> m_slots;
    std::size_t m_objectives = 0;
};

} // namespace
} // namespace ampl

CompiledModel compileModel(std::string_view text, const std::string& file) {
    try {
        return ampl::Compiler(text, file).compile();
    } catch (const InputError& error) {
        Fault fault = error.fault();
        fault.file = file;
        throw InputError(std::move(fault));
    }
}

} // namespace picket::core
