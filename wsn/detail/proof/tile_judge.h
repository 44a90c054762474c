#pragma once

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/sensing/installed_group.h"

namespace picket::wsn {

/// Where events are looked for, and how closely.
struct Scrutiny {
    enum class Depth {
        Estimate, ///< Under the area guarantee, only each cell's corners. That is quick, and proves nothing.
        Verdict,  ///< Bounds just tight enough to say which cells pass.
        Figures   ///< Bounds tight enough to show.
    };
    Depth depth = Depth::Verdict;
    int refine = 1; ///< Without the area guarantee, the points along each side of a cell.
    /// By tile, pieces of which nothing is asked, since no layout was found that serves them. It may be
    /// empty.
    std::span<const LaneMask> waived{};
};

/// One tile and the sensors that reach it.
struct TileCase {
    const SensingModel& model;
    const FusionRule& rule;
    int tile;
    std::span<const Pose> sensors;
    std::span<const int> members;
    Group<double> centres;
    Lanes<double> required; ///< 0 in the lanes that are not to be judged.

    [[nodiscard]] const TileShape& shape() const { return model.site().tiling().shapeOf(tile); }
    [[nodiscard]] LaneMask failing(const Lanes<double>& miss) const;
};

struct TileFindings {
    Lanes<double> miss{};        ///< At least the chance anywhere that counts.
    Lanes<double> evaluated{};   ///< The chance at `points`.
    PointLanes<double> points{}; ///< The worst that were evaluated, from the tile's corner.
    Lanes<double> voters{};
    LaneMask undecided = 0;
};

/// The chance that each cell of a tile misses an event, under the scenario's guarantee.
class TileJudge {
public:
    virtual ~TileJudge() = default;

    [[nodiscard]] virtual TileFindings intact() = 0;
    [[nodiscard]] virtual TileFindings afterWorstLoss() = 0;
    /// For each member in turn. It is meaningful where that member votes, and only as passing or not.
    virtual void missWithoutEach(Lanes<double>* out) = 0;
    /// What was done so far, in units of about the time to trace one tile.
    [[nodiscard]] virtual std::int64_t work() const { return 0; }
};

/// `tile` must outlive the judge.
[[nodiscard]] std::unique_ptr<TileJudge> judgeOf(const TileCase& tile, const Scrutiny& scrutiny);

/// What each piece of a tile requires.
[[nodiscard]] Lanes<double> requiredOn(const Site& site, int tile);

} // namespace picket::wsn
