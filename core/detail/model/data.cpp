#include "core/detail/model/data.h"

#include "core/base/text.h"
#include "core/detail/model/expression_parser.h"
#include "core/detail/model/refusals.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

namespace picket::core::ampl {
namespace {

constexpr std::size_t maxDataItems = 1'000'000;

/// Subscripts such as [2, *, *], whose gaps the following entries fill.
using Slice = std::vector<std::optional<Value>>;

Value valueOf(const Token& item) {
    return item.kind == Token::Kind::Number ? Value(item.number) : Value(item.unquoted());
}

std::size_t gapsIn(const Slice& slice) {
    return std::ranges::count_if(slice, [](const auto& part) { return !part; });
}

Tuple filled(const Slice& slice, const Tuple& labels) {
    Tuple tuple;
    tuple.reserve(slice.size());
    auto label = labels.begin();
    for (const std::optional<Value>& part : slice)
        tuple.push_back(part ? *part : *label++);
    return tuple;
}

class DataParser {
public:
    DataParser(Lexer& lexer, Syntax& syntax) : m_lexer(lexer), m_syntax(syntax) {}

    void set() {
        const Token name = m_lexer.peek();
        SetData data{name, {declared(true)}};
        const Declaration& declaration = m_syntax.declarations[data.key.declaration];
        if (declaration.indexing.dimension > 0) {
            m_lexer.expect("[", "Give each of these sets on its own: set S[1] := 2 3;");
            data.key.subscripts = labels(declaration.indexing.dimension);
            m_lexer.expect("]", "Give as many subscripts as the set was declared with");
        }
        Slice slice(declaration.dimension);
        while (moreEntries()) {
            if (atTable()) {
                table(slice, [&](Tuple member, const Token& sign) {
                    if (sign.text == "+")
                        data.members.push_back(std::move(member));
                    else if (sign.text != "-")
                        refuseUnexpected(sign, "+ or -", "Mark each pair of a set's table as in or out");
                });
            } else if (m_lexer.accept("(")) {
                slice = sliceOf(slice.size(), ")");
                if (gapsIn(slice) == 0)
                    data.members.push_back(filled(std::exchange(slice, Slice(slice.size())), {}));
            } else {
                data.members.push_back(filled(slice, labels(gapsIn(slice))));
            }
        }
        m_syntax.commands.emplace_back(std::move(data));
    }

    void values() {
        std::optional<Token> fallback = acceptDefault();
        std::optional<SetData> rows;
        std::vector<std::uint32_t> columns;
        if (m_lexer.accept(":")) {
            if (const Token name = m_lexer.peek(); m_lexer.peekSecond().text == ":") {
                rows = SetData{name, {declared(true)}};
                m_lexer.take();
            }
            do {
                columns.push_back(declared(false));
                m_lexer.accept(",");
            } while (!m_lexer.at(":="));
        } else {
            columns.push_back(declared(false));
            fallback = m_lexer.at("default") ? acceptDefault() : fallback;
        }
        for (const std::uint32_t column : columns) {
            if (subscriptsOf(column) != subscriptsOf(columns[0]))
                refuse(m_lexer.peek(), "these columns differ in their number of subscripts",
                       "Give them in separate statements");
            if (fallback)
                m_syntax.commands.emplace_back(DataDefault{column, checked(column, *fallback)});
        }
        entries(columns, rows);
        if (rows)
            m_syntax.commands.emplace_back(std::move(*rows));
    }

private:
    void entries(const std::vector<std::uint32_t>& columns, std::optional<SetData>& rows) {
        Slice slice(subscriptsOf(columns[0]));
        while (moreEntries()) {
            if (m_lexer.accept("[")) {
                slice = sliceOf(slice.size(), "]");
            } else if (columns.size() == 1 && atTable()) {
                table(slice, [&](Tuple key, const Token& entry) { give(columns[0], std::move(key), entry); });
            } else {
                const Tuple key = filled(slice, labels(gapsIn(slice)));
                for (const std::uint32_t column : columns)
                    give(column, key, item());
                if (rows)
                    rows->members.push_back(key);
            }
        }
    }

    [[nodiscard]] std::size_t subscriptsOf(std::uint32_t index) const {
        return m_syntax.declarations[index].indexing.dimension;
    }

    std::uint32_t declared(bool isSet) {
        const Token name = m_lexer.takeName();
        const std::uint32_t index = declarationOf(name, m_syntax);
        if ((m_syntax.declarations[index].kind == Declaration::Kind::Set) != isSet)
            refuse(name, name.described() + (isSet ? " is not a set" : " is a set"),
                   "Start its data with the word that declares it");
        requireAssignable(name, m_syntax.declarations[index]);
        return index;
    }

    std::optional<Token> acceptDefault() {
        return m_lexer.accept("default") ? std::optional(item()) : std::nullopt;
    }

    bool moreEntries() {
        while (m_lexer.accept(":=") || m_lexer.accept("=") || m_lexer.accept(",")) {
        }
        return !m_lexer.at(";");
    }

    bool atItem() {
        m_lexer.accept(",");
        const Token::Kind kind = m_lexer.peek().kind;
        return kind == Token::Kind::Name || kind == Token::Kind::Number || kind == Token::Kind::Quoted;
    }

    Token item() {
        if (!atItem())
            refuseUnexpected(
                m_lexer.peek(), "a number or a name",
                "Give each entry all its subscripts and values, without arithmetic, and end with ;");
        const Token token = m_lexer.take();
        if (token.text == "param" || token.text == "set" || token.text == "var" || token.text == "let")
            refuseUnexpected(token, "\";\"", "End each statement with a semicolon");
        if (token.kind == Token::Kind::Name && token.text.find("..") != std::string_view::npos)
            refuse(token, "a range cannot stand in data",
                   "List the members, or declare it as: set I := 1..n;");
        if (++m_syntax.dataItems > maxDataItems)
            refuse(token, "the data are past the limit of 1,000,000 items", "Use a smaller model");
        return token;
    }

    Tuple labels(std::size_t count) {
        Tuple tuple(count);
        std::ranges::generate(tuple, [&] { return valueOf(item()); });
        return tuple;
    }

    Slice sliceOf(std::size_t dimension, std::string_view close) {
        Slice slice(dimension);
        for (std::optional<Value>& part : slice)
            if (atItem() || !m_lexer.accept("*"))
                part = valueOf(item());
        m_lexer.expect(close, "Give " + counted(dimension, "subscript") + " here");
        m_transposed = false;
        return slice;
    }

    [[nodiscard]] bool atTable() const {
        return m_lexer.at(":") || (m_lexer.at("(") && m_lexer.peekSecond().text == "tr");
    }

    /// Column heads fill the slice's last gap, or its first after (tr); row labels fill the others.
    void table(const Slice& slice, const std::function<void(Tuple, const Token&)>& take) {
        if (gapsIn(slice) < 2)
            refuse(m_lexer.peek(), "a table needs two subscripts to fill",
                   "List each subscript with its value instead: param p := 1 0.5  2 0.7;");
        if (m_lexer.accept("(")) {
            m_lexer.take();
            m_lexer.expect(")", "Write: (tr)");
            m_transposed = true;
        }
        m_lexer.accept(":");
        Tuple heads;
        while (atItem())
            heads.push_back(valueOf(item()));
        m_lexer.expect(":=", "End the heads of the columns with :=");
        while (atItem()) {
            const Tuple row = labels(gapsIn(slice) - 1);
            for (const Value& head : heads) {
                Tuple both = row;
                both.insert(m_transposed ? both.begin() : both.end(), head);
                take(filled(slice, both), item());
            }
        }
    }

    [[nodiscard]] Value checked(std::uint32_t index, const Token& entry) const {
        if (entry.kind != Token::Kind::Number && !m_syntax.declarations[index].symbolic)
            refuse(entry, entry.described() + " is not a number",
                   "Check that each entry has all its subscripts and values, and write . for none");
        return valueOf(entry);
    }

    void give(std::uint32_t index, Tuple subscripts, const Token& entry) {
        if (entry.text != ".")
            m_syntax.commands.emplace_back(
                Datum{entry, {index, std::move(subscripts)}, checked(index, entry)});
    }

    Lexer& m_lexer;
    Syntax& m_syntax;
    bool m_transposed = false;
};

} // namespace

void requireAssignable(const Token& name, const Declaration& declaration) {
    if (declaration.definition)
        refuse(name,
               fmt::format("{} is defined on line {}, so it takes no other value", name.described(),
                           declaration.name.line),
               "Write default there in place of := or =");
}

void parseData(const Token& keyword, Lexer& lexer, Syntax& syntax) {
    lexer.setInData(true);
    DataParser parser(lexer, syntax);
    if (keyword.text == "set")
        parser.set();
    else
        parser.values();
    lexer.setInData(false);
    lexer.take();
}

} // namespace picket::core::ampl
