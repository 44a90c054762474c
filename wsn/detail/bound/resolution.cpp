#include "wsn/detail/bound/resolution.h"

#include "wsn/detail/bound/conditions.h"
#include "wsn/detail/bound/patches.h"
#include "wsn/detail/bound/tuning.h"

#include <numbers>

namespace picket::wsn::bound {
namespace {

double reachInCells(const Task& task) {
    return task.scale() / task.site().grid().cellSize;
}

double affordableEntries(const Task& task) {
    const double reaches = std::max(1.0, std::sqrt(task.site().watchedCount()) / reachInCells(task));
    const double usual =
        std::min(tuning::entriesPerReach * reaches, tuning::mostEntriesPerCell * task.site().watchedCount());
    const double entries = usual * effortOf(task) * (task.site().guaranteesArea() ? tuning::areaEntries : 1) *
                           (task.sensing().everyoneVotes() ? tuning::openFieldEntries : 1);
    return std::clamp(entries, task.choosesCandidates() ? tuning::candidateEntries : tuning::fewestEntries,
                      tuning::mostEntries);
}

/// A guess on the high side.
double entriesAt(const Task& task, const Resolution& resolution) {
    const auto squares = [&grid = task.site().grid()](double side, double most) {
        return std::min(most, std::ceil(grid.width / side) * std::ceil(grid.height / side));
    };
    const double checkpoints = squares(resolution.stride, task.site().watchedCount());
    const double places =
        task.choosesCandidates()
            ? static_cast<double>(task.places().candidates().size())
            : squares(resolution.side, static_cast<double>(task.places().mountableCells().size()));
    double perPlace = 0;
    for (const int index : task.prices().usableTypes()) {
        const SensorType& type = typesOf(task.scenario())[index];
        const double radius = task.sensing().types()[index].law().radius +
                              (task.choosesCandidates() ? 0 : resolution.side / 2.0);
        const double inReach =
            std::min(checkpoints, std::numbers::pi * std::pow(radius / resolution.stride, 2));
        perPlace +=
            firstHeadingsOf(type) * (tuning::entriesPerPatch + inReach * type.fieldOfViewDegrees / 360);
    }
    return (checkpoints * tuning::entriesPerPatch + places * perPlace) *
           static_cast<double>(conditionsOf(task.sensing()).size());
}

int strideFor(const Task& task, int side) {
    const Site& site = task.site();
    if (task.choosesCandidates() || side > reachInCells(task))
        return side;
    const double wanted = std::max<double>(side, std::round(reachInCells(task) / tuning::stridesPerReach));
    const double most = std::sqrt(tuning::mostExcused * site.watchedCount() /
                                  std::max(1, site.allowance() / site.tiling().unitsPerCell()));
    return std::max(1, static_cast<int>(site.allowance() > 0 ? std::min(wanted, most) : wanted));
}

} // namespace

double effortOf(const Task& task) {
    // An open field's search starts from the bound, and must start alike at any effort.
    if (task.sensing().everyoneVotes() && !task.choosesCandidates())
        return 1;
    return std::clamp(task.options().effort, tuning::leastEffort, tuning::mostEffort);
}

std::optional<Resolution> resolutionFor(const Task& task) {
    const Grid& grid = task.site().grid();
    Resolution resolution{strideFor(task, 1), 1, affordableEntries(task)};
    while (entriesAt(task, resolution) > tuning::firstEntryShare * resolution.entries &&
           resolution.side < std::max(grid.width, grid.height)) {
        resolution.side += 1 + resolution.side / 8;
        resolution.stride = strideFor(task, resolution.side);
    }
    // Other plans are too quick to wait for it.
    resolution.isTightened =
        task.site().guaranteesArea() && !task.sensing().everyoneVotes() &&
        resolution.stride <= std::max(1.0, tuning::widestTightenedStride * reachInCells(task));
    return entriesAt(task, resolution) <= tuning::mostEntries ? std::optional(resolution) : std::nullopt;
}

} // namespace picket::wsn::bound
