#include "wsn/detail/constraints/coverage.h"

namespace picket::wsn {

namespace {

/// A cell that may be given up must never grow so dear that serving it costs many others.
constexpr double largestExcusableMultiplier = 1;

} // namespace

Coverage::Coverage(const Criteria& criteria, const TileBox& squares, int allowance)
    : m_criteria(criteria), m_region(criteria.task().site().tiling(), squares), m_allowance(allowance),
      m_tiles(m_region.count()), m_violations(m_region.count()), m_weights(m_region.count()),
      m_allowedMiss(m_region.count()),
      m_layerShare(criteria.task().site().guaranteesArea() ? 1.0F / SamplePoints::corners : 1.0F),
      m_gains(m_region.count()), m_evaluator(criteria.task().sensing()) {
    const Site& site = criteria.task().site();
    for (int tile = 0; tile < m_region.count(); ++tile) {
        const int siteTile = m_tiles[tile].siteTile = m_region.siteTileOf(tile);
        if (site.guaranteesArea())
            m_samples.emplace_back(site.tiling().shapeOf(siteTile));
        m_weights[tile].fill(1);
        forEachLane(site.tiling().watched(siteTile) & ~criteria.strict(siteTile),
                    [&](int lane) { m_weights[tile][lane] = weightOf(siteTile, lane, 0); });
        m_allowedMiss[tile] = criteria.allowedMiss(siteTile);
        if (site.tiling().watched(siteTile) != 0)
            touch(tile);
    }
}

// A piece that may be given up is worth only its area.
float Coverage::weightOf(int siteTile, int lane, double multiplier) const {
    if ((m_criteria.strict(siteTile) >> lane & 1U) != 0)
        return static_cast<float>(1 + multiplier);
    return static_cast<float>((1 + std::min(multiplier, largestExcusableMultiplier)) *
                              m_criteria.task().site().tiling().areaOf(siteTile, 1U << lane));
}

void Coverage::adopt(const core::Penalties& penalties) {
    m_nearTiles.version = 0;
    for (const std::size_t index : penalties.changed) {
        const std::size_t tile = index / tileCells;
        const auto lane = static_cast<int>(index % tileCells);
        m_weights[tile][lane] = weightOf(m_tiles[tile].siteTile, lane, penalties.multipliers[index]);
    }
}

void Coverage::listViolations(std::vector<core::Violation>& out) {
    settle();
    for (const int tile : m_violated)
        forEachLane(faultyLanes(tile), [&](int lane) {
            out.push_back(
                {static_cast<std::size_t>(tile) * tileCells + lane, m_layerShare * m_violations[tile][lane]});
        });
}

bool Coverage::holds() {
    settle();
    return m_brokenCells == 0 && m_shortUnits <= m_allowance;
}

void Coverage::touch(int tile) {
    Tile& state = m_tiles[tile];
    if (state.judged)
        m_stale.push_back(tile);
    state.judged = state.hasGains = state.proved = false;
    state.refuted = 0;
    state.version = ++m_version;
}

int Coverage::add(const Pose& pose) {
    if (m_freeSlots.empty()) {
        m_freeSlots.push_back(static_cast<int>(m_slots.size()));
        m_slots.emplace_back();
    }
    const int slot = m_freeSlots.back();
    m_freeSlots.pop_back();
    SampledFootprint& footprint = m_slots[slot].footprint;
    m_slots[slot].pose = pose;
    m_slots[slot].versions.clear();
    m_work += footprint.trace(m_criteria.task().sensing(), pose, m_region, m_samples);
    for (std::size_t i = 0; i < footprint.tiles().size(); ++i) {
        Tile& tile = m_tiles[footprint.tiles()[i]];
        if (tile.members.size() > maxVoters)
            refuseVoters(tile.members.size());
        tile.members.push_back(slot);
        tile.amplitudes.push_back(footprint.layers(i));
        touch(footprint.tiles()[i]);
    }
    m_work += std::ssize(footprint.tiles());
    return slot;
}

void Coverage::leave(Tile& tile, int slot) {
    const auto at = std::ranges::find(tile.members, slot) - tile.members.begin();
    tile.members[at] = tile.members.back();
    tile.amplitudes[at] = tile.amplitudes.back();
    tile.members.pop_back();
    tile.amplitudes.pop_back();
}

void Coverage::remove(int slot) {
    for (const int tile : tilesOf(slot)) {
        leave(m_tiles[tile], slot);
        touch(tile);
    }
    m_freeSlots.push_back(slot);
}

const Tally<float>* Coverage::tally(const Tile& tile, int layer, int extra) {
    const bool afterLoss = m_criteria.aim().afterLoss;
    m_work += m_criteria.tallyWork(tile.members.size()) * (afterLoss ? 2 : 1);
    m_criteria.tally(tile.amplitudes, tile.members, {.extra = extra, .layer = layer}, m_tallies.intact);
    if (!afterLoss)
        return nullptr;
    m_criteria.tally(tile.amplitudes, tile.members, {.extra = extra, .worstLoss = true, .layer = layer},
                     m_tallies.afterLoss);
    return &m_tallies.afterLoss;
}

LaneMask Coverage::noisyLanes(const Tile& group) const {
    const SensingModel& model = m_criteria.task().sensing();
    if (!model.hasLifts())
        return 0;
    std::vector<double> lifts;
    lifts.reserve(group.members.size());
    for (const int slot : group.members)
        lifts.push_back(model.typeOf(poseOf(slot)).quiet());
    return m_criteria.noisyLanes(group.amplitudes, lifts);
}

LaneMask Coverage::violationsUnder(const Tile& group, int tile, Lanes<float>& out) {
    const auto judgeLayer = [&](int layer, Lanes<float>& violations) {
        const Tally<float>* afterLoss = tally(group, layer, 0);
        return m_criteria.rule().moveGains().violations(demandOn(tile), m_tallies.intact, afterLoss,
                                                        violations);
    };
    LaneMask failing = judgeLayer(firstLayer(), out);
    for (int layer = 1; layer < layersOn(tile); ++layer) {
        Lanes<float> more;
        failing |= judgeLayer(firstLayer() + layer, more);
        std::ranges::transform(out, more, out.begin(), std::plus());
    }
    forEachLane(noisyLanes(group), [&](int lane) { out[lane] += 1 / m_layerShare; });
    return failing;
}

void Coverage::judge(int tile) {
    Tile& state = m_tiles[tile];
    const Task& task = m_criteria.task();
    const LaneMask failing = violationsUnder(state, tile, m_violations[tile]) | state.refuted;
    forEachLane(state.refuted, [&](int lane) { m_violations[tile][lane] += demandOn(tile).step; });
    unsigned broken = failing & m_criteria.strict(state.siteTile);
    broken |= noisyLanes(state);
    if (hasFixedThresholds(task.scenario()))
        forEachLane(task.sought(state.siteTile), [&](int lane) {
            broken |= (m_criteria.quiet(static_cast<int>(m_tallies.intact.voters[lane])) ? 0U : 1U) << lane;
        });
    state.judged = true;
    if (failing == state.failing && broken == state.broken)
        return;
    m_shortUnits += task.site().tiling().unitsOf(state.siteTile, failing) -
                    task.site().tiling().unitsOf(state.siteTile, state.failing);
    m_brokenCells += std::popcount(broken) - std::popcount(state.broken);
    state.failing = failing;
    state.broken = static_cast<LaneMask>(broken);

    if ((failing | broken) == 0) {
        m_violated[state.violatedAt] = m_violated.back();
        m_tiles[m_violated.back()].violatedAt = state.violatedAt;
        m_violated.pop_back();
        state.violatedAt = -1;
    } else if (state.violatedAt < 0) {
        state.violatedAt = static_cast<int>(m_violated.size());
        m_violated.push_back(tile);
    }
}

void Coverage::settle() {
    for (const int tile : m_stale)
        judge(tile);
    m_stale.clear();
}

} // namespace picket::wsn
