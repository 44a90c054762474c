#pragma once

#include "app/shared/import/site_import.h"

namespace picket::app {

/// A site from DXF or a GIS file. One of points alone is a list of positions. @throws core::InputError
[[nodiscard]] ImportedSite importDrawing(const QString& path, const ImportOptions& options);

} // namespace picket::app
