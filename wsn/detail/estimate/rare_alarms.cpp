#include "wsn/detail/estimate/rare_alarms.h"

#include "core/detail/threads.h"
#include "wsn/detail/estimate/rulebook.h"
#include "wsn/model/normal.h"

#include <boost/random/normal_distribution.hpp>

namespace picket::wsn {
namespace {

constexpr std::size_t trialParts = 16; ///< Fixed, so that the sums are the same at any thread count.
/// Readings and voters looked at in all, which is a second or two. Large sites get fewer trials than were
/// asked for, and so a wider interval.
constexpr std::int64_t workPerUsualTrials = 300'000'000;
constexpr std::int64_t fewestTrials = 20; ///< In each part.

/// Of one over the number of tests that fired.
struct Moments {
    double count = 0, sum = 0, squares = 0;
};

class AlarmSampler {
public:
    AlarmSampler(std::vector<RulebookEntry> tests, std::size_t sensors)
        : m_tests(std::move(tests)), m_testsOf(sensors) {
        double total = 0;
        for (int index = 0; index < std::ssize(m_tests); ++index) {
            m_cumulative.push_back(total += m_tests[index].decision.falseAlarm);
            const double least = leastAlarmingReading(m_tests[index].decision);
            for (const int voter : m_tests[index].voters)
                m_testsOf[voter].emplace_back(least, index);
        }
        for (auto& list : m_testsOf)
            std::ranges::sort(list);
    }

    [[nodiscard]] double unionBound() const { return m_cumulative.empty() ? 0 : m_cumulative.back(); }

    [[nodiscard]] Moments run(std::int64_t trials, std::int64_t work, core::Random random,
                              const std::stop_token& stop) const {
        boost::random::normal_distribution<double> normal;
        std::vector<double> readings(m_testsOf.size());
        std::vector<std::int64_t> lookedAt(m_tests.size(), -1);
        Moments moments;
        for (std::int64_t trial = 0; trial < trials && (work > 0 || trial < fewestTrials); ++trial) {
            if (stop.stop_requested())
                throw Cancelled();
            std::ranges::generate(readings, [&] { return normal(random); });
            const auto chosen =
                std::ranges::lower_bound(m_cumulative, (1 - random.uniform()) * unionBound()) -
                m_cumulative.begin();
            const RulebookEntry& test = m_tests[chosen];
            drawFalseAlarm(test.decision, test.voters, random, readings);
            work -= 2 * std::ssize(readings) + std::ssize(test.voters) * test.decision.k;
            lookedAt[chosen] = trial;
            const double share = 1.0 / (1 + othersFiring(readings, trial, lookedAt, work));
            moments = {moments.count + 1, moments.sum + share, moments.squares + share * share};
        }
        return moments;
    }

private:
    /// Most readings are too low to matter to any test, so few tests need a look.
    int othersFiring(std::span<const double> readings, std::int64_t trial,
                     std::vector<std::int64_t>& lookedAt, std::int64_t& work) const {
        int firing = 0;
        for (std::size_t sensor = 0; sensor < readings.size(); ++sensor) {
            for (const auto& [least, index] : m_testsOf[sensor]) {
                if (readings[sensor] <= least)
                    break;
                --work;
                if (std::exchange(lookedAt[index], trial) == trial)
                    continue;
                firing += fires(m_tests[index].decision, m_tests[index].voters, readings) ? 1 : 0;
                work -= std::ssize(m_tests[index].voters);
            }
        }
        return firing;
    }

    std::vector<RulebookEntry> m_tests;
    std::vector<double> m_cumulative;
    /// For each sensor, its tests by the least reading that can matter to them.
    std::vector<std::vector<std::pair<double, int>>> m_testsOf;
};

/// The last term allows for outcomes too rare to have been seen, as Wilson's interval does.
Estimate shareOf(const Moments& moments) {
    const double mean = moments.sum / moments.count;
    const double variance = std::max(0.0, moments.squares / moments.count - mean * mean);
    const double half = z95 * std::sqrt(variance / moments.count) + z95 * z95 * mean / moments.count;
    return {mean, std::max(0.0, mean - half), std::min(1.0, mean + half)};
}

} // namespace

Estimate sampleRareAlarms(const SensingModel& model, std::span<const Pose> sensors, const Assessment& verdict,
                          const AssessOptions& options, const std::stop_token& stop) {
    const Census census(model, sensors, stop);
    if (census.firstPieces().size() <= 1 ||
        !fitsInRulebook(census)) { // Exact for one test, and all that is sure for too many.
        const double bound = verdict.falseAlarmsPerDay / decisionsPerDay(model.scenario());
        return {bound, std::min(bound, verdict.falseAlarm), bound};
    }
    const AlarmSampler sampler(rulebookOf(model, sensors, census, stop), sensors.size());
    if (sampler.unionBound() == 0)
        return {};
    const std::int64_t trials = (options.trials + trialParts - 1) / trialParts;
    const std::int64_t work = workPerUsualTrials / AssessOptions{}.trials * trials;
    std::array<Moments, trialParts> parts;
    core::parallelFor(parts.size(), [&](std::size_t part) {
        parts[part] = sampler.run(trials, work, core::Random(options.seed, part), stop);
    });
    Moments all;
    for (const Moments& part : parts)
        all = {all.count + part.count, all.sum + part.sum, all.squares + part.squares};
    return scaled(shareOf(all), sampler.unionBound());
}

} // namespace picket::wsn
