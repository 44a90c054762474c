#include "wsn/detail/formats/survey_columns.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/formats/reading_columns.h"
#include "wsn/detail/formats/written_table.h"

#include <fmt/core.h>

#include <set>

namespace picket::wsn {
namespace {

/// With plain blanks and brackets for those of spreadsheets and of East Asian keyboards.
std::string withPlainMarks(std::string_view heading) {
    std::string text(heading);
    for (const auto& [from, to] :
         {std::pair<std::string_view, char>{"\xC2\xA0", ' '}, {"（", '('}, {"）", ')'}})
        for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos;)
            text.replace(at, from.size(), 1, to);
    return text;
}

/// "R 1", "r_1" and "R1" are one name, as programs rewrite headings.
std::string plainName(std::string_view name) {
    std::string plain = core::lowerCase(withPlainMarks(name));
    std::erase_if(plain,
                  [](char c) { return std::string_view(" _-\t\r\n").find(c) != std::string_view::npos; });
    return plain;
}

/// "r" for R12; empty for a name without a number.
std::string seriesOf(std::string_view name) {
    const std::string plain = plainName(name);
    const std::size_t letters = plain.find_last_not_of("0123456789") + 1;
    return letters < plain.size() ? plain.substr(0, letters) : "";
}

class SurveyColumnFinder {
public:
    SurveyColumnFinder(const std::string& file, const Scenario& site) : m_file(file), m_site(site) {
        for (const Sensor& sensor : site.sensors) {
            m_exact.emplace(sensor.id, &sensor);
            m_plain.emplace(plainName(sensor.id), &sensor);
            m_series.insert(seriesOf(sensor.id));
        }
        m_series.erase("");
    }

    SurveyColumns run(std::string_view text) {
        if (m_site.sensors.empty())
            fail(0, "the scenario has no sensors to which the readings could belong",
                 "Put the installed sensors in it, with the ids that head the survey's columns");
        m_columns.places = findColumns(text, m_file);
        PositionColumns& places = m_columns.places;
        const std::vector<TableRow> rows = firstRows(text, places.separator);
        auto header =
            std::ranges::find_if(rows, [&](const TableRow& row) { return row.line >= places.firstLine; });
        while (header != rows.begin() && m_columns.sensors.empty())
            findSensors(asHeader(*--header, places.separator));
        if (m_columns.sensors.empty())
            fail(places.firstLine - std::min<std::size_t>(places.firstLine, 1),
                 "no column is headed by the id of one of the scenario's sensors",
                 fmt::format("Use a header such as x,y,{} (dBm)", m_site.sensors[0].id));
        if (header + 1 != rows.end())
            takeRowOfUnits(header[1]);
        checkTitles({rows.begin(), header});
        passOverOthers(asHeader(*header, places.separator));
        places.pinned = places.enabled = places.type = places.heading = -1;
        places.hasHeights = false;
        for (int* column : {&places.id, &places.zone, &places.hemisphere, &places.unit})
            *column = holdsSensor(*column) ? -1 : *column;
        return std::move(m_columns);
    }

private:
    [[noreturn]] void fail(std::size_t line, const std::string& problem, const std::string& remedy) const {
        throw core::InputError({.file = m_file, .line = line, .problem = problem, .remedy = remedy});
    }

    [[nodiscard]] bool holdsSensor(int field) const {
        return std::ranges::count(m_columns.sensors, field, &SensorColumn::field) > 0;
    }

    [[nodiscard]] bool holdsPlace(int field) const {
        return field == m_columns.places.axes[0] || field == m_columns.places.axes[1] ||
               field == m_columns.places.pair;
    }

    [[nodiscard]] const Sensor* sensorNamed(std::string_view name, std::size_t line) const {
        const std::string id(core::unguarded(core::trimmed(name)));
        const auto [first, last] =
            m_exact.contains(id) ? m_exact.equal_range(id) : m_plain.equal_range(plainName(id));
        if (id.empty() || first == last)
            return nullptr;
        if (std::next(first) != last)
            fail(line, "several of the scenario's sensors could be " + core::inQuotes(id),
                 "Give each an id of its own");
        return first->second;
    }

    /// An id, and then any unit: in brackets, or a known one after a blank or the like.
    [[nodiscard]] SensorColumn columnOf(std::string_view heading, std::size_t line) const {
        if (const Sensor* sensor = sensorNamed(heading, line))
            return {.sensor = sensor};
        const bool bracketed = heading.ends_with(')') || heading.ends_with(']');
        const std::size_t cut = heading.find_last_of(bracketed ? "([" : " _/,");
        if (cut == std::string_view::npos)
            return {};
        const std::string_view written =
            core::trimmed(heading.substr(cut + 1, heading.size() - cut - (bracketed ? 2 : 1)));
        std::string unit = readingUnitIn(written);
        if (unit.empty())
            unit = readingUnitIn(plainName(written));
        if (unit.empty() && among(core::lowerCase(written), {"rssi", "rss", "spl"}))
            unit = "dB";
        if (unit.empty() && !bracketed)
            return {};
        return {.sensor = sensorNamed(heading.substr(0, cut), line),
                .unit = unit.empty() ? std::string(written) : unit};
    }

    void findSensors(const TableRow& header) {
        for (int field = 0; field < std::ssize(header.fields); ++field) {
            SensorColumn column = holdsPlace(field)
                                      ? SensorColumn{}
                                      : columnOf(withPlainMarks(header.fields[field]), header.line);
            if (column.sensor == nullptr)
                continue;
            if (std::ranges::count(m_columns.sensors, column.sensor, &SensorColumn::sensor) > 0)
                fail(header.line, "two columns are headed " + core::inQuotes(column.sensor->id),
                     "Rename or remove one");
            column.field = field;
            m_columns.sensors.push_back(std::move(column));
        }
    }

    void takeRowOfUnits(const TableRow& row) {
        if (std::ranges::all_of(row.fields, &std::string::empty, plainName)) // Only dashes.
            m_columns.places.firstLine = row.line + 1;
        for (SensorColumn& column : m_columns.sensors) {
            const std::string text = fieldOf(row, column.field);
            if (const std::string unit = readingUnitIn(text); !unit.empty() && !parseWritten(text)) {
                column.unit = column.unit.empty() ? unit : column.unit;
                m_columns.places.firstLine = row.line + 1;
            }
        }
    }

    void checkTitles(std::span<const TableRow> titles) const {
        if (!std::ranges::all_of(m_columns.sensors, &std::string::empty, &SensorColumn::unit))
            return;
        for (const TableRow& title : titles)
            for (const std::string& field : title.fields)
                if (readingUnitIn(field).starts_with("dB"))
                    fail(title.line, "the title mentions dB, but the readings name no unit",
                         fmt::format("Put the unit in the header, as in {} (dBm)",
                                     m_columns.sensors[0].sensor->id));
    }

    /// A column that looks like a sensor's is more likely a slip than something to pass over.
    void passOverOthers(const TableRow& header) {
        std::vector<std::string> others;
        for (int field = 0; field < std::ssize(header.fields); ++field) {
            const std::string& heading = header.fields[field];
            if (heading.empty() || holdsPlace(field) || holdsSensor(field) ||
                field == m_columns.places.unit || field == m_columns.places.zone ||
                field == m_columns.places.hemisphere)
                continue;
            if (readingUnitIn(heading).starts_with("dB") ||
                m_series.contains(seriesOf(heading.substr(0, heading.find_first_of("([")))))
                fail(header.line, "the scenario has no sensor for the column " + core::inQuotes(heading),
                     fmt::format("Head it with a sensor's id, such as {}, or remove the column",
                                 core::inQuotes(m_site.sensors[0].id)));
            others.push_back(heading);
        }
        if (!others.empty())
            m_columns.places.notes.push_back(
                fmt::format("Passed over {} without a sensor's id, starting with {}",
                            core::counted(others.size(), "column"), core::inQuotes(others[0])));
    }

    const std::string& m_file;
    const Scenario& m_site;
    std::multimap<std::string, const Sensor*> m_exact, m_plain;
    std::set<std::string> m_series;
    SurveyColumns m_columns;
};

} // namespace

SurveyColumns findSurveyColumns(std::string_view text, const std::string& file, const Scenario& site) {
    return SurveyColumnFinder(file, site).run(text);
}

} // namespace picket::wsn
