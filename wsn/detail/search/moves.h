#pragma once

#include "wsn/detail/search/arrangement.h"

namespace picket::wsn {

/// The moves of the local search. Each starts from a violated constraint and lowers the penalised function
/// where it can; it is the rising multipliers that shake the layout out of local minima.
class Moves {
public:
    Moves(const Task& task, const Region& region, Arrangement& arrangement, core::Random& random);

    /// A violated cell or a gap in the network; anywhere in the region if nothing is violated.
    [[nodiscard]] Point target();
    /// Lifts a sensor near `target` and puts it down where it does most good.
    void shift(Point target);
    /// Adds a sensor near `target` and removes the one that is missed least, wherever it is.
    void swap(Point target);
    /// Adds a sensor near `target`, or anywhere allowed if `always`; otherwise only if it is a gain.
    bool add(Point target, bool always);
    void removeCheapest();

private:
    struct Choice {
        std::optional<Pose> pose{};
        int slot = -1;
        double cost = std::numeric_limits<double>::infinity();
    };

    [[nodiscard]] Point targetInGap();
    void consider(const Pose& pose, Choice& best);
    void explore(Point centre, double reach, int samples, Choice& best);
    void refine(int samples, Choice& best);
    [[nodiscard]] Choice bestAddition(Point target, bool anywhere);
    [[nodiscard]] Choice cheapestRemoval(int except);

    const Task& m_task;
    const Region& m_region;
    Arrangement& m_arrangement;
    core::Random& m_random;

    double m_reach; ///< Round the last target.
    std::vector<std::pair<float, int>> m_ranking;
};

} // namespace picket::wsn
