#include "wsn/detail/proof/cell_proof.h"

#include "wsn/model/measures.h"

#include <algorithm>

namespace picket::wsn {
namespace {

/// A cell whose detection is flat needs 1 + 16 + 256 patches to come within `decisiveGap`. Only abutting
/// shadows need many more, and they may never be done.
constexpr int mostPatches = 2000;
constexpr std::int64_t mostWorkPerVoter = 400'000; ///< About ten milliseconds.
constexpr int mostDepth = 8;                       ///< Squares of 1.5e-5 of a cell.
/// A cell within `decisiveGap` of its requirement may be called short. But planners leave many cells just
/// there, and a requirement such as 0.999 has no such room. So the proof goes on to this share of the allowed
/// miss chance, while the patches times the voters are fewer than this.
constexpr double finestGapShare = 1e-3;
constexpr std::size_t cheapWork = 4000;

/// Whether the part of a cell that has this bound can be left as it is.
bool settled(double bound, double evaluated, const ProofGoal& goal, double gapIfShort) {
    const double gap = evaluated - bound;
    if (!fallsShort(bound, goal.required))
        return gap <= goal.accuracy.value_or(1);
    if (fallsShort(evaluated, goal.required))
        return !goal.accuracy || gap <= decisiveGap;
    return gap <= gapIfShort;
}

class CellProof {
public:
    CellProof(const FusionRule& rule, PatchGroup& voters, const Enclosure& known, const ProofGoal& goal)
        : m_rule(rule), m_voters(voters), m_goal(goal), m_known(known) {}

    Enclosure run(std::span<const Quad> quads) {
        double bound = 1;
        for (const Quad& quad : quads)
            bound = std::min(bound, boundOver(quad, 1));
        m_known.bound = std::min(std::max(m_known.bound, bound), m_known.evaluated);
        return m_known;
    }

private:
    [[nodiscard]] Lanes<double> detectionOn(Group<double> group, int layer) const {
        Tally<double> tally;
        m_rule.tally(group, {.worstLoss = m_goal.worstLoss, .layer = layer}, tally);
        std::ranges::transform(tally.miss, tally.miss.begin(), [](double miss) { return 1 - miss; });
        return tally.miss;
    }

    [[nodiscard]] bool needsCutting(double bound) const {
        const bool cheap = m_patches * m_voters.members().size() < cheapWork;
        const bool spent =
            m_patches >= mostPatches || m_voters.work() > mostWorkPerVoter * std::ssize(m_voters.members());
        return !spent && !settled(bound, m_known.evaluated, m_goal,
                                  cheap ? finestGapShare * (1 - m_goal.required) : decisiveGap);
    }

    /// Also notes the worst of the evaluated points.
    Lanes<double> boundsOf(Group<double> group, const Patch& patch) {
        const Lanes<double> evaluated = detectionOn(group, PatchGroup::evaluatedLayer);
        if (const auto worst = std::ranges::min_element(evaluated) - evaluated.begin();
            evaluated[worst] < m_known.evaluated)
            m_known = {m_known.bound, evaluated[worst], {patch.points.x[worst], patch.points.y[worst]}};
        return detectionOn(group, PatchGroup::boundLayer);
    }

    [[nodiscard]] LaneMask lanesToCut(const Lanes<double>& bounds) const {
        unsigned lanes = 0;
        for (int lane = 0; lane < tileCells; ++lane)
            lanes |= (needsCutting(bounds[lane]) ? 1U : 0U) << lane;
        return static_cast<LaneMask>(lanes);
    }

    /// A verdict seldom needs every voter's bound to be tight, so only as many are as it takes.
    Lanes<double> boundsOn(const Patch& patch) {
        if (m_goal.accuracy)
            return boundsOf(m_voters.on(patch), patch);
        const Group<double> group = m_voters.roughlyOn(patch);
        Lanes<double> bounds = boundsOf(group, patch);
        for (LaneMask open = lanesToCut(bounds); open != 0 && m_voters.sharpen(patch, open);
             open = lanesToCut(bounds))
            bounds = boundsOf(group, patch);
        return bounds;
    }

    // Depth first, the lowest bound first: the points that it finds there spare most of the others.
    double boundOver(const Quad& quad, int depth) {
        ++m_patches;
        const Patch patch = patchOfQuad(quad);
        Lanes<double> bounds = boundsOn(patch);
        for (unsigned cut = 0; depth < mostDepth;) {
            int lowest = -1;
            forEachLane(static_cast<LaneMask>(~cut), [&](int lane) {
                lowest = lowest < 0 || bounds[lane] < bounds[lowest] ? lane : lowest;
            });
            if (lowest < 0 || !needsCutting(bounds[lowest]))
                break;
            bounds[lowest] = std::max(bounds[lowest], boundOver(quadOf(patch, lowest), depth + 1));
            cut |= 1U << lowest;
        }
        return std::ranges::min(bounds);
    }

    const FusionRule& m_rule;
    PatchGroup& m_voters;
    const ProofGoal& m_goal;
    Enclosure m_known;
    int m_patches = 0;
};

} // namespace

Enclosure tighten(const FusionRule& rule, PatchGroup& voters, std::span<const Quad> quads,
                  const Enclosure& known, const ProofGoal& goal) {
    return CellProof(rule, voters, known, goal).run(quads);
}

bool meets(const Enclosure& known, const ProofGoal& goal) {
    return settled(known.bound, known.evaluated, goal, 0);
}

} // namespace picket::wsn
