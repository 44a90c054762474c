#pragma once

#include "app/shared/painting/map_painter.h"

namespace picket::app {

/// A judged layout, as pictures and reports show it.
struct Drawing {
    const wsn::Scenario& scenario; ///< Its enabled sensors are the ones assessed.
    const wsn::Assessment& assessment;
    Layer layer = Layer::Detection;
    std::span<const double> multipliers{};
    bool footprints = false; ///< Whether to outline what each sensor covers.
};

/// What rulers and legend leave of `area`, and where `paintFigure` puts the site in that.
[[nodiscard]] QRectF figureMapRoom(const QRectF& area);
[[nodiscard]] Viewport figureViewOf(const wsn::Grid& grid, const QRectF& area);
/// The map with rulers, sensors' ids and legend. Returns the height used of `area`.
double paintFigure(QPainter& painter, const QRectF& area, const Drawing& drawing, int fontSize);

/// "png", "jpg", "bmp" or "svg", by the path's ending. A name that asks for no format gets PNG.
/// @throws core::InputError if it asks for another.
[[nodiscard]] QByteArray figureFormatOf(const QString& path);
/// Needs a QGuiApplication, for its fonts.
void writeFigure(const QString& path, const Drawing& drawing);
/// Whatever `paint` draws, in the format that the path asks for.
void writePicture(const QString& path, QSize size, const QString& title,
                  const std::function<void(QPainter&)>& paint);

[[nodiscard]] QFont fontOfSize(int pixels, bool bold = false);

} // namespace picket::app
