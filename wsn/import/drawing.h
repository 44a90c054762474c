#pragma once

#include "wsn/import.h"

#include <map>

/// CAD drawings and GIS outlines, to sites. Everything here throws core::InputError.
namespace picket::wsn {

struct Shape {
    enum class Form { Spot, Line, Area };
    Form form = Form::Line;
    std::string layer{};
    /// A spot or a line has one part. An area has its outline, and then its holes.
    std::vector<std::vector<Point>> parts{};
    std::string name{};
};

/// The shapes of a file, in its own coordinates.
struct ShapeFile {
    std::vector<Shape> shapes{};
    bool isCad = false;           ///< Then walls enclose the site. Otherwise areas are the site.
    bool inDegrees = false;       ///< Then x is the longitude and y the latitude, in WGS 84.
    std::optional<double> unit{}; ///< In metres, if the file names one.
};

struct ShapeOptions {
    std::optional<double> cellSize{};
    std::optional<std::string> unit{};
    std::vector<std::string> layers{};                   ///< Shell patterns. None leaves it to a guess.
    std::map<std::string, std::string> layerMaterials{}; ///< These come first. Empty leaves a layer out.
    bool keepOutside = false;
    bool asCandidates = true;
    Geometry geometry = Geometry::Snapped;
};

struct LayerUse {
    std::string name{};
    std::size_t shapes = 0;
    std::string material{}; ///< Empty if the layer is left out.
};
/// Every layer, in order of name.
[[nodiscard]] std::vector<LayerUse> layerUses(const ShapeFile& source, const ShapeOptions& options);

/// Adds to `notes` whatever it had to assume.
[[nodiscard]] Scenario scenarioOfShapes(ShapeFile source, const ShapeOptions& options,
                                        std::vector<std::string>& notes);
/// Turns thin walls into the cells that they run through, which is all that format 1 can hold.
void thickenWalls(Scenario& scenario);

/// Brings a grid from the `unit` of its projection to metres. `ground` is what one unit east and one north
/// really cover there.
void scaleToGround(Raster& raster, double unit, Point ground);

} // namespace picket::wsn
