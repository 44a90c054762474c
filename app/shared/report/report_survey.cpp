#include "app/shared/painting/floor_painter.h"
#include "app/shared/painting/survey_painter.h"
#include "app/shared/painting/wall_painter.h"
#include "app/shared/report/report_parts.h"
#include "app/shared/wording/survey_words.h"

#include <QFileInfo>

namespace picket::app {
namespace {

constexpr double surveyChartSide = 250;
constexpr double surveyCaptionRoom = 110; // For the captions, and the head of the table of weak spots.
constexpr std::size_t mostListedSpots = 5;

void printSurveyMap(PdfPages& pages, const Report& report, const wsn::SurveyCheck& check) {
    const wsn::Scenario& site = report.scenario;
    QRectF area = pages.rest();
    area.setHeight(std::min(area.height() - surveyChartSide - surveyCaptionRoom,
                            area.width() * site.grid.height / site.grid.width));
    const Viewport view = Viewport::fitting(site.grid, area.adjusted(8, 8, -8, -8));
    QPainter& painter = pages.painter();
    painter.save();
    painter.setFont(fontOfSize(9));
    FloorPainter(painter, view, area, site).colours(heatMapOf(site, Layer::Site));
    paintWalls(painter, view, area, site, wsn::thickWallsOf(site));
    paintSurvey(painter, view, area, check);
    MapPainter(painter, view, area).sensors(site, report.sensors, MapPainter::Labels::WhereRoom);
    painter.restore();
    pages.advance(area.height());
    pages.paragraph(surveyMarksInWords);
}

void printSurveyChart(PdfPages& pages, const Report& report, const wsn::SurveyCheck& check) {
    const QRectF rest = pages.rest();
    paintSurveyChart(pages.painter(), {rest.topLeft(), QSizeF(surveyChartSide + 20, surveyChartSide)}, check,
                     Qt::black);
    QString text = surveyChartInWords;
    text += "\n";
    for (std::size_t i = 0; i < std::min(check.weakSpots.size(), mostListedSpots); ++i) {
        const wsn::SurveyCheck::WeakSpot& spot = check.weakSpots[i];
        const QString room = printable(
            report.rooms.nameAt({(spot.low.x + spot.high.x) / 2, (spot.low.y + spot.high.y) / 2}), 30);
        text += QString("\n%1. Around %2%3: %4 of %5 detected, against %6.")
                    .arg(QString::number(i + 1), QString::fromStdString(placeInWords(spot)),
                         room.isEmpty() ? QString() : ", " + room,
                         QString::fromStdString(shareInWords(spot.group.observed.value)),
                         QString::number(spot.group.events),
                         QString::fromStdString(shareInWords(spot.group.predicted)));
    }
    pages.advance(
        std::max(surveyChartSide, pages.write(rest.adjusted(surveyChartSide + 36, 24, 0, 0), text, {})));
}

} // namespace

void printSurveySheet(PdfPages& pages, const Report& report, const wsn::SurveyCheck& check) {
    pages.newPage();
    pages.heading("Survey: predicted and observed");
    pages.paragraph(
        "From " + printable(QFileInfo(QString::fromStdString(check.file)).fileName().toStdString()) + ". " +
        QString::fromStdString(surveyInWords(check) + " " + weakSpotsInWords(check)) +
        " The prediction has every sensor on its mark. If the design was fitted to this same survey, the two "
        "agree by construction, and only a later survey is a fair test.");
    for (const std::string& note : check.notes)
        pages.paragraph(printable(note, 200) + ".");
    printSurveyMap(pages, report, check);
    printSurveyChart(pages, report, check);
}

} // namespace picket::app
