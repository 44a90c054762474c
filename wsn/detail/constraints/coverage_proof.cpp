#include "wsn/detail/constraints/coverage.h"

#include "wsn/detail/proof/tile_judge.h"

namespace picket::wsn {
namespace {

/// Where no witness shows what the proof found, the worst mounting is not at a corner. The cell is then asked
/// for less of a miss chance, by what it lacked but within these factors, and never for less than this share
/// in all.
constexpr double gentlestTightening = 0.95;
constexpr double harshestTightening = 0.7;
constexpr float tightestShare = 0.25F;

/// The findings of whichever is worse in each lane.
TileFindings worseOf(TileFindings a, const TileFindings& b) {
    for (int lane = 0; lane < tileCells; ++lane) {
        a.miss[lane] = std::max(a.miss[lane], b.miss[lane]);
        if (b.evaluated[lane] > a.evaluated[lane])
            std::tie(a.evaluated[lane], a.points.x[lane], a.points.y[lane]) =
                std::tuple(b.evaluated[lane], b.points.x[lane], b.points.y[lane]);
    }
    return a;
}

/// A point that the proof found, far enough from any slanted wall for a float to tell its side. Both are in
/// cells from the tile's corner.
std::optional<Point> witnessNear(const Site& site, int tile, Point point) {
    if (!site.isDrawn())
        return point;
    const Point corner = site.tiling().cornerOf(tile);
    const std::optional<Point> clear = site.obstacles().clearOfWalls(corner + point, slantedInset / 2);
    return clear ? std::optional(*clear - corner) : std::nullopt;
}

} // namespace

bool Coverage::confirm() {
    if (!holds())
        return false;
    for (int tile = 0; tile < std::ssize(m_samples) && !m_criteria.task().stopped(); ++tile)
        if (!m_tiles[tile].proved)
            prove(tile);
    return holds();
}

void Coverage::resample(int tile) {
    Tile& state = m_tiles[tile];
    for (std::size_t i = 0; i < state.members.size(); ++i) {
        SampledFootprint& footprint = m_slots[state.members[i]].footprint;
        const auto index = std::ranges::find(footprint.tiles(), tile) - footprint.tiles().begin();
        footprint.resample(index, {m_criteria.task().site().tiling(), state.siteTile}, m_samples[tile]);
        state.amplitudes[i] = footprint.layers(index);
    }
}

void Coverage::prove(int tile) {
    Tile& state = m_tiles[tile];
    Layout sensors;
    std::vector<int> members;
    for (const int slot : state.members) {
        members.push_back(static_cast<int>(sensors.size()));
        sensors.push_back(poseOf(slot));
    }
    const ConvertedGroup<double> centres{Group<float>(state.amplitudes)};
    TileCase question{m_criteria.task().sensing(),
                      m_criteria.rule(),
                      state.siteTile,
                      sensors,
                      members,
                      centres.group(),
                      m_criteria.required(state.siteTile)};
    forEachLane(state.failing, [&](int lane) { question.required[lane] = 0; });
    const std::unique_ptr<TileJudge> judge = judgeOf(question, {});
    const TileFindings findings =
        m_criteria.aim().afterLoss ? worseOf(judge->intact(), judge->afterWorstLoss()) : judge->intact();
    m_work += judge->work();

    if (const LaneMask refuted = question.failing(findings.miss); refuted != 0) {
        forEachLane(refuted, [&](int lane) {
            if (const auto witness = witnessNear(m_criteria.task().site(), state.siteTile,
                                                 {findings.points.x[lane], findings.points.y[lane]}))
                m_samples[tile].addWitness(lane, *witness);
        });
        resample(tile);
        touch(tile);
        Lanes<float> violations;
        state.refuted = refuted & ~violationsUnder(state, tile, violations);
        forEachLane(state.refuted, [&](int lane) {
            const double factor = std::clamp((1 - question.required[lane]) / findings.miss[lane],
                                             harshestTightening, gentlestTightening);
            float& allowed = m_allowedMiss[tile][lane];
            allowed = std::max(static_cast<float>(allowed * factor),
                               tightestShare * m_criteria.allowedMiss(state.siteTile)[lane]);
        });
    }
    state.proved = true;
}

} // namespace picket::wsn
