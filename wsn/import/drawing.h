#pragma once

#include "wsn/import/doubts.h"

#include <map>

/// CAD drawings and GIS outlines, to sites. Everything here throws core::InputError.
namespace picket::wsn {

struct Shape {
    /// In a drawing an area is filled or hatched. A text is a spot that only bears a name.
    enum class Form { Spot, Line, Area, Text };
    Form form = Form::Line;
    std::string layer{};
    /// A spot or a line has one part. An area has its outline, and then its holes.
    std::vector<std::vector<Point>> parts{};
    std::string name{};
    std::string style{}; ///< What tells lines of one layer apart, such as their colour, weight and dashes.
    /// In a drawing, the block that it is part of. In a map: "room", "corridor", "wall", "column", "door",
    /// "opening", "void", "level" or "building".
    std::string category{};
    std::vector<std::string> levels{}; ///< The storeys that it is on. None means all.
    double size = 0;                   ///< The height of a text, in any unit. The largest in a room names it.
};

/// The shapes of a file, in its own coordinates.
struct ShapeFile {
    std::vector<Shape> shapes{};
    bool isCad = false;           ///< Then walls enclose the site. Otherwise areas are the site.
    bool inDegrees = false;       ///< Then x is the longitude and y the latitude, in WGS 84.
    std::optional<double> unit{}; ///< In metres, if the file names one.
};

/// A rectangle in site metres.
struct Extent {
    Point low{}, high{};
};

/// Site metres are the file's own coordinates times its unit, so no option but the unit moves a place.
struct ShapeOptions {
    std::optional<double> cellSize{};
    std::optional<std::string> unit{}; ///< A name such as "mm", or a number of metres.
    /// Shell patterns. PATTERN=MATERIAL gives a material, and with only such the rest is left to a guess.
    std::vector<std::string> layers{};
    std::map<std::string, std::string> layerMaterials{}; ///< These come first. Empty leaves a layer out.
    bool keepOutside = false;
    bool asCandidates = true;
    Geometry geometry = Geometry::Snapped;
    std::optional<Extent> crop{};
    std::optional<int> part{};          ///< From 1, among those within the crop. Absent for all.
    std::optional<std::string> level{}; ///< Absent for the ground floor.
    std::vector<Point> flippedRooms{};  ///< Each turns the room that it is in on or off.
    /// By index into the file's shapes. These come before their layer's. Empty leaves a shape out.
    std::map<std::size_t, std::string> shapeMaterials{};
    std::string scaleOption = "--unit"; ///< The one that a doubt about the scale names.
};

/// Beside the standard materials, closed shapes can be one of these.
inline constexpr const char* floorMaterial = "floor";
inline constexpr const char* outdoorsMaterial = "outdoors";

struct LayerUse {
    std::string name{};
    std::size_t shapes = 0;
    std::string material{}; ///< Empty if the layer is left out.
    bool chosen = false;    ///< By the user.
};
/// Every layer, in order of name, with the material that its name gives it.
[[nodiscard]] std::vector<LayerUse> layerUses(const ShapeFile& source, const ShapeOptions& options);

/// Refuses a drawing that has too many segments on its wall layers, given their number on each layer.
void requireFewWalls(const std::map<std::string, double>& segments, const ShapeOptions& options);

/// A separate building or storey on a sheet.
struct SitePart {
    Extent extent{};
    double area = 0; ///< Square metres within its outer walls.
};

/// How a file was read.
struct ShapeReading {
    std::vector<Shape> shapes{};          ///< All of the file's, in its order, in site metres.
    std::vector<std::string> materials{}; ///< For each of them. Empty if it was left out.
    std::vector<SitePart> parts{};        ///< Largest first.
    std::vector<std::string> levels{};    ///< Lowest first.
    std::string level{};                  ///< The one that was read, if there are any.
    std::vector<LayerUse> layers{};       ///< With those that were taken in by their shape.
};

struct ShapeSite {
    Scenario scenario{};
    std::vector<std::string> notes{}; ///< Whatever had to be assumed.
    std::vector<Doubt> doubts{};
    ShapeReading reading{};
};
[[nodiscard]] ShapeSite importShapes(ShapeFile source, const ShapeOptions& options);

/// The index of the line or outline that is nearest to a point, if any is within `reach`.
[[nodiscard]] std::optional<std::size_t> shapeNear(const std::vector<Shape>& shapes, Point point,
                                                   double reach);

/// Turns thin walls into the cells that they run through, which is all that format 1 can hold.
void thickenWalls(Scenario& scenario);

/// Brings a grid from the `unit` of its projection to metres. `ground` is what one unit east and one north
/// really cover there.
void scaleToGround(Raster& raster, double unit, Point ground);

} // namespace picket::wsn
