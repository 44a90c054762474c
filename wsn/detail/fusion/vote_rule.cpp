#include "wsn/detail/fusion/vote_rule.h"

#include "wsn/model/boost_policy.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"
#include "wsn/model/normal.h"

#include <boost/math/special_functions/beta.hpp>

namespace picket::wsn {
namespace {

double atLeast(int needed, int voters, double chance) {
    return boost::math::ibeta(double(needed), double(voters - needed + 1), chance, BoostPolicy());
}

} // namespace

VoteRule::VoteRule(const Scenario& scenario, double level)
    : m_k(scenario.fusion.k), m_fixed(highestThreshold(scenario)), m_level(level),
      m_allowed(withTolerance(scenario, level)), m_everyoneVotes(everyoneVotes(scenario)),
      m_ready(tableSize) {}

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
    return !m_fixed ||
           (falseAlarm(voters) <= m_allowed && (!afterLoss || voters == 0 || quiet(voters - 1, false)));
}

std::optional<double> VoteRule::voterThreshold(int voters) const {
    return canFire(voters) ? std::optional(threshold(voters)) : std::nullopt;
}

Decision VoteRule::decisionFor(const Test& test) const {
    Decision decision{falseAlarmOf(test.quiet), needed(test.size())};
    for (const double lift : test.quiet)
        decision.thresholds.push_back(threshold(test.size()) - lift);
    return decision;
}

double VoteRule::falseAlarmOf(std::span<const double> quiet) const {
    const auto voters = static_cast<int>(quiet.size());
    if (!m_fixed || !canFire(voters))
        return falseAlarm(voters);
    if (std::ranges::count(quiet, quiet[0]) == voters)
        return alarmChance(voters, quiet[0]);
    // The chances of at least 0, 1, 2... yes votes. Unlike the kernels' misses, these keep their digits when
    // tiny.
    std::vector<double> enough(needed(voters) + 1);
    enough[0] = 1;
    for (const double lift : quiet) {
        const double yes = normalCdf(lift - *m_fixed);
        for (std::size_t votes = enough.size() - 1; votes > 0; --votes)
            enough[votes] = yes * enough[votes - 1] + (1 - yes) * enough[votes];
    }
    return enough.back();
}

void VoteRule::tally(Group<float> group, TallyMode mode, Tally<float>& out) const {
    simd::tally(group, table<float>(group.size()), mode, out);
}

void VoteRule::tally(Group<double> group, TallyMode mode, Tally<double>& out) const {
    simd::tally(group, table<double>(group.size()), mode, out);
}

std::int64_t VoteRule::tallyWork(std::size_t members) const {
    constexpr int recurrenceStepsPerUnit = 150; // Measured, beside two normal tails a unit.
    const auto size = static_cast<std::int64_t>(members);
    return size / 2 + size * needed(static_cast<int>(members)) / recurrenceStepsPerUnit;
}

void VoteRule::missWithoutEach(Group<double> group, int layer, Lanes<double>* out) const {
    simd::missWithoutEach(group, table<double>(group.size()), layer, out);
}

Lanes<double> VoteRule::missWith(const Tally<double>& others, const Lanes<double>& amplitudes) const {
    Lanes<double> miss;
    for (int lane = 0; lane < tileCells; ++lane)
        miss[lane] = std::lerp(others.miss[lane], others.missIfYes[lane],
                               normalCdf(amplitudes[lane] - others.threshold[lane]));
    return miss;
}

void VoteRule::fill(int sensors) const {
    const std::scoped_lock lock(m_mutex);
    for (int n = 0; n <= std::max(tileCells, sensors + 2); ++n) { // Kernels load the first vector whole.
        if (m_doubles.needed[n] > 0 || (m_everyoneVotes && n > tileCells && n < sensors - 2))
            continue;
        m_doubles.thresholds[n] = solveThreshold(n);
        m_doubles.needed[n] = std::min(needed(n), n + 1); // More than n votes are all equally impossible.
        m_floats.thresholds[n] = static_cast<float>(m_doubles.thresholds[n]);
        m_floats.needed[n] = static_cast<float>(m_doubles.needed[n]);
    }
    m_ready[sensors].store(true, std::memory_order_release);
}

} // namespace picket::wsn
