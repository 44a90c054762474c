#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/formats/coordinates.h"
#include "wsn/detail/formats/places.h"
#include "wsn/detail/formats/written_table.h"
#include "wsn/formats.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/geo.h"
#include "wsn/model/limits.h"
#include "wsn/model/measures.h"
#include "wsn/model/written.h"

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

    PositionReader(std::string_view text, const std::string& file, const Scenario& scenario,
                   PositionColumns columns, RowVisitor visit)
        : m_text(text), m_file(file), m_scenario(&scenario), m_columns(std::move(columns)),
          m_visit(std::move(visit)) {
        m_list.notes = m_columns.notes;
    }

    [[nodiscard]] const std::vector<std::size_t>& lines() const { return m_lines; }

    PositionList run() {
        TableReader reader(m_text, m_columns.separator);
        for (TableRow row; reader.next(row);)
            if (row.line >= m_columns.firstLine && !isRemark(row))
                read(row);
        m_numbers.checkDecimalMarks(m_columns.separator);
        for (const std::string& unit : m_converted)
            m_list.notes.push_back("Positions were converted from " + unit + " to metres");
        if (m_columns.hasHeights && !m_columns.hasTilts)
            m_list.notes.emplace_back("Heights were left out, since a sensor has the height of its type");
        if (m_columns.degrees)
            leaveOutRowsWithoutFix();
        if ((m_columns.degrees || convertUtm()) && !m_list.sensors.empty())
            projectAll();
        else
            refuseUnnamedDegrees();
        if (m_visit) // The rest is about sensors.
            return std::move(m_list);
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

    [[nodiscard]] std::string named(std::size_t index) const {
        return fmt::format("{} on line {}", core::inQuotes(m_list.sensors[index].id), m_lines[index]);
    }

    [[nodiscard]] bool isRemark(const TableRow& row) const {
        return isComment(row, m_columns.axes) && !parsePair(fieldOf(row, m_columns.pair)) &&
               !(m_columns.degrees && parseAngle(fieldOf(row, m_columns.axes[1])));
    }

    void splitPair(TableRow& row) const {
        const std::string text = fieldOf(row, m_columns.pair);
        const std::optional<WrittenPair> pair = parsePair(text);
        if (!pair)
            fail(row.line, {}, core::inQuotes(text) + " is not one point",
                 "Give two coordinates, such as \"48.1, 11.5\" or POINT (11.5 48.1), or remove the row");
        if (!pair->srid.empty() && pair->srid != "4326")
            fail(row.line, {}, "the projection " + core::inQuotes(pair->srid) + " is not read from a list",
                 "Export the points in WGS 84 (SRID 4326), or remove the SRID if they are ground metres");
        row.fields.resize(m_columns.width);
        row.fields.insert(row.fields.end(), pair->parts.begin(), pair->parts.end());
    }

    /// Also takes minutes, seconds and hemisphere letters.
    WrittenNumber readDegrees(const TableRow& row, std::size_t axis, const std::string& field) {
        const std::string text = fieldOf(row, m_columns.axes[axis]);
        const std::optional<WrittenNumber> plain = parseWritten(text);
        const std::optional<WrittenAngle> angle = parseAngle(text);
        if (!text.empty() && !plain && !angle)
            fail(row.line, field, core::inQuotes(text) + " is not a number or an angle",
                 "Write it as 48.101 or 48°06'03.6\"N, with minutes and seconds below 60");
        if (!angle || (plain && plain->unit.empty()))
            return m_numbers.read(row, m_columns.axes[axis], field);
        if (angle->axis && *angle->axis != static_cast<int>(axis))
            fail(row.line, field, core::inQuotes(text) + " has the letter of the other coordinate",
                 "Use N or S for latitude and E or W for longitude, or swap the columns' names");
        return {.value = angle->degrees, .unit = "deg"};
    }

    double coordinate(const TableRow& row, std::size_t axis) {
        const std::string field =
            m_columns.degrees ? (axis == 0 ? "longitude" : "latitude") : (axis == 0 ? "x" : "y");
        const std::string text = fieldOf(row, m_columns.axes[axis]);
        const WrittenNumber number = m_columns.degrees ? readDegrees(row, axis, field)
                                                       : m_numbers.read(row, m_columns.axes[axis], field);

        std::string unit = number.unit.empty() ? fieldOf(row, m_columns.unit) : number.unit;
        unit = unit.empty() ? m_columns.units[axis] : unit;
        const std::optional<double> scale = !m_columns.degrees                ? metresPer(unit)
                                            : unit.empty() || isDegrees(unit) ? std::optional(1.0)
                                                                              : std::nullopt;
        if (!scale)
            fail(row.line, field, core::inQuotes(unit) + " is not a known unit",
                 m_columns.degrees ? "Give signed degrees, or a hemisphere letter without a sign"
                                   : "Use m, km, cm, mm, ft, US ft, in, yd or mi, or name the columns "
                                     "latitude and longitude");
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

    void read(TableRow& row) {
        requireWellFormed(row, m_columns.width, m_file);
        if (m_columns.pair >= 0)
            splitPair(row);
        if (m_visit)
            m_visit(row);
        else
            requireSensorCount(m_list.sensors.size() + 1, m_file, {});
        const std::string id(core::unguarded(fieldOf(row, m_columns.id)));
        if (!m_list.sensors.empty() && among(core::lowerCase(id), {"total", "totals", "grand total", "sum"}))
            fail(row.line, {}, core::inQuotes(id) + " looks like a row of sums",
                 "Remove the row, or give the sensor another id");
        m_list.sensors.push_back(
            {id.empty() ? fmt::format("{}{}", m_visit ? "event " : "S", m_list.sensors.size() + 1) : id,
             {coordinate(row, 0), coordinate(row, 1)},
             flag(row, m_columns.pinned, "pinned", false),
             flag(row, m_columns.enabled, "enabled", true)});
        m_lines.push_back(row.line);
        if (m_columns.zone >= 0)
            m_zones.push_back(fieldOf(row, m_columns.zone) + fieldOf(row, m_columns.hemisphere));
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

    /// A receiver without a fix writes 0, 0, which is in the open ocean.
    void leaveOutRowsWithoutFix() {
        const auto [low, high] = extent();
        if (distance(low, high) < 1)
            return;
        std::vector<Sensor> kept;
        std::vector<std::size_t> keptLines;
        std::string first;
        for (std::size_t i = 0; i < m_lines.size(); ++i) {
            if (m_list.sensors[i].position != Point{}) {
                kept.push_back(m_list.sensors[i]);
                keptLines.push_back(m_lines[i]);
            } else if (first.empty()) {
                first = named(i);
            }
        }
        if (!first.empty())
            m_list.notes.push_back(fmt::format(
                "Left out {} at latitude 0, longitude 0, which means no GPS fix, starting with {}",
                core::counted(m_lines.size() - kept.size(), "row"), first));
        m_list.sensors = std::move(kept);
        m_lines = std::move(keptLines);
    }

    /// A column named zone may as well be of a building, and a site may itself be laid out in one zone.
    [[nodiscard]] bool needsUtm() const {
        const auto [low, high] = extent();
        const auto number = [](const std::string& text) {
            return parseUtmZone(text, 0).value_or(UtmZone{}).number;
        };
        if (m_zones.empty() || high.x < 1e5 || low.x > 9e5 || std::ranges::none_of(m_zones, number))
            return false;
        const bool oneZone = std::ranges::count(m_zones, number(m_zones[0]), number) == std::ssize(m_zones);
        return !(oneZone && m_scenario != nullptr &&
                 std::ranges::any_of(m_list.sensors, [this](const Sensor& sensor) {
                     return m_scenario->grid.cellAt(sensor.position).has_value();
                 }));
    }

    /// Turns the positions into degrees if they are in UTM, and returns whether they were.
    bool convertUtm() {
        if (!needsUtm())
            return false;
        bool assumed = false;
        for (std::size_t i = 0; i < m_zones.size(); ++i) {
            Point& at = m_list.sensors[i].position;
            const std::optional<UtmZone> zone = parseUtmZone(m_zones[i], at.y);
            if (!zone)
                fail(m_lines[i], "zone", core::inQuotes(m_zones[i]) + " is not a UTM zone",
                     "Give one such as 32U or \"56 south\", or rename the column if these are not UTM");
            const std::optional<GeoPoint> degrees = fromUtm(*zone, at);
            if (!degrees)
                fail(m_lines[i], "zone", "the easting and northing lie outside the zone",
                     "Check that they are in metres, and not swapped");
            at = {degrees->longitude, degrees->latitude};
            assumed = assumed || zone->assumed;
        }
        m_list.notes.emplace_back("UTM positions were converted to latitude and longitude on WGS 84");
        if (assumed)
            m_list.notes.emplace_back(
                "The zones were taken to be north of the equator. If not, write them as \"56 south\"");
        return true;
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
                 "Name the columns latitude and longitude in the first line, or x (m) and y (m) if they are "
                 "metres");
    }

    void noteOddities() {
        std::map<std::pair<double, double>, std::size_t> places;
        std::vector<std::string> duplicates;
        std::vector<std::string> strays;
        for (std::size_t i = 0; i < m_list.sensors.size(); ++i) {
            const Sensor& sensor = m_list.sensors[i];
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
    RowVisitor m_visit;
    PositionList m_list;
    std::vector<std::size_t> m_lines;
    std::vector<std::string> m_zones;
    NumberReader m_numbers{m_file};
    std::set<std::string> m_converted;
};

} // namespace

PositionList parsePositions(std::string_view text, const std::string& file, const Scenario* scenario) {
    return PositionReader(core::withoutByteOrderMark(text), file, scenario).run();
}

TablePlaces readPlaces(std::string_view text, const std::string& file, const Scenario& site,
                       const PositionColumns& columns, const RowVisitor& visit) {
    PositionReader reader(text, file, site, columns, visit);
    PositionList list = reader.run();
    if (list.geoOrigin && !site.geoOrigin)
        throw core::InputError(
            {.file = file,
             .problem = "the positions are in degrees, but the site has no place on Earth",
             .remedy = "Give x and y in the site's metres, or give the scenario its \"geo\" key"});
    return {positionsOf(list.sensors), reader.lines(), std::move(list.notes)};
}

} // namespace picket::wsn
