#include "wsn/readings.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/formats/reading_columns.h"
#include "wsn/detail/formats/written_table.h"
#include "wsn/model/limits.h"

#include <set>

namespace picket::wsn {
namespace {

class ReadingsReader {
public:
    ReadingsReader(std::string_view text, const std::string& file, ReadingTable kind)
        : m_text(text),
          m_columns(findReadingColumns(text, file, kind)), m_table{.file = file, .notes = m_columns.notes},
          m_numbers(file) {}

    Readings run() {
        TableReader reader(m_text, m_columns.separator);
        const std::vector<int> numbers = m_columns.numbers();
        for (TableRow row; reader.next(row);)
            if (row.line >= m_columns.firstLine && !isComment(row, numbers))
                read(row);
        m_numbers.checkDecimalMarks(m_columns.separator);
        for (const std::string& unit : m_converted)
            m_table.notes.push_back("Distances were converted from " + unit + " to metres");
        return std::move(m_table);
    }

private:
    [[noreturn]] void fail(const TableRow& row, const std::string& field, const std::string& problem,
                           const std::string& remedy) const {
        throw core::InputError(
            {.file = m_table.file, .line = row.line, .field = field, .problem = problem, .remedy = remedy});
    }

    void read(const TableRow& row) {
        requireWellFormed(row, m_columns.width, m_table.file);
        if (among(core::lowerCase(row.fields[0]),
                  {"total", "totals", "grand total", "sum", "mean", "average"}))
            fail(row, {}, core::inQuotes(row.fields[0]) + " looks like a row of sums", "Remove the row");
        if (m_columns.distance >= 0)
            m_table.distances.push_back(metres(row));
        m_table.values.push_back(value(row));
    }

    double metres(const TableRow& row) {
        const WrittenNumber number = m_numbers.read(row, m_columns.distance, "distance");
        std::string unit = number.unit;
        if (const std::string stated = fieldOf(row, m_columns.unit);
            unit.empty() && readingUnitIn(stated).empty())
            unit = stated;
        unit = unit.empty() ? m_columns.distanceUnit : unit;
        const std::optional<double> scale = metresPer(unit);
        if (!scale)
            fail(row, "distance", core::inQuotes(unit) + " is not a known unit",
                 "Use m, km, cm, mm, ft, in, yd or mi");
        if (*scale != 1)
            m_converted.insert(unit);
        if (const Range& range = rangeOf("reference_distance"); !range.holds(number.value * *scale))
            fail(row, "distance", core::inQuotes(fieldOf(row, m_columns.distance)) + " is out of range",
                 "Give metres as " + range.described() + ", or remove the row");
        return number.value * *scale;
    }

    double value(const TableRow& row) {
        const WrittenNumber number = m_numbers.read(row, m_columns.value, "reading");
        if (!number.unit.empty() && readingUnitIn(number.unit).empty())
            fail(row, "reading", core::inQuotes(number.unit) + " is not a known unit",
                 "Give the number alone, or with a unit such as dB or mV");
        const std::string own =
            readingUnitIn(number.unit.empty() ? fieldOf(row, m_columns.unit) : number.unit);
        adoptUnit(row, own.empty() ? m_columns.valueUnit : own);
        if (const Range& range = m_table.decibels ? decibelRange : amplitudeRange; !range.holds(number.value))
            fail(row, "reading", core::inQuotes(fieldOf(row, m_columns.value)) + " is out of range",
                 "Give " + range.described());
        return number.value;
    }

    void adoptUnit(const TableRow& row, const std::string& unit) {
        if (among(unit, {"W", "mW"}))
            fail(row, "reading", "a power is neither an amplitude nor in dB",
                 "Give its square root as amplitude, or convert it to dBm");
        if (!m_table.values.empty() && unit != m_table.unit)
            fail(row, "reading", "the unit differs from that of the rows above",
                 "Give every reading in one unit");
        m_table.unit = unit;
        m_table.decibels = unit.starts_with("dB");
    }

    std::string_view m_text;
    ReadingColumns m_columns;
    Readings m_table;
    NumberReader m_numbers;
    std::set<std::string> m_converted;
};

} // namespace

Readings parseReadings(std::string_view text, const std::string& file) {
    return ReadingsReader(core::withoutByteOrderMark(text), file, ReadingTable::ByDistance).run();
}

Readings parseQuietReadings(std::string_view text, const std::string& file) {
    return ReadingsReader(core::withoutByteOrderMark(text), file, ReadingTable::Quiet).run();
}

} // namespace picket::wsn
