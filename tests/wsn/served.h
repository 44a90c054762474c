#pragma once

#include "tests/support/installed.h"

#include <gtest/gtest.h>

namespace picket::test {

/// Looks for a cell that the plain model finds short, now or after a loss, beyond what partial coverage
/// excuses.
inline void expectServed(const wsn::Scenario& site, const std::vector<wsn::Sensor>& sensors) {
    Installed plain(site, sensors);
    std::mt19937_64 random(1);
    const bool area = site.requirements.guarantee == wsn::Guarantee::Area;
    for (int lost = -1; lost < (site.requirements.tolerateFailures > 0 ? std::ssize(sensors) : 0); ++lost) {
        int watched = 0;
        int served = 0;
        for (int cell = 0; cell < site.grid.cellCount(); ++cell) {
            const double least = area ? plain.sampledLeast(cell, 3, random, lost)
                                      : plain.detection(cell, site.grid.centre(cell), sensors, lost);
            watched += site.kindOf(cell).watch ? 1 : 0;
            served += least >= site.required(cell) - 1e-9 ? 1 : 0;
        }
        EXPECT_GE(served, (site.requirements.coverage - 1e-9) * watched) << "without " << lost;
    }
}

} // namespace picket::test
