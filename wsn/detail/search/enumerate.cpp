#include "wsn/detail/search/baselines.h"

#include "wsn/detail/constraints/arrangement.h"

namespace picket::wsn {
namespace {

/// For each candidate, the sensors that it can take. Absent if one of them could face any way.
std::optional<std::vector<Layout>> optionsOf(const Task& task) {
    std::vector<Layout> options;
    for (const Candidate& candidate : task.places().candidates()) {
        Layout& own = options.emplace_back();
        for (const int type : task.prices().usableTypes()) {
            if (!task.places().accepts(candidate, type))
                continue;
            const bool directional = isDirectional(typesOf(task.scenario())[type]);
            if (directional && !candidate.heading)
                return std::nullopt;
            own.push_back({candidate.position, type, directional ? *candidate.heading : 0});
        }
    }
    return options;
}

/// Whether trying every choice of `fewest` to `most` candidates fits in `work`.
bool affordable(const Criteria& criteria, const std::vector<Layout>& options, int fewest, int most,
                double work) {
    constexpr int workPerChoice = 40; // Besides its tiles.
    const Site& site = criteria.task().site();
    const int tiles = std::min(
        site.tiling().tileCount(),
        2 * site.squaresIn(Box::around(site.grid().middle(), criteria.task().sensing().reach())).count());
    std::vector<double> ways(options.size() + 1, 1); // Of choosing `count` from the first so many candidates.
    for (int count = 1; count <= most && work >= 0; ++count) {
        double fewer = std::exchange(ways[0], 0);
        for (std::size_t i = 1; i < ways.size(); ++i)
            fewer = std::exchange(ways[i], ways[i - 1] + fewer * static_cast<double>(options[i - 1].size()));
        if (count >= fewest)
            work -=
                ways.back() * static_cast<double>(workPerChoice + tiles * (2 + criteria.tallyWork(count)));
    }
    return work >= 0;
}

class Enumerator {
public:
    Enumerator(const Criteria& criteria, std::vector<Layout> options, double budget,
               const std::function<bool(const Layout&)>& accept)
        : m_task(criteria.task()), m_region(SearchRegion::whole(m_task)),
          m_arrangement(criteria, m_region, {}), m_options(std::move(options)), m_budget(budget),
          m_accept(accept) {
        m_arrangement.coverage().allow(m_task.site().allowance());
    }

    /// Adds `count` more of the candidates from `first` on, in every way that is cheaper than the best so
    /// far.
    void extend(int first, int count) {
        if (count == 0 && m_arrangement.feasible() && m_accept(m_arrangement.layout())) {
            m_best = m_arrangement.layout();
            m_budget = m_arrangement.cost() - 1;
        }
        for (int i = first; count > 0 && i + count <= std::ssize(m_options) && !m_task.stopped(); ++i) {
            for (const Pose& pose : m_options[i]) {
                const double rest = m_task.prices().allAlike() ? count - 1 : 0;
                if (m_arrangement.cost() + m_task.prices().of(pose.type) + rest > m_budget ||
                    !m_arrangement.allows(pose))
                    continue;
                const int slot = m_arrangement.add(pose);
                extend(i + 1, count - 1);
                m_arrangement.remove(slot);
            }
        }
    }

    [[nodiscard]] const std::optional<Layout>& best() const { return m_best; }

private:
    const Task& m_task;
    SearchRegion m_region;
    Arrangement m_arrangement;
    std::vector<Layout> m_options;
    double m_budget;
    const std::function<bool(const Layout&)>& m_accept;
    std::optional<Layout> m_best;
};

} // namespace

Enumeration enumerateCandidates(const Criteria& criteria, int fewest, int most, double budget,
                                std::int64_t work, const std::function<bool(const Layout&)>& accept) {
    // A part of the enumeration seldom finds anything, so it is done whole or not at all.
    std::optional<std::vector<Layout>> options = optionsOf(criteria.task());
    if (!options || !affordable(criteria, *options, fewest, most, static_cast<double>(work)))
        return {};
    Enumerator enumerator(criteria, std::move(*options), budget, accept);
    for (int count = fewest; count <= most; ++count)
        enumerator.extend(0, count);
    return {enumerator.best(), !criteria.task().stopped()};
}

} // namespace picket::wsn
