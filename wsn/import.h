#pragma once

#include "wsn/formats.h"

/// Turns maps and position lists into scenarios that are ready to plan. Readers throw core::InputError.
namespace picket::wsn {

/// Open ground, partition, concrete, no mounting, not watched and critical.
[[nodiscard]] std::vector<CellKind> standardKinds();
/// An open site with the standard kinds, and a sensor and spacing that suit its size.
[[nodiscard]] Scenario starterScenario(const Grid& grid);

enum class Ground : std::uint8_t { Open, Wall, Unknown, OffSite, Trees, Swamp, Water };

/// A map at its own resolution.
struct Raster {
    int width = 0;
    int height = 0;
    std::vector<Ground> pixels{}; ///< Top row first.
    double pixelWidth = 1;        ///< Metres.
    double pixelHeight = 1;
    Point origin{};                   ///< The lower-left corner.
    double yaw = 0;                   ///< Radians, counter-clockwise about the origin.
    bool isGrid = false;              ///< Whether its pixels are meant as cells, unlike a picture's.
    std::vector<std::string> notes{}; ///< Assumptions that the user should know of.
};

/// A decoded image, top row first.
struct Picture {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> grey{};
    std::vector<std::uint8_t> alpha{}; ///< Empty if it is all opaque.
};

/// Dark lines are walls, and so are the slivers between a wall's two outlines. The ground round a closed
/// building is off site, unless `keepOutside`.
[[nodiscard]] Raster rasterOfFloorPlan(const Picture& picture, double pixelSize, bool keepOutside = false);

struct RosMap {
    std::string image{}; ///< Absolute, or relative to the YAML file.
    double resolution = 1;
    Point origin{};
    double yaw = 0;
    bool negate = false;
    double occupiedThreshold = 0.65;
    double freeThreshold = 0.196;
    std::string mode = "trinary";
};
[[nodiscard]] RosMap parseRosMap(std::string_view yaml, const std::string& file);
[[nodiscard]] Raster rasterOfRosMap(const RosMap& map, const Picture& picture);

/// The format has no scale; without `pixelSize` a cell is a metre.
[[nodiscard]] Raster parseMovingAiMap(std::string_view text, const std::string& file,
                                      std::optional<double> pixelSize = {});
/// Cells with data are the site, whatever their values. `pixelSize` overrides the file's cell size.
[[nodiscard]] Raster parseEsriGrid(std::string_view text, const std::string& file,
                                   std::optional<double> pixelSize = {});

/// A cell that holds any wall is a wall, with the loss of the share of it that the wall fills.
[[nodiscard]] Scenario scenarioOfRaster(const Raster& raster, const std::string& file,
                                        std::optional<double> cellSize = {});
/// An open site round the positions, which become its candidates or its sensors.
[[nodiscard]] Scenario scenarioOfPositions(const PositionList& list, bool asCandidates,
                                           const std::string& file, std::optional<double> cellSize = {});
/// Makes the positions the scenario's candidates, or adds them to its sensors.
void addPositions(Scenario& scenario, const PositionList& list, bool asCandidates);

} // namespace picket::wsn
