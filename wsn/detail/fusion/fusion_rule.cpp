#include "wsn/detail/fusion/fusion_rule.h"

#include "wsn/detail/fusion/sum_rule.h"
#include "wsn/detail/fusion/vote_rule.h"

namespace picket::wsn {

std::unique_ptr<const FusionRule> makeRule(const Scenario& scenario, double level) {
    if (scenario.fusion.combine == Combine::Sum)
        return std::make_unique<SumRule>(level);
    return std::make_unique<VoteRule>(scenario, level);
}

} // namespace picket::wsn
