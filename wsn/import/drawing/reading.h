#pragma once

#include "wsn/import/drawing/sheet.h"

namespace picket::wsn::drawn {

/// Brings the shapes to site metres, and decides what each one is. Fills in the scenario's unit or its place
/// on Earth, and adds notes and doubts. @throws core::InputError
[[nodiscard]] Sheet readSheet(ShapeFile source, const ShapeOptions& options, ShapeSite& site);

} // namespace picket::wsn::drawn
