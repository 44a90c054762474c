#pragma once

#include "wsn/detail/planner/best_layout.h"
#include "wsn/detail/planner/count_search.h"

namespace picket::wsn {

/// What to improve once the count is settled.
enum class Goal { FalseAlarm, Detection };

/// Decides which counts to try, with which search, and for how long.
class Planner {
public:
    Planner(Task& task, Goal goal);
    /// The result's sensors have no ids yet, and it is not assessed.
    [[nodiscard]] Plan run();

private:
    [[nodiscard]] bool blocked(std::vector<Obstacle>& obstacles);
    void findFewest();
    void findByGradient();
    void construct();
    void reduceWhole();
    void reduceByWindows();
    void enumerate(int fewest, int most);
    void meetBudget(int count);
    void polish();
    /// Tightens the aim step by step, keeping each layout that meets it.
    void tighten(bool byLevel, double reached, double step);
    [[nodiscard]] double slackOf(const Layout& layout) const;

    /// One search of the whole site with the chosen method, with `share` of a full effort.
    [[nodiscard]] Attempt search(const Criteria& criteria, const Layout& start, int count, double share);
    Outcome probe(int count, double share);
    [[nodiscard]] std::int64_t workFor(int count, double share) const;
    [[nodiscard]] bool gradientApplies() const;
    /// The gradient keeps one route for each sensor; only single moves can build a second.
    [[nodiscard]] bool needsSpareRoutes() const {
        return m_task.scenario().network && m_task.site().survivesLoss();
    }
    [[nodiscard]] bool linked(const Layout& layout) const;
    [[nodiscard]] bool movesWorthwhile() const;
    [[nodiscard]] bool finished() const {
        return m_task.stopped() || (m_best->feasible() && m_best->count() <= m_floor);
    }

    Task& m_task;
    Goal m_goal;
    std::optional<BestLayout> m_best;
    core::Random m_random;
    int m_floor = 0; ///< No fewer movable sensors are of interest.
    bool m_proven = false;
};

} // namespace picket::wsn
