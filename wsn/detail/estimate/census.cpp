#include "wsn/detail/estimate/census.h"

#include "core/detail/random.h"

#include <unordered_map>

namespace picket::wsn {
namespace {

/// The low bits of a fingerprint count the voters.
constexpr std::uint64_t sizeMask = std::bit_ceil(unsigned{maxVoters} + 1) - 1;

/// For each cell, the sum of a random number for each voter, which tells two sets of voters apart but for
/// a chance in 2^51. It is 0 where the voters cannot fire.
std::vector<std::uint64_t> fingerprintsOf(const SensingModel& model, const FusionRule& rule,
                                          std::span<const Pose> sensors, const std::stop_token& stop) {
    const Site& site = model.site();
    std::vector<std::uint64_t> prints(site.grid().cellCount());
    if (model.everyoneVotes()) { // All vote everywhere, which needs no tracing.
        for (int cell = 0; cell < std::ssize(prints); ++cell)
            prints[cell] =
                model.scenario().kindOf(cell).watch && rule.canFire(static_cast<int>(sensors.size()))
                    ? sensors.size()
                    : 0;
        return prints;
    }
    sweepGroups<float>(model, sensors, {}, stop,
                       [&](int tile, std::span<const int> members, Group<float> group) {
                           Lanes<std::uint64_t> sums{};

                           for (std::size_t i = 0; i < members.size(); ++i) {
                               const std::uint64_t print = (core::Random(members[i])() & ~sizeMask) + 1;
                               forEachLane(votingLanes(*group[i]), [&](int lane) { sums[lane] += print; });
                           }
                           forEachLane(site.watched(tile), [&](int lane) {
                               prints[site.cellOf(tile, lane)] =
                                   rule.canFire(static_cast<int>(sums[lane] & sizeMask)) ? sums[lane] : 0;
                           });
                       });
    return prints;
}

} // namespace

Census::Census(const SensingModel& model, std::span<const Pose> sensors, const std::stop_token& stop)
    : m_testOfCell(model.site().grid().cellCount(), -1) {
    const auto rule = makeRule(model.scenario(), falseAlarmLevel(model.scenario(), 1));
    const std::vector<std::uint64_t> prints = fingerprintsOf(model, *rule, sensors, stop);
    const bool own = rule->testsEachCell();
    std::unordered_map<std::uint64_t, int> known;
    for (int cell = 0; cell < std::ssize(prints); ++cell) {
        if (prints[cell] == 0)
            continue;
        const auto next = static_cast<int>(m_firstCells.size());
        if (own)
            m_testOfCell[cell] = next;
        else if (cell > 0 && prints[cell] == prints[cell - 1]) // As most are, which spares the look-up.
            m_testOfCell[cell] = m_testOfCell[cell - 1];
        else
            m_testOfCell[cell] = known.try_emplace(prints[cell], next).first->second;
        if (m_testOfCell[cell] == next)
            m_firstCells.push_back(cell);
    }
    for (const int cell : m_firstCells)
        m_voters += static_cast<std::int64_t>(prints[cell] & sizeMask);
    m_count = own ? model.site().watchedCount() : static_cast<int>(m_firstCells.size());
    m_level = falseAlarmLevel(model.scenario(), m_count);
}

void forEachTest(const SensingModel& model, std::span<const Pose> sensors, const Census& census,
                 const std::stop_token& stop, const std::function<void(int index, const Test& test)>& visit) {
    const Site& site = model.site();
    TileFlags wanted(site.tiles().count());
    for (const int cell : census.firstCells())
        wanted[site.tileOf(cell)] = 1;
    sweepGroups<double>(model, sensors, wanted, stop,
                        [&](int tile, std::span<const int> members, Group<double> group) {
                            std::vector<int> voters;
                            std::vector<double> amplitudes;
                            std::vector<double> quiet;
                            forEachLane(site.watched(tile), [&](int lane) {
                                const int cell = site.cellOf(tile, lane);
                                const int index = census.testOf(cell);
                                if (index < 0 || census.firstCells()[index] != cell)
                                    return;
                                voters.clear();
                                amplitudes.clear();
                                quiet.clear();
                                for (std::size_t i = 0; i < members.size(); ++i) {
                                    if ((*group[i])[lane] >= 0) {
                                        voters.push_back(members[i]);
                                        quiet.push_back(model.typeOf(sensors[members[i]]).law().lift);
                                        amplitudes.push_back((*group[i])[lane]);
                                    }
                                }
                                visit(index, {voters, amplitudes, quiet});
                            });
                        });
}

} // namespace picket::wsn
