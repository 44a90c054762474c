#include "wsn/detail/proof/area_judge.h"

namespace picket::wsn {
namespace {

/// In a larger group detection is so flat that each digit costs a hundred times the work. So there the
/// figures are only as near as is promised, and a loss that is not required to be survived is judged at the
/// evaluated points.
constexpr std::size_t smallGroup = 32;
constexpr double fineAccuracy = 0.002;
constexpr double promisedAccuracy = 0.009; ///< Keeps the lowest detection within 0.01 of the true least.

} // namespace

AreaJudge::AreaJudge(const TileCase& tile, bool figures)
    : m_tile(tile), m_figures(figures),
      m_installed(tile.model, tile.tile, tile.sensors, tile.members, tile.centres),
      m_pieces(patchesOfTile(tile.model.site().tiling(), tile.tile)), m_everyone(m_installed),
      m_wholeCells(m_everyone.on(m_pieces)) {}

Enclosure AreaJudge::prove(int lane, int without, const Enclosure& known, const ProofGoal& goal) {
    if (meets(known, goal))
        return known;
    PatchGroup voters(m_installed, lane, without);
    const Enclosure result = tighten(
        m_tile.rule, voters, quadsOfPiece(m_tile.model.site().tiling(), m_tile.tile, lane), known, goal);
    m_work += voters.work();
    return result;
}

TileFindings AreaJudge::judge(bool worstLoss, bool figures) {
    Tally<double> bounds;
    Tally<double> centres;
    m_tile.rule.tally(m_wholeCells, {.worstLoss = worstLoss, .layer = PatchGroup::boundLayer}, bounds);
    m_tile.rule.tally(m_wholeCells, {.worstLoss = worstLoss, .layer = PatchGroup::evaluatedLayer}, centres);
    TileFindings findings{bounds.miss, centres.miss, m_tile.shape().doubles.anchors, bounds.voters};
    for (int lane = 0; lane < tileCells; ++lane) {
        const ProofGoal verdict{.required = m_tile.required[lane], .worstLoss = worstLoss};
        if (verdict.required == 0)
            continue;
        ProofGoal goal = verdict;
        if (figures)
            goal.accuracy = bounds.voters[lane] <= smallGroup ? fineAccuracy : promisedAccuracy;
        const Enclosure first{1 - bounds.miss[lane],
                              1 - centres.miss[lane],
                              {m_pieces[0].points.x[lane], m_pieces[0].points.y[lane]}};
        Enclosure cell = prove(lane, -1, first, goal);
        // The work spent on accuracy must not cost a cell the pass that a planner was given.
        if (figures && fallsShort(cell.bound, goal.required) && !fallsShort(cell.evaluated, goal.required))
            cell.bound = std::max(cell.bound, prove(lane, -1, first, verdict).bound);

        findings.miss[lane] = 1 - cell.bound;
        findings.evaluated[lane] = 1 - cell.evaluated;
        findings.points.x[lane] = cell.point.x - m_installed.corner().x;
        findings.points.y[lane] = cell.point.y - m_installed.corner().y;
        if (figures && fallsShort(cell.bound, goal.required) && cell.evaluated - cell.bound > decisiveGap)
            findings.undecided |= static_cast<LaneMask>(1U << lane);
    }
    return findings;
}

// One patch decides most losses at once, which is far cheaper than a proof for each.
void AreaJudge::settleLosses(int lane, Lanes<double>* out) {
    PatchGroup voters(m_installed, lane);
    std::vector<Patch> patches;
    std::ranges::transform(quadsOfPiece(m_tile.model.site().tiling(), m_tile.tile, lane),
                           std::back_inserter(patches), patchOfQuad);
    const Group<double> group = voters.on(patches);
    std::vector<Lanes<double>> bounds(group.size());
    std::vector<Lanes<double>> evaluated(group.size());
    m_tile.rule.missWithoutEach(group, PatchGroup::boundLayer, bounds.data());
    m_tile.rule.missWithoutEach(group, PatchGroup::evaluatedLayer, evaluated.data());
    const bool proved = m_tile.model.site().survivesLoss() || group.size() <= smallGroup;
    for (std::size_t i = 0; i < group.size(); ++i) {
        const int lost = voters.members()[i];
        const Enclosure first{1 - std::min(out[lost][lane], std::ranges::max(bounds[i])),
                              1 - std::ranges::max(evaluated[i])};
        out[lost][lane] =
            1 - (proved ? prove(lane, lost, first, {m_tile.required[lane]}).bound : first.evaluated);
    }
}

void AreaJudge::missWithoutEach(Lanes<double>* out) {
    m_tile.rule.missWithoutEach(m_wholeCells, PatchGroup::boundLayer, out);
    unsigned doubtful = 0;
    for (std::size_t i = 0; i < m_installed.size(); ++i)
        doubtful |= m_tile.failing(out[i]) & votingLanes(m_installed.centres(i));
    forEachLane(doubtful, [&](int lane) { settleLosses(lane, out); });
}

} // namespace picket::wsn
