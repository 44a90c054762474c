#pragma once

#include "app/shared/files/pages.h"

/// What `picket-pages` reads of PDF and SVG files. These throw core::InputError.
namespace picket::app {

/// Fills in the page's sheet and its size. `format` is "pdf" or "svg".
void readMarks(const QString& path, const QString& format, int number, Page& page);
/// Only the image.
[[nodiscard]] Page renderSvg(const QString& path);

} // namespace picket::app
