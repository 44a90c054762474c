#pragma once

#include "wsn/assess.h"

#include <QColor>
#include <QImage>

#include <span>

namespace picket::app {

enum class Layer { Detection, Margin, FalseAlarm, Voters, Cost, Radio, Site };
inline constexpr int layerCount = 7;
[[nodiscard]] QString titleOf(Layer layer);

struct Legend {
    struct Tick {
        double at; ///< From 0 to 1 along the scale.
        QString label;
    };
    struct Swatch {
        QString name;
        QColor colour;
        bool outlined; ///< For a kind that the scale's colours cover.
    };
    QString title{};
    std::vector<Tick> ticks{}; ///< Empty if the layer has no scale.
    std::vector<Swatch> kinds{};
    bool estimated = false;
    std::vector<QRgb> colours{};  ///< Along the scale, from left to right.
    std::optional<QRgb> served{}; ///< If the layer's calm colours mean just that.
    bool unrouted = false;        ///< Whether some sensor has no radio route.
    bool unjudged = false;        ///< Whether floor that the clearance leaves out is hatched.
};

struct Shade {
    QRgb colour = 0;
    bool fallsShort = false;
};

/// What drawn geometry adds to a heat map, so that its colours end at the walls.
struct CutCells {
    QImage others{}; ///< The map's image, but clear in the cells that are cut.
    std::shared_ptr<const std::vector<wsn::FloorPiece>> pieces{};
    std::vector<Shade> shades{}; ///< For each of `pieces`.
    std::vector<int> painted{};  ///< Cut cells that are painted with a kind, which shows round their pieces.
};

/// One layer of a site as a picture with a pixel for each cell, top row first.
struct HeatMap {
    Layer layer = Layer::Site;
    wsn::Grid grid{};
    QImage image{}; ///< With drawn geometry it is clear where only the zones colour the ground.
    std::vector<std::uint8_t> fallsShort{}; ///< By cell; empty if none does.
    std::optional<wsn::Point> worstPoint{};
    Legend legend{};
    std::vector<wsn::Point> unrouted{};
    std::optional<CutCells> cut{}; ///< Only with drawn geometry.
};

/// What a heat map shows of a layout. Without `cells` only the kinds are shown.
struct MapFigures {
    const wsn::CellFigures* cells = nullptr;
    std::optional<wsn::Point> worstPoint{};
    std::span<const double> multipliers{}; ///< For `Layer::Cost`; may be empty.
    bool estimated = false;
    std::vector<wsn::Point> unrouted{}; ///< The sensors with no radio route.
};
[[nodiscard]] HeatMap heatMapOf(const wsn::Scenario& scenario, Layer layer, const MapFigures& figures = {});

/// Shows a cell's new kind, until the map is made again.
void repaintCell(HeatMap& map, const wsn::Scenario& scenario, int cell);

/// Whether a heat map's colours cover the kind, so that an outline has to mark it.
[[nodiscard]] bool isOutlined(const wsn::Scenario& scenario, const wsn::CellKind& kind);
[[nodiscard]] QColor colourOf(const wsn::CellKind& kind);
[[nodiscard]] QColor outlineOf(const wsn::CellKind& kind);
inline constexpr QRgb alertColour = 0xFFB3200E;
inline constexpr QRgb shortfallColour = 0xFFF07432; ///< The middle of the loud colours.

} // namespace picket::app
