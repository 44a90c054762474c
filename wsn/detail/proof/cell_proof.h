#pragma once

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/proof/patch_group.h"

namespace picket::wsn {

/// A cell is short once its bound is this near a point that was evaluated. Further apart, it is undecided.
inline constexpr double decisiveGap = 0.002;

/// What is known of a cell's least detection.
struct Enclosure {
    double bound = 0;     ///< It is at least this.
    double evaluated = 1; ///< It is at most this, which was found at `point`.
    Point point{};        ///< In cells.
};

struct ProofGoal {
    double required = 0;
    /// How near the bound must come to an evaluated point. If absent, it is enough to know whether the cell
    /// passes.
    std::optional<double> accuracy{};
    bool worstLoss = false;
};

/// Tightens what is `known` of a piece, by cutting its quadrilaterals into 4 × 4 wherever the bound is too
/// loose. The work is limited, so the goal may be missed; the bound always holds.
[[nodiscard]] Enclosure tighten(const FusionRule& rule, PatchGroup& voters, std::span<const Quad> quads,
                                const Enclosure& known, const ProofGoal& goal);
/// Whether `known` needs no tightening.
[[nodiscard]] bool meets(const Enclosure& known, const ProofGoal& goal);

} // namespace picket::wsn
