#include "wsn/detail/planner/strategy.h"

#include "wsn/detail/planner/count_search.h"
#include "wsn/detail/planner/tuning.h"
#include "wsn/detail/search/baselines.h"

namespace picket::wsn {
namespace {

class Published final : public Strategy {
public:
    using Strategy::Strategy;

private:
    Attempt search(const Criteria& criteria, const Layout& start, double budget, double share) override {
        return searchAsPublished(criteria, requestFor(start, budget, share));
    }

    void findFeasible() override {
        best().probe({}, [this](const Criteria& criteria, const Layout&) {
            return placeGreedily(criteria, task().capacity());
        });
        if (!best().feasible()) // Greedy knows nothing of a network.
            Strategy::findFeasible();
    }

    /// Bisects with short tries, since counts well above the least succeed at once, and ends with full ones.
    void reduce() override {
        const double unit = task().prices().unit();
        const auto units = static_cast<int>(std::ceil(best().cost() / unit));
        const int failing =
            std::max(static_cast<int>(leastCost() / unit) - 1, units / tuning::firstCountOverLeast);
        const auto probeUnits = [&](int count) {
            return Outcome{best().cost() <= count * unit || probe(count * unit, tuning::firstProbeShare)};
        };
        bisect({failing}, {units}, probeUnits, [this] { return finished(); });
        // Feasibility is not monotone in the count, so after a failure a whole sensor less is tried too.
        const auto skips = [&] {
            const double budget = best().cost() - 1 - unit;
            return budget >= leastCost() && !task().stopped() && probe(budget, tuning::skipShare);
        };
        while (!finished() && (probe(best().cost() - 1, 1) || skips())) {
        }
    }
};

} // namespace

std::unique_ptr<Strategy> publishedStrategy(const Task& task, BestLayout& best) {
    return std::make_unique<Published>(task, best);
}

} // namespace picket::wsn
