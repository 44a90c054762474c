#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Text helpers for the readers and writers. None depends on the locale.
namespace picket::core {

[[nodiscard]] std::optional<double> parseFiniteNumber(std::string_view text);
/// The shortest text that reads back to the same double.
[[nodiscard]] std::string formatNumber(double value);
/// Quotes a user's text for a message, shortened and without control characters.
[[nodiscard]] std::string inQuotes(std::string_view text);
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lowerCase(std::string_view text);
[[nodiscard]] std::string_view withoutByteOrderMark(std::string_view text);
/// Removes the first line from `text` and returns it. A line ends at LF, CRLF or CR.
std::string_view takeLine(std::string_view& text);
/// Removes the first run of non-blank characters from `text` and returns it; empty at the end.
std::string_view takeWord(std::string_view& text);
/// Removes the first UTF-8 character from a non-empty `text` and returns it.
std::string_view takeCharacter(std::string_view& text);
/// The entry of a non-empty `known` with the least edit distance to `word`.
[[nodiscard]] std::string_view nearestWord(std::string_view word, std::span<const std::string_view> known);
/// "1 sensor", "2 sensors".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// Rows of CSV that spreadsheets open safely.
class CsvWriter {
public:
    /// With `semicolons`, fields are separated by ";" and numbers have a decimal comma.
    explicit CsvWriter(bool semicolons = false) : m_separator(semicolons ? ';' : ',') {}
    /// As spreadsheets copy and paste.
    [[nodiscard]] static CsvWriter withTabs();
    /// Text that a spreadsheet would run as a formula gets a leading apostrophe; see `unguarded`.
    CsvWriter& text(std::string_view value);
    CsvWriter& texts(const std::vector<std::string_view>& values);
    /// An absent value leaves the field empty.
    CsvWriter& number(std::optional<double> value);
    void endRow();
    [[nodiscard]] const std::string& result() const { return m_text; }

private:
    void separate();

    std::string m_text;
    char m_separator;
    bool m_rowStarted = false;
};

/// Adds the apostrophe that keeps a spreadsheet from running `text` as a formula, where it needs one.
[[nodiscard]] std::string guarded(std::string_view text);
/// The inverse of `guarded`.
[[nodiscard]] std::string_view unguarded(std::string_view text);

} // namespace picket::core
