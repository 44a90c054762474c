#pragma once

#include "wsn/detail/problem/criteria.h"

/// How much work each kind of search may do.
namespace picket::wsn {

/// The factor on work for the number of cells in a sensor's reach.
[[nodiscard]] double detailOf(const Task& task);
/// A full try at `count` movable sensors, whatever the effort.
[[nodiscard]] double fullTry(const Task& task, int count);
/// That times `share` and the effort.
[[nodiscard]] std::int64_t workForCount(const Task& task, int count, double share);
/// One try at a first feasible layout, with that effort.
[[nodiscard]] std::int64_t workForFirstLayout(const Criteria& criteria, double effort = 1);
[[nodiscard]] std::int64_t workForServableRest(const Task& task);
/// The shortfall above which a search with `count` sensors is taken to be far from any feasible layout.
[[nodiscard]] double giveUpShortfall(const Task& task, int count);
/// The effort for work that decides whether there is an answer at all, which a low effort must not take away.
[[nodiscard]] double raisedEffort(const Task& task);
/// How much dearer the same moves are under the scenario's guarantee than at centres.
[[nodiscard]] double guaranteeWork(const Task& task);
/// How many squares of a sensor's reach the watched floor fills.
[[nodiscard]] double reachesInSite(const Task& task);

} // namespace picket::wsn
