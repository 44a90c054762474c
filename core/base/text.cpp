#include "core/base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace picket::core {
namespace {

constexpr std::string_view blanks = " \t\r\n\f\v";

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

// Apostrophes are skipped so that text which already looks guarded is guarded again, and reads back whole.
bool looksLikeFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of('\'');
    return first != std::string_view::npos &&
           std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

} // namespace

std::optional<double> parseFiniteNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    if (error != std::errc() || stop != end || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::string formatNumber(double value) {
    return fmt::format("{}", value);
}

std::string inQuotes(std::string_view text) {
    std::string shown = "\"";
    while (!text.empty() && shown.size() < 48) {
        const std::string_view character = takeCharacter(text);
        shown += static_cast<unsigned char>(character[0]) < ' ' ? "?" : character;
    }
    return shown + (text.empty() ? "\"" : "...\"");
}

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return lower;
}

std::string_view withoutByteOrderMark(std::string_view text) {
    return text.starts_with("\xEF\xBB\xBF") ? text.substr(3) : text;
}

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
    return line;
}

std::string_view takeWord(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    const std::string_view word = text.substr(0, text.find_first_of(blanks));
    text.remove_prefix(word.size());
    return word;
}

std::string_view takeCharacter(std::string_view& text) {
    std::size_t length = 1;
    while (length < std::min<std::size_t>(4, text.size()) &&
           (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U)
        ++length;
    const std::string_view character = text.substr(0, length);
    text.remove_prefix(length);
    return character;
}

std::string_view nearestWord(std::string_view word, std::span<const std::string_view> known) {
    const std::string lower = lowerCase(word.substr(0, 64));
    return *std::ranges::min_element(known, {}, [&](std::string_view other) {
        // A word that is part of a known one, such as "sigma", is nearer than any misspelling.
        return lower.size() > 3 && other.find(lower) != std::string_view::npos ? 0
                                                                               : editDistance(lower, other);
    });
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string guarded(std::string_view text) {
    return (looksLikeFormula(text) ? "'" : "") + std::string(text);
}

std::string_view unguarded(std::string_view text) {
    return text.starts_with('\'') && looksLikeFormula(text) ? text.substr(1) : text;
}

CsvWriter CsvWriter::withTabs() {
    CsvWriter writer;
    writer.m_separator = '\t';
    return writer;
}

void CsvWriter::separate() {
    if (m_rowStarted)
        m_text += m_separator;
    m_rowStarted = true;
}

CsvWriter& CsvWriter::text(std::string_view value) {
    separate();
    const std::string field = guarded(value);
    if (field.find_first_of(",;\"\t\r\n#") == std::string::npos && trimmed(field) == field) {
        m_text += field;
        return *this;
    }
    m_text += '"';
    for (const char letter : field)
        m_text.append(letter == '"' ? 2 : 1, letter);
    m_text += '"';
    return *this;
}

CsvWriter& CsvWriter::texts(const std::vector<std::string_view>& values) {
    for (const std::string_view value : values)
        text(value);
    return *this;
}

CsvWriter& CsvWriter::number(std::optional<double> value) {
    separate();
    std::string field = value ? formatNumber(*value) : "";
    if (m_separator == ';')
        std::ranges::replace(field, '.', ',');
    m_text += field;
    return *this;
}

void CsvWriter::endRow() {
    m_text += '\n';
    m_rowStarted = false;
}

} // namespace picket::core
