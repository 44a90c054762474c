#include "wsn/detail/constraints/coverage.h"

namespace picket::wsn {
namespace {

constexpr int widestTileList = 2;     ///< In boxes of one pose. A wider one serves its neighbours too.
constexpr int tilesListedPerUnit = 8; ///< Of work, as measured.

float weighted(const Lanes<float>& weights, const Lanes<float>& violations) {
    std::array<float, tileSide> sums{}; // Apart, so that they fill a vector.
    for (int lane = 0; lane < tileCells; lane += tileSide)
        for (int i = 0; i < tileSide; ++i)
            sums[i] += weights[lane + i] * violations[lane + i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

} // namespace

void Coverage::updateGains(int tile) {
    static constexpr Lanes<float> counted{}; // The first layer takes off all that is violated now.
    std::vector<MoveGain>& gains = m_gains[tile];
    gains.resize(layersOn(tile));
    for (int layer = 0; layer < std::ssize(gains); ++layer) {
        const Tally<float>* afterLoss = tally(m_tiles[tile], firstLayer() + layer, 1);
        m_criteria.rule().moveGains().gains(demandOn(tile), m_tallies.intact, afterLoss,
                                            layer == 0 ? m_violations[tile] : counted, gains[layer]);
        m_work += 2;
    }
    m_tiles[tile].hasGains = true;
}

void Coverage::listTile(NearTile near) {
    const Tile& state = m_tiles[near.tile];
    if (state.violatedAt >= 0) {
        near.penalty = weighted(m_weights[near.tile], m_violations[near.tile]);
        m_nearTiles.violated.push_back(near);
    } else if (m_criteria.newcomerMayHarm(state.members.size())) {
        m_nearTiles.served.push_back(near);
    }
}

void Coverage::listTiles(TileBox tiles) {
    if (m_nearTiles.version == m_version) {
        if (tiles.within(m_nearTiles.tiles) == tiles)
            return;
        if (const TileBox both = tiles.joined(m_nearTiles.tiles);
            both.count() <= widestTileList * tiles.count())
            tiles = both;
    }
    m_nearTiles.version = m_version;
    m_nearTiles.tiles = tiles;
    m_nearTiles.violated.clear();
    m_nearTiles.served.clear();
    for (int row = tiles.bottom; row < tiles.top; ++row) {
        for (int column = tiles.left; column < tiles.right; ++column) {
            for (const int siteTile : m_criteria.task().site().tiling().tilesAt(column, row))
                listTile({m_region.ownTileOf(siteTile), column, row});
        }
    }
    std::ranges::sort(m_nearTiles.violated, {},
                      [](const NearTile& near) { return std::pair(-near.penalty, near.tile); });
    m_work += 1 + tiles.count() / tilesListedPerUnit;
}

float Coverage::changeOn(const NearTile& near, float bar) {
    const int tile = near.tile;
    const Tile& state = m_tiles[tile];
    const LaneMask faulty = state.failing | state.broken;
    const LaneMask wanted = m_criteria.newcomerMayHarm(state.members.size())
                                ? m_criteria.task().site().tiling().watched(state.siteTile)
                                : faulty;
    const LaneMask voting = m_evaluator.traceCentres(state.siteTile, wanted, m_amplitudes[0]);
    if (voting == 0)
        return 0;
    if (!m_samples.empty()) { // The points cost several times what the centres do.
        float best = -near.penalty;
        forEachLane(faulty & ~voting,
                    [&](int lane) { best += m_weights[tile][lane] * m_violations[tile][lane]; });
        if (best > bar)
            return best;
        m_evaluator.tracePoints(m_samples[tile].layers(), m_amplitudes[0], &m_amplitudes[1]);
    }
    if (!m_tiles[tile].hasGains)
        updateGains(tile);
    const AddedVoter voter{m_amplitudes.data(), m_gains[tile].data(), &m_weights[tile],
                           firstLayer(),        layersOn(tile),       demandOn(tile).step};
    return m_criteria.rule().moveGains().changeByAdding(voter);
}

// No tile can gain more than its penalty, so the sum starts at its lowest and only rises.
float Coverage::sumChanges(const TileBox& tiles, float bar) {
    const auto inReach = [&](const NearTile& near) {
        return tiles.holds(near.column, near.row) && m_evaluator.reaches(near.column, near.row);
    };
    float sum = 0;
    for (const NearTile& near : m_nearTiles.violated)
        sum -= inReach(near) ? near.penalty : 0;
    if (sum > bar)
        return std::numeric_limits<float>::infinity();
    for (std::vector<NearTile>* list : {&m_nearTiles.violated, &m_nearTiles.served}) {
        for (auto near = list->begin(); near != list->end(); ++near) {
            if (!inReach(*near))
                continue;
            sum += near->penalty;
            const float room = bar - sum;
            const float change = changeOn(*near, room);
            sum += change;
            if (change > room) { // What sank this pose is likely to sink the next.
                std::rotate(list->begin(), near, near + 1);
                return std::numeric_limits<float>::infinity();
            }
        }
    }
    return sum;
}

float Coverage::changeByAdding(const Pose& pose, float bar) {
    settle();
    const TileBox tiles = m_evaluator.setPose(pose, m_region.squares());
    listTiles(tiles);
    const float sum = sumChanges(tiles, bar / m_layerShare);
    m_work += m_evaluator.takeWork();
    return m_layerShare * sum;
}

float Coverage::changeByRemoving(int slot) {
    settle();
    Slot& sensor = m_slots[slot];
    const std::vector<int>& tiles = sensor.footprint.tiles();
    sensor.without.resize(tiles.size());
    sensor.versions.resize(tiles.size());
    Lanes<float> sums{};
    for (std::size_t i = 0; i < tiles.size(); ++i) {
        const Tile& state = m_tiles[tiles[i]];
        if (sensor.versions[i] != state.version) {
            m_reduced.members = state.members;
            m_reduced.amplitudes = state.amplitudes;
            leave(m_reduced, slot);
            violationsUnder(m_reduced, tiles[i], sensor.without[i]);
            sensor.versions[i] = state.version;
        }
        for (int lane = 0; lane < tileCells; ++lane)
            sums[lane] +=
                m_weights[tiles[i]][lane] * (sensor.without[i][lane] - m_violations[tiles[i]][lane]);
    }
    m_work += 1 + std::ssize(tiles) / 4;
    float sum = 0;
    for (const float part : sums)
        sum += part;
    return m_layerShare * sum;
}

} // namespace picket::wsn
