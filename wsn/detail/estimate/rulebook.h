#pragma once

#include "wsn/detail/estimate/census.h"

namespace picket::wsn {

/// One test of a layout, in full.
struct RulebookEntry {
    std::vector<int> voters{};
    std::vector<double> amplitudes{};
    Decision decision{};
};

/// Whether the tests of a layout are few enough to list: at most 50,000,000 voters over them all, or a
/// gigabyte.
[[nodiscard]] bool fitsInRulebook(const Census& census);
/// In the order of the census.
[[nodiscard]] std::vector<RulebookEntry> rulebookOf(const SensingModel& model, std::span<const Pose> sensors,
                                                    const Census& census, const std::stop_token& stop);

} // namespace picket::wsn
