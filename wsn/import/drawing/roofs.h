#pragma once

#include "wsn/import/drawing/sheet.h"

/// Layers that hint at ground with no floor or no roof. They are too often incomplete to be acted on.
namespace picket::wsn::drawn {

void doubtVoids(const Sheet& sheet, std::vector<Doubt>& doubts);
void doubtOpenSky(const Sheet& sheet, const Region& floor, std::vector<Doubt>& doubts);

} // namespace picket::wsn::drawn
