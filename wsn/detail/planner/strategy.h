#pragma once

#include "wsn/detail/planner/best_layout.h"
#include "wsn/detail/planner/margin.h"

namespace picket::wsn {

/// Decides which budgets to try, with which search, and for how long. This one moves single sensors over the
/// whole site, which serves every scenario; the classes of site that allow better derive from it.
/// Budgets are for the movable sensors, in the price list's steps, and what is found goes to the best layout.
class Strategy {
public:
    Strategy(const Task& task, BestLayout& best);
    virtual ~Strategy() = default;

    /// Tells the search that no feasible layout costs less than `least`.
    void raiseLeastCost(double least) { m_leastCost = std::max(m_leastCost, least); }
    /// Whether the search for the cheapest layout works out a lower bound on its way, and that bound so far.
    [[nodiscard]] virtual bool boundsItself() const { return false; }
    [[nodiscard]] virtual double ownBound() const { return 0; }
    /// Looks for a first feasible layout, unless that has been done or the pinned sensors are one.
    void findAny();
    void findCheapest();
    /// Returns whether `budget` is enough, and if so ends with a feasible layout within it. Little time is
    /// spent on one that is far too small.
    [[nodiscard]] bool findWithin(double budget);
    /// Ends with the layout that comes nearest to the requirements.
    void placeWithin(double budget);
    void serveMostFloor(const Layout& start, double budget);
    /// Ends with exactly `count` sensors, if they fit.
    void placeCount(int count);
    /// For a site with cells that nothing can serve: a short search for a layout that serves the others.
    void serveTheRest(std::optional<double> budget);
    /// Widens a margin of the best layout without changing its cost.
    virtual void widen(const Margin& margin);

protected:
    /// One search of the whole site, with `share` of a full try.
    [[nodiscard]] virtual Attempt search(const Criteria& criteria, const Layout& start, double budget,
                                         double share);
    /// Looks for any feasible layout.
    virtual void findFeasible();
    /// Lowers the cost of a feasible layout.
    virtual void reduce();
    /// The layout from which to search for exactly `count`.
    [[nodiscard]] virtual Layout startFor(int count);

    /// Lowers the cost by moves, with `share` of the usual patience.
    void lowerCost(double share);
    /// One `search` from the best layout. Returns whether it succeeded.
    [[nodiscard]] bool probe(double budget, double share);
    [[nodiscard]] Request requestFor(const Layout& start, double budget, double share);
    [[nodiscard]] bool finished() const {
        return m_task.stopped() || (m_best.feasible() && m_best.cost() <= m_leastCost);
    }

    [[nodiscard]] const Task& task() const { return m_task; }
    [[nodiscard]] BestLayout& best() const { return m_best; }
    [[nodiscard]] std::uint64_t nextSeed() { return m_random(); }
    /// No cheaper layout is of interest.
    [[nodiscard]] double leastCost() const { return m_leastCost; }

private:
    const Task& m_task;
    BestLayout& m_best;
    core::Random m_random;
    double m_leastCost = 0;
    bool m_soughtAny = false;
};

/// Every sensor votes on every cell and may stand anywhere, so all can follow a gradient at once.
[[nodiscard]] std::unique_ptr<Strategy> openFieldStrategy(const Task& task, BestLayout& best);
/// Sensors vote only nearby, so a large site can be improved in many windows at once.
[[nodiscard]] std::unique_ptr<Strategy> localGroupsStrategy(const Task& task, BestLayout& best);
/// Whether the task is a covering problem: rated types that must serve all the floor, and need no radio.
[[nodiscard]] bool isCovering(const Task& task);
/// For such a task. Rooms that cannot affect each other are planned side by side.
[[nodiscard]] std::unique_ptr<Strategy> coveringStrategy(const Task& task, BestLayout& best);
/// The paper's annealing, from the greedy layout.
[[nodiscard]] std::unique_ptr<Strategy> publishedStrategy(const Task& task, BestLayout& best);

} // namespace picket::wsn
