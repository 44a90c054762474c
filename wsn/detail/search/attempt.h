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
    /// If above 0, a success is not the end. The run asks for less than that layout costs, and goes on until
    /// this much work has passed since its last success.
    std::int64_t linger = 0;
    /// Whether a run that lingers ends by going back to the cost of its last success. The near miss, mended
    /// with the sensor that it lacked, is a looser layout for later runs to work on.
    bool mends = false;
    double least = 0;                             ///< A run that lingers ends at this cost.
    const std::atomic<bool>* cancelled = nullptr; ///< Set once another run has made this one needless.
};

struct Attempt {
    Layout layout{}; ///< The cheapest that met the criteria, or else the least violating one seen.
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
/// nothing of candidates or spare routes. `effort` scales its steps, in place of the request's work.
[[nodiscard]] Attempt searchByGradient(const Criteria& criteria, const Request& request, Finish finish,
                                       double effort);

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
