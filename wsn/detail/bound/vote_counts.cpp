#include "wsn/detail/bound/vote_counts.h"

#include "wsn/model/boost_policy.h"
#include "wsn/model/normal.h"

#include <boost/math/special_functions/gamma.hpp>

namespace picket::wsn::bound {
namespace {

double logOfChance(double chance) {
    return std::log(std::max(chance, std::numeric_limits<double>::min()));
}

double logFactorial(int n) {
    return boost::math::lgamma(n + 1.0, BoostPolicy());
}

} // namespace

// The rises from one more swayed voter to the next grow and then shrink. So the envelope is a tangent from
// the start, and from there on the curve itself.
double swayedVotersFor(const FusionRule& rule, const Fusion& fusion, int voters, double detection) {
    if (!rule.canFire(voters))
        return std::numeric_limits<double>::infinity();
    const double byNoise = rule.alarmChance(voters, 0);
    if (detection <= byNoise)
        return 0;
    const int k = fusion.k.value_or(voters / 2 + 1);
    const double threshold = *rule.voterThreshold(voters);
    const double logYes = logOfChance(normalCdf(-threshold));
    // One more matters if its noise says no, and the others are just one vote short.
    double logRise = logFactorial(voters - 1) - logFactorial(k - 1) - logFactorial(voters - k) +
                     (k - 1) * logYes + (voters - k + 1) * logOfChance(normalCdf(threshold));
    const double wanted = detection - byNoise;
    double least = k;
    double gained = 0;
    for (int swayed = 1; swayed <= k; ++swayed) {
        const double rise = std::exp(logRise);
        const double before = std::exchange(gained, gained + rise);
        if (gained >= wanted) {
            least = std::min(least, swayed * wanted / gained);
            if (before < wanted)
                least = std::min(least, swayed - (gained - wanted) / rise);
            if (swayed > 1 && rise * swayed <= gained) // It is past the tangent.
                return least;
        }
        if (swayed < k)
            logRise += std::log(1.0 * (k - swayed) / (voters - swayed)) - logYes;
    }
    return least;
}

VoteCounts::VoteCounts(const FusionRule& rule, const Fusion& fusion, int fewest, int most,
                       const std::set<double>& detections)
    : m_fewest(fewest), m_excesses(most - fewest + 1, std::numeric_limits<double>::infinity()) {
    for (int voters = fewest; voters <= most; ++voters)
        m_lowestThreshold =
            std::min(m_lowestThreshold, rule.voterThreshold(voters).value_or(m_lowestThreshold));
    std::vector<double> own(m_excesses.size());
    for (const double detection : detections) {
        for (int voters = fewest; voters <= most; ++voters)
            own[voters - fewest] = swayedVotersFor(rule, fusion, voters, detection);
        const double least = m_needs[detection] = std::ranges::min(own);
        for (std::size_t i = 0; i < own.size() && least > 0; ++i)
            m_excesses[i] = std::min(m_excesses[i], own[i] / least);
    }
}

} // namespace picket::wsn::bound
