#include "core/base/text.h"
#include "wsn/detail/formats/json_reader.h"
#include "wsn/detail/formats/type_list.h"
#include "wsn/formats.h"
#include "wsn/model/limits.h"

#include <fmt/core.h>

#include <map>

namespace picket::wsn {
namespace {

constexpr int newestVersion = 3;

int readVersion(const JsonField& root) {
    if (!root.raw().is_object() || !root.raw().contains("format") ||
        root.raw()["format"] != "picket-scenario")
        root.fail("this is not a Picket scenario",
                  R"(A scenario starts with {"format": "picket-scenario", "version": 1)");
    const JsonField number = root.at("version");
    if (number.raw().is_number() && number.raw() > newestVersion)
        number.fail(
            fmt::format("format version {} is newer than Picket {} reads", number.raw().dump(), version()),
            "Open it with a newer Picket");
    if (number.raw() != 1 && number.raw() != 2 && number.raw() != 3)
        number.fail("this is not a known format version", "Write 1, 2 or 3, without quotes");
    return number.raw().get<int>();
}

std::vector<JsonField> itemsOf(const std::optional<JsonField>& list) {
    return list ? list->items() : std::vector<JsonField>{};
}

Point readPoint(const JsonField& field) {
    return {field.at("x").number(), field.at("y").number()};
}

Point readPair(const JsonField& field) {
    const std::vector<JsonField> pair = field.items();
    if (pair.size() != 2)
        field.fail("this is not a pair of numbers", "Write it as [x, y]");
    return {pair[0].number(), pair[1].number()};
}

Grid readGrid(const JsonField& field, const std::string& file) {
    field.allowKeys({"width", "height", "cell_size", "origin"});
    const JsonField width = field.at("width");
    const JsonField height = field.at("height");
    if (width.raw().is_number() && height.raw().is_number())
        requireGridSize(width.raw().get<double>(), height.raw().get<double>(), file);
    Grid grid{static_cast<int>(width.number()), static_cast<int>(height.number())};
    field.read("cell_size", grid.cellSize);
    if (const auto origin = field.find("origin"))
        grid.origin = readPair(*origin);
    return grid;
}

Signal readSignal(const JsonField& root) {
    Signal signal;
    const auto types = root.findSet("sensor_types");
    const bool required = !types || types->raw().empty();
    if (const auto field = required ? root.at("signal") : root.findSet("signal")) {
        field->allowKeys({"energy", "decay", "reference_distance", "height", "fading_db", "unit"});
        field->read("fading_db", signal.fadingDb);
        field->read("height", signal.eventHeight);
        if (required || field->find("energy"))
            signal.energy = field->at("energy").number();
        field->read("decay", signal.decay);
        field->read("reference_distance", signal.referenceDistance);
    }
    if (const auto sensor = root.find("sensor")) {
        sensor->allowKeys({"noise_sigma", "threshold", "decisions_per_second", "height", "nuisance_per_day"});
        sensor->read("height", signal.sensorHeight);
        if (const auto nuisance = sensor->findSet("nuisance_per_day"))
            signal.nuisancePerDay = nuisance->number();
        sensor->read("decisions_per_second", signal.decisionsPerSecond);
        sensor->read("noise_sigma", signal.noiseSigma);
        if (const auto threshold = sensor->find("threshold"))
            signal.threshold = readThreshold(*threshold);
    }
    return signal;
}

Fusion readFusion(const JsonField& field) {
    field.allowKeys({"rule", "k", "radius"});
    Fusion fusion;
    std::string rule = "majority";
    field.read("rule", rule);
    if (rule == "k_of_n")
        fusion.k = static_cast<int>(field.at("k").number());
    else if (rule != "majority" && rule != "sum")
        field.at("rule").fail(core::inQuotes(rule) + " is not a known rule",
                              R"(Use "majority", "k_of_n" or "sum")");
    else if (const auto k = field.findSet("k"))
        k->fail("a " + rule + " has no use for k", R"(Remove it, or set "rule" to "k_of_n")");
    fusion.combine = rule == "sum" ? Combine::Sum : Combine::Votes;
    if (const auto radius = field.findSet("radius"))
        fusion.radius = radius->number();
    return fusion;
}

Requirements readRequirements(const JsonField& field, bool recordsOnly) {
    field.allowKeys({"min_detection", "max_false_alarm", "max_false_alarms_per_day", "coverage",
                     "tolerate_failures", "guarantee", "clearance"});
    Requirements requirements{field.at("min_detection").number(), 1};
    if (const auto perDay = field.findSet("max_false_alarms_per_day"))
        requirements.maxFalseAlarmsPerDay = perDay->number();
    if ((!requirements.maxFalseAlarmsPerDay && !recordsOnly) || field.findSet("max_false_alarm"))
        requirements.maxFalseAlarm = field.at("max_false_alarm").number();
    field.read("coverage", requirements.coverage);
    field.read("clearance", requirements.clearance);
    if (const auto failures = field.find("tolerate_failures"))
        requirements.tolerateFailures = static_cast<int>(failures->number());
    std::string guarantee = "centres";
    field.read("guarantee", guarantee);
    if (guarantee != "centres" && guarantee != "area")
        field.at("guarantee")
            .fail(core::inQuotes(guarantee) + " is not a known guarantee", R"(Use "area" or "centres")");
    requirements.guarantee = guarantee == "area" ? Guarantee::Area : Guarantee::Centres;
    return requirements;
}

std::vector<Sensor> readSensors(const std::optional<JsonField>& field, bool candidates) {
    std::vector<Sensor> sensors;
    for (const JsonField& item : itemsOf(field)) {
        if (candidates)
            item.allowKeys({"id", "x", "y", "type", "heading_deg"});
        else
            item.allowKeys({"id", "x", "y", "pinned", "enabled", "type", "heading_deg"});
        Sensor sensor{fmt::format("{}{}", candidates ? 'C' : 'S', sensors.size() + 1), readPoint(item)};
        if (const auto id = item.find("id"))
            sensor.id = id->raw().is_number_integer() ? id->raw().dump() : id->text();
        item.read("pinned", sensor.pinned);
        item.read("enabled", sensor.enabled);
        item.read("type", sensor.type);
        if (const auto heading = item.findSet("heading_deg"))
            sensor.heading = heading->number();
        sensors.push_back(std::move(sensor));
    }
    return sensors;
}

Network readNetwork(const JsonField& field) {
    field.allowKeys({"range", "decay", "gateways"});
    Network network{.range = field.at("range").number()};
    field.read("decay", network.decay);
    for (const JsonField& gateway : field.at("gateways").items()) {
        gateway.allowKeys({"x", "y"});
        network.gateways.push_back(readPoint(gateway));
    }
    return network;
}

void readLegend(const JsonField& legend, std::vector<CellKind>& kinds) {
    for (const auto& [symbol, field] : legend.members()) {
        field.allowKeys({"name", "watch", "mount", "loss_db_per_m", "radio_loss_db_per_m", "min_detection"});
        CellKind& kind = symbol == "." ? kinds[0] : kinds.emplace_back(CellKind{symbol});
        field.read("name", kind.name);
        field.read("watch", kind.watch);
        field.read("mount", kind.mount);
        field.read("loss_db_per_m", kind.lossDbPerM);
        field.read("radio_loss_db_per_m", kind.radioLossDbPerM);
        if (const auto own = field.findSet("min_detection"))
            kind.minDetection = own->number();
    }
}

void readRows(const JsonField& field, Scenario& scenario) {
    const Grid& grid = scenario.grid;
    if (field.raw().is_array() && std::ssize(field.raw()) != grid.height)
        field.fail(fmt::format("the map has {}, but grid.height is {}",
                               core::counted(field.raw().size(), "row"), grid.height),
                   "Make them agree");
    std::map<std::string_view, std::uint8_t> indices;
    for (std::size_t i = 0; i < scenario.kinds.size(); ++i)
        indices[scenario.kinds[i].symbol] = static_cast<std::uint8_t>(i);
    scenario.cells.resize(grid.cellCount());
    int row = grid.height;
    for (const JsonField& item : field.items()) {
        --row;
        const std::string text = item.text();
        int column = 0;
        for (std::string_view rest = text; !rest.empty(); ++column) {
            const std::string_view symbol = core::takeCharacter(rest);
            const auto kind = indices.find(symbol);
            if (kind == indices.end())
                item.fail(
                    fmt::format("character {}, {}, is not in the legend", column + 1, core::inQuotes(symbol)),
                    "Add it to map.legend, or use \".\" for open ground");
            if (column < grid.width)
                scenario.cells[row * grid.width + column] = kind->second;
        }
        if (column != grid.width)
            item.fail(fmt::format("the row has {}, but grid.width is {}", core::counted(column, "character"),
                                  grid.width),
                      "Make them agree");
    }
}

void readWalls(const JsonField& root, Scenario& scenario) {
    if (const auto materials = root.findSet("materials")) {
        for (const auto& [name, field] : materials->members()) {
            field.allowKeys({"loss_db", "radio_loss_db", "mount", "height"});
            Material& material = scenario.materials.emplace_back(Material{name});
            field.read("loss_db", material.lossDb);
            field.read("radio_loss_db", material.radioLossDb);
            field.read("mount", material.mount);
            if (const auto height = field.findSet("height"))
                material.height = height->number();
        }
    }
    for (const JsonField& field : itemsOf(root.findSet("walls"))) {
        field.allowKeys({"material", "points", "thickness"});
        WallLine& wall = scenario.walls.emplace_back(WallLine{field.at("material").text()});
        std::ranges::transform(field.at("points").items(), std::back_inserter(wall.points), readPair);
        field.read("thickness", wall.thickness);
    }
}

void readGeometry(const JsonField& root, Scenario& scenario) {
    std::string geometry = "snapped";
    root.read("geometry", geometry);
    if (geometry != "snapped" && geometry != "drawn")
        root.at("geometry")
            .fail(core::inQuotes(geometry) + " is not a known geometry", R"(Use "drawn" or "snapped")");
    scenario.geometry = geometry == "drawn" ? Geometry::Drawn : Geometry::Snapped;
    for (const JsonField& field : itemsOf(root.findSet("zones"))) {
        field.allowKeys({"kind", "points"});
        Zone& zone = scenario.zones.emplace_back(Zone{field.at("kind").text()});
        std::ranges::transform(field.at("points").items(), std::back_inserter(zone.points), readPair);
    }
}

/// A noise level that the file does not give is one too.
StartingValues readStartingValues(const JsonField& root) {
    StartingValues values{.noiseSigma = !root.raw().contains("/sensor/noise_sigma"_json_pointer)};
    for (const JsonField& field : itemsOf(root.findSet("starting_values"))) {
        if (field.text() != "energy" && field.text() != "noise_sigma")
            field.fail(core::inQuotes(field.text()) + " cannot be a starting value",
                       R"(List "energy", "noise_sigma" or both)");
        (field.text() == "energy" ? values.energy : values.noiseSigma) = true;
    }
    return values;
}

Units readUnits(const JsonField& field) {
    if (field.text() != "metric" && field.text() != "imperial")
        field.fail(core::inQuotes(field.text()) + " is not a system of units",
                   R"(Write "metric" or "imperial")");
    return field.text() == "metric" ? Units::Metric : Units::Imperial;
}

void readExtras(const JsonField& root, Scenario& scenario) {
    if (const auto geo = root.findSet("geo")) {
        geo->allowKeys({"latitude", "longitude"});
        scenario.geoOrigin = GeoPoint{geo->at("latitude").number(), geo->at("longitude").number()};
    }
    if (const auto unit = root.findSet("drawing_unit_m"))
        scenario.drawingUnit = unit->number();
    if (const auto underlay = root.findSet("underlay")) {
        underlay->allowKeys({"image", "x", "y", "width_m", "height_m"});
        scenario.underlay = Underlay{underlay->at("image").text(), readPoint(*underlay),
                                     underlay->at("width_m").number(), underlay->at("height_m").number()};
    }
    if (const auto planned = root.findSet("planned")) {
        planned->allowKeys({"version", "options", "digest"});
        scenario.planned = PlanRecord{planned->at("version").text(), planned->at("options").text(),
                                      planned->at("digest").text()};
    }
}

/// What has no bearing on a verdict.
void readPresentation(const JsonField& root, Scenario& scenario) {
    if (const auto title = root.findSet("title_block")) {
        title->allowKeys({"project", "client", "author", "date", "logo"});
        title->read("project", scenario.titleBlock.project);
        title->read("client", scenario.titleBlock.client);
        title->read("author", scenario.titleBlock.author);
        title->read("date", scenario.titleBlock.date);
        title->read("logo", scenario.titleBlock.logo);
    }
    for (const JsonField& room : itemsOf(root.findSet("rooms"))) {
        room.allowKeys({"name", "x", "y"});
        scenario.rooms.push_back({room.at("name").text(), readPoint(room)});
    }
    for (const JsonField& layout : itemsOf(root.findSet("alternatives"))) {
        layout.allowKeys({"name", "sensors"});
        scenario.alternatives.push_back({layout.at("name").text(), readSensors(layout.at("sensors"), false)});
    }
}

} // namespace

Scenario parseScenario(std::string_view text, const std::string& file) {
    const nlohmann::ordered_json document = parseJson(text, file);
    const JsonField root(document, file);
    const int declared = readVersion(root);
    root.allowKeys({"format",       "version",      "name",         "grid",           "signal",
                    "sensor",       "fusion",       "requirements", "placement",      "network",
                    "sensors",      "map",          "geo",          "underlay",       "planned",
                    "sensor_types", "materials",    "walls",        "drawing_unit_m", "title_block",
                    "rooms",        "alternatives", "geometry",     "zones",          "starting_values",
                    "units",        "currency",     "records_only"});
    Scenario scenario;
    root.read("name", scenario.name);
    root.read("currency", scenario.currency);
    root.read("records_only", scenario.recordsOnly);
    if (const auto units = root.findSet("units"))
        scenario.units = readUnits(*units);
    scenario.grid = readGrid(root.at("grid"), file);
    scenario.signal = readSignal(root);
    if (const auto types = root.findSet("sensor_types"))
        scenario.types =
            readTypes(*types, scenario.signal, !document.contains("/signal/energy"_json_pointer));
    if (const auto fusion = root.find("fusion"))
        scenario.fusion = readFusion(*fusion);
    scenario.requirements = readRequirements(root.at("requirements"), scenario.recordsOnly);
    if (const auto placement = root.findSet("placement")) {
        placement->allowKeys({"min_spacing", "candidates", "tolerance", "aim_tolerance_deg"});
        placement->read("tolerance", scenario.tolerance.position);
        placement->read("aim_tolerance_deg", scenario.tolerance.aimDegrees);
        placement->read("min_spacing", scenario.minSpacing);
        scenario.candidates = readSensors(placement->findSet("candidates"), true);
    }
    if (const auto network = root.findSet("network"))
        scenario.network = readNetwork(*network);
    scenario.sensors = readSensors(root.findSet("sensors"), false);
    if (const auto signal = root.findSet("signal"))
        signal->read("unit", scenario.levelUnit);
    readWalls(root, scenario);
    readGeometry(root, scenario);
    if (scenario.geometry == Geometry::Drawn)
        scenario.startingValues = readStartingValues(root);
    readExtras(root, scenario);
    readPresentation(root, scenario);
    const auto map = root.findSet("map");
    if (map)
        map->allowKeys({"legend", "rows"});
    if (const auto legend = map ? map->find("legend") : std::nullopt)
        readLegend(*legend, scenario.kinds);
    validate(scenario, file);
    if (const auto rows = map ? map->find("rows") : std::nullopt)
        readRows(*rows, scenario);
    // An earlier release would refuse it, and so should not be told that it can read it.
    if (const int needed = formatVersion(scenario); needed > declared)
        root.at("version").fail(
            fmt::format("the scenario has settings that format version {} lacks", declared),
            fmt::format("Write {}", needed));
    return scenario;
}

} // namespace picket::wsn
