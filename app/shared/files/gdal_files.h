#pragma once

#include "wsn/import/drawing.h"

#include <QStringList>

#include <functional>

/// Files that GDAL reads. It takes long to load, so it runs in `picket-gdal`, and only when it is needed.
/// Everything here throws core::InputError, and adds to `notes` what the user should know.
namespace picket::app {

/// DXF and the GIS formats, by the file's ending.
[[nodiscard]] bool holdsShapes(const QString& path);
/// Those, and spreadsheets and GPX: whatever `readAsTable` takes.
[[nodiscard]] bool needsGdal(const QString& path);
/// Refuses a format that Picket knows of but does not read, with the way to convert it.
void refuseForeignFormat(const QString& path);

/// Is given the segments on each layer of a DXF file, and may refuse it before the slow part of the reading.
using SizeCheck = std::function<void(const std::map<std::string, double>&)>;
/// Adds the files that it read to `sources`.
[[nodiscard]] wsn::ShapeFile readShapes(const QString& path, std::vector<std::string>& notes,
                                        QStringList& sources, const SizeCheck& check = {});
/// A spreadsheet, or the points of a GIS file, as CSV. Picket's own exports give their site metres exactly,
/// if `forKnownSite`.
[[nodiscard]] std::string readAsTable(const QString& path, bool forKnownSite,
                                      std::vector<std::string>& notes);

/// Brings an ESRI grid to ground metres by the projection file beside it, if there is one.
void applyProjection(const QString& path, wsn::Raster& raster);

} // namespace picket::app
