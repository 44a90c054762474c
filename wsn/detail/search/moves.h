#pragma once

#include "wsn/detail/constraints/arrangement.h"
#include "wsn/detail/search/vantages.h"

namespace picket::wsn {

/// The moves of the local search. Each starts from a violated constraint and lowers the penalised function
/// where it can; it is the rising multipliers that shake the layout out of local minima.
class Moves {
public:
    Moves(const Task& task, const SearchRegion& region, Arrangement& arrangement, core::Random& random);

    /// A violated cell or a gap in the network; anywhere in the region if nothing is violated.
    [[nodiscard]] Point target();
    /// Lifts a sensor near `target`, and puts it down where it does most good, perhaps as another type. That
    /// may cost up to `spare` more.
    void shift(Point target, double spare);
    /// Adds a sensor near `target`, and to pay for it beyond `spare` removes those that are missed least,
    /// wherever they are.
    void swap(Point target, double spare);
    /// Adds a sensor of up to that price near `target`, or anywhere allowed if `always`; otherwise only if it
    /// is a gain.
    bool add(Point target, double spare, bool always);
    void removeCheapest();

private:
    struct Choice {
        std::optional<Pose> pose{};
        int slot = -1;
        double change = 0; ///< In the penalty.
        double rank =
            std::numeric_limits<double>::infinity(); ///< The same, with the price taken into account.
    };
    /// What a new pose is sought for.
    struct PoseSearch {
        Point target;
        double spare;
        bool replaces; ///< Whether it stands in for a lifted sensor, and so is not judged by its gain for its
                       ///< price.
        Choice best{};
    };

    [[nodiscard]] Point targetInGap();
    [[nodiscard]] double perPrice(double change, int type) const;
    [[nodiscard]] std::optional<int> randomType(double spare);
    void consider(const Pose& pose, PoseSearch& search);
    /// `share` is of each type's own scale, or of the radio's range in a gap.
    void explore(Point centre, double share, int samples, PoseSearch& search);
    void refine(int samples, PoseSearch& search);
    [[nodiscard]] Choice bestAddition(Point target, double spare, bool anywhere);
    [[nodiscard]] Choice cheapestRemoval(int except);
    /// One of the voters on a piece, with a chance in proportion to its amplitude.
    [[nodiscard]] Choice sensorThatHears(int tile, int lane);
    [[nodiscard]] Choice sensorNear(Point target);

    const Task& m_task;
    const SearchRegion& m_region;
    Arrangement& m_arrangement;
    core::Random& m_random;

    Vantages m_vantages;
    int m_variety;
    double m_reach; ///< Round the last target.
    bool m_inGap = false;
    std::optional<int> m_targetPiece; ///< Numbered within the region. Absent if the last target is no piece.
    double m_worthOfMoney = 0;        ///< The penalty that a step of the budget has lately been saving.
    std::vector<int> m_affordable;
    std::vector<Choice> m_ranking;
};

} // namespace picket::wsn
