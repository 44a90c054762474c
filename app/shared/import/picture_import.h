#pragma once

#include "app/shared/files/pages.h"
#include "app/shared/import/site_import.h"

/// Sites from floor plans and robots' maps, with the sensor as it starts. These throw core::InputError.
namespace picket::app {

/// The metres of ground across a page. Absent if neither it nor the options give a scale.
[[nodiscard]] std::optional<double> groundWidthOf(const Page& page, const ImportOptions& options);

[[nodiscard]] ImportedSite importFloorPlan(const QString& path, const ImportOptions& options);
[[nodiscard]] ImportedSite importRosMap(const QString& path, const ImportOptions& options);

} // namespace picket::app
