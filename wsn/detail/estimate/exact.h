#pragma once

#include "wsn/assess.h"
#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/sensing/sweep.h"

namespace picket::wsn {

/// Brings `cells` up to date on the wanted tiles. An empty `cells` is sized first.
void updateCells(const SensingModel& model, const FusionRule& rule, std::span<const Pose> sensors,
                 const TileFlags& wanted, CellFigures& cells, const std::stop_token& stop = {});

/// The watched cell with the largest shortfall, the first of any that tie; -1 if none is watched.
[[nodiscard]] int worstCell(const Site& site, const CellFigures& cells);

struct DetectionVerdict {
    bool holds = true;
    int shortCells = 0;
    int fatalLoss = -1;      ///< A sensor without which detection fails, if losses were studied.
    TileFlags violated{};    ///< Tiles with a cell that falls short, now or after a loss.
    std::vector<int> lost{}; ///< For each sensor, the cells lost without it, if losses were studied.
};

/// The detection requirement on the wanted tiles; the others count as met. `cells` may be null.
[[nodiscard]] DetectionVerdict judgeDetection(const SensingModel& model, const FusionRule& rule,
                                              std::span<const Pose> sensors, const TileFlags& wanted,
                                              bool studyLosses, CellFigures* cells,
                                              const std::stop_token& stop);

/// The smallest false-alarm level at which detection holds, after a failure too where that is required.
/// The search starts `near` some level.
[[nodiscard]] std::optional<double> lowestLevel(const SensingModel& model, std::span<const Pose> sensors,
                                                double near, const std::stop_token& stop,
                                                double precision = 1e-8);

} // namespace picket::wsn
