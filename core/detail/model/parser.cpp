#include "core/detail/model/parser.h"

#include "core/detail/model/data.h"
#include "core/detail/model/expression_parser.h"
#include "core/detail/model/refusals.h"

#include <algorithm>
#include <cmath>

namespace picket::core::ampl {
namespace {

bool isOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

/// These commands only print or choose a solver, so the model is the same without them.
bool isPassedOver(std::string_view word) {
    return isOneOf(word, {"solve", "display", "option", "options", "print", "printf", "expand", "show"});
}

class StatementParser {
public:
    explicit StatementParser(std::string_view text)
        : m_lexer(text, m_syntax.strings), m_expressions(m_lexer, m_syntax) {}

    Syntax parse() {
        while (m_lexer.peek().kind != Token::Kind::End && !m_finished)
            statement();
        m_syntax.end = m_lexer.peek();
        return std::move(m_syntax);
    }

private:
    using Kind = Declaration::Kind;
    /// After a command among data, both more data and new declarations may follow.
    enum class Section { Model, Data, Either };

    void statement() {
        const Token first = m_lexer.take();
        if (first.text == ";" || first.text == "s.t.")
            return; // A heading: what follows is a named constraint, which needs none.
        if (first.text == "subject" || first.text == "subj") {
            m_lexer.expect("to", "Write: subject to name: x <= 1;");
            return;
        }
        if (isOneOf(first.text, {"var", "param", "set"}) && atData()) {
            parseData(first, m_lexer, m_syntax);
            return;
        }
        m_section = m_section == Section::Data ? Section::Either : m_section;
        if (isOneOf(first.text, {"var", "param", "set"}))
            entity(first.text == "var" ? Kind::Variable : first.text == "set" ? Kind::Set : Kind::Parameter);
        else if (first.text == "minimize" || first.text == "maximize")
            objective(first.text == "minimize" ? Kind::Minimise : Kind::Maximise);
        else if (first.kind == Token::Kind::Name && atConstraint(first))
            constraint(first);
        else
            command(first);
        if (!m_finished)
            endStatement();
    }

    void endStatement() {
        m_lexer.expect(";", "End each statement with a semicolon, and write products with *");
    }

    [[nodiscard]] bool atData() const {
        if (m_section != Section::Either)
            return m_section == Section::Data;
        return m_lexer.at(":") || m_lexer.at("default") || m_syntax.names.contains(m_lexer.peek().text);
    }

    /// A constraint needs no keyword and may have any name, so it is known by the colon or brace after that.
    [[nodiscard]] bool atConstraint(const Token& name) const {
        Lexer ahead = m_lexer;
        if (ahead.peek().kind == Token::Kind::Quoted)
            ahead.take();
        if (ahead.at("{") && (isPassedOver(name.text) || name.text == "check"))
            return false;
        return ahead.at(":") || (ahead.at("{") && !isOneOf(name.text, {"let", "fix", "unfix", "for", "repeat",
                                                                       "drop", "restore", "read"}));
    }

    void command(const Token& word) {
        if (isOneOf(word.text, {"let", "fix", "unfix"})) {
            assignment(word);
        } else if (word.text == "check") {
            check(word, m_expressions.constantIndexing());
        } else if (word.text == "data" || word.text == "model") {
            if (!m_lexer.at(";"))
                refuse(word, word.described() + " with the name of another file is not supported",
                       "Put the model in this file, then a line \"data;\", then the data");
            m_section = word.text == "data" ? Section::Data : Section::Model;
        } else if (word.text == "solve") {
            passOverTheRest();
        } else if (isPassedOver(word.text)) {
            passOver();
            m_finished = m_lexer.peek().kind == Token::Kind::End;
        } else if (isOneOf(word.text, {"end", "quit", "exit"})) {
            m_finished = true;
        } else if (word.text == "if") {
            refuse(word, "\"if\" as a command is not supported",
                   "Write: let p := if condition then 1 else 2;");
        } else if (word.text != "reset" || !m_syntax.declarations.empty()) {
            refuseIfUnsupported(word);
            refuse(word, word.described() + " does not start a statement",
                   "Use set, param, var, minimize, maximize, or a named constraint such as c1: x <= 1;");
        }
    }

    void passOver() {
        skipIndexing();
        m_lexer.accept(":");
        const std::uint32_t firstLine = m_lexer.peek().line;
        while (!m_lexer.at(";") && m_lexer.peek().kind != Token::Kind::End) {
            if (m_lexer.at("relax_integrality") && m_lexer.peekSecond().number != 0)
                refuse(m_lexer.peek(), "the option \"relax_integrality\" is not supported",
                       "Remove integer and binary from the variables instead");
            // Or a missing semicolon would silently take the next declaration along. A constraint without a
            // keyword shows by its colon; one on the first line is more likely part of a path.
            if (isOneOf(m_lexer.peek().text,
                        {"s.t.", "subject", "var", "param", "minimize", "maximize", "let", "fix", "unfix"}) ||
                (m_lexer.at(":") && m_lexer.peek().line > firstLine))
                refuse(m_lexer.peek(), "a new statement starts before the last has ended",
                       "End each statement with a semicolon");
            if (!skipIndexing())
                m_lexer.take();
        }
    }

    /// Returns false if none is next.
    bool skipIndexing() {
        if (!m_lexer.accept("{"))
            return false;
        for (int open = 1; open > 0 && !m_lexer.at(";") && m_lexer.peek().kind != Token::Kind::End;) {
            const Token token = m_lexer.take();
            open += token.text == "{" ? 1 : token.text == "}" ? -1 : 0;
        }
        return true;
    }

    void passOverTheRest() {
        passOver();
        while (m_lexer.at(";") || isPassedOver(m_lexer.peek().text))
            if (m_lexer.take().text != ";")
                passOver();
        if (m_lexer.peek().kind != Token::Kind::End && !isOneOf(m_lexer.peek().text, {"end", "quit", "exit"}))
            m_syntax.notes.push_back(faultAt(m_lexer.peek(),
                                             "the rest of the file follows solve, and is not read",
                                             "Move it before solve if it should count"));
        m_finished = true;
    }

    Declaration heading(Kind kind, const Token& name) {
        if (m_lexer.peek().kind == Token::Kind::Quoted) // An alias, which only AMPL's displays use.
            m_lexer.take();
        return {.kind = kind, .name = name, .indexing = m_expressions.constantIndexing()};
    }

    void entity(Kind kind) {
        const Token name = m_lexer.takeName();
        const auto index = static_cast<std::uint32_t>(m_syntax.declarations.size());
        Declaration& declared = m_syntax.declarations.emplace_back(heading(kind, name));
        if (!m_syntax.names.emplace(name.text, index).second)
            refuse(name, name.described() + " is declared twice",
                   "Give one of them another name, or put a line \"data;\" before the data");
        declared.dimension = kind == Kind::Set ? 1 : 0;
        bool afterComma = false;
        do
            afterComma = m_lexer.accept(",");
        while (m_lexer.at(",") || (kind == Kind::Set ? setAttribute(declared) : attribute(declared)));
        if (afterComma && !m_lexer.at(";"))
            refuseUnexpected(m_lexer.peek(), "an attribute", "Declare each name in a statement of its own");
        if (kind == Kind::Variable && declared.definition &&
            (declared.integer || declared.binary || !declared.restrictions.empty()))
            refuse(name, "restrictions on a defined variable are not supported",
                   "Write its bounds as a constraint, or use := for a starting value");
    }

    bool attribute(Declaration& declared) {
        const Token word = m_lexer.peek();
        const bool variable = declared.kind == Kind::Variable;
        const auto value = [&] {
            return variable ? m_expressions.expression(Precedence::Sum)
                            : m_expressions.constant(Precedence::Sum);
        };
        if (m_lexer.accept("integer"))
            declared.integer = true;
        else if (m_lexer.accept("binary") || m_lexer.accept("logical"))
            declared.binary = true;
        else if (!variable && m_lexer.accept("symbolic"))
            declared.symbolic = true;
        else if (m_lexer.accept("default") || (variable && m_lexer.accept(":=")))
            declared.initial = value();
        else if (m_lexer.accept("=") || m_lexer.accept(":="))
            declared.definition = value();
        else if (m_lexer.accept("in") || (!variable && m_lexer.accept("within")))
            declared.restrictions.push_back(
                nodeOf(Node::Kind::Link, word, m_expressions.constant(Precedence::Union)));
        else if (const std::optional<Op> op = m_expressions.acceptComparison())
            declared.restrictions.push_back(
                nodeOf(Node::Kind::Link, word, *op, m_expressions.constant(Precedence::Sum)));
        else
            return false;
        if (variable && isOneOf(word.text, {"<", ">", "<>", "!=", "=="}))
            refuse(word, word.described() + " cannot bound a variable", "Use <= or >=");
        return true;
    }

    bool setAttribute(Declaration& declared) {
        const Token word = m_lexer.peek();
        const auto set = [&] {
            Node node = m_expressions.constant(Precedence::Union);
            declared.dimension = std::max(declared.dimension, node.dimension);
            return node;
        };
        if (m_lexer.accept("dimen")) {
            const Token count = m_lexer.take();
            if (count.number < 1 || count.number > maxDimension || count.number != std::floor(count.number))
                refuseUnexpected(count, "a dimension", "Give a whole number from 1 to 20");
            declared.dimension = static_cast<std::uint32_t>(count.number);
        } else if (m_lexer.accept("within") || m_lexer.accept("in")) {
            declared.restrictions.push_back(nodeOf(Node::Kind::Link, word, set()));
        } else if (m_lexer.accept(":=") || m_lexer.accept("=")) {
            declared.definition = set();
        } else if (m_lexer.accept("default")) {
            declared.initial = set();
        } else {
            return m_lexer.accept("ordered") || m_lexer.accept("circular");
        }
        return true;
    }

    void objective(Kind sense) {
        Declaration declared = heading(sense, m_lexer.takeName());
        m_lexer.expect(":", "Name the objective: minimize cost: x;");
        declared.definition = m_expressions.expression(Precedence::Sum);
        m_syntax.labels.insert(declared.name.text);
        m_syntax.declarations.push_back(std::move(declared));
    }

    void constraint(const Token& name) {
        Declaration declared = heading(Kind::Constraint, name);
        m_lexer.expect(":", "Write: name {i in I}: x[i] <= 1;");
        if (name.text == "check" && checksOnlyConstants()) {
            check(name, std::move(declared.indexing));
            return;
        }
        if (!m_constraintNames.insert(name.text).second)
            refuse(name, name.described() + " is declared twice", "Give one of them another name");
        declared.definition = m_expressions.expression(Precedence::Sum);
        declared.restrictions.push_back(side());
        if (isOneOf(m_lexer.peek().text, {"<=", ">=", "=", "==", "<", ">"})) {
            if (!m_lexer.at(declared.restrictions[0].token.text) || declared.restrictions[0].op == Op::Equal)
                refuse(m_lexer.peek(), "a range needs <= twice or >= twice", "Write it as: 1 <= x + y <= 2");
            declared.restrictions.push_back(side());
        }
        m_syntax.labels.insert(name.text);
        m_syntax.declarations.push_back(std::move(declared));
    }

    Node side() {
        const Token sign = m_lexer.peek();
        if (isOneOf(sign.text, {"<", ">", "<>", "!="}))
            refuse(sign,
                   "strict comparisons such as " + sign.described() + " are not supported in constraints",
                   "Use <= or >=, with a margin if need be");
        const std::optional<Op> op = m_expressions.acceptComparison();
        if (!op)
            refuseUnexpected(
                sign, "<=, >= or =", "Compare two expressions with one of these, and write products with *");
        return nodeOf(Node::Kind::Link, sign, *op, m_expressions.expression(Precedence::Sum));
    }

    /// Tells a check of the data from a constraint named "check".
    [[nodiscard]] bool checksOnlyConstants() const {
        for (Lexer ahead = m_lexer; !ahead.at(";") && ahead.peek().kind != Token::Kind::End;) {
            const auto known = m_syntax.names.find(ahead.take().text);
            if (known != m_syntax.names.end() && m_syntax.declarations[known->second].kind == Kind::Variable)
                return false;
        }
        return true;
    }

    void check(const Token& word, Node indexing) {
        m_lexer.accept(":");
        m_syntax.declarations.push_back(
            {Kind::Check, word, std::move(indexing), m_expressions.constant(Precedence::Or)});
    }

    void assignment(const Token& word) {
        Assignment command{word, m_expressions.statementIndexing(), m_expressions.target()};
        const Token& name = command.target.token;
        const Declaration& declared = m_syntax.declarations[command.target.index];
        if (word.text != "let" && declared.kind != Kind::Variable)
            refuse(name, name.described() + " is not a variable", "Use let to give it a value");
        requireAssignable(name, declared);
        if (word.text == "let" || m_lexer.at(":=")) {
            m_lexer.expect(":=", "Write: let x := 1;");
            command.value = m_expressions.expression(Precedence::Union);
        }
        if (command.value || !command.target.operands.empty())
            m_expressions.requireSubscripts(command.target);
        m_syntax.commands.emplace_back(std::move(command));
    }

    Syntax m_syntax;
    Lexer m_lexer;
    ExpressionParser m_expressions;
    std::set<std::string_view> m_constraintNames;
    Section m_section = Section::Model;
    bool m_finished = false;
};

} // namespace

Syntax parse(std::string_view text) {
    return StatementParser(text).parse();
}

} // namespace picket::core::ampl
