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
};

/// One layer of a site as a picture with a pixel for each cell, top row first.
struct HeatMap {
    Layer layer = Layer::Site;
    wsn::Grid grid{};
    QImage image{};
    std::vector<std::uint8_t> fallsShort{}; ///< By cell; empty if none does.
    std::optional<wsn::Point> worstPoint{};
    Legend legend{};
};

/// What a heat map shows of a layout. Without `cells` only the kinds are shown.
struct MapFigures {
    const wsn::CellFigures* cells = nullptr;
    std::optional<wsn::Point> worstPoint{};
    std::span<const double> multipliers{}; ///< For `Layer::Cost`; may be empty.
    bool estimated = false;
};
[[nodiscard]] HeatMap heatMapOf(const wsn::Scenario& scenario, Layer layer, const MapFigures& figures = {});

/// Viridis, which reads the same way with any colour vision and in grey. An estimate gets blues, so that it
/// never looks like a pass.
[[nodiscard]] QRgb scaleColour(double at, bool estimated);
[[nodiscard]] QColor colourOf(const wsn::CellKind& kind);
[[nodiscard]] QColor outlineOf(const wsn::CellKind& kind);
inline constexpr QRgb alertColour = 0xFFE8202A;

} // namespace picket::app
