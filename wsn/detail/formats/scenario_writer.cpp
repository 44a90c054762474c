#include "core/detail/json.h"
#include "wsn/detail/formats/type_list.h"
#include "wsn/formats.h"

#include <fmt/format.h>

// One line for each section, sensor and map row, so that people can read a file and compare two.
namespace picket::wsn {
namespace {

using Parts = std::vector<std::string>;

std::string jsonText(const std::string& text) {
    return core::dumped(text);
}

std::string block(const Parts& parts, std::string_view brackets, std::size_t depth) {
    if (parts.empty())
        return std::string(brackets);
    const std::string indent(2 * depth, ' ');
    return fmt::format("{}\n  {}{}\n{}{}", brackets[0], indent, fmt::join(parts, ",\n  " + indent), indent,
                       brackets[1]);
}

/// A key to follow others on a line. It is left out at its usual value, so that a scenario which version 1
/// can hold is written as it always was, and keeps its digest.
std::string unless(double usual, std::string_view key, double value) {
    return value == usual ? "" : fmt::format(R"(, "{}": {})", key, value);
}

std::string ifGiven(std::string_view key, std::optional<double> value) {
    return value ? fmt::format(R"(, "{}": {})", key, *value) : "";
}

std::string startingValueList(const StartingValues& values) {
    return values.energy && values.noiseSigma ? R"(["energy", "noise_sigma"])"
           : values.energy                    ? R"(["energy"])"
                                              : R"(["noise_sigma"])";
}

std::string sensorList(const std::vector<Sensor>& sensors, bool withFlags, std::size_t depth = 1) {
    Parts parts;
    for (const Sensor& sensor : sensors)
        parts.push_back(
            fmt::format(R"({{"id": {}, "x": {}, "y": {}{}{}{}{}}})", jsonText(sensor.id), sensor.position.x,
                        sensor.position.y, withFlags && sensor.pinned ? R"(, "pinned": true)" : "",
                        withFlags && !sensor.enabled ? R"(, "enabled": false)" : "",
                        sensor.type.empty() ? "" : ", \"type\": " + jsonText(sensor.type),
                        sensor.heading ? fmt::format(R"(, "heading_deg": {})", *sensor.heading) : ""));
    return block(parts, "[]", depth);
}

std::string legendEntry(const CellKind& kind) {
    Parts parts{"\"name\": " + jsonText(kind.name)};
    if (!kind.watch)
        parts.emplace_back(R"("watch": false)");
    if (!kind.mount)
        parts.emplace_back(R"("mount": false)");
    if (kind.lossDbPerM != 0)
        parts.push_back(fmt::format(R"("loss_db_per_m": {})", kind.lossDbPerM));
    if (kind.radioLossDbPerM != 0)
        parts.push_back(fmt::format(R"("radio_loss_db_per_m": {})", kind.radioLossDbPerM));
    if (kind.minDetection)
        parts.push_back(fmt::format(R"("min_detection": {})", *kind.minDetection));
    return fmt::format("{}: {{{}}}", jsonText(kind.symbol), fmt::join(parts, ", "));
}

std::string materialList(const std::vector<Material>& materials) {
    Parts parts;
    for (const Material& material : materials)
        parts.push_back(fmt::format(R"({}: {{"loss_db": {}{}{}{}}})", jsonText(material.name),
                                    material.lossDb, unless(0, "radio_loss_db", material.radioLossDb),
                                    material.mount ? "" : R"(, "mount": false)",
                                    ifGiven("height", material.height)));
    return block(parts, "{}", 1);
}

std::string pointList(const std::vector<Point>& points) {
    Parts parts;
    for (const Point point : points)
        parts.push_back(fmt::format("[{}, {}]", point.x, point.y));
    return fmt::format("[{}]", fmt::join(parts, ", "));
}

std::string wallList(const std::vector<WallLine>& walls) {
    Parts parts;
    for (const WallLine& wall : walls)
        parts.push_back(fmt::format(R"({{"material": {}{}, "points": {}}})", jsonText(wall.material),
                                    unless(0, "thickness", wall.thickness), pointList(wall.points)));
    return block(parts, "[]", 1);
}

std::string zoneList(const std::vector<Zone>& zones) {
    Parts parts;
    for (const Zone& zone : zones)
        parts.push_back(
            fmt::format(R"({{"kind": {}, "points": {}}})", jsonText(zone.kind), pointList(zone.points)));
    return block(parts, "[]", 1);
}

void addPresentation(const Scenario& scenario, Parts& parts) {
    if (scenario.units == Units::Imperial)
        parts.emplace_back(R"("units": "imperial")");
    if (!scenario.currency.empty())
        parts.push_back("\"currency\": " + jsonText(scenario.currency));
    if (scenario.recordsOnly)
        parts.emplace_back(R"("records_only": true)");
    if (const TitleBlock& title = scenario.titleBlock; title != TitleBlock{})
        parts.push_back(fmt::format(
            R"("title_block": {{"project": {}, "client": {}, "author": {}, "date": {}, "logo": {}}})",
            jsonText(title.project), jsonText(title.client), jsonText(title.author), jsonText(title.date),
            jsonText(title.logo)));
    Parts rooms;
    for (const auto& [name, at] : scenario.rooms)
        rooms.push_back(fmt::format(R"({{"name": {}, "x": {}, "y": {}}})", jsonText(name), at.x, at.y));
    if (!rooms.empty())
        parts.push_back("\"rooms\": " + block(rooms, "[]", 1));
    Parts layouts;
    for (const auto& [name, sensors] : scenario.alternatives)
        layouts.push_back(
            fmt::format(R"({{"name": {}, "sensors": {}}})", jsonText(name), sensorList(sensors, true, 2)));
    if (!layouts.empty())
        parts.push_back("\"alternatives\": " + block(layouts, "[]", 1));
}

std::string mapOf(const Scenario& scenario) {
    Parts legend;
    for (const CellKind& kind : scenario.kinds)
        if (kind != CellKind{})
            legend.push_back(legendEntry(kind));
    Parts parts{"\"legend\": " + block(legend, "{}", 2)};
    if (!scenario.cells.empty()) {
        Parts rows;
        for (int row = scenario.grid.height - 1; row >= 0; --row) {
            std::string text;
            for (int column = 0; column < scenario.grid.width; ++column)
                text += scenario.kindOf(row * scenario.grid.width + column).symbol;
            rows.push_back(jsonText(text));
        }
        parts.push_back("\"rows\": " + block(rows, "[]", 2));
    }
    return block(parts, "{}", 1);
}

} // namespace

std::string writeScenario(const Scenario& scenario) {
    const auto& [width, height, cellSize, origin] = scenario.grid;
    const Signal& signal = scenario.signal;
    const Fusion& fusion = scenario.fusion;
    const Requirements& needs = scenario.requirements;
    Parts parts{
        R"("format": "picket-scenario")",
        fmt::format(R"("version": {})", formatVersion(scenario)),
        "\"name\": " + jsonText(scenario.name),
        fmt::format(R"("grid": {{"width": {}, "height": {}, "cell_size": {}, "origin": [{}, {}]}})", width,
                    height, cellSize, origin.x, origin.y),
        fmt::format(R"("signal": {{"energy": {}, "decay": {}, "reference_distance": {}{}{}{}}})",
                    signal.energy, signal.decay, signal.referenceDistance,
                    unless(0, "height", signal.eventHeight), unless(0, "fading_db", signal.fadingDb),
                    scenario.levelUnit.empty() ? "" : R"(, "unit": )" + jsonText(scenario.levelUnit)),
        fmt::format(R"("sensor": {{"noise_sigma": {}, "threshold": {}{}{}{}}})", signal.noiseSigma,
                    signal.threshold ? fmt::to_string(*signal.threshold) : "\"auto\"",
                    unless(1, "decisions_per_second", signal.decisionsPerSecond),
                    unless(0, "height", signal.sensorHeight),
                    ifGiven("nuisance_per_day", signal.nuisancePerDay)),
        fmt::format(R"("fusion": {{"rule": {}, "radius": {}}})",
                    fusion.k                         ? fmt::format(R"("k_of_n", "k": {})", *fusion.k)
                    : fusion.combine == Combine::Sum ? "\"sum\""
                                                     : "\"majority\"",
                    fusion.radius ? fmt::to_string(*fusion.radius) : "null"),
        fmt::format(
            R"("requirements": {{"min_detection": {}{}{}, "coverage": {}, "tolerate_failures": {}{}{}}})",
            needs.minDetection, unless(1, "max_false_alarm", needs.maxFalseAlarm),
            unless(0, "max_false_alarms_per_day", needs.maxFalseAlarmsPerDay.value_or(0)), needs.coverage,
            needs.tolerateFailures, needs.guarantee == Guarantee::Area ? R"(, "guarantee": "area")" : "",
            unless(0, "clearance", needs.clearance)),
        fmt::format(R"("placement": {{"min_spacing": {}{}{}{}}})", scenario.minSpacing,
                    unless(0, "tolerance", scenario.tolerance.position),
                    unless(0, "aim_tolerance_deg", scenario.tolerance.aimDegrees),
                    scenario.candidates.empty()
                        ? ""
                        : ", \"candidates\": " + sensorList(scenario.candidates, false))};
    if (scenario.geometry == Geometry::Drawn)
        parts.insert(parts.begin() + 3, R"("geometry": "drawn")"); // After the name.
    if (scenario.geometry == Geometry::Drawn && scenario.startingValues != StartingValues{})
        parts.push_back("\"starting_values\": " + startingValueList(scenario.startingValues));
    if (!scenario.types.empty()) {
        Parts types(scenario.types.size());
        std::ranges::transform(scenario.types, types.begin(), typeEntry);
        parts.push_back("\"sensor_types\": " + block(types, "[]", 1));
    }
    if (const auto& network = scenario.network) {
        Parts gateways;
        for (const Point at : network->gateways)
            gateways.push_back(fmt::format(R"({{"x": {}, "y": {}}})", at.x, at.y));
        parts.push_back(fmt::format(R"("network": {{"range": {}, "decay": {}, "gateways": [{}]}})",
                                    network->range, network->decay, fmt::join(gateways, ", ")));
    }
    if (const auto& geo = scenario.geoOrigin)
        parts.push_back(
            fmt::format(R"("geo": {{"latitude": {}, "longitude": {}}})", geo->latitude, geo->longitude));
    if (scenario.drawingUnit)
        parts.push_back(fmt::format(R"("drawing_unit_m": {})", *scenario.drawingUnit));
    if (const auto& under = scenario.underlay)
        parts.push_back(fmt::format(
            R"("underlay": {{"image": {}, "x": {}, "y": {}, "width_m": {}, "height_m": {}}})",
            jsonText(under->image), under->origin.x, under->origin.y, under->width, under->height));
    if (const auto& planned = scenario.planned)
        parts.push_back(fmt::format(R"("planned": {{"version": {}, "options": {}, "digest": {}}})",
                                    jsonText(planned->version), jsonText(planned->options),
                                    jsonText(planned->digest)));
    if (!scenario.sensors.empty())
        parts.push_back("\"sensors\": " + sensorList(scenario.sensors, true));
    if (!scenario.materials.empty())
        parts.push_back("\"materials\": " + materialList(scenario.materials));
    if (!scenario.walls.empty())
        parts.push_back("\"walls\": " + wallList(scenario.walls));
    if (!scenario.zones.empty())
        parts.push_back("\"zones\": " + zoneList(scenario.zones));
    addPresentation(scenario, parts);
    if (!scenario.cells.empty() || scenario.kinds != Scenario{}.kinds)
        parts.push_back("\"map\": " + mapOf(scenario));
    return block(parts, "{}", 0) + "\n";
}

} // namespace picket::wsn
