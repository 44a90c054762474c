#pragma once

#include "core/eds.h"
#include "wsn/detail/cover/pose_picker.h"
#include "wsn/detail/cover/room_proof.h"

namespace picket::wsn::cover {

/// The inner search of EDS for one room or a window on it, with a constraint for each witness. A move takes
/// out a sensor or two, and spends the budget on those that lower the penalty most. Whenever no witness is
/// short, the proof either adds some or lets the budget fall.
class RoomSearch final : private core::InnerSearch {
public:
    /// They must all outlive it. It leaves the cover as its last move did.
    RoomSearch(const Task& task, Cover& cover, RoomProof& proof, std::uint64_t seed);

    /// Buys sensors until the proof passes on all but the pieces that none can be found for. Returns whether
    /// it got there.
    bool findFirst(std::span<const Witness> witnesses);
    /// From a cover that has passed the proof, seeks cheaper ones until so many moves have brought none.
    /// Returns the cheapest, if there is any.
    std::optional<std::vector<Choice>> reduce(std::int64_t patience);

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
    void ensureSeen(int witness);
    void lowerBudget();

    const Task& m_task;
    core::Random m_random;
    Cover& m_cover;
    PosePicker m_picker{m_task, m_cover, m_random};
    RoomProof& m_proof;
    double m_cheapest;
    std::map<int, int> m_refutations; ///< By piece, on the way to a first layout.

    std::optional<std::vector<Choice>> m_best;
    bool m_proved = false;
    double m_budget = 0;
    std::vector<std::pair<int, double>> m_multipliers;

    std::size_t m_constraints = 0;
    std::int64_t m_moves = 0, m_patience = 0, m_lastGain = 0;
    int m_failedAdditions = 0;
};

} // namespace picket::wsn::cover
