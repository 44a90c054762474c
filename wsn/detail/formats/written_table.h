#pragma once

#include "wsn/detail/formats/table.h"
#include "wsn/model/written.h"

#include <map>
#include <span>

/// Tables as people and spreadsheets write them, whatever their columns mean.
namespace picket::wsn {

/// "xLocation (m)" gives x, location and m.
[[nodiscard]] std::vector<std::string> wordsOf(std::string_view heading);

/// Those to try, in order: just one if a first line such as "sep=;" declares it.
[[nodiscard]] std::string separatorsOf(std::string_view text);
/// "1,5 2,5" is two numbers, so here spaces go before commas.
[[nodiscard]] std::string separatorsWithoutHeader(std::string_view text);
/// Enough to find the header in.
[[nodiscard]] std::vector<TableRow> firstRows(std::string_view text, char separator);
/// Without the "#" that makes a header a comment to other programs.
[[nodiscard]] TableRow asHeader(TableRow row, char separator);

/// Empty if the row has no such column.
[[nodiscard]] std::string fieldOf(const TableRow& row, int column);
/// An id may start with "#" too, so a row with its numbers is never a comment.
[[nodiscard]] bool isComment(const TableRow& row, std::span<const int> numberColumns);

/// For a `column` that names no unit: a title may be the only place that says its figures are not metres.
void refuseLengthInTitles(std::span<const TableRow> titles, const std::string& file, std::string_view column);
void requireWellFormed(const TableRow& row, std::size_t width, const std::string& file);

/// Reads the numbers of one file, and remembers their decimal marks.
class NumberReader {
public:
    explicit NumberReader(std::string file) : m_file(std::move(file)) {}

    /// @throws core::InputError, which names `field`, if there is no number.
    [[nodiscard]] WrittenNumber read(const TableRow& row, int column, const std::string& field);
    /// 1,234 is read with a decimal comma only where the rest of the file shows that commas are that.
    void checkDecimalMarks(char separator) const;

private:
    struct Sighting {
        std::size_t line = 0;
        std::string text{};
    };

    std::string m_file;
    std::map<std::pair<char, bool>, Sighting> m_marks; ///< The first number with each mark, ambiguous or not.
};

} // namespace picket::wsn
