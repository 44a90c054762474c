#pragma once

#include "core/detail/model/lexer.h"
#include "core/detail/model/tape.h"
#include "core/input_error.h"

#include <set>
#include <variant>

/// A model as it is written, before its sets are known. It points into the model's text.
namespace picket::core::ampl {

/// A number, a name in a set, or an expression of the variables.
using Value = std::variant<double, std::string_view, Tape::Slot>;
using Tuple = std::vector<Value>;

/// The most subscripts, or parts of a set's member. AMPL has the same limit.
constexpr std::size_t maxDimension = 20;

struct Node {
    /// The comments list the operands.
    enum class Kind : std::uint8_t {
        Literal,
        Dummy,       ///< None; `index` is its place among the dummy indices in scope.
        Entity,      ///< Subscripts; `index` is its declaration.
        Call,        ///< Arguments of `op`.
        Arithmetic,  ///< A value, then links. Chains are flat, so that a long sum is not a deep tree.
        Link,        ///< The right side of the operator in `token`.
        Iterated,    ///< Indexing, term.
        If,          ///< Condition, then, else.
        Cardinality, ///< Set.
        Bracketed,   ///< The parts of a tuple.
        Comparison,  ///< Left, right.
        In,          ///< Member, set.
        Within,      ///< Subset, set.
        Not,         ///< Condition.
        Logic,       ///< A condition, then links.
        Quantifier,  ///< Indexing, condition.
        Range,       ///< First, last, and perhaps the step.
        Interval,    ///< Lower, upper.
        Listed,      ///< Members.
        SetAlgebra,  ///< A set, then links.
        SetOf,       ///< Indexing, member.
        Indexing,    ///< Factors, and perhaps a condition. With none, it has one member: the empty tuple.
        Factor,  ///< A set, then for each part of its members a new dummy or a value to match, or nothing.
        NewDummy ///< As Dummy.
    };
    Kind kind = Kind::Indexing;
    Token token{};
    std::vector<Node> operands{};
    Op op = Op::Add;
    std::uint32_t index = 0;
    std::uint32_t dimension = 0; ///< Of a set's members; 0 for anything but a set.
};

struct Declaration {
    enum class Kind { Set, Parameter, Variable, Minimise, Maximise, Constraint, Check };
    Kind kind = Kind::Parameter;
    Token name{};
    Node indexing{};
    /// What it always equals, or the expression of an objective, or a constraint's left side.
    std::optional<Node> definition{};
    std::optional<Node> initial{}; ///< A default, or a starting value.
    /// Links: bounds, `in` and `within`, or the further sides of a constraint.
    std::vector<Node> restrictions{};
    bool integer = false;
    bool binary = false;
    bool symbolic = false;
    std::uint32_t dimension = 0; ///< Of a set's members.
};

/// One member of a declaration.
struct Key {
    std::uint32_t declaration = 0;
    Tuple subscripts{};

    bool operator<(const Key& other) const {
        return declaration != other.declaration ? declaration < other.declaration
                                                : subscripts < other.subscripts;
    }
};

/// let, fix or unfix.
struct Assignment {
    Token command;
    Node indexing{};
    Node target{};
    std::optional<Node> value{};
};

struct Datum {
    Token token;
    Key key;
    Value value;
};

struct DataDefault {
    std::uint32_t declaration;
    Value value;
};

struct SetData {
    Token token;
    Key key;
    std::vector<Tuple> members{};
};

struct Syntax {
    std::vector<Declaration> declarations;
    /// The sets, parameters and variables. Objectives and constraints have names apart, in `labels`.
    std::map<std::string_view, std::uint32_t> names;
    std::set<std::string_view> labels;
    std::vector<std::variant<Assignment, Datum, DataDefault, SetData>> commands; ///< In the file's order.
    std::set<std::string> strings; ///< What the quoted tokens mean. They and their values point into it.
    std::size_t dataItems = 0;
    std::vector<Fault> notes;
    Token end;
};

} // namespace picket::core::ampl
