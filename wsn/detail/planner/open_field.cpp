#include "wsn/detail/planner/strategy.h"

#include "wsn/detail/network/routes.h"
#include "wsn/detail/planner/count_search.h"
#include "wsn/detail/planner/tuning.h"

namespace picket::wsn {
namespace {

class OpenField final : public Strategy {
public:
    using Strategy::Strategy;

    void widen(const Margin& margin) override {
        if (needsSpareRoutes())
            return Strategy::widen(margin);
        Record record(best(), margin);
        for (int attempt = 0; attempt < tuning::gradientWidenings && !task().stopped(); ++attempt) {
            const double target = record.reached();
            const Layout layout =
                widestFrom(record.criteriaFor(target), best().layout(), best().count()).layout;
            if ((!linked(layout) && linked(best().layout())) ||
                record.offer(layout, target) < tuning::worthWidening)
                break;
        }
    }

private:
    void findFeasible() override {
        const int first =
            std::max({1, static_cast<int>(leastCost()), best().criteria().fewestVoters() - pins()});
        const CountProbe probe = [this](int count) { return probeByGradient(count, 1); };
        std::optional<int> found =
            growAndBisect(first, mostWorthTrying(first), probe, [this] { return finished(); });
        // The count below an odd majority is an even one, which needs a larger share of votes. So its failure
        // says little about the next.
        const Fusion& fusion = task().scenario().fusion;
        const bool majority = fusion.combine == Combine::Votes && !fusion.k;
        while (found && *found > 2 && !finished() && (*found + pins()) % 2 == 1 && majority &&
               probe(*found - 2).met)
            *found -= 2;
        if (!best().feasible())
            Strategy::findFeasible();
    }

    // After the gradient, single moves still pay where it is blind.
    void reduce() override {
        const bool few = best().count() <= tuning::movesUpTo;
        const bool walls = task().site().hasWalls();
        if (few && (walls || task().scenario().network))
            lowerCost(1);
        else if (few || walls || needsSpareRoutes())
            lowerCost(tuning::openShare);
        else
            retryByGradient();
    }

    /// Each doubling of the effort adds longer tries at one and two sensors fewer, after all those of a lower
    /// effort.
    void retryByGradient() {
        for (int effort = 2; effort <= task().options().effort; effort *= 2) {
            const auto succeedsWithout = [&](int sensors) {
                m_latest = best().layout();
                return !finished() && best().count() > sensors &&
                       probeByGradient(best().count() - sensors, effort).met;
            };
            while (succeedsWithout(1) || succeedsWithout(2)) {
            }
        }
    }

    Layout startFor(int count) override {
        best().setStage("Placing the sensors");
        Attempt attempt = widestFrom(best().criteria(), {}, count);
        best().consider(attempt);
        return std::move(attempt.layout);
    }

    Attempt widestFrom(const Criteria& criteria, const Layout& start, int count) {
        return searchByGradient(criteria, requestFor(start, count, 0), Finish::WidestMargin,
                                task().options().effort);
    }

    Outcome probeByGradient(int count, double effort) {
        const Attempt result = best().probe({}, [&](const Criteria& criteria, const Layout&) {
            Attempt attempt =
                searchByGradient(criteria, requestFor(m_latest, count, 0), Finish::OnceMet, effort);
            if (!attempt.layout.empty())
                m_latest = attempt.layout;
            if (attempt.met && needsSpareRoutes())
                return searchByMoves(
                    criteria, SearchRegion::whole(task()),
                    requestFor(attempt.layout, count, tuning::openShare * effort / task().options().effort));
            return attempt;
        });
        return {result.met, result.margin};
    }

    [[nodiscard]] int mostWorthTrying(int first) const {
        int most =
            task().scenario().network ? std::min(task().capacity(), tuning::mostLinked) : task().capacity();
        if (const double spacing = task().scenario().minSpacing; spacing > 0) {
            constexpr double honeycomb = 0.866; // The least area for each, in squares of the spacing.
            const Box room = task().site().bounds().grown(spacing / 2);
            most = static_cast<int>(
                std::min<double>(most, (room.high.x - room.low.x) * (room.high.y - room.low.y) /
                                           (honeycomb * spacing * spacing)));
        }
        while (most > first && !best().criteria().quiet(most + pins()))
            --most;
        return most;
    }

    [[nodiscard]] int pins() const { return static_cast<int>(task().pins().size()); }

    /// The gradient keeps one route for each sensor; only single moves can build a second.
    [[nodiscard]] bool needsSpareRoutes() const {
        return task().scenario().network && task().site().survivesLoss();
    }

    [[nodiscard]] bool linked(const Layout& layout) const {
        const std::optional<Network>& network = task().scenario().network;
        return !network ||
               std::ranges::count(
                   findRoutes(task().site(), *network, positionsOf(task().withPins(layout))).hops, 0) == 0;
    }

    Layout m_latest; ///< The last attempt is the best start, whether or not it succeeded.
};

} // namespace

std::unique_ptr<Strategy> openFieldStrategy(const Task& task, BestLayout& best) {
    return std::make_unique<OpenField>(task, best);
}

} // namespace picket::wsn
