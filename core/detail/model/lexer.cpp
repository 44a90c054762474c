#include "core/detail/model/lexer.h"

#include "core/base/text.h"
#include "core/detail/model/refusals.h"

#include <algorithm>
#include <charconv>
#include <limits>

namespace picket::core::ampl {
namespace {

/// Names are copied and compared once for each member of a set.
constexpr std::size_t maxWordLength = 1000;
constexpr std::string_view noBreakSpace = "\u00a0"; ///< Comes with text pasted from a web page.

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isInName(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || isDigit(c);
}

bool isInDataWord(char c) {
    return isInName(c) || c == '.' || c == '+' || c == '-';
}

std::size_t endOfRun(std::string_view text, std::size_t from, bool (*belongs)(char)) {
    while (from < text.size() && belongs(text[from]))
        ++from;
    return from;
}

bool hasOneOf(std::string_view text, std::size_t at, std::string_view characters) {
    return at < text.size() && characters.find(text[at]) != std::string_view::npos;
}

/// The length of the unsigned number that starts `text`, or 0. The points of 1..3 are no part of one.
std::size_t numberLength(std::string_view text) {
    std::size_t end = endOfRun(text, 0, isDigit);
    if (hasOneOf(text, end, ".") && !hasOneOf(text, end + 1, "."))
        end = endOfRun(text, end + 1, isDigit);
    if (end == 0 || text.substr(0, end) == ".")
        return 0;
    if (!hasOneOf(text, end, "eEdD"))
        return end;
    const std::size_t exponent = end + (hasOneOf(text, end + 1, "+-") ? 2 : 1);
    const std::size_t exponentEnd = endOfRun(text, exponent, isDigit);
    return exponentEnd > exponent ? exponentEnd : end;
}

/// The length of the quoted text that starts `text`, or 0 if it does not close on its line.
std::size_t quotedLength(std::string_view text) {
    for (std::size_t i = 1; i < text.size(); ++i) {
        if (text[i] == text[0] && !hasOneOf(text, i + 1, text.substr(0, 1)))
            return i + 1;
        if (text[i] == text[0])
            ++i;
        else if (text[i] == '\n' && text[i - 1] != '\\' && !text.substr(0, i).ends_with("\\\r"))
            break;
    }
    return 0;
}

/// A doubled quote stands for one, and a backslash at the end of a line joins the next line to it.
std::string meaningOf(std::string_view quoted) {
    std::string meaning;
    for (std::string_view rest = quoted.substr(1, quoted.size() - 2); !rest.empty();) {
        if (rest.starts_with("\\\n") || rest.starts_with("\\\r\n")) {
            rest.remove_prefix(rest.find('\n') + 1);
        } else {
            meaning += rest[0];
            rest.remove_prefix(rest[0] == quoted[0] ? 2 : 1);
        }
    }
    return meaning;
}

} // namespace

std::string Token::described() const {
    return kind == Kind::End ? "the end of the file" : inQuotes(unquoted());
}

Lexer::Lexer(std::string_view text, std::set<std::string>& strings)
    : m_rest(withoutByteOrderMark(text)), m_strings(&strings) {
    scan();
}

Token Lexer::peekSecond() const {
    Lexer ahead = *this;
    ahead.take();
    return ahead.peek();
}

Token Lexer::take() {
    const Token token = m_next;
    advance(token.text.size());
    scan();
    return token;
}

Token Lexer::takeName() {
    if (m_next.kind != Token::Kind::Name)
        refuseUnexpected(m_next, "a name", "Start a name with a letter");
    return take();
}

bool Lexer::accept(std::string_view text) {
    if (!at(text))
        return false;
    take();
    return true;
}

void Lexer::expect(std::string_view text, std::string_view remedy) {
    if (!accept(text))
        refuseUnexpected(m_next, inQuotes(text), std::string(remedy));
}

void Lexer::setInData(bool inData) {
    m_inData = inData;
    scan();
}

void Lexer::advance(std::size_t length) {
    for (; length > 0 && !m_rest.empty(); --length) {
        const bool newLine = m_rest[0] == '\n' || (m_rest[0] == '\r' && !m_rest.starts_with("\r\n"));
        m_line += newLine ? 1 : 0;
        m_column = newLine ? 1 : m_column + 1;
        m_rest.remove_prefix(1);
    }
}

void Lexer::skipBlanksAndComments() {
    for (;;) {
        advance(m_rest.find_first_not_of(" \t\r\n\f\v"));
        if (m_rest.starts_with('#')) {
            advance(m_rest.find_first_of("\r\n"));
        } else if (m_rest.starts_with(noBreakSpace)) {
            advance(noBreakSpace.size());
        } else if (m_rest.starts_with("/*")) {
            const std::size_t end = m_rest.find("*/", 2);
            if (end == std::string_view::npos)
                refuse({.line = m_line, .column = m_column}, "this comment never ends", "Close it with */");
            advance(end + 2);
        } else {
            return;
        }
    }
}

void Lexer::scan() {
    skipBlanksAndComments();
    m_next = {.line = m_line, .column = m_column};
    if (m_rest.empty())
        return;
    std::size_t length = 0;
    if (m_inData && isInDataWord(m_rest[0])) {
        length = scanDataWord();
    } else if (const std::size_t digits = numberLength(m_rest); digits > 0) {
        length = scanNumber(m_rest.substr(0, digits));
    } else if (isInName(m_rest[0]) && !m_rest.starts_with("s.t.")) {
        m_next.kind = Token::Kind::Name;
        length = endOfRun(m_rest, 0, isInName);
    } else if (hasOneOf(m_rest, 0, "'\"") && quotedLength(m_rest) > 0) {
        m_next.kind = Token::Kind::Quoted;
        length = quotedLength(m_rest);
        m_next.meaning = &*m_strings->insert(meaningOf(m_rest.substr(0, length))).first;
    } else {
        length = scanSymbol();
    }
    if (length > maxWordLength && m_next.kind != Token::Kind::Number)
        refuse(m_next, "this name is past the limit of 1,000 characters", "Shorten it");
    m_next.text = m_rest.substr(0, length);
}

std::size_t Lexer::scanNumber(std::string_view text) {
    std::string digits(text);
    std::ranges::replace_if(
        digits, [](char c) { return c == 'd' || c == 'D'; }, 'e');
    m_next.kind = Token::Kind::Number;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), m_next.number).ec != std::errc())
        refuse(m_next, inQuotes(text) + " is out of range", "Keep numbers within 1e±308");
    return text.size();
}

std::size_t Lexer::scanDataWord() {
    const std::string_view word = m_rest.substr(0, endOfRun(m_rest, 0, isInDataWord));
    const std::string_view magnitude = word.substr(hasOneOf(word, 0, "+-") ? 1 : 0);
    m_next.kind = Token::Kind::Name;
    if (magnitude == "Infinity") {
        m_next.kind = Token::Kind::Number;
        m_next.number = std::numeric_limits<double>::infinity();
    } else if (!magnitude.empty() && numberLength(magnitude) == magnitude.size()) {
        scanNumber(magnitude);
    }
    m_next.number *= word[0] == '-' ? -1 : 1;
    return word.size();
}

std::size_t Lexer::scanSymbol() {
    m_next.kind = Token::Kind::Symbol;
    for (const std::string_view symbol :
         {"s.t.", "==>", "<==", "<=", ">=", "==", ":=", "**", "..", "<>", "!=", "&&", "||", "<<"})
        if (m_rest.starts_with(symbol))
            return symbol.size();
    if (!hasOneOf(m_rest, 0, "+-*/^(),;:<>={}[]!.&"))
        m_next.kind = Token::Kind::Stray;
    std::string_view rest = m_rest;
    return takeCharacter(rest).size();
}

} // namespace picket::core::ampl
