#include "wsn/import/drawing.h"

#include <fmt/core.h>

namespace picket::wsn {

void scaleToGround(Raster& raster, double unit, Point ground) {
    // UTM and national grids stay well within this, and their coordinates are worth keeping.
    constexpr double negligible = 0.005;
    const auto same = [](double a, double b) { return std::abs(a / b - 1) < negligible; };
    if (same(ground.x, unit) && same(ground.y, unit))
        ground = {unit, unit};
    else if (same(ground.x, ground.y))
        ground.x = ground.y = (ground.x + ground.y) / 2;
    if (ground == Point{1, 1})
        return;
    raster.pixelWidth *= ground.x;
    raster.pixelHeight *= ground.y;
    raster.origin = {raster.origin.x * ground.x, raster.origin.y * ground.y};
    raster.notes = {
        fmt::format("By its projection, the grid's cells are {:.4g} by {:.4g} m on the ground. Those "
                    "with data are the site; their values are not used",
                    raster.pixelWidth, raster.pixelHeight)};
}

} // namespace picket::wsn
