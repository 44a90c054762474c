#include "wsn/detail/fusion/vote_rule.h"

#include "wsn/detail/base/boost_policy.h"

#include <boost/math/special_functions/beta.hpp>

namespace picket::wsn {
namespace {

double atLeast(int needed, int voters, double chance) {
    return boost::math::ibeta(double(needed), double(voters - needed + 1), chance, BoostPolicy());
}

} // namespace

VoteRule::VoteRule(const Scenario& scenario, double level)
    : m_k(scenario.fusion.k), m_level(level), m_allowed(scenario.requirements.maxFalseAlarm),
      m_everyoneVotes(!scenario.fusion.radius), m_ready(tableSize) {
    if (scenario.signal.threshold)
        m_fixed = *scenario.signal.threshold / scenario.signal.noiseSigma;
}

double VoteRule::solveThreshold(int voters) const {
    const int k = needed(voters);
    if (m_fixed || voters < k)
        return m_fixed.value_or(0);
    if (m_level > 1e-12)
        return -probit(boost::math::ibeta_inv(double(k), double(voters - k + 1), m_level, BoostPolicy()));
    // Boost's inverse can fail to converge this far out in the tail, and bisection cannot.
    double low = -9;
    double high = 38;
    for (int step = 0; step < 56; ++step) {
        const double middle = (low + high) / 2;
        (atLeast(k, voters, normalCdf(-middle)) > m_level ? low : high) = middle;
    }
    return high;
}

double VoteRule::threshold(int voters) const {
    return voters <= maxVoters ? table<double>(voters).thresholds[voters] : solveThreshold(voters);
}

double VoteRule::alarmChance(int voters, double amplitude) const {
    return voters < needed(voters)
               ? 0
               : atLeast(needed(voters), voters, normalCdf(amplitude - threshold(voters)));
}

double VoteRule::falseAlarm(int voters) const {
    return m_fixed || voters < needed(voters) ? alarmChance(voters, 0) : m_level;
}

bool VoteRule::quiet(int voters, bool afterLoss) const {
    return !m_fixed || (falseAlarm(voters) <= m_allowed + probabilityTolerance &&
                        (!afterLoss || voters == 0 || quiet(voters - 1, false)));
}

void VoteRule::fill(int sensors) const {
    const std::scoped_lock lock(m_mutex);
    for (int n = 0; n <= sensors + 2; ++n) {
        if (m_doubles.needed[n] > 0 || (m_everyoneVotes && n > 2 && n < sensors - 2))
            continue;
        m_doubles.thresholds[n] = solveThreshold(n);
        m_doubles.needed[n] = std::min(needed(n), n + 1); // More than n votes are all equally impossible.
        m_floats.thresholds[n] = static_cast<float>(m_doubles.thresholds[n]);
        m_floats.needed[n] = static_cast<float>(m_doubles.needed[n]);
    }
    m_ready[sensors].store(true, std::memory_order_release);
}

} // namespace picket::wsn
