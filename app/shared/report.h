#pragma once

#include "app/shared/figure.h"

namespace picket::app {

/// A PDF for a client or an installer. `seed` is the simulation's. Needs a QGuiApplication, for its fonts.
void writeReport(const QString& path, const wsn::Scenario& scenario, const wsn::Assessment& assessment,
                 std::uint64_t seed);

} // namespace picket::app
