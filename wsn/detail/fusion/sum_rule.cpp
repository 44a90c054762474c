#include "wsn/detail/fusion/sum_rule.h"

#include "wsn/detail/fusion/sum_kernels.h"
#include "wsn/model/normal.h"

#include <algorithm>

namespace picket::wsn {

SumRule::SumRule(double level) : m_level(level), m_threshold(-probit(level)) {}

double SumRule::alarmChance(int voters, double amplitude) const {
    return canFire(voters) ? normalCdf(amplitude * std::sqrt(voters) - m_threshold) : 0;
}

Decision SumRule::decisionFor(const Test& test) const {
    // Behind enough walls an amplitude's square underflows, and the threshold with it. So a weight is kept
    // where even a float can square it, which changes detection by less than the check's tolerance.
    constexpr double leastWeight = 1e-12;
    constexpr double mostWeight =
        1e150; // As in the kernels: thousands of such squares still fit in a double.
    Decision decision{.falseAlarm = falseAlarm(test.size())};
    double variance = 0;
    for (const double amplitude : test.amplitudes) {
        const double weight = decision.weights.emplace_back(std::clamp(amplitude, leastWeight, mostWeight));
        variance += weight * weight;
    }
    decision.threshold = m_threshold * std::sqrt(variance);
    return decision;
}

void SumRule::tally(Group<float> group, TallyMode mode, Tally<float>& out) const {
    simd::tallySums(group, m_threshold, mode, out);
}

void SumRule::tally(Group<double> group, TallyMode mode, Tally<double>& out) const {
    simd::tallySums(group, m_threshold, mode, out);
}

std::int64_t SumRule::tallyWork(std::size_t members) const {
    constexpr std::size_t membersPerUnit = 8; // Each takes two multiply-adds.
    return static_cast<std::int64_t>(members / membersPerUnit);
}

void SumRule::missWithoutEach(Group<double> group, int layer, Lanes<double>* out) const {
    simd::sumsWithoutEach(group, m_threshold, layer, out);
}

Lanes<double> SumRule::missWith(const Tally<double>& others, const Lanes<double>& amplitudes) const {
    Lanes<double> miss;
    for (int lane = 0; lane < tileCells; ++lane) // At the centre, the score is the sum's deviation.
        miss[lane] =
            normalCdf(m_threshold - std::sqrt(others.variance[lane] + amplitudes[lane] * amplitudes[lane]));
    return miss;
}

} // namespace picket::wsn
