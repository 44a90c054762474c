#include "core/base/text.h"
#include "core/detail/json.h"
#include "core/input_error.h"
#include "wsn/editing/site_queries.h"
#include "wsn/formats.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/geo.h"

namespace picket::wsn {
namespace {

using core::Json;

std::string nextHopOf(const SensorFigures& figures, const std::vector<Sensor>& sensors) {
    if (figures.hops == 0)
        return {};
    return figures.hops == 1 ? "gateway " + std::to_string(figures.nextHop + 1) : sensors[figures.nextHop].id;
}

/// Absent for a sensor that hears all round.
std::optional<double> headingOf(const Scenario& scenario, const Sensor& sensor) {
    return isDirectional(typeOf(scenario, sensor))
               ? std::optional(normalisedHeading(sensor.heading.value_or(0)))
               : std::nullopt;
}

std::optional<double> criticalityOf(const Assessment& assessment, const SensorFigures& figures) {
    return assessment.brief ? std::nullopt : std::optional<double>(figures.criticality);
}

Json pointOf(Point at) {
    return {{"x", at.x}, {"y", at.y}};
}

Json closedPlacesOf(const Scenario& scenario) {
    Json places = Json::array();
    for (const ClosedPlace& place : placesClosedBy(scenario))
        places.push_back({{"place", nameOf(place.form)},
                          {"room", place.room.empty() ? Json() : Json(place.room)},
                          {"x", place.position.x},
                          {"y", place.position.y}});
    return places;
}

/// Those that some type really takes from the scenario.
Json startingValuesOf(const Scenario& scenario) {
    Json names = Json::array();
    const auto isTaken = [&scenario](std::optional<double> SensorType::*own) {
        return std::ranges::any_of(typesOf(scenario),
                                   [own](const SensorType& type) { return !isRated(type) && !(type.*own); });
    };
    if (scenario.startingValues.energy && isTaken(&SensorType::energy))
        names.push_back("energy");
    if (scenario.startingValues.noiseSigma && isTaken(&SensorType::noiseSigma))
        names.push_back("noise_sigma");
    return names;
}

Json summaryOf(const Scenario& scenario, const Assessment& assessment, std::uint64_t seed, double seconds) {
    Json violations = Json::array();
    Json details = Json::object();
    for (const Finding& finding : assessment.findings) {
        violations.push_back(nameOf(finding.violation));
        details[std::string(nameOf(finding.violation))] = finding.detail;
    }
    const MonteCarlo& simulation = assessment.monteCarlo;
    const auto simulated = [&](double value) { return assessment.brief ? Json() : Json(value); };
    const auto interval = [&](const Estimate& estimate) {
        return Json::array({simulated(estimate.low), simulated(estimate.high)});
    };
    const bool drawn = scenario.geometry == Geometry::Drawn;
    Json summary{
        {"sensors", assessment.sensors.size()},
        {"feasible", assessment.feasible()},
        {"violations", violations},
        {"violation_details", details},
        {"min_detection", assessment.minDetection},
        {"mean_detection", assessment.meanDetection},
        {"false_alarm", assessment.falseAlarm},
        {"lowest_false_alarm", core::orNull(assessment.lowestFalseAlarm)},
        {"watched_cells", assessment.watchedCells},
        {"short_cells", assessment.shortCells},
        {"worst_cell", pointOf(scenario.grid.centre(assessment.worstCell))},
        {"guarantee", scenario.requirements.guarantee == Guarantee::Area ? "area" : "centres"},
        {"worst_point", pointOf(assessment.worstPoint)},
        {"undecided_cells", assessment.undecidedCells},
        {"cost", assessment.cost},
        {"tests", assessment.tests},
        {"false_alarms_per_day", assessment.falseAlarmsPerDay},
        {"covered_share", drawn ? assessment.coveredShare
                                : 1 - assessment.shortCells / std::max(1.0, 1.0 * assessment.watchedCells)},
        {"watched_area",
         drawn ? assessment.watchedArea : assessment.watchedCells * std::pow(scenario.grid.cellSize, 2)},
        {"monte_carlo",
         {{"trials", simulation.trials},
          {"detection", simulated(simulation.detection.value)},
          {"detection_interval", interval(simulation.detection)},
          {"false_alarm", simulated(simulation.falseAlarm.value)},
          {"false_alarm_interval", interval(simulation.falseAlarm)},
          {"site_false_alarm", simulated(simulation.siteFalseAlarm.value)},
          {"site_false_alarm_interval", interval(simulation.siteFalseAlarm)},
          {"false_alarms_per_day", simulated(simulation.falseAlarmsPerDay.value)},
          {"false_alarms_per_day_interval", interval(simulation.falseAlarmsPerDay)}}},
        {"seed", seed},
        {"seconds", seconds}};
    if (drawn)
        summary.update({{"judged_area", assessment.judgedArea},
                        {"clearance", scenario.requirements.clearance},
                        {"closed_by_clearance", closedPlacesOf(scenario)},
                        {"pieces", assessment.pieces},
                        {"undecided_pieces", assessment.undecidedPieces},
                        {"false_alarms_assessed", assessment.falseAlarmsAssessed},
                        {"starting_values", startingValuesOf(scenario)}});
    if (assessment.falseAlarmsPerDayIfShared)
        summary["false_alarms_per_day_if_shared"] = *assessment.falseAlarmsPerDayIfShared;
    return summary;
}

} // namespace

std::string placementAsCsv(const Scenario& scenario, const std::vector<Sensor>& sensors,
                           const Assessment& assessment, bool semicolons) {
    core::CsvWriter csv(semicolons);
    csv.texts({"id", "x", "y", "pinned", "column", "row", "threshold", "criticality"});
    if (scenario.network)
        csv.texts({"next_hop", "hops"});
    if (scenario.geoOrigin)
        csv.texts({"latitude", "longitude"});
    if (!scenario.types.empty())
        csv.texts({"type", "heading_deg"});
    if (hasHeights(scenario))
        csv.texts({"height", "tilt_deg"});
    csv.endRow();
    for (std::size_t i = 0; i < sensors.size(); ++i) {
        const Point at = sensors[i].position;
        const SensorFigures& figures = assessment.sensors.at(i);
        csv.text(sensors[i].id).number(at.x).number(at.y).text(figures.pinned ? "true" : "false");
        const std::optional<int> cell = scenario.grid.cellAt(at);
        csv.text(cell ? std::to_string(*cell % scenario.grid.width) : "")
            .text(cell ? std::to_string(*cell / scenario.grid.width) : "");
        csv.number(figures.threshold).number(criticalityOf(assessment, figures));
        if (scenario.network)
            csv.text(nextHopOf(figures, sensors)).text(figures.hops > 0 ? std::to_string(figures.hops) : "");
        if (scenario.geoOrigin) {
            const GeoPoint degrees = unproject(*scenario.geoOrigin, at);
            csv.number(degrees.latitude).number(degrees.longitude);
        }
        if (!scenario.types.empty())
            csv.text(typeOf(scenario, sensors[i]).name).number(headingOf(scenario, sensors[i]));
        if (const SensorType& type = typeOf(scenario, sensors[i]); hasHeights(scenario))
            csv.number(signalOf(scenario, type).sensorHeight).number(type.tiltDegrees);
        csv.endRow();
    }
    return csv.result();
}

std::string billAsCsv(const Scenario& scenario, const std::vector<Sensor>& sensors, bool semicolons) {
    core::CsvWriter csv(semicolons);
    csv.texts({"type", "count", "unit_cost", "cost"}).endRow();
    for (const BillLine& line : billOfMaterials(scenario, sensors))
        csv.text(line.type.empty() ? "sensor" : line.type)
            .number(line.count)
            .number(line.unitCost)
            .number(line.cost())
            .endRow();
    return csv.result();
}

std::string cellsAsCsv(const Scenario& scenario, const Assessment& assessment,
                       const std::vector<double>& multipliers, bool semicolons) {
    const MonteCarlo& simulation = assessment.monteCarlo;
    const bool simulated = !simulation.cellDetections.empty();
    core::CsvWriter csv(semicolons);
    csv.texts({"x", "y", "required", "voters", "detection", "false_alarm"});
    if (simulated)
        csv.texts({"detection_low", "detection_high"});
    if (!multipliers.empty())
        csv.text("multiplier");
    csv.endRow();
    for (int cell = 0; cell < scenario.grid.cellCount(); ++cell) {
        const double required = assessment.cells.requiredIn(scenario, cell);
        if (required == 0)
            continue;
        const Point at = scenario.grid.centre(cell);
        csv.number(at.x).number(at.y).number(required).number(assessment.cells.voters[cell]);
        if (simulated) {
            const Estimate detection = wilsonEstimate(simulation.cellDetections[cell], simulation.trials);
            csv.number(detection.value)
                .number(wilsonEstimate(simulation.cellFalseAlarms[cell], simulation.trials).value);
            csv.number(detection.low).number(detection.high);
        } else {
            csv.number(assessment.cells.detection[cell]).number(assessment.cells.falseAlarm(cell));
        }
        if (!multipliers.empty())
            csv.number(multipliers[cell]);
        csv.endRow();
    }
    return csv.result();
}

std::string placementAsGeoJson(const Scenario& scenario, const std::vector<Sensor>& sensors,
                               const Assessment& assessment) {
    if (!scenario.geoOrigin)
        throw core::InputError({.field = "geo",
                                .problem = "GeoJSON needs to know where the site lies",
                                .remedy = "Give the latitude and longitude of its point (0, 0)"});
    Json features = Json::array();
    const auto add = [&features, origin = *scenario.geoOrigin](Point at, const Json& properties) {
        const GeoPoint degrees = unproject(origin, at);
        features.push_back(
            {{"type", "Feature"},
             {"geometry", {{"type", "Point"}, {"coordinates", {degrees.longitude, degrees.latitude}}}},
             {"properties", properties}});
    };
    for (std::size_t i = 0; i < sensors.size(); ++i) {
        const SensorFigures& figures = assessment.sensors.at(i);
        Json properties{{"id", sensors[i].id},
                        {"role", "sensor"},
                        {"x", sensors[i].position.x},
                        {"y", sensors[i].position.y},
                        {"pinned", figures.pinned},
                        {"criticality", assessment.brief ? Json() : Json(figures.criticality)}};
        if (figures.hops > 0)
            properties.update({{"next_hop", nextHopOf(figures, sensors)}, {"hops", figures.hops}});
        if (!scenario.types.empty())
            properties.update({{"type", typeOf(scenario, sensors[i]).name},
                               {"heading_deg", core::orNull(headingOf(scenario, sensors[i]))}});
        if (const SensorType& type = typeOf(scenario, sensors[i]); hasHeights(scenario))
            properties.update(
                {{"height", signalOf(scenario, type).sensorHeight}, {"tilt_deg", type.tiltDegrees}});
        add(sensors[i].position, properties);
    }
    for (std::size_t i = 0; scenario.network && i < scenario.network->gateways.size(); ++i)
        add(scenario.network->gateways[i], {{"id", "gateway " + std::to_string(i + 1)}, {"role", "gateway"}});
    return core::dumped({{"type", "FeatureCollection"}, {"features", features}}) + "\n";
}

std::string checkAsJson(const Scenario& scenario, const Assessment& assessment, std::uint64_t seed,
                        double seconds) {
    return core::dumped(summaryOf(scenario, assessment, seed, seconds)) + "\n";
}

std::string planAsJson(const Scenario& scenario, const Plan& plan, std::uint64_t seed) {
    Json json = summaryOf(scenario, plan.assessment, seed, plan.seconds);
    json["probes"] = Json::array();
    for (const Probe& probe : plan.probes) {
        json["probes"].push_back({{"sensors", probe.sensors}, {"feasible", probe.feasible}});
        if (probe.cost)
            json["probes"].back()["cost"] = *probe.cost;
    }
    json["notes"] = plan.notes;
    json["lower_bound"] = plan.lowerBound;
    json["proven"] = plan.proven;
    json["stopped"] = plan.stopped;
    if (plan.assessment.brief)
        json["brief"] = true;
    json["obstacles"] = Json::array();
    for (const Obstacle& obstacle : plan.obstacles) {
        Json examples = Json::array();
        for (std::size_t i = 0; i < std::min<std::size_t>(obstacle.cells.size(), 100); ++i)
            examples.push_back(pointOf(scenario.grid.centre(obstacle.cells[i])));
        json["obstacles"].push_back({{"cause", obstacle.cause},
                                     {"remedy", obstacle.remedy},
                                     {"cell_count", obstacle.cells.size()},
                                     {"cells", examples}});
        if (scenario.geometry == Geometry::Drawn)
            json["obstacles"].back()["proved"] = obstacle.proved;
    }
    return core::dumped(json) + "\n";
}

} // namespace picket::wsn
