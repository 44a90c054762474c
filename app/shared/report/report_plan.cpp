#include "app/shared/painting/legend_painter.h"
#include "app/shared/report/report_parts.h"
#include "wsn/handover/setting_out.h"

namespace picket::app {
namespace {

constexpr double captionRoom = 64;
constexpr double partRulerRoom = 26;
constexpr double crowdedSpacing = 0.009; // Metres of paper between sensors. With less, their ids collide.
constexpr int mostParts = 24;            // Sheets. A longer atlas would not be used.
constexpr double spotSize = 9;

void paintSpot(QPainter& painter, QPointF at, const QString& letter) {
    painter.setPen(QPen(Qt::white, 1));
    painter.setBrush(Qt::black);
    painter.drawPolygon(QPolygonF({at + QPointF(spotSize, 0), at + QPointF(0, spotSize),
                                   at - QPointF(spotSize, 0), at - QPointF(0, spotSize)}));
    painter.setFont(fontOfSize(9, true));
    painter.drawText(QRectF(at - QPointF(spotSize, spotSize), 2 * QSizeF(spotSize, spotSize)),
                     Qt::AlignCenter, letter);
}

bool showsFootprints(const Report& report) {
    constexpr std::size_t most = 500; // Sensors. More outlines would only grey the plan, and swell the file.
    return report.sensors.size() <= most;
}

QString planCaption(const Report& report) {
    constexpr std::array papers{"A4", "A3", "Letter"};
    return QString("True on %1 paper printed at 100%. North is up, and the rulers are in %2. Sensors are "
                   "labelled with their ids")
               .arg(papers.at(static_cast<std::size_t>(report.options.paper)),
                    report.scenario.units == wsn::Units::Metric ? "metres" : "feet") +
           (report.walkTest.spots.empty() ? "."
                                          : "; lettered diamonds are the spots of the acceptance test.") +
           (showsFootprints(report) ? " Outlines show what each sensor covers by itself." : "");
}

/// The site with its spots, at 1:`scale`. `area` must be large enough.
Viewport paintToScale(PdfPages& pages, const Report& report, QRectF area, double scale) {
    const wsn::Grid& grid = report.scenario.grid;
    // The map fills its area, so taking the slack from the area's height brings it to the scale.
    const double wanted = grid.height * grid.cellSize * pages.unitsPerMetre() / scale;
    area.setHeight(area.height() - figureMapRoom(area).height() + wanted);
    paintFigure(
        pages.painter(), area,
        {.scenario = report.scenario, .assessment = report.assessment, .footprints = showsFootprints(report)},
        10);
    const Viewport view = figureViewOf(grid, area);
    for (std::size_t i = 0; i < report.walkTest.spots.size(); ++i)
        paintSpot(pages.painter(), view.toDevice(report.walkTest.spots[i].position), spotLetter(i));
    return view;
}

void printPlanHeading(PdfPages& pages, const Report& report, const QString& title, double scale) {
    pages.heading(title + ", scale 1:" + QString::number(scale, 'f', 0));
    pages.write(pages.rest(), planCaption(report), {10, false, printGrey});
}

/// Shows in `window` the part of the plan that starts `offset` from its north-west corner.
void paintPart(PdfPages& pages, const Report& report, const QRectF& window, QPointF offset, double scale) {
    const wsn::Grid& grid = report.scenario.grid;
    const QSizeF whole = QSizeF(grid.width, grid.height) * grid.cellSize * pages.unitsPerMetre() / scale;
    const QRectF room = figureMapRoom(window);
    const QRectF area(window.topLeft() - offset - (room.topLeft() - window.topLeft()),
                      whole + window.size() - room.size());
    QPainter& painter = pages.painter();
    painter.save();
    painter.setClipRect(window);
    const Viewport view = paintToScale(pages, report, area, scale);
    painter.restore();
    painter.setFont(fontOfSize(10));
    painter.setPen(Qt::black);
    paintRulers(painter, window, view, report.scenario.units);
}

/// Where the whole plan is too crowded to find a sensor's id, it follows again in larger parts.
void printPlanParts(PdfPages& pages, const Report& report, const QRectF& area, double wholeScale) {
    const wsn::Grid& grid = report.scenario.grid;
    const double spacing =
        grid.cellSize * std::sqrt(grid.cellCount() / (static_cast<double>(report.sensors.size()) + 1));
    if (spacing / wholeScale >= crowdedSpacing)
        return;
    const QRectF window = area.adjusted(partRulerRoom, 0, 0, -partRulerRoom);
    const auto sizeAt = [&](double scale) {
        return QSizeF(grid.width, grid.height) * grid.cellSize * pages.unitsPerMetre() / scale;
    };
    const auto columnsAt = [&](double scale) { return std::ceil(sizeAt(scale).width() / window.width()); };
    const auto rowsAt = [&](double scale) { return std::ceil(sizeAt(scale).height() / window.height()); };
    double scale = wsn::roundScale(spacing / (2 * crowdedSpacing));
    while (columnsAt(scale) * rowsAt(scale) > mostParts)
        scale = wsn::roundScale(scale + 1);
    const auto columns = static_cast<int>(columnsAt(scale));
    const auto rows = static_cast<int>(rowsAt(scale));
    // What a part leaves of the sheet overlaps its neighbours, so that no id is lost at a seam.
    const QSizeF shown = window.size().boundedTo(sizeAt(scale));
    const QSizeF travel = sizeAt(scale) - shown;
    for (int i = 0; scale < wholeScale && i < columns * rows; ++i) {
        const int row = i / columns;
        pages.newPage(grid.width > grid.height);
        printPlanHeading(pages, report, QString("Plan, part %1 of %2").arg(i + 1).arg(columns * rows), scale);
        paintPart(pages, report, QRectF(window.topLeft(), shown),
                  {travel.width() * (i % columns) / std::max(1, columns - 1),
                   travel.height() * row / std::max(1, rows - 1)},
                  scale);
    }
}

} // namespace

void printPlanSheet(PdfPages& pages, const Report& report) {
    const wsn::Grid& grid = report.scenario.grid;
    pages.newPage(grid.width > grid.height);
    const QRectF area = pages.rest().adjusted(0, captionRoom, 0, 0);
    const double scale = wsn::roundScale(pages.unitsPerMetre() / figureViewOf(grid, area).perMetre);
    printPlanHeading(pages, report, "Plan", scale);
    paintToScale(pages, report, area, scale);
    printPlanParts(pages, report, area, scale);
}

} // namespace picket::app
