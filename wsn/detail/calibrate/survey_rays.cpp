#include "wsn/detail/calibrate/survey_rays.h"

#include "wsn/detail/calibrate/tuning.h"
#include "wsn/detail/sensing/signal_law.h"
#include "wsn/detail/survey/events.h"

#include <map>

namespace picket::wsn::fitting {
namespace {

/// Takes a type's loss on a ray apart, by exposures that each feel one thing.
struct LossParts {
    Exposure cells;
    std::map<int, Exposure> walls; ///< By material, at 1 dB a crossing.

    LossParts(const Scenario& site, const Exposure& whole) : cells(whole) {
        std::ranges::fill(cells.materials, Exposure::Crossing{});
        for (int i = 0; i < std::ssize(site.materials); ++i) {
            if (whole.materials[i].decibels == 0 ||
                std::ranges::count(site.walls, site.materials[i].name, &WallLine::material) == 0)
                continue;
            Exposure& one = walls[i] = {cells.materials, std::vector<double>(whole.kinds.size())};
            one.materials[i] = {1, whole.materials[i].from, whole.materials[i].to};
        }
    }
};

/// Numbers the materials that are crossed, in the scenario's order.
void listCrossedMaterials(const Scenario& site, SurveyRays& traced) {
    std::vector<std::size_t> rays(site.materials.size());
    for (const Ray& ray : traced.rays)
        for (const Ray::Crossing& crossing : ray.crossings)
            ++rays[crossing.material];
    std::vector<int> numbers(rays.size());
    for (std::size_t i = 0; i < rays.size(); ++i) {
        numbers[i] = static_cast<int>(traced.materials.size());
        if (rays[i] > 0)
            traced.materials.push_back({site.materials[i].name, {site.materials[i].lossDb}, rays[i]});
    }
    for (Ray& ray : traced.rays)
        for (Ray::Crossing& crossing : ray.crossings)
            crossing.material = numbers[crossing.material];
}

} // namespace

SurveyRays traceSurvey(const Scenario& site, const Survey& survey, std::span<const int> sensorOf,
                       const std::stop_token& stop) {
    const Obstacles obstacles(site);
    const Layout poses = posesOf(site, site.sensors);
    const EventSquares squares(survey, surveySquares);
    std::vector<SensorModel> models;
    std::vector<LossParts> parts;
    for (const SensorType& type : typesOf(site))
        parts.emplace_back(site, models.emplace_back(site, type).exposure());

    SurveyRays traced{.squares = squares.grid().cellCount()};
    const auto trace = [&](const Pose& sensor, Point event, double amplitude) {
        const SensorModel& model = models[sensor.type];
        const double factor = typesOf(site)[sensor.type].lossFactor;
        const Segment way{toCells(site.grid, sensor.position), toCells(site.grid, event)};
        Ray ray{amplitude, model.effectiveDistance(distance(sensor.position, event), 0), 0,
                model.signal().noiseSigma, squares.squareOf(event)};
        if (factor == 0 || !obstacles.affects(Medium::Signal) || obstacles.loss(way, model.exposure()) == 0)
            return ray;
        ray.cellLossDb = factor * obstacles.loss(way, parts[sensor.type].cells);
        for (const auto& [material, exposure] : parts[sensor.type].walls)
            if (const double count = obstacles.loss(way, exposure); count > 0)
                ray.crossings.push_back({material, factor * count});
        return ray;
    };
    for (const Survey::Event& event : survey.events) {
        if (stop.stop_requested())
            throw Cancelled();
        for (const Survey::Reading& reading : event.readings) {
            if (sensorOf[reading.column] < 0)
                continue;
            if (const Pose& sensor = poses[sensorOf[reading.column]];
                models[sensor.type].sees(sensor, event.position))
                traced.rays.push_back(trace(sensor, event.position, reading.amplitude));
            else
                ++traced.unseen;
        }
    }
    listCrossedMaterials(site, traced);
    return traced;
}

} // namespace picket::wsn::fitting
