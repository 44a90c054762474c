#pragma once

#include "wsn/import/drawing.h"

/// Turns pictures into sites with thin walls, which cost no floor. These throw core::InputError.
namespace picket::wsn {

/// Places on the picture are shares of its width and height, from its lower left, so they outlast a new
/// scale.
struct PlanReading {
    double pixelSize = 1;
    std::optional<double> cellSize{};
    std::optional<double> thinnestWall{}; ///< Metres. If absent, the drawing's style decides.
    bool findWalls = true;                ///< Without it the site is open, to be traced by hand.
    bool keepOutside = false;
    Point cropLow{0, 0};
    Point cropHigh{1, 1};
    std::vector<Point> flippedRooms{}; ///< Each turns the room that it is in on or off.
    Geometry geometry = Geometry::Snapped;
    /// These two are as in `ShapeOptions`, and need drawn geometry.
    std::optional<int> part{};
    std::map<std::size_t, std::string> shapeMaterials{};
};

struct TracedSite {
    Scenario scenario{};
    std::vector<std::string> notes{};
    std::vector<Doubt> doubts{};
    ShapeReading reading{}; ///< With drawn geometry, the lines that were traced.
};

/// The picture's lower-left corner is the site's (0, 0).
[[nodiscard]] TracedSite siteOfFloorPlan(const Picture& picture, const PlanReading& reading,
                                         const std::string& file);
/// Free space is the floor, and thin walls follow its rim.
[[nodiscard]] TracedSite siteOfRosMap(const RosMap& map, const Picture& picture, const std::string& file,
                                      std::optional<double> cellSize = {},
                                      Geometry geometry = Geometry::Snapped);
/// The benchmarks draw walls and shelves as trees, which nothing can pass.
void makeTreesBlock(Raster& raster);

/// Square metres.
struct FloorAreas {
    double watched = 0;
    double inside = 0; ///< All that has walls or watched floor to its north, south, east and west.

    /// Whether so much is left out that a verdict could mislead. Walls and shafts take less than a quarter.
    [[nodiscard]] bool leavesMuchOut() const { return watched < 0.75 * inside; }
};
[[nodiscard]] FloorAreas floorAreasOf(const Scenario& scenario);

} // namespace picket::wsn
