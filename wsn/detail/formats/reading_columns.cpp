#include "wsn/detail/formats/reading_columns.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/formats/written_table.h"

#include <array>

namespace picket::wsn {
namespace {

constexpr std::array<std::string_view, 18> readingUnits{"dBm",  "dBA",   "dBC", "dBV",    "dBu", "dBW",
                                                        "dBFS", "dBSPL", "dB",  "mV",     "uV",  "\xC2\xB5V",
                                                        "V",    "mPa",   "Pa",  "counts", "mW",  "W"};

/// A row of units and one faulty row may come between a header and its first numbers.
constexpr std::size_t rowsToFirstNumbers = 3;

/// Keeps units whole, where `wordsOf` would split dBm at its capital.
std::vector<std::string> headingWords(std::string_view heading) {
    std::string text(heading);
    for (const std::string_view unit : readingUnits)
        if (const std::size_t at = text.find(unit); at != std::string::npos && unit[0] >= 'a')
            text.replace(at, unit.size(), " " + core::lowerCase(unit));
    return wordsOf(text);
}

bool mentionsAny(std::string_view heading, std::initializer_list<std::string_view> names) {
    return std::ranges::any_of(headingWords(heading),
                               [&](const std::string& word) { return among(word, names); });
}

/// Whatever the heading says besides the quantity; absent if it names no distance.
std::optional<std::string> distanceUnitOf(std::string_view heading) {
    const std::vector<std::string> words = headingWords(heading);
    bool named = false;
    std::string unit;
    for (const std::string& word : words) {
        if (among(word, {"distance", "distances", "dist", "range", "separation", "d", "r"}))
            named = true;
        else if (!among(word, {"in", "to", "from", "the", "sensor", "source", "event", "true", "measured"}))
            unit += (unit.empty() ? "" : " ") + word;
    }
    if (!named)
        return !unit.empty() && words.size() == 1 && metresPer(unit) ? std::optional(unit) : std::nullopt;
    return unit.empty() && words.back() == "in" ? "in" : unit;
}

bool namesDistance(std::string_view heading) {
    return distanceUnitOf(heading).has_value();
}

bool namesKnownDistance(std::string_view heading) {
    return metresPer(distanceUnitOf(heading).value_or("?")).has_value();
}

bool namesReading(std::string_view heading) {
    return !mentionsAny(heading, {"id", "no", "nr", "number", "index", "time", "tx", "std", "sd", "error"}) &&
           (!readingUnitIn(heading).empty() || headingWords(heading) == std::vector<std::string>{"s"} ||
            mentionsAny(heading, {"reading", "readings", "amplitude", "amplitudes", "signal", "level",
                                  "value", "rssi", "rss", "spl", "power", "voltage"}));
}

bool namesNoise(std::string_view heading) {
    return mentionsAny(heading, {"noise", "quiet", "background"});
}

bool namesUnit(std::string_view heading) {
    return among(core::lowerCase(heading), {"unit", "units"});
}

std::vector<int> columnsWhere(const TableRow& row, bool (*test)(std::string_view)) {
    std::vector<int> found;
    for (int i = 0; i < std::ssize(row.fields); ++i)
        if (test(row.fields[i]))
            found.push_back(i);
    return found;
}

/// Numbers with no more after them than a unit, which shows that the separator is the right one.
bool holdsNumbers(const TableRow& row, const std::vector<int>& columns) {
    return std::ranges::all_of(columns, [&](int column) {
        const std::optional<WrittenNumber> number = parseWritten(fieldOf(row, column));
        return number && number->unit.find_first_of(";,|") == std::string::npos;
    });
}

class ReadingColumnFinder {
public:
    ReadingColumnFinder(std::string_view text, const std::string& file, ReadingTable kind)
        : m_text(text), m_file(file), m_quiet(kind == ReadingTable::Quiet) {}

    [[nodiscard]] ReadingColumns run() const {
        // Any table looks like one column under the wrong separator, so that reading is tried last.
        for (const bool single : {false, true})
            for (const char separator : separatorsOf(m_text))
                if (auto found = byHeader(separator, single))
                    return std::move(*found);
        for (const char separator : separatorsWithoutHeader(m_text))
            if (auto found = byContent(separator))
                return std::move(*found);
        fail(0,
             m_quiet ? "no column of readings was found" : "no columns of distances and readings were found",
             headerRemedy());
    }

private:
    /// The columns that could hold each quantity.
    struct Named {
        std::vector<int> distances, values;
    };

    [[noreturn]] void fail(std::size_t line, const std::string& problem, const std::string& remedy) const {
        throw core::InputError({.file = m_file, .line = line, .problem = problem, .remedy = remedy});
    }

    [[nodiscard]] std::string headerRemedy() const {
        return m_quiet ? "Put the numbers under a header such as amplitude, or level (dB)"
                       : "Put the numbers under a header such as distance,amplitude or distance (m),level "
                         "(dB). A survey, with x and y, is fitted together with its site";
    }

    [[nodiscard]] std::optional<Named> namedIn(const TableRow& row) const {
        Named named{{}, columnsWhere(row, namesReading)};
        if (m_quiet) {
            if (std::vector<int> noise = columnsWhere(row, namesNoise); !noise.empty())
                named.values = std::move(noise);
        } else {
            named.distances = columnsWhere(row, namesKnownDistance);
            if (named.distances.empty())
                named.distances = columnsWhere(row, namesDistance);
            std::erase_if(named.values,
                          [&](int i) { return namesDistance(row.fields[i]) || namesNoise(row.fields[i]); });
        }
        return named.values.empty() || (!m_quiet && named.distances.empty()) ? std::nullopt
                                                                             : std::optional(named);
    }

    [[nodiscard]] std::optional<ReadingColumns> byHeader(char separator, bool single) const {
        const std::vector<TableRow> rows = firstRows(m_text, separator);
        for (std::size_t r = 0; r + 1 < rows.size(); ++r) {
            const TableRow header = asHeader(rows[r], separator);
            const std::optional<Named> named = namedIn(header);
            if (!named || (header.fields.size() == 1) != single)
                continue;
            ReadingColumns columns{.separator = separator,
                                   .firstLine = header.line + 1,
                                   .width = header.fields.size(),
                                   .distance = m_quiet ? -1 : named->distances[0],
                                   .value = named->values[0]};
            if (holdsNumbers(header, columns.numbers()) ||
                !leadsToNumbers(std::span(rows).subspan(r + 1), columns))
                continue;
            if (named->distances.size() > 1 || named->values.size() > 1)
                fail(header.line,
                     std::string("more than one column could be the ") +
                         (named->values.size() > 1 ? "reading" : "distance"),
                     "Rename or remove all but one");
            findUnits(header, rows[r + 1], columns);
            checkTitles(std::span(rows).first(r), columns);
            return columns;
        }
        return std::nullopt;
    }

    /// A title such as "distance, level of the bell" looks like a header, but the real one follows it.
    [[nodiscard]] bool leadsToNumbers(std::span<const TableRow> rows, const ReadingColumns& columns) const {
        for (std::size_t r = 0, seen = 0; r < rows.size() && seen < rowsToFirstNumbers; ++r) {
            if (holdsNumbers(rows[r], columns.numbers()))
                return columns.width == 1 || columns.separator != ' ' ||
                       rows[r].fields.size() == columns.width;
            if (namedIn(rows[r]) && !isRowOfUnits(rows[r], columns))
                return false;
            seen += isComment(rows[r], columns.numbers()) ? 0 : 1;
        }
        return false;
    }

    static bool isRowOfUnits(const TableRow& row, const ReadingColumns& columns) {
        const std::vector<std::string> words = headingWords(fieldOf(row, columns.numbers()[0]));
        return words.size() == 1 &&
               (columns.distance < 0 ? !readingUnitIn(words[0]).empty() : metresPer(words[0]).has_value());
    }

    void findUnits(const TableRow& header, const TableRow& next, ReadingColumns& columns) const {
        const std::string heading = fieldOf(header, columns.value);
        columns.distanceUnit = distanceUnitOf(fieldOf(header, columns.distance)).value_or("");
        columns.valueUnit = readingUnitIn(heading);
        if (isRowOfUnits(next, columns)) {
            columns.firstLine = next.line + 1;
            if (!m_quiet)
                columns.distanceUnit = headingWords(fieldOf(next, columns.distance))[0];
            if (columns.valueUnit.empty())
                columns.valueUnit = readingUnitIn(fieldOf(next, columns.value));
        }
        if (const std::vector<int> units = columnsWhere(header, namesUnit); !units.empty())
            columns.unit = units[0];
        if (columns.valueUnit.empty() && mentionsAny(heading, {"rssi", "rss", "spl"})) {
            columns.valueUnit = "dB";
            columns.notes.push_back(core::inQuotes(heading) + " names no unit, so it was read as dB");
        }
        if (columns.valueUnit.empty() && mentionsAny(heading, {"power"}))
            fail(header.line, "a power is neither an amplitude nor in dB",
                 "Give its square root as amplitude, or name its unit, as in power (dBm)");
    }

    void checkTitles(std::span<const TableRow> titles, const ReadingColumns& columns) const {
        if (columns.unit >= 0)
            return;
        if (!m_quiet && columns.distanceUnit.empty())
            refuseLengthInTitles(titles, m_file, "distance");
        for (const TableRow& title : titles)
            for (const std::string& field : title.fields)
                if (columns.valueUnit.empty() && readingUnitIn(field).starts_with("dB"))
                    fail(title.line, "the title mentions dB, but the readings name no unit",
                         "Put the unit in the header, as in level (dB)");
    }

    [[nodiscard]] std::optional<ReadingColumns> byContent(char separator) const {
        ReadingColumns columns{.separator = separator,
                               .width = m_quiet ? 1U : 2U,
                               .distance = m_quiet ? -1 : 0,
                               .value = m_quiet ? 0 : 1};
        const std::vector<TableRow> rows = firstRows(m_text, separator);
        const auto first = std::ranges::find_if(
            rows, [&](const TableRow& row) { return holdsNumbers(row, columns.numbers()); });
        if (first == rows.end())
            return std::nullopt;
        if (first->fields.size() > columns.width)
            fail(first->line, "no header says which column holds what", headerRemedy());
        if (first != rows.begin() && first[-1].fields.size() == columns.width &&
            !isComment(first[-1], columns.numbers()))
            fail(first[-1].line, "this looks like a header, but its names are not known", headerRemedy());
        columns.firstLine = first->line;
        checkTitles(std::span(rows.begin(), first), columns);
        columns.notes.emplace_back(m_quiet ? "There is no header, so each line was read as one reading"
                                           : "There is no header, so the columns were read as distance and "
                                             "reading, in metres and as amplitudes unless they name a unit");
        return columns;
    }

    std::string_view m_text;
    const std::string& m_file;
    bool m_quiet;
};

} // namespace

std::string readingUnitIn(std::string_view text) {
    const std::vector<std::string> words = headingWords(text);
    for (const std::string_view unit : readingUnits)
        if (std::ranges::find(words, core::lowerCase(unit)) != words.end())
            return std::string(unit);
    const auto isDecibels = [](const std::string& word) {
        return word.starts_with("db") || word.starts_with("decibel");
    };
    return std::ranges::any_of(words, isDecibels) ? "dB" : "";
}

ReadingColumns findReadingColumns(std::string_view text, const std::string& file, ReadingTable kind) {
    return ReadingColumnFinder(text, file, kind).run();
}

} // namespace picket::wsn
