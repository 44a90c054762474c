#include "wsn/detail/constraints/coverage.h"

namespace picket::wsn {
namespace {

constexpr int widestAgenda = 2;       ///< In boxes of one pose. A wider one serves its neighbours too.
constexpr int tilesListedPerUnit = 8; ///< Of work, as measured.

float weighted(const Lanes<float>& weights, const Lanes<float>& violations) {
    std::array<float, tileSide> sums{}; // Apart, so that they fill a vector.
    for (int lane = 0; lane < tileCells; lane += tileSide)
        for (int i = 0; i < tileSide; ++i)
            sums[i] += weights[lane + i] * violations[lane + i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

} // namespace

void Coverage::price(int tile) {
    static constexpr Lanes<float> counted{}; // The first layer takes off all that is violated now.
    std::vector<Price>& prices = m_prices[tile];
    prices.resize(layersOn(tile));
    for (int layer = 0; layer < std::ssize(prices); ++layer) {
        const Tally<float>* afterLoss = tally(m_tiles[tile], firstLayer() + layer, 1);
        m_criteria.rule().price(demandOn(tile), m_tallies.intact, afterLoss,
                                layer == 0 ? m_violations[tile] : counted, prices[layer]);
        m_work += 2;
    }
    m_tiles[tile].priced = true;
}

void Coverage::drawUpAgenda(TileBox tiles) {
    if (m_agenda.version == m_version) {
        if (tiles.within(m_agenda.tiles) == tiles)
            return;
        if (const TileBox both = tiles.joined(m_agenda.tiles); both.count() <= widestAgenda * tiles.count())
            tiles = both;
    }
    m_agenda.version = m_version;
    m_agenda.tiles = tiles;
    m_agenda.violated.clear();
    m_agenda.served.clear();
    for (int row = tiles.bottom; row < tiles.top; ++row) {
        for (int column = tiles.left; column < tiles.right; ++column) {
            Stop stop{m_region.indexOf(column, row), column, row};
            const Tile& state = m_tiles[stop.tile];
            if (state.violatedAt >= 0) {
                stop.stake = weighted(m_weights[stop.tile], m_violations[stop.tile]);
                m_agenda.violated.push_back(stop);
            } else if (m_criteria.newcomerMayHarm(state.members.size())) {
                m_agenda.served.push_back(stop);
            }
        }
    }
    std::ranges::sort(m_agenda.violated, {},
                      [](const Stop& stop) { return std::pair(-stop.stake, stop.tile); });
    m_work += 1 + tiles.count() / tilesListedPerUnit;
}

float Coverage::changeOn(const Stop& stop, float bar) {
    const int tile = stop.tile;
    const Tile& state = m_tiles[tile];
    const LaneMask faulty = state.failing | state.broken;
    const LaneMask wanted = m_criteria.newcomerMayHarm(state.members.size())
                                ? m_criteria.task().site().watched(state.siteTile)
                                : faulty;
    const LaneMask voting = m_scout.hearCentres(stop.column, stop.row, wanted, m_heard[0]);
    if (voting == 0)
        return 0;
    if (!m_samples.empty()) { // The points cost several times what the centres do.
        float hope = -stop.stake;
        forEachLane(faulty & ~voting,
                    [&](int lane) { hope += m_weights[tile][lane] * m_violations[tile][lane]; });
        if (hope > bar)
            return hope;
        m_scout.hearPoints(m_samples[tile].layers(), m_heard[0], &m_heard[1]);
    }
    if (!m_tiles[tile].priced)
        price(tile);
    const Offer offer{m_heard.data(), m_prices[tile].data(), &m_weights[tile],
                      firstLayer(),   layersOn(tile),        demandOn(tile).step};
    return m_criteria.rule().costOfAdding({&offer, 1});
}

// No tile can gain more than is at stake on it, so the sum starts at its most hopeful and only rises.
float Coverage::sumChanges(const TileBox& tiles, float bar) {
    const auto inReach = [&](const Stop& stop) {
        return tiles.holds(stop.column, stop.row) && m_scout.reaches(stop.column, stop.row);
    };
    float sum = 0;
    for (const Stop& stop : m_agenda.violated)
        sum -= inReach(stop) ? stop.stake : 0;
    if (sum > bar)
        return std::numeric_limits<float>::infinity();
    for (std::vector<Stop>* stops : {&m_agenda.violated, &m_agenda.served}) {
        for (auto stop = stops->begin(); stop != stops->end(); ++stop) {
            if (!inReach(*stop))
                continue;
            sum += stop->stake;
            const float room = bar - sum;
            const float change = changeOn(*stop, room);
            sum += change;
            if (change > room) { // What sank this pose is likely to sink the next.
                std::rotate(stops->begin(), stop, stop + 1);
                return std::numeric_limits<float>::infinity();
            }
        }
    }
    return sum;
}

float Coverage::costOfAdding(const Pose& pose, float bar) {
    settle();
    const TileBox tiles = m_scout.standAt(pose, m_region);
    drawUpAgenda(tiles);
    const float sum = sumChanges(tiles, bar / m_layerShare);
    m_work += m_scout.takeWork();
    return m_layerShare * sum;
}

float Coverage::costOfRemoving(int slot) {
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
