#include "wsn/detail/problem/criteria.h"

#include "wsn/model/catalogue.h"
#include "wsn/model/normal.h"

namespace picket::wsn {
namespace {

constexpr std::int64_t maxSearchTrials = 100'000; // Every sensor's noise is kept for the whole search.

// What a cell's violation is made of, beside a shortfall of up to 1.
constexpr float shortfallStep = 0.12F; ///< So that nearly serving a cell is never as good as serving it.
/// With partial coverage it is the number of short cells that counts, more than how short they are.
constexpr float partialCoverageStep = 1;
constexpr float mostFloorStep = 4; ///< There nothing else counts in the end.
constexpr float violationPerVoter =
    0.5F; ///< For each one too few or too many, where detection gives no slope.
constexpr float violationOfNoise = 0.4F; ///< Less than that, so a group may grow through a noisy size.

constexpr double leastGuarded =
    0.01; ///< Added to the chance that a guard is a share of, since floats err absolutely.

double missFor(double required, const Aim& aim) {
    return logistic(aim.slack - logit(required));
}

/// A sum weighs each voter by what it hears at the cell's centre. One that hears much less in a part of the
/// cell, in a wall's shadow or beyond the edge of its view, drowns out the others there.
bool gainsFromEveryVoter(const FusionRule& rule, const Task& task) {
    const bool castsEdges =
        task.site().hasWalls() || std::ranges::any_of(typesOf(task.scenario()), isDirectional);
    return rule.gainsFromEveryVoter() &&
           !(rule.testsEachCell() && task.site().guaranteesArea() && castsEdges);
}

} // namespace

Criteria::Criteria(const Task& task, const Aim& aim)
    : m_task(task), m_aim(aim), m_rule(makeRule(task.scenario(), aim.level)),
      m_allowedMiss(task.site().tiling().tileCount()), m_penalties(maxVoters + 4), m_quiet(maxVoters + 4, 1),
      m_step(aim.mostFloor          ? mostFloorStep
             : task.allowance() > 0 ? partialCoverageStep
                                    : shortfallStep),
      m_trials(std::min(task.options().trials, maxSearchTrials)) {
    const Scenario& scenario = task.scenario();
    double required = 0;
    float allowed = 0;
    for (int tile = 0; tile < task.site().tiling().tileCount(); ++tile) {
        m_allowedMiss[tile].fill(2);
        forEachLane(task.sought(tile), [&](int lane) {
            if (const double own = task.site().tiling().required(tile, lane); own != required) {
                required = own;
                const double miss = missFor(own, aim);
                allowed = static_cast<float>(std::clamp(
                    miss - aim.guard * (std::min(miss, 1 - miss) + leastGuarded), miss / 4, 1 - 1e-6));
            }
            m_allowedMiss[tile][lane] = allowed;
        });
    }

    const int most = std::min(maxVoters, task.capacity() + static_cast<int>(task.pins().size()));
    const auto [quietest, noisiest] =
        std::ranges::minmax(task.sensing().types() | std::views::transform(&SensorModel::quiet));
    // Even the quietest type may have nuisance, which the rule does not know of.
    const auto bearsNuisance = [&, least = quietest](int voters) {
        return least <= 0 || m_rule->alarmChance(voters, least) <= withTolerance(scenario, aim.level);
    };
    for (int voters = 0; hasFixedThresholds(scenario) && voters <= most; ++voters)
        m_quiet[voters] = m_rule->quiet(voters, aim.afterLoss) && bearsNuisance(voters) ? 1 : 0;
    m_surelyQuiet = noisiest > 0 ? 0 : maxVoters;
    while (m_surelyQuiet < maxVoters &&
           m_rule->alarmChance(static_cast<int>(m_surelyQuiet) + 1, noisiest) <= aim.level)
        ++m_surelyQuiet;
    while (gainsFromEveryVoter(*m_rule, task) && m_harmlessBelow < maxVoters &&
           quiet(static_cast<int>(m_harmlessBelow) + 1))
        ++m_harmlessBelow;
    const int spare = aim.afterLoss ? 1 : 0;
    while (m_fewestVoters <= most && (!m_rule->canFire(m_fewestVoters - spare) || !quiet(m_fewestVoters)))
        ++m_fewestVoters;
    // Below the fewest voters detection is flat at zero, so each missing voter gets a cost of its own.
    // Above it, a group that is too noisy costs more the further it is from a size that is not.
    for (int voters = 0, noisy = 0; voters < std::ssize(m_penalties); ++voters) {
        noisy = quiet(voters) || voters < m_fewestVoters ? 0 : noisy + 1;
        const int missing = m_fewestVoters > 1 ? std::max(0, m_fewestVoters - voters) : 0;
        m_penalties[voters] = violationPerVoter * static_cast<float>(missing + noisy) +
                              (quiet(voters) ? 0.0F : violationOfNoise);
    }
}

LaneMask Criteria::noisyLanes(Group<float> group, std::span<const double> lifts) const {
    const double limit = withTolerance(m_task.scenario(), m_aim.level);
    unsigned noisy = 0;
    std::vector<double> own;
    for (int lane = 0; group.size() > m_surelyQuiet && lane < tileCells; ++lane) {
        own.clear();
        for (std::size_t i = 0; i < group.size(); ++i)
            if ((*group[i])[lane] >= 0)
                own.push_back(lifts[i]);
        double worst = m_rule->falseAlarmOf(own);
        if (m_aim.afterLoss && !own.empty()) { // Losing the quietest leaves the noisiest group.
            own.erase(std::ranges::min_element(own));
            worst = std::max(worst, m_rule->falseAlarmOf(own));
        }
        noisy |= (worst > limit ? 1U : 0U) << lane;
    }
    return static_cast<LaneMask>(noisy);
}

Lanes<double> Criteria::required(int tile) const {
    // Of the miss chance. A search's weights are floats, but a rated chance that just meets the need must
    // count.
    const double rounding = anyRated(m_task.scenario()) ? 0 : 1e-5;
    Lanes<double> detection{};
    forEachLane(m_task.sought(tile), [&](int lane) {
        detection[lane] = 1 - (1 - rounding) * missFor(m_task.site().tiling().required(tile, lane), m_aim);
    });
    return detection;
}

void Criteria::simulate(Group<float> group, std::span<const int> members, TallyMode mode,
                        Tally<float>& out) const {
    const std::int64_t blocks = (m_trials + blockTrials - 1) / blockTrials;
    std::vector<const NoiseBlock*> noise;
    {
        const std::scoped_lock lock(m_mutex);
        for (const int member : members) {
            while (std::ssize(m_noise) <= member) {
                auto& drawn = m_noise.emplace_back(blocks);
                // Not the seed of the final simulation, which would then flatter the layout fitted to it.
                for (std::int64_t block = 0; block < blocks; ++block)
                    drawNoise(~m_task.options().seed, m_noise.size(), block, m_trials, drawn[block]);
            }
            noise.push_back(m_noise[member].data());
        }
    }
    const std::unique_ptr<TileTrials> trials = m_rule->simulator().trials(group, mode, out);
    Lanes<std::int32_t> alarms{};
    Lanes<std::int32_t> alarmsIfYes{};
    TrialMask fired{};
    for (std::int64_t block = 0; block < blocks; ++block) {
        trials->count(noise, block, alarms, fired);
        if (mode.extra > 0)
            trials->countIfYes(noise, block, alarmsIfYes);
        for (const NoiseBlock*& next : noise)
            ++next;
    }
    for (int lane = 0; lane < tileCells; ++lane) {
        out.miss[lane] = 1 - static_cast<float>(alarms[lane]) / static_cast<float>(m_trials);
        out.missIfYes[lane] =
            std::max(0.0F, 1 - static_cast<float>(alarmsIfYes[lane]) / static_cast<float>(m_trials));
    }
}

} // namespace picket::wsn
