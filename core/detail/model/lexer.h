#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>

namespace picket::core::ampl {

struct Token {
    /// A stray character is an error only where it is read, since some commands are passed over.
    enum class Kind { Name, Number, Quoted, Symbol, Stray, End };
    std::string_view text{};
    double number = 0;
    std::uint32_t line = 1;
    std::uint32_t column = 1;
    Kind kind = Kind::End;
    const std::string* meaning = nullptr; ///< Only of quoted text.

    /// For messages: the text in quotes, or "the end of the file".
    [[nodiscard]] std::string described() const;
    [[nodiscard]] std::string_view unquoted() const {
        return meaning != nullptr ? std::string_view(*meaning) : text;
    }
};

/// Splits AMPL into tokens, one ahead of the parser. A copy looks further ahead.
class Lexer {
public:
    /// Quoted text is put in `strings`, which must outlast the tokens, as `text` must.
    Lexer(std::string_view text, std::set<std::string>& strings);

    [[nodiscard]] const Token& peek() const { return m_next; }
    [[nodiscard]] Token peekSecond() const;
    [[nodiscard]] bool at(std::string_view text) const { return m_next.text == text; }
    Token take();
    Token takeName();
    /// Takes the next token if it reads `text`.
    bool accept(std::string_view text);
    void expect(std::string_view text, std::string_view remedy);
    /// In data, signs and points belong to their word: -1.5, 3M and north-east are one token each.
    void setInData(bool inData);

private:
    void advance(std::size_t length);
    void skipBlanksAndComments();
    void scan();
    std::size_t scanNumber(std::string_view text);
    std::size_t scanDataWord();
    std::size_t scanSymbol();

    std::string_view m_rest; ///< Starts with the next token.
    std::set<std::string>* m_strings;
    std::uint32_t m_line = 1;
    std::uint32_t m_column = 1;
    bool m_inData = false;
    Token m_next;
};

} // namespace picket::core::ampl
