#include "wsn/detail/formats/written_table.h"

#include "core/base/text.h"
#include "core/input_error.h"

#include <fmt/core.h>

namespace picket::wsn {
namespace {

// Room for any block of titles, and enough rows after it to tell what the columns hold.
constexpr std::size_t rowsToInspect = 60;
constexpr std::size_t bytesToInspect = 1U << 20U;

} // namespace

std::vector<std::string> wordsOf(std::string_view heading) {
    std::string spaced;
    char previous = ' ';
    for (const char c : heading.substr(0, 200)) {
        const bool upper = c >= 'A' && c <= 'Z';
        const bool kept =
            upper || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || static_cast<unsigned char>(c) > 127;
        if (upper && previous >= 'a' && previous <= 'z')
            spaced += ' ';
        spaced += kept ? c : ' ';
        previous = c;
    }
    spaced = core::lowerCase(spaced);
    std::vector<std::string> words;
    for (std::string_view rest = spaced; !core::trimmed(rest).empty();)
        words.emplace_back(core::takeWord(rest));
    return words;
}

std::string separatorsOf(std::string_view text) {
    const std::string first = core::lowerCase(core::takeLine(text).substr(0, 8));
    const bool declared = first.find("sep=") <= 1 && first.size() > first.find('=') + 1;
    return declared ? first.substr(first.find('=') + 1, 1) : "\t;,| ";
}

std::string separatorsWithoutHeader(std::string_view text) {
    const std::string separators = separatorsOf(text);
    return separators.size() > 1 ? "\t;| ," : separators;
}

std::vector<TableRow> firstRows(std::string_view text, char separator) {
    std::vector<TableRow> rows;
    TableReader reader(text.substr(0, bytesToInspect), separator);
    for (TableRow row; rows.size() < rowsToInspect && reader.next(row);)
        rows.push_back(row);
    return rows;
}

TableRow asHeader(TableRow row, char separator) {
    if (row.fields[0] == "#" && separator == ' ')
        row.fields.erase(row.fields.begin());
    return row;
}

std::string fieldOf(const TableRow& row, int column) {
    return column >= 0 && column < std::ssize(row.fields) ? row.fields[column] : "";
}

bool isComment(const TableRow& row, std::span<const int> numberColumns) {
    // The end-of-file mark of old Windows programs, and the fence round a table copied from Markdown.
    if (row.fields[0] == "\x1A" || (row.fields.size() == 1 && row.fields[0].starts_with("```")))
        return true;
    // A formula that failed is a faulty value, which must not vanish.
    if (among(row.fields[0], {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}))
        return false;
    return row.fields[0].starts_with('#') && !std::ranges::all_of(numberColumns, [&](int column) {
               return parseWritten(fieldOf(row, column)).has_value();
           });
}

void refuseLengthInTitles(std::span<const TableRow> titles, const std::string& file,
                          std::string_view column) {
    for (const TableRow& title : titles)
        for (const std::string& field : title.fields)
            for (const std::string& word : wordsOf(field))
                if (word != "in" && metresPer(word).value_or(1) != 1)
                    throw core::InputError(
                        {.file = file,
                         .line = title.line,
                         .problem =
                             "the title mentions " + core::inQuotes(word) + ", but the columns name no unit",
                         .remedy = fmt::format("Put the unit in the header, as in {0} ({1}) or {0} (m)",
                                               column, word)});
}

void requireWellFormed(const TableRow& row, std::size_t width, const std::string& file) {
    if (row.unclosedQuote)
        throw core::InputError({.file = file,
                                .line = row.line,
                                .problem = "a quote is never closed",
                                .remedy = "Add the closing \""});
    if (row.fields.size() > width)
        throw core::InputError(
            {.file = file,
             .line = row.line,
             .problem = fmt::format("the row has {} fields where {} are expected", row.fields.size(), width),
             .remedy = "Put quotes round any text that holds the separator, and use semicolons with decimal "
                       "commas"});
}

WrittenNumber NumberReader::read(const TableRow& row, int column, const std::string& field) {
    const std::string text = fieldOf(row, column);
    const std::optional<WrittenNumber> number = parseWritten(text);
    if (!number)
        throw core::InputError(
            {.file = m_file,
             .line = row.line,
             .field = field,
             .problem = text.empty() ? "the value is missing" : core::inQuotes(text) + " is not a number",
             .remedy = "Give one such as 12.5, or remove the row"});
    if (number->decimalMark != 0)
        m_marks.try_emplace({number->decimalMark, number->ambiguous}, Sighting{row.line, text});
    return *number;
}

void NumberReader::checkDecimalMarks(char separator) const {
    const auto seen = [this](char mark, bool ambiguous) { return m_marks.contains({mark, ambiguous}); };
    const bool points = seen('.', false) || seen('.', true);
    const bool commas = seen(',', false) || separator == ';';
    for (const auto& [kind, sighting] : m_marks) {
        const bool doubtful = kind.first == ',' ? points || !commas : seen(',', false);
        if (kind.second && doubtful)
            throw core::InputError(
                {.file = m_file,
                 .line = sighting.line,
                 .problem = "the mark in " + core::inQuotes(sighting.text) +
                            " could be for decimals or for thousands",
                 .remedy = "Use one kind of decimal mark throughout, and none for thousands"});
    }
}

} // namespace picket::wsn
