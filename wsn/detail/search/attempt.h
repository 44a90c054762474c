#pragma once

#include "wsn/detail/constraints/arrangement.h"

#include <atomic>

namespace picket::wsn {

/// One run of EDS on a placement.
struct Request {
    Layout start{};
    /// What the movable sensors may cost, in steps. Where that is a count, all are placed. If absent, sensors
    /// are added as they are needed.
    std::optional<double> budget{};
    std::int64_t work = 0; ///< The effort after which it gives up.
    std::uint64_t seed = 1;
    /// Shared by runs that race: the least work at which one has succeeded. The others give up past it.
    std::atomic<std::int64_t>* workLimit = nullptr;
};

struct Attempt {
    Layout layout{}; ///< The least violating one seen.
    bool met = false;
    double shortfall = 0; ///< In the search's own units.
    /// How far the worst cell is inside its limit, for searches in which that varies smoothly with the count.
    std::optional<double> margin{};
    std::int64_t work = 0;
    std::vector<std::pair<int, double>> multipliers{}; ///< By grid cell, where above zero.
};

/// Moves one sensor at a time towards the violated constraints. It serves every kind of scenario.
[[nodiscard]] Attempt searchByMoves(const Criteria& criteria, const SearchRegion& region,
                                    const Request& request);

enum class Finish { OnceMet, WidestMargin };

/// Moves all sensors at once along the gradient. It needs every sensor to vote on every cell, and knows
/// nothing of candidates or spare routes.
[[nodiscard]] Attempt searchByGradient(const Criteria& criteria, const Request& request, Finish finish);

/// The paper's annealing, on the coordinates or on one switch for each candidate.
[[nodiscard]] Attempt searchAsPublished(const Criteria& criteria, const Request& request);

/// Pairs the multipliers of a region's cell constraints with their grid cells.
[[nodiscard]] std::vector<std::pair<int, double>>
multipliersByCell(const Site& site, const TileRegion& region, std::span<const double> multipliers);

/// Pushes crowded sensors apart, a little at a time. In a dense group, moving just one would send it far off.
[[nodiscard]] Layout spreadOut(const Task& task, const Layout& layout);

/// `layout` with random sensors dropped, or with new ones beside random others, to make `count`.
[[nodiscard]] Layout resized(const Task& task, Layout layout, int count, core::Random& random);

} // namespace picket::wsn
