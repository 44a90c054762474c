#pragma once

#include "core/input_error.h"

#include <string_view>

namespace picket::core {

struct Token {
    enum class Kind { Name, Number, Symbol, End };
    Kind kind = Kind::End;
    std::string_view text{};
    double number = 0;
    std::size_t line = 1;
    std::size_t column = 1;

    /// For messages: the text in quotes, or "the end of the file".
    [[nodiscard]] std::string described() const;
};

/// Splits scalar AMPL into tokens, one ahead of the parser.
class ModelLexer {
public:
    ModelLexer(std::string_view text, std::string file);

    [[nodiscard]] const Token& peek() const { return m_next; }
    Token take();
    /// Takes the next token if it reads `text`.
    bool accept(std::string_view text);
    void expect(std::string_view text, const std::string& remedy);
    [[nodiscard]] Fault faultAt(const Token& token, std::string problem, std::string remedy) const;
    [[noreturn]] void fail(const Token& token, std::string problem, std::string remedy) const;

private:
    void advance(std::size_t length);
    void skipBlanksAndComments();
    [[nodiscard]] Token here() const { return {.line = m_line, .column = m_column}; }
    void scan();

    std::string_view m_rest;
    std::string m_file;
    std::size_t m_line = 1;
    std::size_t m_column = 1;
    Token m_next;
};

} // namespace picket::core
