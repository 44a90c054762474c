#include "wsn/detail/formats/pair_column.h"

#include "core/base/text.h"
#include "wsn/detail/formats/coordinates.h"
#include "wsn/detail/formats/written_table.h"

#include <fmt/core.h>

namespace picket::wsn {
namespace {

struct PairHeading {
    bool namesPlace = false;
    bool namesGeometry = false;
    std::optional<bool> northFirst{}, degrees{};
    std::string unit{};
};

PairHeading pairHeadingOf(std::string_view text) {
    PairHeading heading;
    for (const std::string& word : wordsOf(text)) {
        const bool latitude = among(word, {"lat", "latitude", "latlon", "latlng", "latlong"});
        const bool longitude = among(word, {"lon", "long", "lng", "longitude", "lonlat", "lnglat"});
        const bool north = latitude || among(word, {"y", "northing"});
        if (north || longitude || among(word, {"x", "xy", "easting"})) {
            heading.namesPlace = true;
            heading.northFirst = heading.northFirst.value_or(north);
        } else if (among(word, {"wkt", "geometry", "geom", "shape", "point", "coordinates", "coordinate",
                                "coords", "location", "position", "gps", "place"})) {
            heading.namesPlace = true;
        } else if (!among(word, {"in", "the", "and", "wgs84", "sensor", "node"})) {
            heading.unit += (heading.unit.empty() ? "" : " ") + word;
        }
        heading.namesGeometry = heading.namesGeometry || among(word, {"wkt", "geometry", "geom"});
        if (latitude || longitude || isDegrees(word))
            heading.degrees = true;
    }
    if (!heading.degrees && !heading.unit.empty())
        heading.degrees = false;
    return heading;
}

/// With `anyRow`, a faulty first row does not hide the column, and so is named when it is read.
std::optional<WrittenPair> firstPair(std::span<const TableRow> rows, int column, bool anyRow) {
    for (const TableRow& row : anyRow ? rows : rows.first(1))
        if (std::optional<WrittenPair> pair = parsePair(fieldOf(row, column)))
            return pair;
    return std::nullopt;
}

bool holdsDegrees(std::span<const TableRow> rows, int column) {
    std::vector<Point> points;
    for (const TableRow& row : rows) {
        const WrittenPair pair = parsePair(fieldOf(row, column)).value_or(WrittenPair{});
        const std::optional<WrittenNumber> first = parseWritten(pair.parts[0]);
        const std::optional<WrittenNumber> second = parseWritten(pair.parts[1]);
        if (pair.srid == "4326" || pair.parts[0].find("°") != std::string::npos)
            return true;
        if (first && second &&
            (first->value != 0 || second->value != 0)) // A receiver without a fix gives 0, 0.
            points.push_back({first->value, second->value});
    }
    return lookLikeDegrees(points);
}

/// The order of the coordinates may stand beside the header, as a remark over an empty column.
std::optional<bool> remarkedNorthFirst(const TableRow& header, const TableRow& first) {
    for (int column = 0; column < std::ssize(header.fields); ++column)
        if (const PairHeading remark = pairHeadingOf(header.fields[column]);
            remark.northFirst && remark.unit.empty() && wordsOf(header.fields[column]).size() == 2 &&
            fieldOf(first, column).empty())
            return remark.northFirst;
    return std::nullopt;
}

} // namespace

bool findPairColumn(const TableRow& header, std::span<const TableRow> rows, PositionColumns& columns) {
    for (int column = 0; column < std::ssize(header.fields) && !rows.empty(); ++column) {
        const PairHeading heading = pairHeadingOf(header.fields[column]);
        const std::optional<WrittenPair> pair = firstPair(rows, column, heading.namesGeometry);
        const bool title = header.fields.size() == 1 && !metresPer(heading.unit) && !isDegrees(heading.unit);
        if (!pair || !heading.namesPlace || (title && !pair->wkt))
            continue;
        const std::optional<int> lettered = parseAngle(pair->parts[0]).value_or(WrittenAngle{}).axis;
        columns.degrees = lettered || heading.degrees.value_or(holdsDegrees(rows, column));
        const std::optional<bool> said =
            heading.northFirst ? heading.northFirst : remarkedNorthFirst(header, rows[0]);
        const bool northFirst = lettered ? lettered == 1 : said.value_or(columns.degrees && !pair->wkt);
        const int first = static_cast<int>(columns.width);
        columns.pair = column;
        columns.axes = northFirst ? std::array{first + 1, first} : std::array{first, first + 1};
        columns.units.fill(heading.unit);
        const std::array<std::string_view, 4> orders{"x, y", "y, x", "longitude, latitude",
                                                     "latitude, longitude"};
        columns.notes.push_back(fmt::format(
            "The column {} was read as {}. If that is wrong, name it for what it holds, such as "
            "\"lat lon\", \"lon lat\" or \"x y (m)\"",
            core::inQuotes(header.fields[column]), orders[(columns.degrees ? 2 : 0) + (northFirst ? 1 : 0)]));
        columns.hasHeights = pair->height;
        return true;
    }
    return false;
}

} // namespace picket::wsn
