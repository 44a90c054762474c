#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/formats/places.h"
#include "wsn/detail/formats/reading_columns.h"
#include "wsn/detail/formats/survey_columns.h"
#include "wsn/detail/formats/written_table.h"
#include "wsn/model/catalogue.h"
#include "wsn/survey.h"

#include <fmt/core.h>

namespace picket::wsn {
namespace {

/// As people, spreadsheets and loggers write that nothing was heard.
bool isBlankReading(std::string_view text) {
    return among(core::lowerCase(text),
                 {"", "-", "--", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"});
}

class SurveyReader {
public:
    SurveyReader(std::string_view text, const std::string& file, const Scenario& site)
        : m_text(text), m_site(site), m_columns(findSurveyColumns(text, file, site)), m_survey{.file = file},
          m_numbers(file), m_isStarted(m_columns.sensors.size()) {
        for (const SensorColumn& column : m_columns.sensors) {
            m_survey.columns.push_back({column.sensor->id, column.unit});
            m_isRated.push_back(isRated(typeOf(site, *column.sensor)));
        }
    }

    Survey run() {
        TablePlaces places = readPlaces(m_text, m_survey.file, m_site, m_columns.places,
                                        [this](const TableRow& row) { read(row); });
        m_numbers.checkDecimalMarks(m_columns.places.separator);
        m_survey.notes = std::move(places.notes);
        m_survey.events.reserve(places.lines.size());
        for (std::size_t i = 0; i < places.lines.size(); ++i)
            m_survey.events.push_back({places.positions[i], std::move(m_readingsByLine[places.lines[i]])});
        if (m_count == 0 || m_survey.events.empty())
            fail(0, {}, "the survey has no readings", "Add a row for each event, with what the sensors read");
        checkUnmarkedReadings();
        checkPlaces(places.lines);
        return std::move(m_survey);
    }

private:
    [[noreturn]] void fail(std::size_t line, const std::string& field, const std::string& problem,
                           const std::string& remedy) const {
        throw core::InputError(
            {.file = m_survey.file, .line = line, .field = field, .problem = problem, .remedy = remedy});
    }

    void read(const TableRow& row) {
        std::vector<Survey::Reading>& readings = m_readingsByLine[row.line];
        for (int column = 0; column < std::ssize(m_columns.sensors); ++column)
            if (!isBlankReading(fieldOf(row, m_columns.sensors[column].field)))
                readings.push_back(
                    {column, m_isRated[column] ? answer(row, column) : amplitude(row, column)});
        m_count += readings.size();
        if (std::max(m_count, m_readingsByLine.size()) > maxSurveyReadings)
            fail(row.line, {}, "the survey is past the limit of 1,000,000 readings",
                 "Keep fewer events, such as every second row");
    }

    [[nodiscard]] double answer(const TableRow& row, int column) const {
        const std::string text = fieldOf(row, m_columns.sensors[column].field);
        if (const std::optional<bool> yes = parseFlag(text))
            return *yes ? 1 : 0;
        const std::optional<WrittenNumber> number = parseWritten(text);
        if (!number || !number->unit.empty() || (number->value != 0 && number->value != 1))
            fail(row.line, m_survey.columns[column].sensor, core::inQuotes(text) + " is neither yes nor no",
                 "This sensor is of a rated type, so write 1 or 0");
        return number->value;
    }

    double amplitude(const TableRow& row, int column) {
        const int field = m_columns.sensors[column].field;
        const Survey::Column& own = m_survey.columns[column];
        if (const std::string text = fieldOf(row, field); !parseWritten(text))
            fail(row.line, own.sensor, core::inQuotes(text) + " is not a number",
                 "Give one such as 12.5, or leave it blank");
        const WrittenNumber number = m_numbers.read(row, field, own.sensor);
        adoptUnit(row, column, number.unit);
        if (const Range& range = own.decibels() ? decibelRange : amplitudeRange; !range.holds(number.value))
            fail(row.line, own.sensor, core::inQuotes(fieldOf(row, field)) + " is out of range",
                 "Give " + range.described() + ", or leave it blank");
        if (!own.decibels())
            m_highestUnmarked = std::max(m_highestUnmarked, std::optional(number.value));
        return own.decibels() ? std::pow(10.0, number.value / 20) : number.value;
    }

    void adoptUnit(const TableRow& row, int column, const std::string& written) {
        Survey::Column& own = m_survey.columns[column];
        const std::string& headed = m_columns.sensors[column].unit;
        const std::string unit = written.empty() || written == headed ? headed : readingUnitIn(written);
        if (unit.empty() && !written.empty())
            fail(row.line, own.sensor, core::inQuotes(written) + " is not a known unit",
                 "Give the number alone, or with a unit such as dB or mV");
        if (among(unit, {"W", "mW"}))
            fail(row.line, own.sensor, "a power is neither an amplitude nor in dB",
                 "Give its square root as amplitude, or convert it to dBm");
        if (unit != own.unit && (m_isStarted[column] || !headed.empty()))
            fail(row.line, own.sensor, "the unit differs from that of the rows above",
                 "Give every reading of a sensor in one unit");
        own.unit = unit;
        m_isStarted[column] = true;
    }

    void checkUnmarkedReadings() {
        if (!m_highestUnmarked)
            return;
        if (*m_highestUnmarked < 0)
            fail(0, {}, "the readings that name no unit of decibels are all negative, as if in dB",
                 fmt::format("Put the unit in every sensor's heading, as in {} (dBm)",
                             m_survey.columns[0].sensor));
        if (!m_site.levelUnit.empty() || std::ranges::any_of(m_survey.columns, &Survey::Column::decibels))
            m_survey.notes.emplace_back("Readings that name no unit of decibels were taken as amplitudes");
    }

    void checkPlaces(const std::vector<std::size_t>& lines) {
        const auto isOff = [this](const Survey::Event& event) { return !m_site.grid.cellAt(event.position); };
        const auto count = static_cast<std::size_t>(std::ranges::count_if(m_survey.events, isOff));
        if (count == m_survey.events.size())
            fail(lines[0], {}, "no event lies on the site",
                 "Give x and y as the scenario has them, and name any unit other than metres, as in x (cm)");
        if (count > 0)
            m_survey.notes.push_back(
                fmt::format("{} off the grid, starting on line {}", core::counted(count, "event"),
                            lines[std::ranges::find_if(m_survey.events, isOff) - m_survey.events.begin()]));
    }

    std::string_view m_text;
    const Scenario& m_site;
    SurveyColumns m_columns;
    Survey m_survey;
    NumberReader m_numbers;
    std::vector<bool> m_isStarted, m_isRated; ///< By column.
    std::map<std::size_t, std::vector<Survey::Reading>> m_readingsByLine;
    std::size_t m_count = 0;
    std::optional<double> m_highestUnmarked;
};

} // namespace

double Survey::blankShare() const {
    std::size_t count = 0;
    for (const Event& event : events)
        count += event.readings.size();
    const std::size_t places = events.size() * columns.size();
    return places == 0 ? 0 : static_cast<double>(places - count) / static_cast<double>(places);
}

Survey parseSurvey(std::string_view text, const std::string& file, const Scenario& site) {
    return SurveyReader(core::withoutByteOrderMark(text), file, site).run();
}

} // namespace picket::wsn
