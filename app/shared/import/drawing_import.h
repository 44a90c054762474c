#pragma once

#include "app/shared/import/site_import.h"

namespace picket::app {

/// A site from DXF or a GIS file. One of points alone is a list of positions. @throws core::InputError
[[nodiscard]] ImportedSite importDrawing(const QString& path, const ImportOptions& options);

/// Fills in all of `site` but its sources and its name, and adds to its notes and doubts. `scaleOption` is
/// the one that sets the scale of this kind of file. @throws core::InputError
void convertShapes(wsn::ShapeFile file, const ImportOptions& options, const std::string& scaleOption,
                   ImportedSite& site);

} // namespace picket::app
