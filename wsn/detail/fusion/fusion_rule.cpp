#include "wsn/detail/fusion/fusion_rule.h"

#include "wsn/detail/fusion/sum_rule.h"
#include "wsn/detail/fusion/vote_rule.h"

namespace picket::wsn {

Lanes<float> FusionRule::scores(const SmoothField& field, const Tally<float>& tally) const {
    Lanes<float> lanes;
    std::ranges::transform(tally.miss, lanes.begin(), [&](float miss) { return score(field, miss); });
    return lanes;
}

std::unique_ptr<const FusionRule> makeRule(const Scenario& scenario, double level) {
    if (scenario.fusion.combine == Combine::Sum)
        return std::make_unique<SumRule>(level);
    return std::make_unique<VoteRule>(scenario, level);
}

} // namespace picket::wsn
