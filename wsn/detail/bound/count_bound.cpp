#include "wsn/detail/bound/count_bound.h"

#include "wsn/detail/bound/refinement.h"
#include "wsn/detail/bound/tuning.h"
#include "wsn/model/catalogue.h"

#include <set>

namespace picket::wsn::bound {
namespace {

/// What the movable sensors cost at least, for each count of them.
class CostsByCount {
public:
    CostsByCount(const Task& task, const Resolution& resolution, double known)
        : m_task(task), m_resolution(resolution),
          m_checkpoints(checkpointsOf(task.site(), resolution.stride)),
          m_rule(makeRule(task.scenario(), falseAlarmLevel(task.scenario(), 1))),
          m_costs(task.capacity() + 1) {
        double cheapest = std::numeric_limits<double>::max();
        for (const int type : task.prices().usableTypes()) {
            cheapest = std::min(cheapest, task.prices().of(type));
            m_dearest = std::max(m_dearest, task.prices().of(type));
        }
        for (int count = 0; count < std::ssize(m_costs); ++count)
            raise(count, std::max(known, count * cheapest));
        for (const Checkpoint& checkpoint : m_checkpoints)
            m_detections.insert(leastDetectionFor(checkpoint.required));
    }

    [[nodiscard]] double least() const { return std::ranges::min(m_costs); }
    [[nodiscard]] int cheapestCount() const {
        return static_cast<int>(std::ranges::min_element(m_costs) - m_costs.begin());
    }

    /// Bounds the counts from `first` to about `ratio` times as many, and returns the last of them.
    int boundRange(int first, double ratio) {
        const int pins = static_cast<int>(m_task.pins().size());
        const int most = std::max(static_cast<int>(ratio * std::max(1, first + pins)),
                                  m_task.scenario().fusion.k.value_or(1));
        const int last = std::min(most - pins, m_task.capacity());
        if (!m_rule->canFire(last + pins))
            return last;
        const VoteCounts counts(*m_rule, m_task.scenario().fusion, first + pins, last + pins, m_detections);
        Relaxation relaxation(m_task, m_resolution, m_checkpoints, {Condition(m_task.sensing(), counts)});
        if (m_task.stopped() || relaxation.covering().columns.empty())
            return last;
        // If a layout meets each need f times over, then 1/f of each of its sensors solves the relaxation.
        const double value = Refinement(m_task, relaxation).growTo(m_resolution.entries);
        for (int count = first; count <= last && value > 0; ++count)
            raise(count, std::ceil(value * counts.excessOf(count + pins)));
        return last;
    }

private:
    void raise(int count, double cost) {
        m_costs[count] = cost > count * m_dearest ? std::numeric_limits<double>::infinity()
                                                  : std::max(m_costs[count], cost);
    }

    const Task& m_task;
    Resolution m_resolution;
    std::vector<Checkpoint> m_checkpoints;
    std::set<double> m_detections;
    std::unique_ptr<const FusionRule> m_rule;
    double m_dearest = 0;
    std::vector<double> m_costs; ///< Infinite where so many sensors cannot cost what they would have to.
};

} // namespace

bool votesAsOneGroup(const Task& task) {
    return task.sensing().everyoneVotes() && task.scenario().fusion.combine == Combine::Votes &&
           !anyRated(task.scenario());
}

// A wide range finds about where the bound lies. A narrow one, whose lowest threshold is nearer to each
// count's own, then raises it.
double boundByCount(const Task& task, const Resolution& resolution, double known) {
    CostsByCount costs(task, resolution, known);
    std::vector<int> looks(task.capacity() + 1);
    for (int round = 0; round < tuning::mostCountRanges && std::isfinite(costs.least()) && !task.stopped();
         ++round) {
        const int first = costs.cheapestCount();
        const int look = looks[first];
        if (look == std::ssize(tuning::countRatios))
            break;
        const int last = costs.boundRange(first, tuning::countRatios[look]);
        for (int count = first; count <= last; ++count)
            looks[count] = std::max(looks[count], look + 1);
    }
    return costs.least();
}

} // namespace picket::wsn::bound
