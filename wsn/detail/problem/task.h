#pragma once

#include "core/base/stopwatch.h"
#include "core/detail/multiplier_mode.h"
#include "wsn/detail/problem/deadline.h"
#include "wsn/detail/problem/places.h"
#include "wsn/detail/problem/price_list.h"

#include <mutex>

namespace picket::wsn {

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
    [[nodiscard]] const PriceList& prices() const { return m_prices; }
    [[nodiscard]] const Places& places() const { return m_places; }
    [[nodiscard]] bool choosesCandidates() const { return !scenario().candidates.empty(); }
    /// Whether there is one type, which hears all round and needs no wall.
    [[nodiscard]] bool choosesOnlyPositions() const;
    /// The distance over which a sensor of that type matters: its radius, or a multiple of its range.
    [[nodiscard]] double scaleOf(int type) const { return m_scales[type]; }
    /// The same for a typical one.
    [[nodiscard]] double scale() const { return m_scale; }
    /// The most sensors that a layout can add to the pinned ones.
    [[nodiscard]] int capacity() const;
    [[nodiscard]] Layout withPins(const Layout& layout) const;

    /// Takes pieces out of the search, because nothing can serve them.
    void exempt(std::span<const int> pieces);
    /// From now on the planner's own checks ask nothing of those either, so that it can serve the rest
    /// cheaply.
    void waiveExempt();
    [[nodiscard]] std::span<const LaneMask> waived() const { return m_waived; }
    [[nodiscard]] LaneMask sought(int tile) const { return m_sought[tile]; }
    /// How many units of the area that is left may fall short.
    [[nodiscard]] int allowance() const { return std::max(0, site().allowance() - m_exempted); }

    void setMultiplierMode(core::MultiplierMode mode) { m_multiplierMode = mode; }
    /// A search's own schedule, unless a benchmark has set another mode.
    [[nodiscard]] core::Schedule scheduleFrom(const core::Schedule& own) const {
        return core::inMode(own, m_multiplierMode);
    }

    [[nodiscard]] bool stopped() const;
    /// For the work that keeps what a search has found. Only a stop request ends it, and not the time limit.
    [[nodiscard]] const Deadline& overdue() const { return m_overdue; }
    /// For the work that a plan can do without, which either ends.
    [[nodiscard]] const Deadline& late() const { return m_late; }
    [[nodiscard]] double seconds() const { return m_clock.seconds(); }
    /// Edits the progress report, and sends it if one is due. Safe to call from several threads.
    void report(const std::function<void(PlanProgress&)>& edit, bool urgent = false) const;

private:
    SensingModel m_sensing;
    PlanOptions m_options;
    Layout m_pins;
    PriceList m_prices;
    std::vector<double> m_scales;
    double m_scale;
    Places m_places;
    std::vector<LaneMask> m_sought, m_waived;
    int m_exempted = 0;
    core::MultiplierMode m_multiplierMode = core::MultiplierMode::Separate;

    core::Stopwatch m_clock;
    std::stop_token m_stop;
    Deadline m_overdue{m_stop}, m_late{m_stop, m_options.timeLimit};
    PlanCallback m_onProgress;
    mutable std::mutex m_mutex;
    mutable PlanProgress m_progress;
};

} // namespace picket::wsn
