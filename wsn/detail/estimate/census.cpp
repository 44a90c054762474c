#include "wsn/detail/estimate/census.h"

#include "core/detail/random.h"

#include <unordered_map>

namespace picket::wsn {
namespace {

/// The low bits of a fingerprint count the voters.
constexpr std::uint64_t sizeMask = std::bit_ceil(unsigned{maxVoters} + 1) - 1;

/// For each piece, the sum of a random number for each voter, which tells two sets of voters apart but for
/// a chance in 2^51. It is 0 where the voters cannot fire.
std::vector<std::uint64_t> fingerprintsOf(const SensingModel& model, const FusionRule& rule,
                                          std::span<const Pose> sensors, const std::stop_token& stop) {
    const Site& site = model.site();
    std::vector<std::uint64_t> prints(static_cast<std::size_t>(site.tiling().tileCount()) * tileCells);
    if (model.everyoneVotes()) { // All vote everywhere, which needs no tracing.
        std::ranges::fill(prints, rule.canFire(static_cast<int>(sensors.size())) ? sensors.size() : 0);
        return prints;
    }
    sweepGroups<float>(model, sensors, {}, stop,
                       [&](int tile, std::span<const int> members, Group<float> group) {
                           Lanes<std::uint64_t> sums{};

                           for (std::size_t i = 0; i < members.size(); ++i) {
                               const std::uint64_t print = (core::Random(members[i])() & ~sizeMask) + 1;
                               forEachLane(votingLanes(*group[i]), [&](int lane) { sums[lane] += print; });
                           }
                           forEachLane(site.tiling().watched(tile), [&](int lane) {
                               prints[tile * tileCells + lane] =
                                   rule.canFire(static_cast<int>(sums[lane] & sizeMask)) ? sums[lane] : 0;
                           });
                       });
    return prints;
}

} // namespace

Census::Census(const SensingModel& model, std::span<const Pose> sensors, const std::stop_token& stop)
    : m_testOfPiece(static_cast<std::size_t>(model.site().tiling().tileCount()) * tileCells, -1) {
    const auto rule = makeRule(model.scenario(), falseAlarmLevel(model.scenario(), 1));
    const std::vector<std::uint64_t> prints = fingerprintsOf(model, *rule, sensors, stop);
    const bool own = rule->testsEachCell();
    std::unordered_map<std::uint64_t, int> known;
    int last = -1;
    const auto enter = [&](int piece) {
        if (prints[piece] == 0)
            return;
        const auto next = static_cast<int>(m_firstPieces.size());
        if (own)
            m_testOfPiece[piece] = next;
        else if (last >= 0 && prints[piece] == prints[last]) // As most are, which spares the look-up.
            m_testOfPiece[piece] = m_testOfPiece[last];
        else
            m_testOfPiece[piece] = known.try_emplace(prints[piece], next).first->second;
        if (m_testOfPiece[piece] == next)
            m_firstPieces.push_back(piece);
        last = piece;
    };
    for (int cell = 0; cell < model.site().grid().cellCount(); ++cell)
        model.site().tiling().forEachPieceIn(cell, enter);
    for (const int piece : m_firstPieces)
        m_voters += static_cast<std::int64_t>(prints[piece] & sizeMask);
    m_count = own ? model.site().tiling().pieceCount() : static_cast<int>(m_firstPieces.size());
    m_level = falseAlarmLevel(model.scenario(), m_count);
}

void forEachTest(const SensingModel& model, std::span<const Pose> sensors, const Census& census,
                 const std::stop_token& stop, const std::function<void(int index, const Test& test)>& visit) {
    const Site& site = model.site();
    TileFlags wanted(site.tiling().tileCount());
    for (const int piece : census.firstPieces())
        wanted[piece / tileCells] = 1;
    sweepGroups<double>(model, sensors, wanted, stop,
                        [&](int tile, std::span<const int> members, Group<double> group) {
                            std::vector<int> voters;
                            std::vector<double> amplitudes;
                            std::vector<double> quiet;
                            forEachLane(site.tiling().watched(tile), [&](int lane) {
                                const int piece = tile * tileCells + lane;
                                const int index = census.testOf(piece);
                                if (index < 0 || census.firstPieces()[index] != piece)
                                    return;
                                voters.clear();
                                amplitudes.clear();
                                quiet.clear();
                                for (std::size_t i = 0; i < members.size(); ++i) {
                                    if ((*group[i])[lane] >= 0) {
                                        voters.push_back(members[i]);
                                        quiet.push_back(model.typeOf(sensors[members[i]]).quiet());
                                        amplitudes.push_back((*group[i])[lane]);
                                    }
                                }
                                visit(index, {voters, amplitudes, quiet});
                            });
                        });
}

} // namespace picket::wsn
