#include "wsn/detail/estimate/monte_carlo.h"

#include "core/detail/random.h"
#include "core/detail/threads.h"
#include "core/input_error.h"
#include "wsn/detail/fusion/vote_rule.h"
#include "wsn/detail/sensing/sweep.h"

#include <boost/random/normal_distribution.hpp>

#include <algorithm>

namespace picket::wsn {
namespace {

constexpr float noVote = 1e6F;
constexpr std::size_t noiseMemory = std::size_t{64} << 20U;

/// Simulates a layout, a batch of blocks at a time.
class Simulation {
public:
    Simulation(const SensingModel& model, std::span<const Pose> sensors, int worstCell,
               const AssessOptions& options)
        : m_model(model), m_site(model.site()), m_sensors(sensors), m_options(options),
          m_rule(m_site.scenario(), m_site.scenario().requirements.maxFalseAlarm), m_worstCell(worstCell),
          m_everyCell(options.estimator == Estimator::MonteCarlo), m_detections(m_site.tiles().count()),
          m_falseAlarms(m_site.tiles().count()) {}

    MonteCarlo run(const std::stop_token& stop) {
        const std::int64_t blocks = (m_options.trials + simd::blockTrials - 1) / simd::blockTrials;
        const auto batch = std::clamp<std::int64_t>(
            static_cast<std::int64_t>(noiseMemory / sizeof(simd::NoiseBlock) / (m_sensors.size() + 1)), 1,
            128);
        TileFlags wanted;
        if (oneGroup() && !m_everyCell) {
            wanted.resize(m_site.tiles().count());
            wanted[m_site.tileOf(m_worstCell)] = 1;
        }
        for (m_firstBlock = 0; m_firstBlock < blocks; m_firstBlock += batch) {
            draw(static_cast<std::size_t>(std::min(batch, blocks - m_firstBlock)));
            sweepGroups<float>(m_model, m_sensors, wanted, stop, [this](int tile, auto members, auto group) {
                countTile(tile, members, group);
            });
            for (const simd::TrialMask& mask : m_fired)
                for (const std::uint8_t byte : mask)
                    m_siteAlarms += std::popcount(byte);
        }
        return result();
    }

private:
    [[nodiscard]] bool oneGroup() const { return !m_site.scenario().fusion.radius; }

    void draw(std::size_t blocks) {
        m_noise.resize(blocks * m_sensors.size());
        m_fired.assign(blocks, {});
        core::parallelFor(m_noise.size(), [&](std::size_t i) {
            drawNoise(m_options.seed, i % m_sensors.size(),
                      m_firstBlock + static_cast<std::int64_t>(i / m_sensors.size()), m_options.trials,
                      m_noise[i]);
        });
    }

    void countTile(int tile, std::span<const int> members, Group<float> group) {
        const bool worst = tile == m_site.tileOf(m_worstCell);
        TileVote vote;
        std::vector<const simd::NoiseBlock*> noise(members.size());
        for (const bool event : {false, true}) {
            if (!worst && (event ? !m_everyCell : oneGroup()))
                continue;
            simd::Tally<float> tally;
            vote.prepare(group, m_rule.table<float>(group.size()), {}, event, tally);
            std::vector<simd::TrialMask> fired(m_fired.size());
            for (std::size_t block = 0; block < fired.size(); ++block) {
                for (std::size_t i = 0; i < members.size(); ++i)
                    noise[i] = &m_noise[block * m_sensors.size() + members[i]];
                vote.count(noise, m_firstBlock + static_cast<std::int64_t>(block), 0,
                           (event ? m_detections : m_falseAlarms)[tile], fired[block]);
            }
            const std::scoped_lock lock(m_mutex);
            for (std::size_t block = 0; !event && block < fired.size(); ++block)
                std::ranges::transform(fired[block], m_fired[block], m_fired[block].begin(),
                                       std::bit_or<std::uint8_t>());
        }
    }

    [[nodiscard]] MonteCarlo result() const {
        const auto at = [this](const auto& counts, int cell) {
            return counts[m_site.tileOf(cell)][m_site.laneOf(cell)];
        };
        const std::int64_t trials = m_options.trials;
        MonteCarlo figures{trials, wilsonEstimate(at(m_detections, m_worstCell), trials),
                           wilsonEstimate(at(m_falseAlarms, m_worstCell), trials),
                           wilsonEstimate(m_siteAlarms, trials)};
        for (int cell = 0; m_everyCell && cell < m_site.grid().cellCount(); ++cell) {
            const bool shared = oneGroup() && m_site.scenario().kindOf(cell).watch;
            figures.cellDetections.push_back(at(m_detections, cell));
            figures.cellFalseAlarms.push_back(at(m_falseAlarms, shared ? m_worstCell : cell));
        }
        return figures;
    }

    const SensingModel& m_model;
    const Site& m_site;
    std::span<const Pose> m_sensors;
    const AssessOptions& m_options;
    VoteRule m_rule;
    int m_worstCell;
    bool m_everyCell;
    std::vector<Lanes<std::int32_t>> m_detections, m_falseAlarms;
    std::vector<simd::NoiseBlock> m_noise; ///< By block, then by sensor.
    std::vector<simd::TrialMask> m_fired;
    std::mutex m_mutex;
    std::int64_t m_firstBlock = 0;
    std::int64_t m_siteAlarms = 0;
};

} // namespace

Estimate wilsonEstimate(std::int64_t hits, std::int64_t trials) {
    constexpr double z = 1.959963984540054;
    const auto n = static_cast<double>(trials);
    const double share = static_cast<double>(hits) / n;
    const double centre = (share + z * z / (2 * n)) / (1 + z * z / n);
    const double half = z * std::sqrt(share * (1 - share) / n + z * z / (4 * n * n)) / (1 + z * z / n);
    return {share, hits == 0 ? 0 : centre - half, hits == trials ? 1 : centre + half};
}

void requireTrials(std::int64_t trials) {
    if (trials < 0 || trials > maxTrials)
        throw core::InputError(
            {.field = "trials",
             .problem = std::to_string(trials) + " is outside the limit of 100,000,000 trials",
             .remedy = "Give a count such as 10000"});
}

void drawNoise(std::uint64_t seed, std::size_t sensor, std::int64_t block, std::int64_t trials,
               simd::NoiseBlock& out) {
    core::Random random(seed, (static_cast<std::uint64_t>(block + 1) << 32U) + sensor);
    boost::random::normal_distribution<double> normal;
    const std::int64_t used = trials - block * simd::blockTrials;
    for (int trial = 0; trial < simd::blockTrials; ++trial) {
        // Shifted above zero, where a cast rounds down.
        const double steps = std::clamp(normal(random) * simd::noiseSteps, -32000.0, 32000.0) + 32768;
        out[trial] = static_cast<std::int16_t>((trial < used ? static_cast<int>(steps) : 0) - 32768);
    }
}

void TileVote::prepare(Group<float> group, RuleTable<float> rule, simd::TallyMode mode, bool event,
                       simd::Tally<float>& tally) {
    tally.voters.fill(0);
    tally.strongest.fill(-1);
    for (const Lanes<float>* member : group) {
        for (int lane = 0; lane < tileCells; ++lane) {
            tally.voters[lane] += (*member)[lane] >= 0 ? 1.0F : 0.0F;
            tally.strongest[lane] = std::max(tally.strongest[lane], (*member)[lane]);
        }
    }
    for (int lane = 0; lane < tileCells; ++lane) {
        const int size =
            std::max(0, static_cast<int>(tally.voters[lane]) - (mode.dropStrongest ? 1 : 0)) + mode.extra;
        tally.threshold[lane] = rule.thresholds[size];
        m_needed[lane] = static_cast<std::int16_t>(rule.needed[size]);
    }
    m_cuts.resize(group.size());
    const float gain = event ? 1 : 0;
    for (std::size_t i = 0; i < group.size(); ++i)
        for (int lane = 0; lane < tileCells; ++lane)
            m_cuts[i][lane] =
                (*group[i])[lane] >= 0 ? tally.threshold[lane] - gain * (*group[i])[lane] : noVote;
    for (int lane = 0; mode.dropStrongest && !group.empty() && lane < tileCells; ++lane)
        (*std::ranges::min_element(m_cuts, {},
                                   [lane](const Lanes<float>& cuts) { return cuts[lane]; }))[lane] = noVote;
}

void TileVote::count(std::span<const simd::NoiseBlock* const> noise, std::int64_t block, int spared,
                     Lanes<std::int32_t>& alarms, simd::TrialMask& fired) const {
    Lanes<std::int16_t> needed = m_needed;
    for (std::int16_t& votes : needed)
        votes = static_cast<std::int16_t>(votes - spared);
    const double goldenSteps = 0.5 + 0.6180339887498949 * static_cast<double>(block);
    simd::countAlarms({noise, m_cuts, &needed, static_cast<float>(goldenSteps - std::floor(goldenSteps))},
                      alarms, fired);
}

MonteCarlo simulate(const SensingModel& model, std::span<const Pose> sensors, int worstCell,
                    const AssessOptions& options, const std::stop_token& stop) {
    return Simulation(model, sensors, worstCell, options).run(stop);
}

} // namespace picket::wsn
