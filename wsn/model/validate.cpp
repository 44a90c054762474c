#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/limits.h"
#include "wsn/model/measures.h"
#include "wsn/scenario.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

namespace picket::wsn {
namespace {

class Validator {
public:
    Validator(const Scenario& scenario, const std::string& file) : m_scenario(scenario), m_file(file) {}

    void run() const {
        const Scenario& s = m_scenario;
        requireGridSize(s.grid.width, s.grid.height, m_file);
        check("grid.cell_size", s.grid.cellSize);
        check("grid.origin", s.grid.origin.x);
        check("grid.origin", s.grid.origin.y);
        check("signal.energy", s.signal.energy);
        check("signal.decay", s.signal.decay);
        check("signal.reference_distance", s.signal.referenceDistance);
        check("sensor.noise_sigma", s.signal.noiseSigma);
        check("sensor.threshold", s.signal.threshold);
        check("fusion.k", s.fusion.k);
        if (s.fusion.combine == Combine::Sum && s.fusion.k)
            fail("fusion.k", "a sum has no use for k", R"(Remove it, or set "rule" to "k_of_n")");
        if (anyRated(s) && !s.fusion.k)
            fail("fusion.rule", "a rated type only says yes or no, so it needs a count of votes",
                 R"(Set the rule to "k_of_n", with k 1 if any one sensor raises the alarm)");
        if (s.fusion.combine == Combine::Sum && hasFixedThresholds(s))
            fail(s.signal.threshold ? "sensor.threshold" : "sensor_types[0].threshold",
                 "the sum rule adds readings, so a sensor has no threshold of its own",
                 R"(Set it to "auto", or use a voting rule)");
        check("fusion.radius", s.fusion.radius);
        check("requirements.min_detection", s.requirements.minDetection);
        check("sensor.decisions_per_second", s.signal.decisionsPerSecond);
        if ((!s.requirements.maxFalseAlarmsPerDay && !s.recordsOnly) || s.requirements.maxFalseAlarm != 1)
            check("requirements.max_false_alarm", s.requirements.maxFalseAlarm);
        check("requirements.max_false_alarms_per_day", s.requirements.maxFalseAlarmsPerDay);
        check("requirements.coverage", s.requirements.coverage);
        check("requirements.tolerate_failures", s.requirements.tolerateFailures);
        check("placement.min_spacing", s.minSpacing);
        checkTolerance();
        checkReadings();
        checkTypes();
        checkList("placement.candidates", s.candidates);
        checkList("sensors", s.sensors);
        if (s.network)
            checkNetwork(*s.network);
        if (s.geoOrigin) {
            check("geo.latitude", s.geoOrigin->latitude);
            check("geo.longitude", s.geoOrigin->longitude);
        }
        if (s.drawingUnit)
            check("drawing_unit_m", *s.drawingUnit);
        if (s.underlay) {
            checkPoint("underlay", s.underlay->origin);
            check("underlay.width_m", s.underlay->width);
            check("underlay.height_m", s.underlay->height);
        }
        checkMap();
        checkWalls();
        checkZones();
        checkClearance();
        checkRooms();
        checkAlternatives();
        checkPresentation();
        if (s.recordsOnly)
            checkRecorders();
    }

private:
    [[noreturn]] void fail(const std::string& field, const std::string& problem,
                           const std::string& remedy) const {
        throw core::InputError({.file = m_file, .field = field, .problem = problem, .remedy = remedy});
    }

    void check(const std::string& field, std::optional<double> value) const {
        if (value)
            requireInRange(*value, m_file, field);
    }

    void checkPoint(const std::string& field, Point point) const {
        check(field + ".x", point.x);
        check(field + ".y", point.y);
    }

    void checkList(const std::string& field, const std::vector<Sensor>& list) const {
        requireSensorCount(list.size(), m_file, field);
        for (std::size_t i = 0; i < list.size(); ++i) {
            const Sensor& sensor = list[i];
            const auto path = [&](std::string_view key) { return fmt::format("{}[{}]{}", field, i, key); };
            if (!(std::abs(sensor.position.x) + std::abs(sensor.position.y) <= maxCoordinate))
                checkPoint(path(""), sensor.position);
            if (sensor.heading && !rangeOf("heading_deg").holds(*sensor.heading))
                check(path(".heading_deg"), sensor.heading);
            try {
                std::ignore = typeOf(m_scenario, sensor);
            } catch (const core::InputError& error) {
                fail(path(".type"), error.fault().problem, error.fault().remedy);
            }
        }
    }

    /// For what format version 3 adds.
    void checkDrawn(const std::string& field, const std::string& what, std::optional<double> value) const {
        check(field, value);
        if (value)
            requireDrawn(field, what);
    }

    static std::optional<double> unlessZero(double value) {
        return value != 0 ? std::optional(value) : std::nullopt;
    }

    void checkNuisance(const std::string& field, std::optional<double> perDay) const {
        checkDrawn(field, "a nuisance rate", perDay);
        if (perDay > 0 && !hasFixedThresholds(m_scenario))
            fail(field, "a nuisance rate needs a vote of sensors that have fixed thresholds or are rated",
                 "Use a voting rule and give the threshold as a number, or remove it");
        if (perDay > decisionsPerDay(m_scenario))
            fail(field, fmt::format("{} a day is more than there are decisions", *perDay),
                 "Lower it, or raise sensor.decisions_per_second");
    }

    void checkFading(const std::string& field, std::optional<double> decibels) const {
        checkDrawn(field, "fading", decibels);
        if (decibels > 0 && m_scenario.fusion.combine == Combine::Sum)
            fail(field, "fading needs a vote, since the weights of a sum assume that no reading fades",
                 R"(Set the rule to "majority" or "k_of_n", or remove it)");
    }

    void checkReadings() const {
        checkFading("signal.fading_db", unlessZero(m_scenario.signal.fadingDb));
        if (!m_scenario.levelUnit.empty())
            requireDrawn("signal.unit", "a unit for levels");
        checkDrawn("signal.height", "a height", unlessZero(m_scenario.signal.eventHeight));
        checkDrawn("sensor.height", "a height", unlessZero(m_scenario.signal.sensorHeight));
        checkNuisance("sensor.nuisance_per_day", m_scenario.signal.nuisancePerDay);
    }

    void checkVersion3KeysOf(const SensorType& type, const std::string& field) const {
        checkDrawn(field + "height", "a height", type.height);
        checkDrawn(field + "tilt_deg", "a tilt", unlessZero(type.tiltDegrees));
        checkDrawn(field + "vertical_view_deg", "a vertical view", type.verticalViewDegrees);
        checkNuisance(field + "nuisance_per_day", type.nuisancePerDay);
        checkFading(field + "fading_db", type.fadingDb);
        if (!type.note.empty())
            requireDrawn(field + "note", "a note");
    }

    void checkRating(const SensorType& type, const std::string& field) const {
        checkDrawn(field + "range", "a rated type", type.range);
        check(field + "detection", type.detection);
        if (!isRated(type) && (type.detection || !type.passes.empty()))
            fail(field + (type.detection ? "detection" : "passes"), "only a rated type has this",
                 "Give the type a range in place of its energy, or remove this");
        if (!isRated(type))
            return;
        if (!type.detection)
            fail(field + "detection", "a rated type needs its chance of detecting an event in view",
                 "Give it, such as 0.95");
        for (const auto& [key, given] : std::initializer_list<std::pair<const char*, bool>>{
                 {"energy", type.energy.has_value()},
                 {"decay", type.decay.has_value()},
                 {"reference_distance", type.referenceDistance.has_value()},
                 {"noise_sigma", type.noiseSigma.has_value()},
                 {"threshold", type.threshold.has_value()},
                 {"radius", type.radius.has_value()},
                 {"fading_db", type.fadingDb.has_value()},
                 {"loss_factor", type.lossFactor != 1}})
            if (given)
                fail(field + key, "a rated type is described by its range and detection alone",
                     "Remove this, or remove the range");
        // A library has no site, and so nothing to hold the names against.
        const auto isKnown = [this](const std::string& name) {
            return m_scenario.materials.empty() ||
                   std::ranges::count(m_scenario.materials, name, &Material::name) > 0 ||
                   std::ranges::any_of(m_scenario.kinds, [&name](const CellKind& kind) {
                       return kind.symbol == name || kind.name == name;
                   });
        };
        if (const auto unknown = std::ranges::find_if_not(type.passes, isKnown); unknown != type.passes.end())
            fail(field + "passes",
                 core::inQuotes(*unknown) + " is neither a material nor a kind of this site",
                 "Add it to materials, or remove it here");
    }

    void checkTypes() const {
        const std::vector<SensorType>& types = m_scenario.types;
        if (types.size() > maxTypes)
            fail("sensor_types", fmt::format("{} types are past the limit of 64", types.size()),
                 "Remove some");
        for (int i = 0; i < std::ssize(types); ++i) {
            const SensorType& type = types[i];
            const std::string field = fmt::format("sensor_types[{}].", i);
            if (type.name.empty() || core::trimmed(type.name) != type.name)
                fail(field + "name", "a type needs a name, with no blank at either end",
                     "Give one such as \"wide\"");
            if (findType(m_scenario, type.name) != i)
                fail(field + "name", "two types are called " + core::inQuotes(type.name),
                     "Give each a name of its own");
            for (const auto& [key, value] :
                 std::initializer_list<std::pair<const char*, std::optional<double>>>{
                     {"cost", type.cost},
                     {"energy", type.energy},
                     {"decay", type.decay},
                     {"reference_distance", type.referenceDistance},
                     {"noise_sigma", type.noiseSigma},
                     {"threshold", type.threshold},
                     {"radius", type.radius},
                     {"field_of_view_deg", type.fieldOfViewDegrees},
                     {"loss_factor", type.lossFactor},
                     {"stock", type.stock}})
                check(field + key, value);
            checkVersion3KeysOf(type, field);
            checkRating(type, field);
            if (signalOf(m_scenario, type).threshold.has_value() != hasFixedThresholds(m_scenario))
                fail(field + "threshold",
                     fmt::format("of {} and {}, one has a fixed threshold and one an automatic one",
                                 core::inQuotes(types[0].name), core::inQuotes(type.name)),
                     anyRated(m_scenario)
                         ? "Rated types count as fixed, so give the others' thresholds as numbers"
                         : R"(Make all the thresholds "auto", or all numbers)");
        }
    }

    void checkTolerance() const {
        const auto [position, aim] = m_scenario.tolerance;
        check("placement.tolerance", position);
        check("placement.aim_tolerance_deg", aim);
        if ((position > 0 || aim > 0) && m_scenario.requirements.guarantee != Guarantee::Area)
            fail(position > 0 ? "placement.tolerance" : "placement.aim_tolerance_deg",
                 "a tolerance needs the area guarantee",
                 R"(Set requirements.guarantee to "area", or the tolerance to 0)");
        if (const double most = maxToleranceCells * m_scenario.grid.cellSize;
            position > most * (1 + lengthTolerance))
            fail("placement.tolerance", fmt::format("{} m is past the limit of 10 cells", position),
                 fmt::format("Give at most {:g}, or use larger cells", most));
    }

    void checkNetwork(const Network& network) const {
        check("network.range", network.range);
        check("network.decay", network.decay);
        requireSensorCount(network.gateways.size(), m_file, "network.gateways");
        if (network.gateways.empty())
            fail("network.gateways", "the network has no gateway", "Add one, or remove the network");
        for (std::size_t i = 0; i < network.gateways.size(); ++i)
            checkPoint(fmt::format("network.gateways[{}]", i), network.gateways[i]);
    }

    void checkWalls() const {
        if (m_scenario.materials.size() > maxMaterials)
            fail("materials", "the materials are past the limit of 256", "Merge some");
        std::set<std::string_view> names;
        for (const Material& material : m_scenario.materials) {
            const std::string field = "materials." + core::inQuotes(material.name);
            if (material.name.empty() || !names.insert(material.name).second)
                fail(field, "a material needs a name of its own", "Give one such as \"brick\"");
            check(field + ".loss_db", material.lossDb);
            check(field + ".radio_loss_db", material.radioLossDb);
            checkDrawn(field + ".height", "a height", material.height);
        }
        std::size_t segments = 0;
        for (std::size_t i = 0; i < m_scenario.walls.size(); ++i) {
            const WallLine& wall = m_scenario.walls[i];
            const auto path = [i](std::string_view key) { return fmt::format("walls[{}].{}", i, key); };
            if (!names.contains(wall.material))
                fail(path("material"), core::inQuotes(wall.material) + " is not among the materials",
                     "Add it to materials, or use one that is there");
            if (wall.points.size() < 2)
                fail(path("points"), "a wall needs two points or more", "Add one, or remove the wall");
            if (wall.thickness != 0) {
                check(path("thickness"), wall.thickness);
                requireDrawn(path("thickness"), "a thickness");
            }
            segments += wall.points.size() - 1;
            if (segments > maxWallSegments)
                fail("walls", "the walls are past the limit of 200,000 segments",
                     "Simplify them, or leave out layers that are not walls");
            for (const Point point : wall.points)
                if (!(std::abs(point.x) + std::abs(point.y) <= maxCoordinate))
                    checkPoint(path("points"), point);
        }
    }

    void requireDrawn(const std::string& field, const std::string& what) const {
        if (m_scenario.geometry != Geometry::Drawn)
            fail(field, what + " needs drawn geometry", R"(Set "geometry" to "drawn", or remove it)");
    }

    void checkZone(const Zone& zone, const std::string& field) const {
        const auto kind = std::ranges::find(m_scenario.kinds, zone.kind, &CellKind::symbol);
        if (kind == m_scenario.kinds.end())
            fail(field + ".kind", core::inQuotes(zone.kind) + " is not in the legend",
                 "Add it to map.legend, or use a kind that is there");
        if (kind->lossDbPerM > 0 || kind->radioLossDbPerM > 0)
            fail(field + ".kind",
                 core::inQuotes(zone.kind) + " has a loss per metre, which a zone cannot have",
                 "Draw a wall round it, or paint cells");
        if (zone.points.size() < 3)
            fail(field + ".points", "a zone needs three points or more", "Add one, or remove the zone");
        for (const Point point : zone.points)
            if (!(std::abs(point.x) + std::abs(point.y) <= maxCoordinate))
                checkPoint(field + ".points", point);
    }

    void checkZones() const {
        const std::vector<Zone>& zones = m_scenario.zones;
        if (!zones.empty())
            requireDrawn("zones", "a zone");
        std::size_t corners = 0;
        for (std::size_t i = 0; i < zones.size(); ++i) {
            corners += zones[i].points.size();
            if (i == maxZones || corners > maxZoneCorners)
                fail("zones", "the zones are past the limit of 20,000, with 200,000 corners in all",
                     "Simplify or merge them");
            checkZone(zones[i], fmt::format("zones[{}]", i));
        }
    }

    void checkClearance() const {
        const Requirements& needs = m_scenario.requirements;
        check("requirements.clearance", needs.clearance);
        if (needs.clearance == 0)
            return;
        requireDrawn("requirements.clearance", "a clearance");
        if (needs.guarantee != Guarantee::Area)
            fail("requirements.clearance", "a clearance needs the area guarantee",
                 R"(Set requirements.guarantee to "area", or the clearance to 0)");
    }

    void checkRooms() const {
        const std::vector<RoomLabel>& rooms = m_scenario.rooms;
        if (rooms.size() > maxRooms)
            fail("rooms", "the names are past the limit of 10,000", "Remove some");
        for (std::size_t i = 0; i < rooms.size(); ++i)
            checkPoint(fmt::format("rooms[{}]", i), rooms[i].position);
    }

    void checkAlternatives() const {
        const std::vector<Alternative>& alternatives = m_scenario.alternatives;
        if (alternatives.size() > maxAlternatives)
            fail("alternatives", "the alternatives are past the limit of 64", "Remove some");
        for (std::size_t i = 0; i < alternatives.size(); ++i)
            checkList(fmt::format("alternatives[{}].sensors", i), alternatives[i].sensors);
    }

    void checkPresentation() const {
        constexpr std::size_t longestCurrency = 12; // Bytes, which is four characters of any script in use.
        if (m_scenario.units != Units::Metric)
            requireDrawn("units", "a choice of units");
        if (!m_scenario.currency.empty())
            requireDrawn("currency", "a currency");
        if (m_scenario.currency.size() > longestCurrency)
            fail("currency", "the currency is too long",
                 R"(Give its sign or its code, such as "$" or "CHF")");
    }

    void checkRecorders() const {
        const Scenario& s = m_scenario;
        const std::string otherwise = ", or do not mark the sensors as only recording";
        requireDrawn("records_only", "a design of recorders");
        if (s.types.empty() || !std::ranges::all_of(s.types, isRated))
            fail("records_only", "sensors that only record need types that are rated by their range",
                 "Give every type a range" + otherwise);
        if (s.fusion.k != 1)
            fail("records_only", "sensors that only record do not vote", "Set fusion.k to 1" + otherwise);
        if (std::ranges::any_of(
                s.types, [&s](const SensorType& type) { return signalOf(s, type).nuisancePerDay > 0; }))
            fail("records_only", "sensors that only record raise no false alarms",
                 "Remove the nuisance rates" + otherwise);
    }

    void checkMap() const {
        const Scenario& s = m_scenario;
        if (s.kinds.empty() || s.kinds.size() > maxKinds || s.kinds[0].symbol != ".")
            fail("map.legend", "the kinds must start with \".\" and stay within the limit of 256",
                 "Merge some");
        std::set<std::string_view> symbols;
        for (const CellKind& kind : s.kinds) {
            const std::string field = "map.legend." + core::inQuotes(kind.symbol);
            std::string_view rest = kind.symbol;
            if (rest.empty() || core::takeCharacter(rest) != kind.symbol ||
                !symbols.insert(kind.symbol).second)
                fail(field, "a kind needs one character of its own", "Use one such as \"#\"");
            check(field + ".loss_db_per_m", kind.lossDbPerM);
            check(field + ".radio_loss_db_per_m", kind.radioLossDbPerM);
            check(field + ".min_detection", kind.minDetection);
        }
        if (!s.cells.empty() &&
            (std::ssize(s.cells) != s.grid.cellCount() || std::ranges::max(s.cells) >= s.kinds.size()))
            fail("map.rows", "the cells do not match the grid and the legend", "Give each cell a known kind");
    }

    const Scenario& m_scenario;
    const std::string& m_file;
};

} // namespace

void validate(const Scenario& scenario, const std::string& file) {
    Validator(scenario, file).run();
}

} // namespace picket::wsn
