#pragma once

#include "core/eds.h"
#include "wsn/detail/cover/pose_picker.h"
#include "wsn/detail/cover/room_proof.h"
#include "wsn/detail/cover/rooms.h"

namespace picket::wsn::cover {

/// The inner search of EDS for one room, with a constraint for each witness. A move takes out a sensor or
/// two, and spends the budget on those that lower the penalty most. Whenever no witness is short, the proof
/// either adds some or lets the budget fall.
class RoomSearch final : private core::InnerSearch {
public:
    /// The task and the rule must outlive it.
    RoomSearch(const Task& task, const FusionRule& rule, Room room, std::uint64_t seed);

    /// Buys sensors until the proof passes on all but the pieces that none can be found for.
    void findFirst();
    /// Seeks a cheaper layout, until so many moves for each sensor have brought none. Returns whether it
    /// found one.
    bool reduce(double movesPerSensor);

    /// The best that the proof has passed, or else the last.
    [[nodiscard]] Layout layout() const { return m_cover.layoutOf(m_proved ? m_best : m_cover.choices()); }
    [[nodiscard]] bool isProved() const { return m_proved; }
    [[nodiscard]] const Sightings& sightings() const { return m_cover.sightings(); }
    /// By grid cell, where above zero.
    [[nodiscard]] const std::vector<std::pair<int, double>>& multipliers() const { return m_multipliers; }

private:
    [[nodiscard]] std::size_t constraintCount() const override { return m_constraints; }
    [[nodiscard]] core::Minimum minimise(const core::Penalties& penalties) override;

    void run();
    [[nodiscard]] bool isSpent() const;
    [[nodiscard]] double penalty() const;
    [[nodiscard]] double lossOf(Choice choice) const;
    [[nodiscard]] Choice leastMissed();
    [[nodiscard]] Choice neighbourOf(int witness);
    [[nodiscard]] std::vector<double> pricesWithin(double money);
    void move();
    void buyOne();
    void prove();
    void admit(const Witness& witness, bool refuted);
    void keepAndLowerBudget();

    const Task& m_task;
    core::Random m_random;
    Cover m_cover;
    PosePicker m_picker{m_task, m_cover, m_random};
    RoomProof m_proof;
    double m_cheapest;
    std::map<int, int> m_refutations; ///< By piece, on the way to a first layout.

    std::vector<Choice> m_best;
    bool m_proved = false;
    double m_budget = 0;
    std::vector<std::pair<int, double>> m_multipliers;

    std::size_t m_constraints = 0;
    std::int64_t m_moves = 0, m_patience = 0, m_lastGain = 0;
    int m_failedAdditions = 0;
};

} // namespace picket::wsn::cover
