#include "wsn/handover/exports.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/geo.h"

#include <fmt/core.h>

#include <numbers>

// A layout for other programs to lay over their own map or drawing.
namespace picket::wsn {
namespace {

std::string xmlText(std::string_view text) {
    std::string safe;
    for (const char c : text) {
        if (c == '&' || c == '<' || c == '>')
            safe += fmt::format("&#{};", static_cast<int>(c));
        else
            safe += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
    return safe;
}

GeoPoint geoOriginFor(const std::string& format, const Scenario& scenario) {
    if (!scenario.geoOrigin)
        throw core::InputError({.field = "geo",
                                .problem = format + " needs to know where the site lies",
                                .remedy = "Give the latitude and longitude of its point (0, 0)"});
    return *scenario.geoOrigin;
}

/// It has no `ele`, which a receiver would take for the height above the sea.
std::string waypoint(std::string_view name, GeoPoint at, std::string_view description,
                     std::string_view role) {
    return fmt::format(R"(<wpt lat="{:.9f}" lon="{:.9f}"><name>{}</name><desc>{}</desc><type>{}</type></wpt>)"
                       "\n",
                       at.latitude, at.longitude, xmlText(name), xmlText(description), role);
}

std::string kmlData(std::string_view name, std::string_view value) {
    return fmt::format(R"(<Data name="{}"><value>{}</value></Data>)", name, xmlText(value));
}

std::string placemark(std::string_view name, GeoPoint at, const std::string& data) {
    return fmt::format("<Placemark><name>{}</name><ExtendedData>{}</ExtendedData>"
                       "<Point><coordinates>{:.9f},{:.9f}</coordinates></Point></Placemark>\n",
                       xmlText(name), data, at.longitude, at.latitude);
}

/// DXF of release 12 is ASCII, with an escape for the rest of the basic plane.
std::string dxfText(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const std::string_view bytes = core::takeCharacter(text);
        unsigned code =
            static_cast<unsigned char>(bytes[0]) & (bytes.size() == 1 ? 0x7FU : 0x7FU >> bytes.size());
        for (const char byte : bytes.substr(1))
            code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
        if (code < ' ' || code > 0xFFFF)
            safe += '?';
        else
            safe += code < 0x80 ? std::string(bytes) : fmt::format("\\U+{:04X}", code);
    }
    return safe;
}

/// The value of $INSUNITS, which is 0 for a unit that it has no number for.
int dxfUnitCode(double metres) {
    for (const auto& [code, known] : {std::pair{1, 0.0254},
                                      {2, 0.3048},
                                      {3, 1609.344},
                                      {4, 0.001},
                                      {5, 0.01},
                                      {6, 1.0},
                                      {7, 1000.0},
                                      {10, 0.9144},
                                      {14, 0.1},
                                      {21, 1200.0 / 3937}})
        if (std::abs(metres / known - 1) < 1e-9)
            return code;
    return 0;
}

std::string mountingLabelOf(const Scenario& scenario, const Sensor& sensor) {
    const SensorType& type = typeOf(scenario, sensor);
    std::string label = sensor.type.empty() ? sensor.id : sensor.id + " " + sensor.type;
    if (hasHeights(scenario))
        label += fmt::format(", {:g} m high", signalOf(scenario, type).sensorHeight);
    return type.verticalViewDegrees ? fmt::format("{}, tilt {:g} deg", label, type.tiltDegrees) : label;
}

/// A point to snap to, a circle round it, a label, and a line in the direction that it faces.
std::string dxfSymbol(const Scenario& scenario, std::string_view layer, const Sensor& sensor,
                      const std::string& label, bool aimed) {
    const double unit = scenario.drawingUnit.value_or(1);
    const double size = scenario.grid.cellSize / 2 / unit;
    const Point at{sensor.position.x / unit, sensor.position.y / unit};
    const auto entity = [&](std::string_view type, double offset) {
        return fmt::format("0\n{}\n8\n{}\n10\n{:.6f}\n20\n{:.6f}\n", type, layer, at.x + offset,
                           at.y + offset);
    };
    std::string text = entity("POINT", 0) + entity("CIRCLE", 0) + fmt::format("40\n{:.6f}\n", size) +
                       entity("TEXT", size) + fmt::format("40\n{:.6f}\n1\n{}\n", size, dxfText(label));
    const double heading = sensor.heading.value_or(0) * std::numbers::pi / 180;
    if (aimed)
        text +=
            entity("LINE", 0) + fmt::format("11\n{:.6f}\n21\n{:.6f}\n", at.x + 3 * size * std::sin(heading),
                                            at.y + 3 * size * std::cos(heading));
    return text;
}

std::vector<Sensor> namedGateways(const Scenario& scenario) {
    std::vector<Sensor> gateways;
    const Network network = scenario.network.value_or(Network{});
    gateways.reserve(network.gateways.size());
    for (const Point at : network.gateways)
        gateways.push_back({.id = fmt::format("gateway {}", gateways.size() + 1), .position = at});
    return gateways;
}

} // namespace

std::string placementAsKml(const Scenario& scenario, const std::vector<Sensor>& sensors) {
    const GeoPoint origin = geoOriginFor("KML", scenario);
    std::string text =
        fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><name>{}</name>\n",
                    xmlText(scenario.name));
    for (const Sensor& sensor : sensors) {
        std::string data = kmlData("role", "sensor") + kmlData("x", core::formatNumber(sensor.position.x)) +
                           kmlData("y", core::formatNumber(sensor.position.y));
        if (!scenario.types.empty())
            data += kmlData("type", typeOf(scenario, sensor).name);
        if (isDirectional(typeOf(scenario, sensor)))
            data += kmlData("heading_deg", core::formatNumber(normalisedHeading(sensor.heading.value_or(0))));
        if (const SensorType& type = typeOf(scenario, sensor); hasHeights(scenario))
            data += kmlData("height", core::formatNumber(signalOf(scenario, type).sensorHeight)) +
                    kmlData("tilt_deg", core::formatNumber(type.tiltDegrees));
        text += placemark(sensor.id, unproject(origin, sensor.position), data);
    }
    for (const Sensor& gateway : namedGateways(scenario))
        text += placemark(gateway.id, unproject(origin, gateway.position), kmlData("role", "gateway"));
    return text + "</Document></kml>\n";
}

std::string placementAsGpx(const Scenario& scenario, const std::vector<Sensor>& sensors) {
    const GeoPoint origin = geoOriginFor("GPX", scenario);
    std::string text =
        fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<gpx version=\"1.1\" creator=\"Picket\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n"
                    "<metadata><name>{}</name></metadata>\n",
                    xmlText(scenario.name));
    for (const Sensor& sensor : sensors) {
        std::string description = mountingLabelOf(scenario, sensor);
        if (isDirectional(typeOf(scenario, sensor)))
            description += fmt::format(", heading {:g} deg", normalisedHeading(sensor.heading.value_or(0)));
        text += waypoint(sensor.id, unproject(origin, sensor.position), description, "sensor");
    }
    for (const Sensor& gateway : namedGateways(scenario))
        text += waypoint(gateway.id, unproject(origin, gateway.position), gateway.id, "gateway");
    return text + "</gpx>\n";
}

std::string placementAsDxf(const Scenario& scenario, const std::vector<Sensor>& sensors) {
    std::string text = fmt::format("0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n{}\n"
                                   "0\nENDSEC\n0\nSECTION\n2\nENTITIES\n",
                                   dxfUnitCode(scenario.drawingUnit.value_or(1)));
    for (const Sensor& sensor : sensors)
        text += dxfSymbol(scenario, "PICKET-SENSORS", sensor, mountingLabelOf(scenario, sensor),
                          isDirectional(typeOf(scenario, sensor)));
    for (const Sensor& gateway : namedGateways(scenario))
        text += dxfSymbol(scenario, "PICKET-GATEWAYS", gateway, gateway.id, false);
    return text + "0\nENDSEC\n0\nEOF\n";
}

} // namespace picket::wsn
