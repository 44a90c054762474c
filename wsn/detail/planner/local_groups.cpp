#include "wsn/detail/planner/strategy.h"

#include "wsn/detail/planner/effort.h"
#include "wsn/detail/planner/first_relays.h"
#include "wsn/detail/planner/tuning.h"
#include "wsn/detail/search/windows.h"

namespace picket::wsn {
namespace {

class LocalGroups final : public Strategy {
public:
    using Strategy::Strategy;

private:
    void findFeasible() override {
        if (task().scenario().network && reachesInSite(task()) > tuning::linkAfterwardsAbove)
            coverThenLink();
        if (!best().feasible() && !(task().stopped() && best().count() > 0))
            Strategy::findFeasible();
    }

    /// Each move searches the whole network, so the moves get only the gaps that chains of relays leave.
    void coverThenLink() {
        best().setStage("Building a first layout");
        const std::int64_t work = workForFirstLayout(best().criteria());
        SearchRegion region = SearchRegion::whole(task());
        const auto addAsNeeded = [&](const Criteria& criteria, const Layout& start) {
            return searchByMoves(criteria, region, {start, std::nullopt, work, nextSeed()});
        };
        region.needsRoutes = false;
        const Layout cover = addAsNeeded(best().criteria(), {}).layout;
        region.needsRoutes = true;
        best().probe(withRelays(best().criteria(), cover), addAsNeeded);
    }

    void reduce() override {
        if (best().count() <= tuning::windowsAbove || !hasRoomForWindows(task()))
            return Strategy::reduce();
        const double full = tuning::windowWorkPerSensor * guaranteeWork(task()) *
                            std::min(1.0, std::sqrt(tuning::fullEffortUpTo / best().count()));
        // Effort decides only when to stop, so a longer run goes on from where a shorter one ends.
        double left = std::max(tuning::fewestFullPasses, tuning::fullPasses * task().options().effort);
        for (double share = tuning::firstPassShare; left > 0 && !finished();
             share = std::min(1.0, share * tuning::passGrowth)) {
            thinOnce(static_cast<std::int64_t>(full * share));
            left -= share;
        }
    }

    void thinOnce(std::int64_t workPerSensor) {
        const double before = best().cost();
        Attempt attempt = thinWindows(best().criteria(), best().layout(), workPerSensor, nextSeed());
        best().consider(attempt);
        if (best().cost() < before)
            best().noteBest();
        else if (!task().stopped())
            best().note(best().count() - 1, false, before - 1);
    }
};

} // namespace

std::unique_ptr<Strategy> localGroupsStrategy(const Task& task, BestLayout& best) {
    return std::make_unique<LocalGroups>(task, best);
}

} // namespace picket::wsn
