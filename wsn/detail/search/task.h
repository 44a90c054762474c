#pragma once

#include "core/detail/random.h"
#include "core/toolkit/stopwatch.h"
#include "wsn/detail/base/point_index.h"
#include "wsn/detail/sensing/sensing_model.h"
#include "wsn/plan.h"

#include <mutex>

namespace picket::wsn {

/// Radians. Turning by it again and again spreads directions evenly.
inline constexpr double goldenAngle = 2.4;

/// What every part of one planning run shares: the problem, where sensors may stand, and when to stop.
/// A search's layout holds the sensors that it may move, and not the pinned ones.
class Task {
public:
    Task(const Scenario& scenario, const PlanOptions& options, PlanCallback onProgress, std::stop_token stop);

    [[nodiscard]] const SensingModel& sensing() const { return m_sensing; }
    [[nodiscard]] const Site& site() const { return m_sensing.site(); }
    [[nodiscard]] const Scenario& scenario() const { return site().scenario(); }
    [[nodiscard]] const PlanOptions& options() const { return m_options; }
    [[nodiscard]] const Layout& pins() const { return m_pins; }
    /// The candidates that can be switched on: mountable, and not at a pinned sensor.
    [[nodiscard]] const std::vector<Point>& candidates() const { return m_candidates; }
    [[nodiscard]] bool choosesCandidates() const { return !scenario().candidates.empty(); }
    [[nodiscard]] const std::vector<int>& mountableCells() const { return m_mountable; }
    /// The distance over which one sensor matters: the fusion radius, or a multiple of its own range.
    [[nodiscard]] double scale() const { return m_scale; }
    /// The most sensors that a layout can add to the pinned ones.
    [[nodiscard]] int capacity() const;

    /// What a plan minimises. Where all sensors are alike it is their count.
    [[nodiscard]] double costOf(const Pose& pose) const { return m_prices[pose.type]; }
    [[nodiscard]] double costOf(const Layout& layout) const;
    /// The price of the cheapest sensor, in steps of which budgets are tried.
    [[nodiscard]] double unitCost() const { return std::ranges::min(m_prices); }
    /// The most sensors that `budget` pays for.
    [[nodiscard]] int countFor(double budget) const {
        return static_cast<int>(std::round(budget / unitCost()));
    }

    /// Rounds to a thousandth of a cell or less, so that the exported figures are short.
    [[nodiscard]] Point rounded(Point point) const {
        return {std::rint(point.x * m_perStep) / m_perStep, std::rint(point.y * m_perStep) / m_perStep};
    }
    /// A random candidate or mountable point in `box`, if one turns up.
    [[nodiscard]] std::optional<Point> randomPosition(const Box& box, core::Random& random) const;
    /// Whether the hard rules allow a sensor at `point`, beside those in `placed`.
    [[nodiscard]] bool allows(Point point, const PointIndex& placed) const;
    /// The allowed candidate or cell centre nearest to `point`, no further than `limit`.
    [[nodiscard]] std::optional<Point> nearestAllowed(Point point, const PointIndex& placed,
                                                      double limit) const;
    /// Moves sensors that break a hard rule to somewhere near that is allowed, or else drops them.
    [[nodiscard]] Layout legalised(const Layout& layout) const;
    /// An index of the pinned sensors, to which a layout's can be added.
    [[nodiscard]] PointIndex indexOfPins() const;
    [[nodiscard]] Layout withPins(const Layout& layout) const;

    /// Takes cells out of the search, because nothing can serve them.
    void exempt(std::span<const int> cells);
    [[nodiscard]] LaneMask sought(int tile) const { return m_sought[tile]; }
    /// How many of the cells that are left may fall short.
    [[nodiscard]] int allowance() const { return std::max(0, site().allowance() - m_exempted); }

    [[nodiscard]] bool stopped() const;
    [[nodiscard]] double seconds() const { return m_clock.seconds(); }
    /// Edits the progress report, and sends it if one is due. Safe to call from several threads.
    void report(const std::function<void(PlanProgress&)>& edit, bool urgent = false) const;

private:
    SensingModel m_sensing;
    PlanOptions m_options;
    Layout m_pins;
    std::vector<Point> m_candidates;
    std::vector<double> m_prices{1}; ///< By type.
    PointIndex m_candidateIndex;
    std::vector<int> m_mountable;
    std::vector<LaneMask> m_sought;
    int m_exempted = 0;
    double m_scale, m_perStep;
    core::Stopwatch m_clock;
    std::stop_token m_stop;
    PlanCallback m_onProgress;
    mutable std::mutex m_mutex;
    mutable PlanProgress m_progress;
};

} // namespace picket::wsn
