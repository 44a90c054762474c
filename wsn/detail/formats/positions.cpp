#include "core/input_error.h"
#include "core/toolkit/text.h"
#include "wsn/detail/formats/position_columns.h"
#include "wsn/detail/formats/written_table.h"
#include "wsn/formats.h"
#include "wsn/toolkit/catalogue.h"
#include "wsn/toolkit/geo.h"
#include "wsn/toolkit/limits.h"
#include "wsn/toolkit/written.h"

#include <fmt/core.h>

#include <map>
#include <set>

namespace picket::wsn {
namespace {

class PositionReader {
public:
    PositionReader(std::string_view text, const std::string& file, const Scenario* scenario)
        : m_text(text), m_file(file), m_scenario(scenario), m_columns(findColumns(text, file)) {
        m_list.notes = m_columns.notes;
        m_list.hasIds = m_columns.id >= 0;
    }

    PositionList run() {
        TableReader reader(m_text, m_columns.separator);
        for (TableRow row; reader.next(row);)
            if (row.line >= m_columns.firstLine && !isComment(row, m_columns.axes))
                read(row);
        m_numbers.checkDecimalMarks(m_columns.separator);
        for (const std::string& unit : m_converted)
            m_list.notes.push_back("Positions were converted from " + unit + " to metres");
        if (m_columns.degrees && !m_list.sensors.empty())
            projectAll();
        else
            refuseUnnamedDegrees();
        noteOddities();
        if (m_scenario != nullptr && m_scenario->types.size() > 1 && m_columns.type < 0)
            m_list.notes.push_back("There is no type column, so a sensor has the type " +
                                   core::inQuotes(m_scenario->types[0].name) +
                                   " and a candidate may take any");
        return std::move(m_list);
    }

private:
    [[noreturn]] void fail(std::size_t line, const std::string& field, const std::string& problem,
                           const std::string& remedy) const {
        throw core::InputError(
            {.file = m_file, .line = line, .field = field, .problem = problem, .remedy = remedy});
    }

    double coordinate(const TableRow& row, std::size_t axis) {
        const std::string field =
            m_columns.degrees ? (axis == 0 ? "longitude" : "latitude") : (axis == 0 ? "x" : "y");
        const std::string text = fieldOf(row, m_columns.axes[axis]);
        const WrittenNumber number = m_numbers.read(row, m_columns.axes[axis], field);

        std::string unit = number.unit.empty() ? fieldOf(row, m_columns.unit) : number.unit;
        unit = unit.empty() ? m_columns.units[axis] : unit;
        const std::optional<double> scale = !m_columns.degrees                ? metresPer(unit)
                                            : unit.empty() || isDegrees(unit) ? std::optional(1.0)
                                                                              : std::nullopt;
        if (!scale)
            fail(row.line, field, core::inQuotes(unit) + " is not a known unit",
                 m_columns.degrees
                     ? "Give signed decimal degrees"
                     : "Use m, km, cm, mm, ft, in, yd or mi, or name the columns latitude and longitude");
        if (*scale != 1)
            m_converted.insert(unit);
        if (!rangeOf(field).holds(number.value * *scale))
            fail(row.line, field, core::inQuotes(text) + " is out of range",
                 "Give " + rangeOf(field).described());
        return number.value * *scale;
    }

    [[nodiscard]] bool flag(const TableRow& row, int column, const std::string& field, bool blank) const {
        const std::string text = fieldOf(row, column);
        const std::optional<bool> value = text.empty() ? blank : parseFlag(text);
        if (!value)
            fail(row.line, field, core::inQuotes(text) + " is neither yes nor no",
                 "Write true or false, yes or no, or 1 or 0");
        return *value;
    }

    void read(const TableRow& row) {
        requireWellFormed(row, m_columns.width, m_file);
        requireSensorCount(m_list.sensors.size() + 1, m_file, {});
        const std::string id(core::unguarded(fieldOf(row, m_columns.id)));
        if (!m_list.sensors.empty() && among(core::lowerCase(id), {"total", "totals", "grand total", "sum"}))
            fail(row.line, {}, core::inQuotes(id) + " looks like a row of sums",
                 "Remove the row, or give the sensor another id");
        m_list.sensors.push_back({id.empty() ? fmt::format("S{}", m_list.sensors.size() + 1) : id,
                                  {coordinate(row, 0), coordinate(row, 1)},
                                  flag(row, m_columns.pinned, "pinned", false),
                                  flag(row, m_columns.enabled, "enabled", true)});
        m_lines.push_back(row.line);
        // Without a catalogue such columns mean something else, as they did to release 1.0.
        if (m_scenario != nullptr && !m_scenario->types.empty())
            readTypeAndHeading(row, m_list.sensors.back());
    }

    void readTypeAndHeading(const TableRow& row, Sensor& sensor) const {
        sensor.type = core::unguarded(fieldOf(row, m_columns.type));
        try {
            std::ignore = typeOf(*m_scenario, sensor);
        } catch (const core::InputError& error) {
            fail(row.line, "type", error.fault().problem, error.fault().remedy);
        }
        const std::string text = fieldOf(row, m_columns.heading);
        if (text.empty())
            return;
        const std::optional<WrittenNumber> number = parseWritten(text);
        if (!number || !(number->unit.empty() || isDegrees(number->unit)) ||
            !rangeOf("heading_deg").holds(number->value))
            fail(row.line, "heading_deg", core::inQuotes(text) + " is not a heading",
                 "Give degrees clockwise from north, such as 90");
        sensor.heading = number->value;
    }

    [[nodiscard]] std::pair<Point, Point> extent() const {
        Point low{maxCoordinate, maxCoordinate};
        Point high{-maxCoordinate, -maxCoordinate};
        for (const Sensor& sensor : m_list.sensors) {
            low = {std::min(low.x, sensor.position.x), std::min(low.y, sensor.position.y)};
            high = {std::max(high.x, sensor.position.x), std::max(high.y, sensor.position.y)};
        }
        return {low, high};
    }

    void projectAll() {
        const bool known = m_scenario != nullptr && m_scenario->geoOrigin;
        const auto [low, high] = extent();
        GeoPoint origin{low.y, low.x};
        if (known) {
            origin = *m_scenario->geoOrigin;
        } else { // Parallels curve on the map, so the corner is stepped back until every point is inside.
            Point least{};
            for (const Sensor& sensor : m_list.sensors) {
                const Point at = project(origin, {sensor.position.y, sensor.position.x});
                least = {std::min(least.x, at.x), std::min(least.y, at.y)};
            }
            origin = unproject(origin, {1.1 * least.x - 1, 1.1 * least.y - 1});
        }
        for (Sensor& sensor : m_list.sensors) {
            const Point at = project(origin, {sensor.position.y, sensor.position.x});
            sensor.position = {std::round(at.x * 1e3) / 1e3, std::round(at.y * 1e3) / 1e3};
        }
        m_list.geoOrigin = origin;
        m_list.notes.push_back(fmt::format(
            "Latitude and longitude were projected to metres, with (0, 0) at {}, {}{}", origin.latitude,
            origin.longitude, known ? "" : ", the south-west corner of the list"));
    }

    /// Points huddled within one unit of each other, far from zero and off the site, are degrees.
    void refuseUnnamedDegrees() const {
        const auto [low, high] = extent();
        const double size = std::max(high.x - low.x, high.y - low.y);
        const double larger = std::max(std::abs(low.x), std::abs(low.y));
        const bool onSite = m_scenario != nullptr && m_scenario->grid.cellAt(low) &&
                            m_scenario->grid.cellAt(high) && size > 0.05;
        if (m_list.sensors.size() > 1 && m_columns.units[0].empty() && size > 0 && size < 1 && larger > 10 &&
            larger <= 180 && !onSite)
            fail(m_lines[0], {}, "these look like latitudes and longitudes",
                 "Name the columns latitude and longitude, or x (m) and y (m) if they are metres");
    }

    void noteOddities() {
        std::map<std::pair<double, double>, std::size_t> places;
        std::vector<std::string> duplicates;
        std::vector<std::string> strays;
        for (std::size_t i = 0; i < m_list.sensors.size(); ++i) {
            const Sensor& sensor = m_list.sensors[i];
            const auto named = [this](std::size_t index) {
                return fmt::format("{} on line {}", core::inQuotes(m_list.sensors[index].id), m_lines[index]);
            };
            if (const auto [first, added] = places.try_emplace({sensor.position.x, sensor.position.y}, i);
                !added)
                duplicates.push_back(named(i) + " is at the same place as " + named(first->second));
            if (m_scenario != nullptr && !m_scenario->grid.cellAt(sensor.position))
                strays.push_back(named(i));
        }
        if (!duplicates.empty())
            m_list.notes.push_back(core::counted(duplicates.size(), "duplicate position") + ": " +
                                   duplicates[0]);
        if (!strays.empty())
            m_list.notes.push_back(core::counted(strays.size(), "point") + " off the grid, starting with " +
                                   strays[0]);
    }

    std::string_view m_text;
    const std::string& m_file;
    const Scenario* m_scenario;
    PositionColumns m_columns;
    PositionList m_list;
    std::vector<std::size_t> m_lines;
    NumberReader m_numbers{m_file};
    std::set<std::string> m_converted;
};

} // namespace

PositionList parsePositions(std::string_view text, const std::string& file, const Scenario* scenario) {
    return PositionReader(core::withoutByteOrderMark(text), file, scenario).run();
}

} // namespace picket::wsn
