#include "app/gui/widgets/chart.h"

#include <QChartView>
#include <QGraphicsLayout>
#include <QLegendMarker>
#include <QLineSeries>
#include <QLogValueAxis>
#include <QScatterSeries>
#include <QVBoxLayout>
#include <QValueAxis>

#include <algorithm>
#include <array>
#include <cmath>

namespace picket::gui {
namespace {

struct Extent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void include(double value) {
        low = std::min(low, value);
        high = std::max(high, value);
    }
};

QAbstractAxis* logarithmicAxis(Extent extent) {
    auto* axis = new QLogValueAxis;
    const double first = std::floor(std::log10(extent.low) - 1e-9);
    const double last = std::ceil(std::log10(extent.high) + 1e-9);
    axis->setBase(std::pow(10.0, std::ceil((last - first) / 5)));
    axis->setRange(std::max(std::pow(10.0, first), extent.low / 2), std::pow(10.0, last));
    axis->setLabelFormat("%g");
    return axis;
}

/// Its ticks are at round numbers, about five of them.
QAbstractAxis* linearAxis(Extent extent, bool whole, bool padded) {
    if (extent.low == 0 && extent.high == 0) // Nothing gives it a scale.
        extent.high = 1;
    const double span =
        std::max({extent.high - extent.low, 1e-4 * std::abs(extent.high), whole ? 2.0 : 1e-6});
    const double power = std::pow(10.0, std::floor(std::log10(span / 5)));
    const double step = std::max(whole ? 1.0 : 0.0, power * (span > 25 * power   ? 10
                                                             : span > 10 * power ? 5
                                                             : span > 5 * power  ? 2
                                                                                 : 1));
    const double pad = padded ? 0.06 * span + (span - (extent.high - extent.low)) / 2 : 0;
    auto* axis = new QValueAxis;
    axis->setRange(extent.low - pad, extent.high + pad);
    axis->setTickAnchor(std::ceil(axis->min() / step) * step);
    axis->setTickInterval(step);
    axis->setTickType(QValueAxis::TicksDynamic);
    axis->setLabelFormat(step >= 1e6 ? "%.3g"
                                     : QString("%.%1f").arg(std::max(
                                           0, static_cast<int>(-std::floor(std::log10(step) + 1e-9)))));
    return axis;
}

QAbstractAxis* axisFor(const Chart::Axis& spec, Extent extent, const QWidget& widget, const QFont& font) {
    if (spec.range)
        extent = {spec.range->first, spec.range->second};
    if (extent.low > extent.high)
        extent = {1, 10};
    QAbstractAxis* axis = spec.scale == Chart::Scale::Logarithmic
                              ? logarithmicAxis(extent)
                              : linearAxis(extent, spec.scale == Chart::Scale::Whole, !spec.range);
    QColor ink = widget.palette().color(QPalette::Text);
    axis->setTitleText(spec.title);
    axis->setTitleFont(font);
    axis->setTitleBrush(ink);
    axis->setLabelsFont(font);
    axis->setLabelsColor(ink);
    axis->setTruncateLabels(false);
    ink.setAlpha(36);
    axis->setGridLineColor(ink);
    return axis;
}

QXYSeries* seriesFor(const Chart::Series& spec, int index) {
    const QColor colour = Chart::colourAt(spec.colour.value_or(index));
    if (spec.style == Chart::Style::Line || spec.style == Chart::Style::Dashes) {
        auto* line = new QLineSeries;
        line->setPen(
            QPen(colour, spec.lineWidth, spec.style == Chart::Style::Line ? Qt::SolidLine : Qt::DashLine));
        return line;
    }
    auto* dots = new QScatterSeries;
    dots->setMarkerShape(spec.style == Chart::Style::Dots ? QScatterSeries::MarkerShapeCircle
                                                          : QScatterSeries::MarkerShapeRectangle);
    dots->setMarkerSize(spec.points.size() > 30 ? 6 : 11);
    dots->setBrush(colour);
    dots->setPen(QPen(colour));
    return dots;
}

} // namespace

Chart::Chart(const QString& name, Axis x, Axis y, Axis right)
    : m_view(new QChartView), m_x(std::move(x)), m_y(std::move(y)), m_right(std::move(right)) {
    setObjectName(name);
    setHorizontalTitle(m_x.title);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_view);
    setMinimumSize(200, 180);
    m_view->setRenderHint(QPainter::Antialiasing);
    m_view->setFocusPolicy(Qt::NoFocus);
    m_view->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    QChart& chart = *m_view->chart();
    chart.layout()->setContentsMargins(0, 0, 0, 0);
    chart.setMargins({0, 2, 6, 0});
    chart.setBackgroundRoundness(0);
    chart.legend()->setContentsMargins(0, 0, 0, 0);
    chart.legend()->layout()->setContentsMargins(0, 0, 0, 0);
}

QColor Chart::colourAt(int index) {
    // Okabe and Ito's colours, which stay apart with any colour vision, and a grey.
    constexpr std::array<QRgb, 6> colours{0x1F86D0, 0xD55E00, 0x009E73, 0xCC79A7, 0xE6B400, 0x777777};
    return {colours.at(index % colours.size())};
}

void Chart::setHorizontalTitle(const QString& title) {
    m_x.title = title;
    setAccessibleName(m_y.title + " against " + m_x.title);
}

void Chart::plot(QList<Series> series) {
    m_series = std::move(series);
    for (Series& one : m_series)
        one.points.removeIf(
            [](QPointF point) { return !(std::abs(point.x()) + std::abs(point.y()) < 1e100); });
    if (isVisible())
        rebuild();
}

QPoint Chart::placeOf(QPointF point) const {
    return m_view->viewport()->mapTo(this, m_view->mapFromScene(m_view->chart()->mapToPosition(point)));
}

void Chart::showEvent(QShowEvent*) {
    rebuild();
}

void Chart::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange && isVisible())
        rebuild();
}

void Chart::rebuild() {
    QChart& chart = *m_view->chart();
    chart.removeAllSeries();
    for (QAbstractAxis* axis : chart.axes()) {
        chart.removeAxis(axis);
        delete axis;
    }
    QFont small = font();
    small.setPointSizeF(QFontInfo(small).pointSizeF() * 0.9);
    chart.setBackgroundBrush(palette().base());
    chart.legend()->setLabelColor(palette().color(QPalette::Text));
    chart.legend()->setFont(small);
    chart.legend()->setVisible(
        std::ranges::any_of(m_series, [](const Series& one) { return !one.name.isEmpty(); }));

    std::array<Extent, 3> extents;
    for (const Series& one : m_series) {
        for (const QPointF point : one.points) {
            extents[0].include(point.x());
            extents[one.onRight ? 2 : 1].include(point.y());
        }
    }
    const auto add = [&](const Axis& spec, const Extent& extent, Qt::Alignment side) {
        QAbstractAxis* axis = axisFor(spec, extent, *this, small);
        axis->setGridLineVisible(side != Qt::AlignRight);
        chart.addAxis(axis, side);
        return axis;
    };
    QAbstractAxis* x = add(m_x, extents[0], Qt::AlignBottom);
    QAbstractAxis* left = add(m_y, extents[1], Qt::AlignLeft);
    QAbstractAxis* right = m_right.title.isEmpty() ? left : add(m_right, extents[2], Qt::AlignRight);
    for (int i = 0; i < m_series.size(); ++i) {
        QXYSeries* drawn = seriesFor(m_series[i], i);
        drawn->setName(m_series[i].name);
        chart.addSeries(drawn);
        drawn->attachAxis(x);
        drawn->attachAxis(m_series[i].onRight ? right : left);
        drawn->replace(m_series[i].points);
        chart.legend()->markers(drawn).first()->setVisible(!m_series[i].name.isEmpty());
        if (drawn->type() == QAbstractSeries::SeriesTypeScatter) // Queued, since a receiver may plot anew.
            connect(drawn, &QXYSeries::clicked, this, &Chart::pointClicked, Qt::QueuedConnection);
    }
}

} // namespace picket::gui
