#include "app/shared/painting/calibration_plot.h"

#include "app/shared/painting/figure.h"

#include <QPainter>

#include <algorithm>

namespace picket::app {
namespace {

constexpr QMarginsF plotMargins(66, 28, 18, 42); // Room for the labels and titles.
constexpr QSize plotFileSize(800, 520);
constexpr double plotPadding = 0.06;     // Of each axis, so that no dot lies on the frame.
constexpr std::size_t mostDots = 5000;   // More only overlap, and slow each repaint.
constexpr double distanceLabelRoom = 36; // Pixels.
constexpr QRgb dotColour = 0x901F86D0;   // The charts' first two colours.
constexpr QRgb curveColour = 0xFFD55E00;
constexpr QRgb bandColour = 0x50D55E00;

struct PlotAxis {
    double low = 0;
    double high = 0;

    static PlotAxis around(double least, double most) {
        const double pad = plotPadding * (most > least ? most - least : std::max(1.0, std::abs(most)));
        return {least - pad, most + pad};
    }
    [[nodiscard]] double share(double value) const { return (value - low) / (high - low); }
};

struct PlotFrame {
    QRectF box;
    PlotAxis decades, values;

    [[nodiscard]] QPointF place(double metres, double value) const {
        return {box.left() + box.width() * decades.share(std::log10(metres)),
                box.bottom() - box.height() * values.share(value)};
    }
};

void paintGridLine(QPainter& painter, const QLineF& line) {
    painter.setOpacity(0.15);
    painter.drawLine(line);
    painter.setOpacity(1);
}

void paintDistanceTicks(QPainter& painter, const PlotFrame& frame) {
    double last = frame.box.left() - distanceLabelRoom;
    for (auto decade = static_cast<int>(std::floor(frame.decades.low)); decade <= frame.decades.high;
         ++decade) {
        for (const int digit : {1, 2, 3, 5, 7}) {
            const double metres = digit * std::pow(10.0, decade);
            const double x = frame.place(metres, 0).x();
            if (x < last + distanceLabelRoom || x > frame.box.right())
                continue;
            last = x;
            paintGridLine(painter, {x, frame.box.top(), x, frame.box.bottom()});
            painter.drawText(QRectF(x - 30, frame.box.bottom() + 2, 60, 18), Qt::AlignCenter,
                             QString::number(metres));
        }
    }
}

void paintValueTicks(QPainter& painter, const PlotFrame& frame) {
    const double span = frame.values.high - frame.values.low;
    const double power = std::pow(10.0, std::floor(std::log10(span / 2)));
    const double step = span > 8 * power ? 2 * power : power;
    for (int i = 0; i <= span / step; ++i) {
        const double value = (std::ceil(frame.values.low / step) + i) * step;
        const double y = frame.place(1, value).y();
        if (value > frame.values.high)
            break;
        paintGridLine(painter, {frame.box.left(), y, frame.box.right(), y});
        painter.drawText(QRectF(frame.box.left() - plotMargins.left(), y - 9, plotMargins.left() - 6, 18),
                         Qt::AlignRight | Qt::AlignVCenter, QString::number(value));
    }
}

void paintDots(QPainter& painter, const PlotFrame& frame, const wsn::Readings& readings) {
    const std::size_t count = readings.values.size();
    const double radius = count > 200 ? 1.8 : 3.5;
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor::fromRgba(dotColour));
    for (std::size_t i = 0; i < count; i += 1 + count / mostDots)
        painter.drawEllipse(frame.place(readings.distances[i], readings.values[i]), radius, radius);
}

void paintCurve(QPainter& painter, const PlotFrame& frame, const wsn::Calibration& fit) {
    QPolygonF curve;
    QPolygonF band;
    const auto inFrame = [&](double value) { return std::clamp(value, frame.values.low, frame.values.high); };
    for (const wsn::FittedReading& point : fit.curve) {
        curve.append(frame.place(point.distance, inFrame(point.value)));
        band.append(frame.place(point.distance, inFrame(point.high)));
        band.prepend(frame.place(point.distance, inFrame(point.low)));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor::fromRgba(bandColour));
    painter.drawPolygon(band);
    painter.setPen(QPen(QColor(curveColour), 2));
    painter.drawPolyline(curve);
}

} // namespace

void paintCalibration(QPainter& painter, const QRectF& area, const wsn::Readings& readings,
                      const wsn::Calibration& fit, const QColor& ink) {
    if (readings.values.empty())
        return;
    const auto [nearest, farthest] = std::ranges::minmax(readings.distances);
    const auto [least, most] = std::ranges::minmax(readings.values);
    const PlotFrame frame{area.marginsRemoved(plotMargins),
                          PlotAxis::around(std::log10(nearest), std::log10(farthest)),
                          PlotAxis::around(least, most)};
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(fontOfSize(12));
    painter.setPen(ink);
    painter.drawRect(frame.box);
    paintDistanceTicks(painter, frame);
    paintValueTicks(painter, frame);
    const QRectF titles = area.adjusted(8, 6, -plotMargins.right(), -4);
    painter.drawText(
        titles, Qt::AlignLeft,
        (readings.unit.empty() ? "Amplitude" : "Reading (" + QString::fromStdString(readings.unit) + ")") +
            (fit.losses.empty() ? "" : " without the walls"));
    painter.drawText(titles, Qt::AlignHCenter | Qt::AlignBottom, "Distance (m)");
    painter.drawText(titles, Qt::AlignRight, fit.curve.empty() ? "No fit" : "Line: the fit, in its 95% band");
    paintDots(painter, frame, readings);
    paintCurve(painter, frame, fit);
    painter.restore();
}

void writeCalibrationPlot(const QString& path, const wsn::Readings& readings, const wsn::Calibration& fit) {
    writePicture(path, plotFileSize, "Calibration", [&](QPainter& painter) {
        const QRect area({}, plotFileSize);
        painter.fillRect(area, Qt::white);
        paintCalibration(painter, area, readings, fit, Qt::black);
    });
}

} // namespace picket::app
