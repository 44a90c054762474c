#include "wsn/detail/survey/alarms.h"

#include "core/input_error.h"
#include "wsn/model/normal.h"
#include "wsn/model/reading.h"

#include <map>
#include <numeric>

namespace picket::wsn {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();
/// Where the place's own test misses less often, the others can add too little to be worth simulating.
constexpr double leastSimulatedMiss = 1e-3;

} // namespace

Alarms::Alarms(const SensingModel& model, Layout poses, const std::stop_token& stop)
    : m_model(model), m_poses(std::move(poses)), m_census(model, m_poses, stop),
      m_silence(model.scenario().fusion.combine == Combine::Sum ? 0 : -endless), m_testsOf(m_poses.size()),
      m_leastAlarming(m_poses.size(), endless), m_readings(m_poses.size(), m_silence),
      m_expected(m_poses.size()) {
    if (!fitsInRulebook(m_census))
        throw core::InputError({.field = "survey",
                                .problem = "the tests are past the limit of 50,000,000 voters in all",
                                .remedy = "Set a smaller fusion radius, or use larger cells"});
    for (const Pose& pose : m_poses)
        m_isRated.push_back(isRated(typesOf(model.scenario())[pose.type]));
    m_tests = rulebookOf(model, m_poses, m_census, stop);
    for (RulebookEntry& test : m_tests) // As in the rules file.
        for (std::size_t i = 0; i < test.decision.thresholds.size(); ++i)
            if (const SensorModel& type = model.typeOf(m_poses[test.voters[i]]);
                const std::optional<double> fixed = type.fixedThreshold())
                test.decision.thresholds[i] = *fixed / type.signal().noiseSigma;
    mergeSingleVotes();
    for (int index = 0; index < std::ssize(m_tests); ++index) {
        // A sum whose threshold is negative can fire on any reading.
        const double least = leastAlarmingReading(m_tests[index].decision);
        for (const int voter : m_tests[index].voters) {
            m_testsOf[voter].push_back(index);
            m_leastAlarming[voter] = std::min(m_leastAlarming[voter], least < 0 ? -endless : least);
        }
    }
}

// Tests that each need one yes act as one test of all their voters, whose chance is exact.
void Alarms::mergeSingleVotes() {
    if (m_tests.empty() ||
        !std::ranges::all_of(m_tests, [](const RulebookEntry& test) { return test.decision.k == 1; }))
        return;
    std::map<int, double> lowest;
    for (const RulebookEntry& test : m_tests) {
        for (std::size_t i = 0; i < test.voters.size(); ++i) {
            double& threshold = lowest.try_emplace(test.voters[i], endless).first->second;
            threshold = std::min(threshold, test.decision.thresholds[i]);
        }
    }
    RulebookEntry merged{.decision = {.k = 1}};
    for (const auto& [voter, threshold] : lowest) {
        merged.voters.push_back(voter);
        merged.decision.thresholds.push_back(threshold);
    }
    m_tests = {std::move(merged)};
}

bool Alarms::anyFires(std::span<const HeardReading> heard) const {
    return std::ranges::any_of(heard, [this](const HeardReading& one) {
        return m_readings[one.sensor] > m_leastAlarming[one.sensor] &&
               std::ranges::any_of(m_testsOf[one.sensor], [this](int test) {
                   return wsn::fires(m_tests[test].decision, m_tests[test].voters, m_readings);
               });
    });
}

bool Alarms::fires(std::span<const HeardReading> readings) {
    for (const HeardReading& reading : readings)
        m_readings[reading.sensor] = reading.value;
    const bool alarm = anyFires(readings);
    for (const HeardReading& reading : readings)
        m_readings[reading.sensor] = m_silence;
    return alarm;
}

double Alarms::expectedAt(int sensor, Point event) const {
    const Pose& pose = m_poses[sensor];
    const SensorModel& type = m_model.typeOf(pose);
    if (m_isRated[sensor])
        return type.votesOn(m_model.site(), pose, event)
                   ? typesOf(m_model.scenario())[pose.type].detection.value_or(1)
                   : 0;
    return type.sees(pose, event)
               ? amplitudeAt(type.signal(), type.effectiveDistance(m_model.site(), pose.position, event))
               : 0;
}

double Alarms::draw(int sensor, core::Random& random) const {
    const auto [heard, amplitude] = m_expected[sensor];
    if (!heard)
        return m_silence;
    if (m_isRated[sensor])
        return random.uniform() < amplitude ? 1 : 0;
    const double fadingDb = m_model.typeOf(m_poses[sensor]).signal().fadingDb;
    const double fade = fadingDb > 0 ? std::pow(10.0, fadingDb * random.normal() / 20) : 1;
    return amplitude * fade + random.normal();
}

double Alarms::chanceOf(const RulebookEntry& test) const {
    const Decision& decision = test.decision;
    if (decision.k == 0) {
        double mean = 0;
        double variance = 0;
        for (std::size_t i = 0; i < test.voters.size(); ++i) {
            const double weight = m_expected[test.voters[i]].heard ? decision.weights[i] : 0;
            mean += weight * m_expected[test.voters[i]].amplitude;
            variance += weight * weight;
        }
        return variance > 0 ? normalCdf((mean - decision.threshold) / std::sqrt(variance)) : 0;
    }
    std::vector<double> enough(decision.k + 1); // The chances of at least 0, 1, 2... yes votes.
    enough[0] = 1;
    for (std::size_t i = 0; i < test.voters.size(); ++i) {
        const int voter = test.voters[i];
        const auto [heard, amplitude] = m_expected[voter];
        if (!heard)
            continue;
        const double yes = m_isRated[voter] ? amplitude
                                            : yesChance(amplitude, decision.thresholds[i],
                                                        m_model.typeOf(m_poses[voter]).signal().fadingDb);
        for (int votes = decision.k; votes > 0; --votes)
            enough[votes] = std::lerp(enough[votes], enough[votes - 1], yes);
    }
    return enough.back();
}

// Any test would give the right chance in the end. The likeliest leaves least to the simulation.
const RulebookEntry* Alarms::ownTestAt(Point event) const {
    if (m_tests.size() == 1)
        return m_tests.data();
    const RulebookEntry* best = nullptr;
    m_model.site().tiling().forEachPieceIn(m_model.site().grid().nearestCell(event), [&](int piece) {
        if (const int test = m_census.testOf(piece);
            test >= 0 && (best == nullptr || chanceOf(m_tests[test]) > chanceOf(*best)))
            best = &m_tests[test];
    });
    return best;
}

double Alarms::shareRescued(const RulebookEntry* own, std::span<const HeardReading> heard, int misses,
                            core::Random& random) {
    int rescued = 0;
    for (int trial = 0; trial < misses; ++trial) {
        for (const HeardReading& one : heard)
            m_readings[one.sensor] = draw(one.sensor, random);
        while (own != nullptr && wsn::fires(own->decision, own->voters, m_readings))
            for (const int voter : own->voters)
                m_readings[voter] = draw(voter, random);
        rescued += anyFires(heard) ? 1 : 0;
    }
    return 1.0 * rescued / misses;
}

double Alarms::chance(Point event, std::span<const HeardReading> heard, int trials, core::Random& random) {
    for (const HeardReading& one : heard)
        m_expected[one.sensor] = {true, expectedAt(one.sensor, event)};
    const RulebookEntry* own = ownTestAt(event);
    double miss = own != nullptr ? 1 - chanceOf(*own) : 1;
    if (m_tests.size() > 1 && miss >= leastSimulatedMiss)
        miss *= 1 - shareRescued(own, heard, static_cast<int>(std::ceil(miss * trials)), random);
    for (const HeardReading& one : heard) {
        m_expected[one.sensor] = {};
        m_readings[one.sensor] = m_silence;
    }
    return 1 - miss;
}

} // namespace picket::wsn
