#pragma once

#include "wsn/detail/problem/task.h"

namespace picket::wsn {

/// Finds poses that see a target. A walled site hides it from most places, and that is far cheaper to find
/// out than what they would gain. A search comes back to the same few targets, so the places found are used
/// again.
class Vantages {
public:
    Vantages(const Task& task, core::Random& random) : m_task(task), m_random(random) {}

    /// A pose in `box`, which sees `target` if one turns up in a few tries.
    [[nodiscard]] std::optional<Pose> find(int type, const Box& box, Point target);
    /// The same, mostly at a place that was found before. `box` is the same for each target and type.
    [[nodiscard]] std::optional<Pose> recall(int type, const Box& box, Point target);

private:
    struct Known {
        Point target{};
        int type = -1;
        std::vector<Candidate> places{};
    };

    [[nodiscard]] std::optional<Candidate> placeInSight(int type, const Box& box, Point target);

    const Task& m_task;
    core::Random& m_random;
    std::vector<Known> m_known;
};

} // namespace picket::wsn
