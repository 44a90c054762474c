#include "wsn/detail/estimate/monte_carlo.h"

#include "core/detail/threads.h"
#include "core/input_error.h"
#include "wsn/detail/estimate/exact.h"
#include "wsn/detail/estimate/fading_trials.h"
#include "wsn/detail/estimate/rare_alarms.h"
#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/proof/patch_group.h"
#include "wsn/detail/sensing/sweep.h"
#include "wsn/model/normal.h"

#include <algorithm>
#include <map>
#include <mutex>

namespace picket::wsn {
namespace {

constexpr std::size_t noiseMemory = std::size_t{64} << 20U;

/// Simulates a layout, a batch of blocks at a time.
class Simulation {
public:
    Simulation(const SensingModel& model, std::span<const Pose> sensors, const Assessment& verdict,
               const AssessOptions& options)
        : m_model(model), m_unfaded(model.withoutFading()), m_site(model.site()), m_sensors(sensors),
          m_options(options), m_rule(makeRule(m_site.scenario(), verdict.level)), m_cells(verdict.cells),
          m_worstPiece(worstPieceIn(m_site.tiling(), m_cells, verdict.worstCell)),
          m_everyCell(options.estimator == Estimator::MonteCarlo), m_detections(m_site.tiling().tileCount()),
          m_falseAlarms(m_site.tiling().tileCount()) {}

    MonteCarlo run(const std::stop_token& stop) {
        const std::int64_t blocks = (m_options.trials + blockTrials - 1) / blockTrials;
        const auto batch = std::clamp<std::int64_t>(
            static_cast<std::int64_t>(noiseMemory / sizeof(NoiseBlock) / (m_sensors.size() + 1)), 1, 128);
        TileFlags wanted;
        if (oneGroup() && !m_everyCell) {
            wanted.resize(m_site.tiling().tileCount());
            wanted[m_worstPiece / tileCells] = 1;
        }
        if (m_site.guaranteesArea() || m_options.refine > 1)
            findWorstPoints(stop);
        for (m_firstBlock = 0; m_firstBlock < blocks; m_firstBlock += batch) {
            draw(static_cast<std::size_t>(std::min(batch, blocks - m_firstBlock)));
            sweepGroups<float>(
                m_unfaded, m_sensors, wanted, stop,
                [this](int tile, auto members, auto group) { countTile(tile, members, group); });
            for (const TrialMask& mask : m_fired)
                for (const std::uint8_t byte : mask)
                    m_siteAlarms += std::popcount(byte);
        }
        return result();
    }

private:
    [[nodiscard]] bool oneGroup() const { return m_model.everyoneVotes() && !m_rule->testsEachCell(); }

    void draw(std::size_t blocks) {
        m_noise.resize(blocks * m_sensors.size());
        m_fired.assign(blocks, {});
        core::parallelFor(m_noise.size(), [&](std::size_t i) {
            drawNoise(m_options.seed, i % m_sensors.size(),
                      m_firstBlock + static_cast<std::int64_t>(i / m_sensors.size()), m_options.trials,
                      m_noise[i]);
        });
    }

    void findWorstPoints(const std::stop_token& stop) {
        TileFlags wanted(m_site.tiling().tileCount(), m_everyCell ? 1 : 0);
        wanted[m_worstPiece / tileCells] = 1;
        const Examination examination{
            m_model, *m_rule, m_sensors, {Scrutiny::Depth::Figures, m_options.refine}, stop};
        sweepJudges(examination, wanted, [this](const TileCase& tile, TileJudge& judge) {
            const PointLanes<double> points = judge.intact().points;
            const std::scoped_lock lock(m_mutex);
            m_worstPoints[tile.tile] = points;
        });
    }

    [[nodiscard]] std::unique_ptr<TileTrials> eventTrials(std::span<const int> members, Group<float> group,
                                                          int layer) const {
        Tally<float> tally;
        if (!anyFading(m_site.scenario()))
            return m_rule->simulator().trials(group, {.layer = layer}, tally);
        std::vector<FadingTrials::Voter> voters;
        voters.reserve(members.size());
        for (std::size_t i = 0; i < members.size(); ++i)
            voters.push_back({members[i], &m_model.typeOf(m_sensors[members[i]]), group[i][layer]});
        return std::make_unique<FadingTrials>(*m_rule, std::move(voters), m_options.seed);
    }

    [[nodiscard]] std::unique_ptr<TileTrials> trialsAtWorstPoints(int tile, std::span<const int> members,
                                                                  Group<float> group) const {
        const ConvertedGroup<double> centres(group);
        const InstalledGroup<double> installed(m_unfaded, tile, m_sensors, members, centres.group());
        PatchGroup voters(installed);
        const ConvertedGroup<float> worst(
            voters.on(patchOfPoints(installed.corner(), m_worstPoints.at(tile))),
            PatchGroup::evaluatedLayer + 1);
        return eventTrials(members, worst.group(), PatchGroup::evaluatedLayer);
    }

    [[nodiscard]] std::unique_ptr<TileTrials> quietTrials(std::span<const int> members,
                                                          Group<float> group) const {
        std::vector<std::array<Lanes<float>, 2>> layers(group.size());
        std::vector<const Lanes<float>*> quiet;
        for (std::size_t i = 0; i < group.size(); ++i) {
            const auto lift =
                static_cast<float>(std::max(0.0, m_model.typeOf(m_sensors[members[i]]).quiet()));
            layers[i][0] = *group[i];
            std::ranges::transform(*group[i], layers[i][1].begin(),
                                   [lift](float amplitude) { return amplitude < 0 ? amplitude : lift; });
            quiet.push_back(layers[i].data());
        }
        Tally<float> tally;
        return m_rule->simulator().trials(quiet, {.layer = 1}, tally);
    }

    void countTile(int tile, std::span<const int> members, Group<float> group) {
        const bool worst = tile == m_worstPiece / tileCells;

        std::vector<const NoiseBlock*> noise(members.size());
        for (const bool event : {false, true}) {
            if (!worst && (event ? !m_everyCell : oneGroup()))
                continue;
            const std::unique_ptr<TileTrials> trials = !event ? quietTrials(members, group)
                                                       : m_worstPoints.contains(tile)
                                                           ? trialsAtWorstPoints(tile, members, group)
                                                           : eventTrials(members, group, 0);
            std::vector<TrialMask> fired(m_fired.size());
            for (std::size_t block = 0; block < fired.size(); ++block) {
                for (std::size_t i = 0; i < members.size(); ++i)
                    noise[i] = &m_noise[block * m_sensors.size() + members[i]];
                trials->count(noise, m_firstBlock + static_cast<std::int64_t>(block),
                              (event ? m_detections : m_falseAlarms)[tile], fired[block]);
            }
            const std::scoped_lock lock(m_mutex);
            for (std::size_t block = 0; !event && block < fired.size(); ++block)
                std::ranges::transform(fired[block], m_fired[block], m_fired[block].begin(),
                                       std::bit_or<std::uint8_t>());
        }
    }

    [[nodiscard]] MonteCarlo result() const {
        const auto at = [](const auto& counts, int piece) {
            return piece < 0 ? 0 : counts[piece / tileCells][piece % tileCells];
        };
        const std::int64_t trials = m_options.trials;
        MonteCarlo figures{trials, wilsonEstimate(at(m_detections, m_worstPiece), trials),
                           wilsonEstimate(at(m_falseAlarms, m_worstPiece), trials),
                           wilsonEstimate(m_siteAlarms, trials)};
        for (int cell = 0; m_everyCell && cell < m_site.grid().cellCount(); ++cell) {
            const int piece = worstPieceIn(m_site.tiling(), m_cells, cell);
            figures.cellDetections.push_back(at(m_detections, piece));
            figures.cellFalseAlarms.push_back(
                at(m_falseAlarms, oneGroup() && piece >= 0 ? m_worstPiece : piece));
        }
        return figures;
    }

    const SensingModel& m_model;
    SensingModel m_unfaded; ///< For the trials, which draw any fading themselves.
    const Site& m_site;
    std::span<const Pose> m_sensors;
    const AssessOptions& m_options;
    std::unique_ptr<const FusionRule> m_rule;
    const CellFigures& m_cells;
    int m_worstPiece;
    bool m_everyCell;
    std::vector<Lanes<std::int32_t>> m_detections, m_falseAlarms;
    std::vector<NoiseBlock> m_noise; ///< By block, then by sensor.
    std::vector<TrialMask> m_fired;
    std::map<int, PointLanes<double>> m_worstPoints; ///< By tile, where events are not at the centres.
    std::mutex m_mutex;
    std::int64_t m_firstBlock = 0;
    std::int64_t m_siteAlarms = 0;
};

} // namespace

Estimate wilsonEstimate(std::int64_t hits, std::int64_t trials) {
    constexpr double z = z95;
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

MonteCarlo simulate(const SensingModel& model, std::span<const Pose> sensors, const Assessment& verdict,
                    const AssessOptions& options, const std::stop_token& stop) {
    MonteCarlo figures = Simulation(model, sensors, verdict, options).run(stop);
    const double decisions = decisionsPerDay(model.scenario());
    const bool rare = verdict.falseAlarmsPerDay < decisions;
    figures.falseAlarmsPerDay = scaled(
        rare ? sampleRareAlarms(model, sensors, verdict, options, stop) : figures.siteFalseAlarm, decisions);
    return figures;
}

} // namespace picket::wsn
