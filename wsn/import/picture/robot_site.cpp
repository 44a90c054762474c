#include "wsn/detail/floor/zoning.h"
#include "wsn/import/drawn_floor.h"
#include "wsn/import/picture/tracing.h"
#include "wsn/import/pictures.h"
#include "wsn/import/starter.h"

#include <numbers>

namespace picket::wsn {
namespace picture {
namespace {

constexpr int unknownGrey = 205;    // What ROS's map savers write for space that was never seen.
constexpr double scannedRim = 0.15; // Metres. The two rims of a partition then make one wall.
constexpr double speckSize = 0.4;   // Metres. Anything smaller is a table's leg or a stray echo.

void markUnseen(Raster& raster, const RosMap& map, const Picture& picture) {
    bool changed = false;
    for (std::size_t i = 0; i < raster.pixels.size() && map.mode == "trinary" && !map.negate; ++i) {
        if (picture.grey[i] == unknownGrey && raster.pixels[i] == Ground::Open) {
            raster.pixels[i] = Ground::Unknown;
            changed = true;
        }
    }
    if (changed)
        raster.notes.emplace_back("Grey 205 was read as unknown, as map savers mean it, although free_thresh "
                                  "would make it free");
}

Mask freeSpaceOf(const Raster& raster) {
    Mask free =
        where(Mask(raster.width, raster.height), [&](int i) { return raster.pixels[i] == Ground::Open; });
    for (const Component& piece : piecesOf(inverseOf(free), Touch::Corners))
        if (piece.extent() * raster.pixelWidth < speckSize)
            piece.paint(free, 1);
    return free;
}

/// Paint would hide the floor's edge, so only the cells that are clear of it are unknown, and have a loss.
void layFloorAmongUnknown(Scenario& scenario, const Region& floor, const CellKind& unknown,
                          std::vector<std::string>& notes) {
    layImportedFloor(scenario, floor, false, notes);
    scenario.cells.assign(scenario.grid.cellCount(), static_cast<std::uint8_t>(scenario.kinds.size()));
    scenario.kinds.push_back(unknown);
    for (const int cell : cellsIn(scenario.grid, floor.grown(scenario.grid.cellSize / std::numbers::sqrt2)))
        scenario.cells[cell] = 0;
}

/// Robots often record a wall as unknown, so all that is not free has a wall round it.
void traceFreeSpace(Scenario& scenario, Raster& raster) {
    const double height = raster.height * raster.pixelHeight;
    const Placement placement{
        {raster.origin.x - height * std::sin(raster.yaw), raster.origin.y + height * std::cos(raster.yaw)},
        raster.pixelWidth,
        raster.yaw};
    const Image<float> away = distanceTo(freeSpaceOf(raster));
    const double rim = std::max(1.5, scannedRim / raster.pixelWidth);
    const std::vector<Stroke> strokes =
        strokesOf(where(away, [&](int i) { return away[i] > 0 && away[i] <= rim; }));
    for (const Stroke& stroke : strokes)
        addWall(scenario, stroke, "drywall", placement,
                std::min(thickestSingleWall, stroke.width * raster.pixelWidth));
    // The rim is in doubt as a whole: each cell on it goes with its own side of the wall.
    Mask doubtful = barriersOf(strokes, Mask(raster.width, raster.height));
    for (int i = 0; i < doubtful.size(); ++i)
        doubtful[i] |= away[i] > 0 && away[i] <= rim ? 1 : 0;
    const CellKind concrete = standardKinds()[2];
    const CellKind unknown{"?", "unknown", false, false, concrete.lossDbPerM, concrete.radioLossDbPerM};
    const Mask free = where(away, [&](int i) { return away[i] == 0; });
    if (scenario.geometry == Geometry::Drawn)
        layFloorAmongUnknown(scenario, tracedFloor(scenario, free, doubtful, placement), unknown,
                             raster.notes);
    else
        layFloor(scenario, free, doubtful, placement, unknown);
}

} // namespace
} // namespace picture

TracedSite siteOfRosMap(const RosMap& map, const Picture& picture, const std::string& file,
                        std::optional<double> cellSize, Geometry geometry) {
    Raster raster = rasterOfRosMap(map, picture);
    picture::markUnseen(raster, map, picture);
    Scenario scenario = scenarioOfRaster(raster, file, cellSize);
    const bool traced = scenario.grid.cellSize > map.resolution; // Cells as fine as the pixels lose no floor.
    if (traced)
        scenario = starterScenario(scenario.grid);
    if (geometry == Geometry::Drawn)
        makeStarterDrawn(scenario, spanOf(raster));
    if (traced) {
        picture::traceFreeSpace(scenario, raster);
        validate(scenario, file);
        raster.notes.emplace_back("The rim of the free space was read as walls of drywall");
    }
    return {std::move(scenario), raster.notes};
}

void makeTreesBlock(Raster& raster) {
    if (std::ranges::count(raster.pixels, Ground::Trees) == 0)
        return;
    std::ranges::replace(raster.pixels, Ground::Trees, Ground::Wall);
    raster.notes.emplace_back("T cannot be passed, so it was read as concrete");
}

} // namespace picket::wsn
