#include "core/detail/model_lexer.h"

#include "core/toolkit/text.h"

#include <algorithm>
#include <charconv>

namespace picket::core {
namespace {

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

} // namespace

std::string Token::described() const {
    return kind == Kind::End ? "the end of the file" : inQuotes(text);
}

ModelLexer::ModelLexer(std::string_view text, std::string file)
    : m_rest(withoutByteOrderMark(text)), m_file(std::move(file)) {
    scan();
}

Token ModelLexer::take() {
    const Token token = m_next;
    scan();
    return token;
}

bool ModelLexer::accept(std::string_view text) {
    if (m_next.text != text)
        return false;
    scan();
    return true;
}

void ModelLexer::expect(std::string_view text, const std::string& remedy) {
    if (!accept(text))
        fail(m_next, "expected " + inQuotes(text) + " but found " + m_next.described(), remedy);
}

Fault ModelLexer::faultAt(const Token& token, std::string problem, std::string remedy) const {
    return {m_file, token.line, token.column, {}, std::move(problem), std::move(remedy)};
}

void ModelLexer::fail(const Token& token, std::string problem, std::string remedy) const {
    throw InputError(faultAt(token, std::move(problem), std::move(remedy)));
}

void ModelLexer::advance(std::size_t length) {
    for (; length > 0 && !m_rest.empty(); --length) {
        const bool newLine = m_rest[0] == '\n' || (m_rest[0] == '\r' && !m_rest.starts_with("\r\n"));
        m_line += newLine ? 1 : 0;
        m_column = newLine ? 1 : m_column + 1;
        m_rest.remove_prefix(1);
    }
}

void ModelLexer::skipBlanksAndComments() {
    for (;;) {
        advance(m_rest.find_first_not_of(" \t\r\n\f\v"));
        if (m_rest.starts_with('#')) {
            advance(m_rest.find_first_of("\r\n"));
        } else if (m_rest.starts_with("/*")) {
            const std::size_t end = m_rest.find("*/", 2);
            if (end == std::string_view::npos)
                fail(here(), "this comment never ends", "Close it with */");
            advance(end + 2);
        } else {
            return;
        }
    }
}

void ModelLexer::scan() {
    skipBlanksAndComments();
    m_next = here();
    if (m_rest.empty())
        return;
    const char first = m_rest[0];
    std::size_t length = 1;
    if (m_rest.starts_with("s.t.")) {
        m_next.kind = Token::Kind::Symbol;
        length = 4;
    } else if (isLetter(first)) {
        m_next.kind = Token::Kind::Name;
        while (length < m_rest.size() && (isLetter(m_rest[length]) || isDigit(m_rest[length])))
            ++length;
    } else if (isDigit(first) || (first == '.' && m_rest.size() > 1 && isDigit(m_rest[1]))) {
        m_next.kind = Token::Kind::Number;
        const auto [end, error] =
            std::from_chars(m_rest.data(), m_rest.data() + m_rest.size(), m_next.number);
        length = static_cast<std::size_t>(end - m_rest.data());
        if (error != std::errc())
            fail(m_next, inQuotes(m_rest.substr(0, length)) + " is out of range",
                 "Keep numbers within 1e±308");
    } else if (first == '{' || first == '[') {
        fail(m_next, "sets and indexing are not supported", "Write each variable and constraint out: x1, x2");
    } else if (std::string_view("+-*/^(),;:<>=").find(first) != std::string_view::npos) {
        m_next.kind = Token::Kind::Symbol;
        for (const std::string_view pair : {"<=", ">=", "==", ":=", "**"})
            length = m_rest.starts_with(pair) ? 2 : length;
    } else {
        std::string_view rest = m_rest;
        fail(m_next, inQuotes(takeCharacter(rest)) + " has no meaning in a model",
             "Remove it, or start a comment with #");
    }
    m_next.text = m_rest.substr(0, length);
    advance(length);
}

} // namespace picket::core
