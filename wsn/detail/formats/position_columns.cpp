#include "wsn/detail/formats/position_columns.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/formats/coordinates.h"
#include "wsn/detail/formats/pair_column.h"
#include "wsn/detail/formats/written_table.h"
#include "wsn/model/written.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace picket::wsn {
namespace {

struct Axis {
    int index = 0; ///< 0 for east and 1 for north.
    bool degrees = false;
    std::string unit{}; ///< Whatever else the heading says.
};

std::optional<Axis> axisNamed(std::string_view word) {
    if (among(word, {"x", "easting", "east", "xpos", "posx", "xcoord", "xloc", "xlocation", "xposition",
                     "xcoordinate"}))
        return Axis{0};
    if (among(word, {"y", "northing", "north", "ypos", "posy", "ycoord", "yloc", "ylocation", "yposition",
                     "ycoordinate"}))
        return Axis{1};
    if (among(word, {"longitude", "lon", "long", "lng"}))
        return Axis{0, true};
    return among(word, {"latitude", "lat"}) ? std::optional(Axis{1, true}) : std::nullopt;
}

std::optional<Axis> axisOf(std::string_view heading) {
    if (const std::vector<std::string> words = wordsOf(heading);
        words.size() == 2 && words[0] == "utm" && among(words[1], {"e", "n"}))
        return Axis{words[1] == "e" ? 0 : 1};
    std::optional<Axis> axis;
    std::string unit;
    for (const std::string& word : wordsOf(heading)) {
        if (const std::optional<Axis> named = axisNamed(word)) {
            if (axis && axis->index != named->index)
                return std::nullopt;
            axis = Axis{named->index, named->degrees || (axis && axis->degrees)};
        } else if (!among(word, {"location", "loc", "position", "pos", "coord", "coordinate", "in", "sensor",
                                 "node", "site", "local", "point", "utm", "gps", "wgs84", "decimal", "axis",
                                 "value"})) {
            unit += (unit.empty() ? "" : " ") + word;
        }
    }
    if (const std::vector<std::string> words = wordsOf(heading); axis && unit.empty() && words.back() == "in")
        unit = "in";
    if (axis)
        *axis = {axis->index, axis->degrees || isDegrees(unit), unit};
    return axis;
}

/// Lower is better; absent if the heading names no identifier.
std::optional<int> idRank(std::string_view heading) {
    const std::vector<std::string> words = wordsOf(heading);
    if (words.empty())
        return std::nullopt;
    if (words.back() == "id" ||
        among(words.back(), {"moteid", "nodeid", "sensorid", "deviceid", "identifier"}))
        return words.size() == 1 ? 0 : 1;
    if (among(words.back(),
              {"name", "label", "mac", "tag", "sensor", "node", "mote", "device", "station", "serial"}))
        return 2;
    return among(words.back(), {"index", "no", "nr", "number", "fid", "point", "pt"}) ? std::optional(3)
                                                                                      : std::nullopt;
}

bool namesHeight(const std::vector<std::string>& words) {
    return among(words[0], {"z", "height", "elevation", "elev", "ele", "altitude", "alt"}) ||
           words.back() == "z";
}

/// Where two columns from `first` on look like degrees, their likely names.
std::optional<std::string> namesOfDegrees(std::span<const TableRow> rows, int first) {
    std::vector<Point> points;
    for (const TableRow& row : rows)
        points.push_back({parseWritten(fieldOf(row, first)).value_or(WrittenNumber{}).value,
                          parseWritten(fieldOf(row, first + 1)).value_or(WrittenNumber{}).value});
    if (!lookLikeDegrees(points))
        return std::nullopt;
    return std::abs(points[0].x) > 90 ? "longitude,latitude" : "latitude,longitude";
}

/// A first line that fits the file, from the names of its first columns.
std::string headerFor(std::string names, const PositionColumns& columns) {
    for (auto count = static_cast<std::size_t>(std::ranges::count(names, ',')) + 1;
         count < std::min<std::size_t>(columns.width, 20); ++count)
        names += ",other";
    std::ranges::replace(names, ',', columns.separator);
    return names;
}

std::string adviceOnThreeNumbers(std::span<const TableRow> rows, const PositionColumns& columns) {
    for (const int first : {1, 0})
        if (const std::optional<std::string> names = namesOfDegrees(rows, first))
            return "Two of them look like degrees. If they are in this order, add the first line " +
                   headerFor(first == 1 ? "id," + *names : *names + ",z", columns);
    return "Add a first line that names the columns, such as " + headerFor("id,x,y", columns);
}

class ColumnFinder {
public:
    ColumnFinder(std::string_view text, const std::string& file) : m_text(text), m_file(file) {}

    PositionColumns run() {
        const std::string separators = separatorsOf(m_text);
        // Split at blanks, a heading such as "lat lon" would pass for two columns.
        for (const bool blanks : {false, true}) {
            for (const char separator : separators)
                if (auto found = (separator == ' ') == blanks ? byHeader(separator) : std::nullopt)
                    return std::move(*found);
            for (const char separator : separators)
                if (auto found = byPair(separator, blanks ? 1 : 2))
                    return std::move(*found);
        }
        for (const char separator : separators)
            if (auto found = byAngles(separator))
                return std::move(*found);
        for (const char separator : separatorsWithoutHeader(m_text))
            if (auto found = byContent(separator))
                return std::move(*found);
        fail(0, "no columns of positions were found",
             "Start the file with a header such as id,x,y, or id,latitude,longitude");
    }

private:
    [[noreturn]] void fail(std::size_t line, const std::string& problem, const std::string& remedy) const {
        throw core::InputError({.file = m_file, .line = line, .problem = problem, .remedy = remedy});
    }

    /// Metres go before degrees, since an export has both and the metres are exact.
    [[nodiscard]] bool findAxes(const TableRow& row, PositionColumns& columns) const {
        for (const bool degrees : {false, true}) {
            std::array<std::vector<std::pair<int, Axis>>, 2> found;
            for (int i = 0; i < std::ssize(row.fields); ++i)
                if (const std::optional<Axis> axis = axisOf(row.fields[i]); axis && axis->degrees == degrees)
                    found[axis->index].emplace_back(i, *axis);
            if (found[0].empty() || found[1].empty())
                continue;
            for (std::size_t a = 0; a < 2; ++a) {
                const auto plain = [](const auto& entry) {
                    return metresPer(entry.second.unit) || isDegrees(entry.second.unit);
                };
                if (std::ranges::count_if(found[a], plain) > 1)
                    fail(row.line, fmt::format("more than one column could be {}", a == 0 ? "x" : "y"),
                         "Rename or remove all but one");
                std::ranges::stable_partition(found[a], plain);
                columns.axes[a] = found[a][0].first;
                columns.units[a] = found[a][0].second.unit;
            }
            columns.degrees = degrees;
            return true;
        }
        return false;
    }

    static void findOthers(const TableRow& row, PositionColumns& columns) {
        int bestRank = 9;
        for (int i = 0; i < std::ssize(row.fields); ++i) {
            const std::vector<std::string> words = wordsOf(row.fields[i]);
            if (words.empty() || i == columns.axes[0] || i == columns.axes[1] || i == columns.pair)
                continue;
            if (std::ranges::any_of(words, [](const std::string& word) {
                    return among(word, {"pinned", "pin", "fixed", "locked"});
                }))
                columns.pinned = i;
            else if (among(words[0], {"enabled", "active"}))
                columns.enabled = i;
            else if (words.size() == 1 && among(words[0], {"unit", "units"}))
                columns.unit = i;
            else if (words.back() == "type" && (words.size() == 1 || among(words[0], {"sensor", "device"})))
                columns.type = i;
            else if (among(words[0], {"heading", "azimuth", "bearing"}) &&
                     (words.size() == 1 || isDegrees(words.back())))
                columns.heading = i;
            else if (words.back() == "zone" && (words.size() == 1 || words[0] == "utm"))
                columns.zone = i;
            else if (among(words.back(), {"hemisphere", "band"}) ||
                     (words[0] == "zone" && words.back() == "letter"))
                columns.hemisphere = i;
            else if (words.size() == 2 && words[0] == "tilt" && isDegrees(words[1]))
                columns.hasTilts = true;
            else if (namesHeight(words))
                columns.hasHeights = true;
            else if (const std::optional<int> rank = idRank(row.fields[i]); rank && *rank < bestRank)
                std::tie(bestRank, columns.id) = std::pair(*rank, i);
        }
    }

    void checkTitles(std::span<const TableRow> titles, const PositionColumns& columns) const {
        if (!columns.degrees && columns.units[0].empty() && columns.unit < 0)
            refuseLengthInTitles(titles, m_file, "x");
    }

    [[nodiscard]] std::optional<PositionColumns> byHeader(char separator) const {
        const std::vector<TableRow> rows = firstRows(m_text, separator);
        for (std::size_t r = 0; r < rows.size(); ++r) {
            const TableRow header = asHeader(rows[r], separator);
            PositionColumns columns{.separator = separator,
                                    .firstLine = header.line + 1,
                                    .width = header.fields.size(),
                                    .units = {},
                                    .notes = {}};
            if (!findAxes(header, columns))
                continue;
            findOthers(header, columns);
            const auto next = [&](std::size_t axis) {
                const auto at = static_cast<std::size_t>(columns.axes[axis]);
                return r + 1 < rows.size() && at < rows[r + 1].fields.size() ? rows[r + 1].fields[at] : "";
            };
            // A title such as "x, y of the sensors" looks like a header, but the real one follows it.
            if (PositionColumns other;
                r + 1 < rows.size() && !parseWritten(next(0)) &&
                (findAxes(rows[r + 1], other) || (separator == ' ' && rows[r + 1].fields.size() < 2)))
                continue;
            columns.degrees = columns.degrees || (axisOfAngle(next(0)) && axisOfAngle(next(1)));
            if (const auto words = wordsOf(next(0)); words.size() == 1 &&
                                                     (metresPer(words[0]) || isDegrees(words[0])) &&
                                                     wordsOf(next(1)).size() == 1) {
                columns.units = {words[0], wordsOf(next(1))[0]}; // A row of units under the header.
                columns.degrees = columns.degrees || isDegrees(words[0]);
                columns.firstLine = rows[r + 1].line + 1;
            }
            if (columns.units[0].empty() != columns.units[1].empty() &&
                metresPer(columns.units[0] + columns.units[1]) != 1 && !columns.degrees)
                fail(header.line, "only one of the two coordinates names its unit",
                     "Give both the same, as in x (ft), y (ft)");
            checkTitles(std::span(rows).first(r), columns);
            return columns;
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<PositionColumns> byPair(char separator, std::size_t leastWidth) const {
        const std::vector<TableRow> rows = firstRows(m_text, separator);
        for (std::size_t r = 0; r < rows.size() && separator != ' '; ++r) {
            PositionColumns columns{.separator = separator,
                                    .firstLine = rows[r].line + 1,
                                    .width = rows[r].fields.size(),
                                    .units = {},
                                    .notes = {}};
            if (columns.width < leastWidth ||
                !findPairColumn(rows[r], std::span(rows).subspan(r + 1), columns))
                continue;
            const bool headless = parsePair(rows[r].fields[columns.pair]).has_value();
            if (headless && r > 0) // The header may show under another separator.
                return std::nullopt;
            if (headless)
                fail(rows[r].line, "the column of points has no header",
                     "Add a first line that names the columns, with WKT for that one");
            findOthers(rows[r], columns);
            checkTitles(std::span(rows).first(r), columns);
            return columns;
        }
        return std::nullopt;
    }

    /// Hemisphere letters say what a header would.
    [[nodiscard]] std::optional<PositionColumns> byAngles(char separator) const {
        const std::vector<TableRow> rows = firstRows(m_text, separator);
        for (int first = 0; first < 2 && !rows.empty(); ++first) {
            const std::optional<int> axis = axisOfAngle(fieldOf(rows[0], first));
            if (axis && axisOfAngle(fieldOf(rows[0], first + 1)) == 1 - *axis)
                return PositionColumns{.separator = separator,
                                       .width = rows[0].fields.size(),
                                       .axes = {first + *axis, first + 1 - *axis},
                                       .units = {},
                                       .degrees = true,
                                       .id = first - 1,
                                       .notes = {}};
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<PositionColumns> byContent(char separator) const {
        const std::vector<TableRow> all = firstRows(m_text, separator);
        const auto numeric = [](const TableRow& row, std::size_t i) {
            const auto number = i < row.fields.size() ? parseWritten(row.fields[i]) : std::nullopt;
            return number && number->unit.empty();
        };
        const auto first = std::ranges::find_if(all, [&](const TableRow& row) {
            return numeric(row, 1) && (numeric(row, 0) || numeric(row, 2)) && !row.fields[0].starts_with('#');
        });
        if (first == all.end())
            return std::nullopt;
        if (first != all.begin() && first[-1].fields.size() == first->fields.size() &&
            !first[-1].fields[0].starts_with('#'))
            fail(first[-1].line, "this looks like a header, but it names no x and y",
                 "Name the columns x and y, or latitude and longitude");

        const std::span rows(first, all.end());
        PositionColumns columns{.separator = separator,
                                .firstLine = first->line,
                                .width = first->fields.size(),
                                .axes = {0, 1},
                                .units = {},
                                .notes = {}};
        const auto flagAt = [&](std::size_t i) {
            return i < first->fields.size() && !numeric(*first, i) && parseFlag(first->fields[i]);
        };
        if (!numeric(*first, 0) || (numeric(*first, 2) && countsUp(rows))) {
            columns.id = 0;
            columns.axes = {1, 2};
        } else if (numeric(*first, 2)) {
            fail(first->line, "without a header, three numbers could be id, x, y or x, y, z",
                 adviceOnThreeNumbers(rows, columns));
        }
        if (flagAt(columns.axes[1] + 1))
            columns.pinned = columns.axes[1] + 1;
        checkTitles(std::span(all.begin(), first), columns);
        columns.notes.push_back(
            fmt::format("There is no header, so the columns were read as {}x, y{}, in metres",
                        columns.id == 0 ? "id, " : "", columns.pinned >= 0 ? ", pinned" : ""));
        if (columns.id == 0 && numeric(*first, 3)) {
            columns.hasHeights = true;
            columns.notes.push_back(
                "Survey files (PNEZD) put the northing first. If this is one, add the first line " +
                headerFor("point,northing,easting,z", columns));
        }
        return columns;
    }

    /// Whether the first column numbers the rows: whole, rising, and starting 0, 1 or 1, 2.
    static bool countsUp(std::span<const TableRow> rows) {
        double previous = -1;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const std::optional<WrittenNumber> number = parseWritten(rows[i].fields[0]);
            if (!number || number->decimalMark != 0 || number->value <= previous ||
                (i == 1 && number->value != previous + 1))
                return false;
            previous = number->value;
        }
        return rows.size() > 1;
    }

    std::string_view m_text;
    const std::string& m_file;
};

} // namespace

PositionColumns findColumns(std::string_view text, const std::string& file) {
    return ColumnFinder(text, file).run();
}

} // namespace picket::wsn
