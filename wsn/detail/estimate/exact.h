#pragma once

#include "wsn/assess.h"
#include "wsn/detail/estimate/cell_figures.h"
#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/proof/tile_judge.h"
#include "wsn/detail/sensing/sweep.h"

namespace picket::wsn {

/// A layout, and how it is to be judged.
struct Examination {
    const SensingModel& model;
    const FusionRule& rule;
    std::span<const Pose> sensors;
    Scrutiny scrutiny{};
    std::stop_token stop{};
};

/// Hands each wanted tile and its judge to `visit`, from several threads at once.
void sweepJudges(const Examination& examination, const TileFlags& wanted,
                 const std::function<void(const TileCase&, TileJudge&)>& visit);

/// Brings `cells` up to date on the wanted tiles. An empty `cells` is sized first.
void updateCells(const Examination& examination, const TileFlags& wanted, CellFigures& cells);

/// The worst point that is evaluated in a piece.
[[nodiscard]] Point worstPointOf(const Examination& examination, int piece);

struct DetectionVerdict {
    bool holds = true;
    std::vector<LaneMask> failing{},
        undecided{};         ///< By tile, the lanes that fall short as the layout stands.
    int fatalLoss = -1;      ///< A sensor without which detection fails, if losses were studied.
    TileFlags violated{};    ///< Tiles with a cell that falls short, now or after a loss.
    std::vector<int> lost{}; ///< For each sensor, the pieces lost without it, if losses were studied.
};

/// The detection requirement on the wanted tiles; the others count as met. `cells` may be null.
[[nodiscard]] DetectionVerdict judgeDetection(const Examination& examination, const TileFlags& wanted,
                                              bool studyLosses, CellFigures* cells);

inline constexpr double lowestLevelSought = -69; ///< In log-odds, so 1e-30.

/// The smallest false-alarm level at which detection holds, after a failure too where that is required.
/// The search starts `near` some level, and ends within `precision` in log-odds.
[[nodiscard]] std::optional<double> lowestLevel(const SensingModel& model, std::span<const Pose> sensors,
                                                double near, const std::stop_token& stop, double precision,
                                                int refine = 1);

} // namespace picket::wsn
