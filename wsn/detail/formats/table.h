#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace picket::wsn {

struct TableRow {
    std::size_t line = 0;
    std::vector<std::string> fields{}; ///< Without empty ones at the end.
    bool unclosedQuote = false;
};

/// Reads delimited text a row at a time, passing over empty rows. A space stands for any run of blanks.
class TableReader {
public:
    TableReader(std::string_view text, char separator) : m_rest(text), m_separator(separator) {}
    bool next(TableRow& row);

private:
    [[nodiscard]] bool atLineEnd() const { return m_rest.empty() || m_rest[0] == '\n' || m_rest[0] == '\r'; }
    void skipBlanks();
    [[nodiscard]] std::string quotedField(TableRow& row);
    [[nodiscard]] std::string field(TableRow& row);

    std::string_view m_rest;
    char m_separator;
    std::size_t m_line = 0;
};

} // namespace picket::wsn
