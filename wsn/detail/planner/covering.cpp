#include "wsn/detail/planner/strategy.h"

#include "core/detail/threads.h"
#include "wsn/detail/bound/lower_bound.h"
#include "wsn/detail/cover/room_plan.h"
#include "wsn/detail/cover/tuning.h"
#include "wsn/detail/planner/unserved.h"

namespace picket::wsn {
namespace {

class Covering final : public Strategy {
public:
    Covering(const Task& task, BestLayout& best)
        : Strategy(task, best), m_rule(makeRule(task.scenario(), 1)) {}

    [[nodiscard]] bool boundsItself() const override { return m_suffices || m_bound > 0; }
    [[nodiscard]] double ownBound() const override { return m_bound; }

    /// At the least cost, only a second sensor for all the floor that has one would raise the lowest
    /// detection.
    void widen(const Margin& margin) override {
        if (task().options().sensors || !m_suffices)
            Strategy::widen(margin);
    }

private:
    void findFeasible() override {
        best().setStage("Building a first layout");
        coverRooms();
        // Proved rooms lack detection only on ground that they have given up. They know nothing of false
        // alarms,
        // but fewer sensors raise fewer.
        if (allProved() && !lacksOnlyDetection(best().verdict()))
            improveRooms();
        if (!task().stopped() &&
            !(allProved() && (lacksOnlyDetection(best().verdict()) || onlyFewerAreQuieter())))
            Strategy::findFeasible();
    }

    [[nodiscard]] bool onlyFewerAreQuieter() const {
        const std::vector<SensorModel>& types = task().sensing().types();
        return task().scenario().fusion.k == 1 &&
               std::ranges::count(types, types[0].quiet(), &SensorModel::quiet) == std::ssize(types);
    }

    void reduce() override {
        if (m_rooms.empty())
            coverRooms();
        if (m_suffices)
            improveRooms();
        else
            Strategy::reduce();
    }

    // Effort decides only how many passes there are, so a longer run goes on from where a shorter one ends.
    void improveRooms() {
        const int passes = std::max(1, cover::tuning::passes +
                                           static_cast<int>(std::floor(std::log2(task().options().effort))));
        while (m_passesDone < passes && !finished()) {
            const int pass = m_passesDone++;
            std::atomic<bool> gained = false;
            core::parallelFor(m_rooms.size(), [&](std::size_t i) {
                if (m_rooms[i]->improve(pass))
                    gained = true;
            });
            if (gained)
                offerRooms();
            else if (!task().stopped() && best().feasible())
                best().note(best().count() - 1, false, best().cost() - 1);
            if ((m_passesDone == cover::tuning::passesBeforeBound || m_passesDone == passes) && !finished())
                boundCost();
        }
    }

    void boundCost() {
        std::vector<const cover::Cover*> covers(m_rooms.size());
        std::ranges::transform(m_rooms, covers.begin(), [](const auto& room) { return &room->cover(); });
        m_bound = std::max(m_bound, boundOnWitnesses(task(), covers));
        raiseLeastCost(m_bound);
    }

    void coverRooms() {
        m_passesDone = 0;
        std::vector<cover::Room> rooms = cover::separateRooms(task());
        const std::uint64_t seed = nextSeed();
        m_rooms.resize(rooms.size());
        core::parallelFor(rooms.size(), [&](std::size_t i) {
            m_rooms[i] = std::make_unique<cover::RoomPlan>(task(), *m_rule, std::move(rooms[i]), seed + i);
        });
        offerRooms();
    }

    [[nodiscard]] bool allProved() const { return std::ranges::all_of(m_rooms, &cover::RoomPlan::isProved); }

    void offerRooms() {
        Attempt attempt{.met = allProved()};
        for (const std::unique_ptr<cover::RoomPlan>& room : m_rooms) {
            std::ranges::copy(room->layout(), std::back_inserter(attempt.layout));
            std::ranges::copy(room->multipliers(), std::back_inserter(attempt.multipliers));
        }
        const std::optional<Assessment> verdict = best().consider(attempt);
        m_suffices = attempt.met;
        if (verdict && !best().feasible() && allProved()) // Even if a dearer layout came nearer.
            best().keep(attempt.layout, *verdict);
        if (!attempt.layout.empty())
            best().note(static_cast<int>(attempt.layout.size()), attempt.met,
                        task().prices().of(attempt.layout));
    }

    std::unique_ptr<const FusionRule> m_rule;
    std::vector<std::unique_ptr<cover::RoomPlan>> m_rooms;
    int m_passesDone = 0;
    double m_bound = 0;
    bool m_suffices = false; ///< Whether the rooms' layouts together pass the exact check.
};

} // namespace

bool isCovering(const Task& task) {
    const Scenario& scenario = task.scenario();
    return std::ranges::all_of(typesOf(scenario), isRated) && !task.prices().usableTypes().empty() &&
           !scenario.network && task.site().allowance() == 0 && task.options().estimator == Estimator::Exact;
}

std::unique_ptr<Strategy> coveringStrategy(const Task& task, BestLayout& best) {
    return std::make_unique<Covering>(task, best);
}

} // namespace picket::wsn
