#include "app/shared/painting/survey_painter.h"

#include "app/shared/painting/figure.h"

#include <set>

namespace picket::app {
namespace {

constexpr double eventMarkRadius = 2.5;
constexpr QRgb detectedColour = 0xFF14324F;
constexpr QRgb groupColour = 0xFF1F86D0;
constexpr QMarginsF surveyChartMargins(46, 28, 22, 42); // Room for the labels and titles.

/// At most one event of each outcome to a mark's width, since more only hide the map and slow each repaint.
QList<QPointF> eventMarks(const Viewport& view, const QRectF& clip, const wsn::SurveyCheck& check,
                          bool detected) {
    const double spacing = 3 * eventMarkRadius;
    std::set<std::pair<int, int>> taken;
    QList<QPointF> marks;
    for (const wsn::SurveyCheck::Event& event : check.events)
        if (const QPointF at = view.toDevice(event.position);
            event.detected == detected && clip.contains(at) &&
            taken.emplace(qRound((at.x() - clip.left()) / spacing), qRound((at.y() - clip.top()) / spacing))
                .second)
            marks << at;
    return marks;
}

void paintWeakSpot(QPainter& painter, const QRectF& square, int number) {
    QColor fill(alertColour);
    fill.setAlpha(50);
    painter.setPen(QPen(QColor(alertColour), 2));
    painter.setBrush(fill);
    painter.drawRect(square);
    const QRectF tag(square.topLeft(), QSizeF(number < 10 ? 12 : 18, 13));
    painter.fillRect(tag, QColor(alertColour));
    painter.setPen(Qt::white);
    painter.drawText(tag, Qt::AlignCenter, QString::number(number));
}

QPointF placeOnChart(const QRectF& box, double predicted, double observed) {
    return {box.left() + box.width() * predicted, box.bottom() - box.height() * observed};
}

void paintChartAxes(QPainter& painter, const QRectF& area, const QRectF& box, const QColor& lineColour) {
    for (int percent = 0; percent <= 100; percent += 25) {
        const QPointF at = placeOnChart(box, percent / 100.0, percent / 100.0);
        const QString label = QString::number(percent) + "%";
        painter.setOpacity(0.15);
        painter.drawLine(QLineF(at.x(), box.top(), at.x(), box.bottom()));
        painter.drawLine(QLineF(box.left(), at.y(), box.right(), at.y()));
        painter.setOpacity(1);
        painter.drawText(QRectF(at.x() - 30, box.bottom() + 4, 60, 18), Qt::AlignCenter, label);
        painter.drawText(QRectF(area.left(), at.y() - 9, box.left() - area.left() - 7, 18),
                         Qt::AlignRight | Qt::AlignVCenter, label);
    }
    const QRectF titles = area.adjusted(4, 4, 0, -2);
    painter.drawText(titles, Qt::AlignLeft, "Events detected");
    painter.drawText(titles, Qt::AlignHCenter | Qt::AlignBottom, "Predicted chance");
    painter.setPen(QPen(lineColour, 1, Qt::DashLine));
    painter.drawLine(box.bottomLeft(), box.topRight());
}

} // namespace

void paintSurvey(QPainter& painter, const Viewport& view, const QRectF& clip, const wsn::SurveyCheck& check) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Qt::white, 0.7));
    painter.setBrush(QColor(detectedColour));
    for (const QPointF& at : eventMarks(view, clip, check, true))
        painter.drawEllipse(at, eventMarkRadius, eventMarkRadius);
    QList<QLineF> crosses;
    for (const QPointF& at : eventMarks(view, clip, check, false))
        for (const QPointF arm :
             {QPointF(eventMarkRadius, eventMarkRadius), QPointF(eventMarkRadius, -eventMarkRadius)})
            crosses << QLineF(at - arm, at + arm);
    for (const QPen& pen : {QPen(Qt::white, 3), QPen(QColor(alertColour), 1.5)}) {
        painter.setPen(pen);
        painter.drawLines(crosses);
    }
    painter.setFont(fontOfSize(10, true));
    for (int number = 0; const wsn::SurveyCheck::WeakSpot& spot : check.weakSpots)
        paintWeakSpot(painter, QRectF(view.toDevice(spot.low), view.toDevice(spot.high)).normalized(),
                      ++number);
    painter.restore();
}

void paintSurveyChart(QPainter& painter, const QRectF& area, const wsn::SurveyCheck& check,
                      const QColor& lineColour) {
    const QRectF box = area.marginsRemoved(surveyChartMargins);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(fontOfSize(11));
    painter.setPen(lineColour);
    paintChartAxes(painter, area, box, lineColour);
    for (const wsn::SurveyCheck::Group& group : check.byPrediction) {
        const QColor colour(group.observed.high < group.predicted ? alertColour : groupColour);
        const double radius = 3 + 4 * std::sqrt(group.events / static_cast<double>(check.events.size()));
        painter.setPen(QPen(colour, 1.5));
        painter.setBrush(colour);
        painter.drawLine(placeOnChart(box, group.predicted, group.observed.low),
                         placeOnChart(box, group.predicted, group.observed.high));
        painter.drawEllipse(placeOnChart(box, group.predicted, group.observed.value), radius, radius);
    }
    painter.restore();
}

} // namespace picket::app
