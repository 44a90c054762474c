#include "wsn/detail/planner/effort.h"

#include "wsn/detail/planner/tuning.h"

namespace picket::wsn {

double detailOf(const Task& task) {
    const double cellsInReach =
        std::min<double>(std::pow(task.scale() / task.site().grid().cellSize, 2), task.site().watchedCount());
    return std::clamp(std::cbrt(cellsInReach / tuning::usualCellsInReach), tuning::leastDetail,
                      tuning::mostDetail);
}

double fullTry(const Task& task, int count) {
    const double sensors = std::max(count, task.site().guaranteesArea() ? tuning::fewestForAreaWork : 2);
    const double base = tuning::workPerPair * sensors * std::min(sensors, tuning::squareUpTo) *
                        (task.choosesCandidates() ? tuning::candidateWork : 1);
    const double method = task.options().method == PlanMethod::EdsPaper       ? tuning::annealingWork
                          : task.options().estimator == Estimator::MonteCarlo ? tuning::simulatedWork
                                                                              : 1;
    return std::min(std::min(base * detailOf(task), tuning::mostWork) * method, tuning::mostSlowWork) *
           guaranteeWork(task);
}

std::int64_t workForCount(const Task& task, int count, double share) {
    return static_cast<std::int64_t>(fullTry(task, count) * share * task.options().effort);
}

std::int64_t workForFirstLayout(const Criteria& criteria, double effort) {
    const Task& task = criteria.task();
    const double forCells =
        std::min(tuning::mostFirstWorkForCells,
                 tuning::firstWorkBase + tuning::firstWorkPerCell * task.site().watchedCount());
    const double forSensors = tuning::firstWorkPerSensor * reachesInSite(task) * criteria.fewestVoters();
    double work = (forCells + forSensors) * (criteria.aim().simulated ? tuning::simulatedFirstWork : 1);
    if (task.choosesCandidates())
        work = std::min(work, tuning::firstWorkPerCandidate * (1 + task.capacity()) *
                                  (tuning::overheadTiles + task.site().tiling().tileCount()));
    return static_cast<std::int64_t>(work * effort * guaranteeWork(task));
}

std::int64_t workForServableRest(const Task& task) {
    return static_cast<std::int64_t>(
        (tuning::restWorkBase + tuning::restWorkPerCell * task.site().watchedCount()) * raisedEffort(task) *
        guaranteeWork(task));
}

double giveUpShortfall(const Task& task, int count) {
    if (task.allowance() > 0) // The shortfall then counts the cells that may be given up too.
        return std::numeric_limits<double>::infinity();
    const double cellsPerSensor = 1.0 * task.site().watchedCount() / std::max(1, count);
    return std::max(tuning::oneUnservedCell, tuning::giveUpAreaShare * cellsPerSensor) * raisedEffort(task);
}

double raisedEffort(const Task& task) {
    return std::max(1.0, task.options().effort);
}

double guaranteeWork(const Task& task) {
    return task.site().guaranteesArea() ? tuning::areaWork : 1;
}

double reachesInSite(const Task& task) {
    const Box site = task.site().bounds();
    const double area = (site.high.x - site.low.x) * (site.high.y - site.low.y);
    return std::min<double>(task.site().watchedCount(), area / std::pow(task.scale(), 2));
}

} // namespace picket::wsn
