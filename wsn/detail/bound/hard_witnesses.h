#pragma once

#include "wsn/detail/bound/witness_rows.h"
#include "wsn/detail/cover/cover.h"

namespace picket::wsn::bound {

/// A column, and what it is worth over its price.
using Bargain = std::pair<double, core::Covering::Column>;
/// Column generation: puts the best bargains in the place of slack columns, and solves the dual again.
void takeBargains(std::vector<Bargain> bargains, core::Covering& covering, core::CoveringDual& dual,
                  const Task& task);

struct HardWitnesses {
    std::vector<Checkpoint> checkpoints{};
    std::vector<core::Covering::Column> columns{}; ///< Of sensors at stations, which serve them cheaply.
};

/// The few witnesses that decide the cost, if sensors may be bought in fractions but only at the stations.
[[nodiscard]] HardWitnesses hardWitnessesOf(const Task& task, const cover::Cover& room);

} // namespace picket::wsn::bound
