#pragma once

#include "wsn/detail/planner/best_layout.h"
#include "wsn/detail/planner/margin.h"

namespace picket::wsn {

/// Decides which counts to try, with which search, and for how long. This one moves single sensors over the
/// whole site, which serves every scenario; the classes of site that allow better derive from it.
/// Counts are of movable sensors, and what is found goes to the best layout.
class Strategy {
public:
    Strategy(const Task& task, BestLayout& best);
    virtual ~Strategy() = default;

    void findFewest();
    /// Ends with exactly `count` sensors, if they fit.
    void placeCount(int count);
    /// For a site with cells that nothing can serve: a short search for a layout that serves the others.
    void serveTheRest(std::optional<int> count);
    /// Widens a margin of the best layout without changing its cost.
    virtual void widen(const Margin& margin);

protected:
    /// One search of the whole site, with `share` of a full try.
    [[nodiscard]] virtual Attempt search(const Criteria& criteria, const Layout& start, int count,
                                         double share);
    /// Looks for any feasible layout.
    virtual void findFeasible();
    /// Lowers the count of a feasible layout.
    virtual void reduce();
    /// The layout from which to search for exactly `count`.
    [[nodiscard]] virtual Layout startFor(int count);

    void bisectCount(double share);
    void stepCountDown(double share);
    [[nodiscard]] Request requestFor(const Layout& start, int count, double share);
    [[nodiscard]] bool finished() const {
        return m_task.stopped() || (m_best.feasible() && m_best.count() <= m_floor);
    }

    [[nodiscard]] const Task& task() const { return m_task; }
    [[nodiscard]] BestLayout& best() const { return m_best; }
    [[nodiscard]] std::uint64_t nextSeed() { return m_random(); }
    /// No fewer sensors are of interest.
    [[nodiscard]] int floor() const { return m_floor; }

private:
    [[nodiscard]] bool probe(int count, double share);

    const Task& m_task;
    BestLayout& m_best;
    core::Random m_random;
    int m_floor = 0;
};

/// Every sensor votes on every cell and may stand anywhere, so all can follow a gradient at once.
[[nodiscard]] std::unique_ptr<Strategy> openFieldStrategy(const Task& task, BestLayout& best);
/// Sensors vote only nearby, so a large site can be improved in many windows at once.
[[nodiscard]] std::unique_ptr<Strategy> localGroupsStrategy(const Task& task, BestLayout& best);
/// The paper's annealing, from the greedy layout.
[[nodiscard]] std::unique_ptr<Strategy> publishedStrategy(const Task& task, BestLayout& best);

} // namespace picket::wsn
