#pragma once

namespace picket::wsn {

/// The factor by which a loss lengthens a path, for energy that falls with distance to the power `decay`.
[[nodiscard]] double stretchByLoss(double decibels, double decay);

} // namespace picket::wsn
