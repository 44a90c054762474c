#pragma once

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/sensing/sweep.h"

namespace picket::wsn {

/// The tests that a layout gives the fusion centre. They do not depend on the false-alarm level.
class Census {
public:
    Census(const SensingModel& model, std::span<const Pose> sensors, const std::stop_token& stop);

    /// The number among which a limit for the day is shared.
    [[nodiscard]] int count() const { return m_count; }
    /// The sum of their sizes.
    [[nodiscard]] std::int64_t voters() const { return m_voters; }
    /// The level that follows from it.
    [[nodiscard]] double level() const { return m_level; }
    /// For each test that can fire, the first of its pieces.
    [[nodiscard]] const std::vector<int>& firstPieces() const { return m_firstPieces; }
    /// The index of a piece's test among those; -1 if it has none.
    [[nodiscard]] int testOf(int piece) const { return m_testOfPiece[piece]; }

private:
    std::vector<int> m_firstPieces, m_testOfPiece;
    int m_count = 0;
    std::int64_t m_voters = 0;
    double m_level = 0;
};

/// Calls `visit` with each test's index and voters, from several threads at once.
void forEachTest(const SensingModel& model, std::span<const Pose> sensors, const Census& census,
                 const std::stop_token& stop, const std::function<void(int index, const Test& test)>& visit);

} // namespace picket::wsn
