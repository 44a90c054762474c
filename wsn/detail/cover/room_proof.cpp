#include "wsn/detail/cover/room_proof.h"

#include "wsn/detail/cover/tuning.h"
#include "wsn/detail/proof/tile_judge.h"

namespace picket::wsn::cover {

namespace {

auto orderOf(const Pose& pose) {
    return std::tuple(pose.position.x, pose.position.y, pose.type, pose.heading);
}

} // namespace

RoomProof::RoomProof(const Task& task, const FusionRule& rule, std::span<const int> pieces)
    : m_task(task), m_rule(rule) {
    for (const int piece : pieces) {
        if (m_tiles.empty() || m_tiles.back().siteTile != piece / tileCells)
            m_tiles.push_back({piece / tileCells});
        m_tiles.back().unproved = m_tiles.back().sought |= 1U << piece % tileCells;
    }
}

std::optional<int> RoomProof::ownTileOf(int siteTile) const {
    const auto found = std::ranges::lower_bound(m_tiles, siteTile, {}, &Tile::siteTile);
    return found != m_tiles.end() && found->siteTile == siteTile
               ? std::optional(static_cast<int>(found - m_tiles.begin()))
               : std::nullopt;
}

void RoomProof::giveUp(int piece) {
    Tile& tile = m_tiles[*ownTileOf(piece / tileCells)];
    tile.sought &= ~(1U << piece % tileCells);
    tile.unproved &= tile.sought;
}

RoomProof::Voter RoomProof::traced(const Pose& pose) const {
    thread_local Footprint<double> footprint;
    m_task.sensing().trace(pose, m_task.site().tiling().squares(), footprint);
    Voter voter{pose};
    for (std::size_t i = 0; i < footprint.tiles.size(); ++i) {
        if (const std::optional<int> tile = ownTileOf(footprint.tiles[i])) {
            voter.tiles.push_back(*tile);
            voter.amplitudes.push_back(footprint.amplitudes[i]);
        }
    }
    return voter;
}

// One more voter never lowers a count of votes, so only those that leave unsettle anything.
void RoomProof::replaceVoters(Layout& sensors) {
    std::ranges::sort(sensors, {}, orderOf);
    std::vector<Voter> voters;
    auto known = m_voters.begin();
    for (const Pose& pose : sensors) {
        for (; known != m_voters.end() && orderOf(known->pose) < orderOf(pose); ++known)
            unsettle(*known);
        voters.push_back(known != m_voters.end() && known->pose == pose ? std::move(*known++) : traced(pose));
    }
    std::for_each(known, m_voters.end(), [this](const Voter& gone) { unsettle(gone); });
    m_voters = std::move(voters);
}

void RoomProof::accept(Layout sensors) {
    replaceVoters(sensors);
    for (Tile& tile : m_tiles)
        tile.unproved = 0;
}

std::vector<int> RoomProof::piecesOf(const Pose& sensor) const {
    const Voter& voter = *std::ranges::lower_bound(m_voters, orderOf(sensor), {},
                                                   [](const Voter& own) { return orderOf(own.pose); });
    std::vector<int> pieces;
    for (std::size_t i = 0; i < voter.tiles.size(); ++i) {
        const Tile& tile = m_tiles[voter.tiles[i]];
        forEachLane(tile.sought & votingLanes(voter.amplitudes[i]),
                    [&](int lane) { pieces.push_back(tile.siteTile * tileCells + lane); });
    }
    return pieces;
}

void RoomProof::unsettle(const Voter& gone) {
    for (std::size_t i = 0; i < gone.tiles.size(); ++i)
        m_tiles[gone.tiles[i]].unproved |= m_tiles[gone.tiles[i]].sought & votingLanes(gone.amplitudes[i]);
}

void RoomProof::judge(int tile, const Layout& sensors, std::vector<Witness>& shortfalls) {
    Tile& state = m_tiles[tile];
    std::vector<int> members;
    std::vector<const Lanes<double>*> centres;
    for (int i = 0; i < std::ssize(m_voters); ++i) {
        const Voter& voter = m_voters[i];
        if (voter.tiles.empty() || tile < voter.tiles.front() || tile > voter.tiles.back())
            continue;
        const auto place = std::ranges::lower_bound(voter.tiles, tile) - voter.tiles.begin();
        if (place < std::ssize(voter.tiles) && voter.tiles[place] == tile &&
            (votingLanes(voter.amplitudes[place]) & state.unproved) != 0) {
            members.push_back(i);
            centres.push_back(&voter.amplitudes[place]);
        }
    }
    const Site& site = m_task.site();
    TileCase question{m_task.sensing(), m_rule, state.siteTile, sensors, members, centres, {}};
    forEachLane(state.unproved,
                [&](int lane) { question.required[lane] = site.tiling().required(state.siteTile, lane); });
    const std::unique_ptr<TileJudge> judge = judgeOf(question, {});
    const TileFindings findings = site.survivesLoss() ? judge->afterWorstLoss() : judge->intact();
    state.work = tuning::workPerTile + judge->work();
    m_work += state.work;
    state.unproved = question.failing(findings.miss);
    if (state.unproved == 0)
        return;
    // A piece that is only undecided has no point to show, so one that has comes first.
    const LaneMask shown = question.failing(findings.evaluated) & state.unproved;
    const int lane = std::countr_zero(shown != 0 ? shown : state.unproved);
    shortfalls.push_back(
        {site.tiling().cornerOf(state.siteTile) + Point{findings.points.x[lane], findings.points.y[lane]},
         state.siteTile * tileCells + lane});
}

std::vector<Witness> RoomProof::refute(Layout sensors, core::Random& random) {
    replaceVoters(sensors);
    std::vector<int> open;
    for (int tile = 0; tile < std::ssize(m_tiles); ++tile)
        if (m_tiles[tile].unproved != 0)
            open.push_back(tile);
    for (std::size_t left = open.size(); left > 1; --left)
        std::swap(open[random.below(left)], open[left - 1]);
    // Tiles among many short walls take most of the time, so they wait until no other shows a gap.
    const auto isQuick = [this](int tile) { return m_tiles[tile].work < tuning::slowTile; };
    std::ranges::stable_partition(open, isQuick);
    std::vector<Witness> shortfalls;
    const std::size_t enough = std::max(tuning::refutationsAtOnce, open.size() / tuning::tilesPerRefutation);
    for (const int tile : open) {
        if (shortfalls.size() >= (isQuick(tile) ? enough : 1) || m_task.stopped())
            break;
        judge(tile, sensors, shortfalls);
    }
    return shortfalls;
}

} // namespace picket::wsn::cover
