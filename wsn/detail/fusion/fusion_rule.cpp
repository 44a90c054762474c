#include "wsn/detail/fusion/fusion_rule.h"

#include "wsn/detail/fusion/fading_vote_rule.h"
#include "wsn/detail/fusion/sum_rule.h"
#include "wsn/detail/fusion/vote_rule.h"
#include "wsn/detail/sensing/signal_law.h"

namespace picket::wsn {

std::unique_ptr<const FusionRule> makeRule(const Scenario& scenario, double level) {
    if (scenario.fusion.combine == Combine::Sum)
        return std::make_unique<SumRule>(level);
    if (!hasFixedThresholds(scenario) && anyFading(scenario))
        return std::make_unique<FadingVoteRule>(scenario, level);
    return std::make_unique<VoteRule>(scenario, level);
}

} // namespace picket::wsn
