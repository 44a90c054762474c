#pragma once

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/scenario.h"

#include <map>
#include <set>

namespace picket::wsn::bound {

/// How many of a group's voters an event must sway on average, for that chance of an alarm. It is infinite if
/// they are too few to fire.
///
/// A voter says yes if noise alone makes it, or else if the event *sways* it, which is independent of that.
/// The chance of an alarm thus depends only on how many are swayed. It is at most its concave envelope at
/// their mean number, which is the sum of the voters' chances of being swayed.
[[nodiscard]] double swayedVotersFor(const FusionRule& rule, const Fusion& fusion, int voters,
                                     double detection);

/// A range of sizes for a group that votes, and what holds for all of them.
class VoteCounts {
public:
    /// The group must be able to fire with `most` voters.
    VoteCounts(const FusionRule& rule, const Fusion& fusion, int fewest, int most,
               const std::set<double>& detections);

    /// In deviations. The lower a threshold is, the more likely a voter is to be swayed.
    [[nodiscard]] double lowestThreshold() const { return m_lowestThreshold; }
    /// By chance of detection, the fewest swayed voters that any size needs.
    [[nodiscard]] const std::map<double, double>& needs() const { return m_needs; }
    /// That size needs at least this many times as much, whichever the chance of detection.
    [[nodiscard]] double excessOf(int voters) const { return m_excesses[voters - m_fewest]; }

private:
    int m_fewest;
    double m_lowestThreshold = std::numeric_limits<double>::infinity();
    std::map<double, double> m_needs;
    std::vector<double> m_excesses;
};

} // namespace picket::wsn::bound
