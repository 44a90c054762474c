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
};

/// One layer of a site as a picture with a pixel for each cell, top row first.
struct HeatMap {
    Layer layer = Layer::Site;
    wsn::Grid grid{};
    QImage image{};
    std::vector<std::uint8_t> fallsShort{}; ///< By cell; empty if none does.
    std::optional<wsn::Point> worstPoint{};
    Legend legend{};
    std::vector<wsn::Point> unrouted{};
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

[[nodiscard]] QColor colourOf(const wsn::CellKind& kind);
[[nodiscard]] QColor outlineOf(const wsn::CellKind& kind);
inline constexpr QRgb alertColour = 0xFFB3200E;
inline constexpr QRgb shortfallColour = 0xFFF07432; ///< The middle of the loud colours.

} // namespace picket::app
