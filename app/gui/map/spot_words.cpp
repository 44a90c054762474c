#include "app/gui/map/spot_words.h"

#include "app/gui/document/shown_units.h"
#include "app/shared/wording/headline.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/units.h"
#include "wsn/editing/dips.h"
#include "wsn/model/catalogue.h"

#include <fmt/format.h>

namespace picket::gui {
namespace {

std::string causeInWords(const wsn::Scenario& scenario, const wsn::Dip& dip) {
    const std::string id = dip.sensor >= 0 ? scenario.sensors[dip.sensor].id : "";
    const std::string away = shownLength(scenario, dip.metres, 1).toStdString();
    switch (dip.cause) {
    case wsn::Dip::Cause::NoSensor:
        return "No sensor is on.";
    case wsn::Dip::Cause::TooFar:
        return fmt::format("Too far: the nearest sensor, {}, is {} away.", id, away);
    case wsn::Dip::Cause::Blocked:
        return fmt::format("Blocked by {}: {} is {} away, but behind it.",
                           dip.obstacle.empty() ? "an obstacle" : dip.obstacle, id, away);
    case wsn::Dip::Cause::OutOfView:
        return fmt::format("Outside the field of view of {}, which is {} away.", id, away);
    case wsn::Dip::Cause::BlindSpot:
        return fmt::format("In the blind spot of {}, which is only {} away.", id, away);
    case wsn::Dip::Cause::TooFewVoters:
        return fmt::format("Too few voters: {} in good range, of the {} needed{}.", dip.voters,
                           dip.votersNeeded,
                           scenario.requirements.tolerateFailures > 0 ? " if one may fail" : "");
    case wsn::Dip::Cause::Marginal:
        break;
    }
    return fmt::format(
        "{} reaches the middle of this {} from {}, but {}.", id,
        app::isDrawn(scenario) ? std::string("piece of ") + app::surfaceOf(scenario) : "cell", away,
        app::guaranteesArea(scenario) ? "is not sure to cover all of it" : "not strongly enough");
}

QString placeInWords(const wsn::Scenario& scenario, wsn::Point at) {
    const app::Unit unit = app::plainLengthUnit(shownUnitsOf(scenario));
    if (app::isDrawn(scenario))
        return QString("(%1, %2) %3")
            .arg(at.x / unit.size, 0, 'f', 2)
            .arg(at.y / unit.size, 0, 'f', 2)
            .arg(unit.symbol);
    const wsn::Point centre = scenario.grid.centre(scenario.grid.nearestCell(at));
    return QString("Cell (%1, %2) %3")
        .arg(centre.x / unit.size, 0, 'g', 10)
        .arg(centre.y / unit.size, 0, 'g', 10)
        .arg(unit.symbol);
}

} // namespace

QString detectionAgainstNeed(const wsn::Scenario& scenario, const app::MapFigures& figures,
                             const wsn::JudgedSpot& spot) {
    const QString value = figures.estimated
                              ? QString("about %1 (estimate)").arg(spot.detection, 0, 'f', 2)
                              : (app::guaranteesArea(scenario) ? "at least " : "") +
                                    QString::fromStdString(app::lowerBoundInWords(spot.detection));
    return "detection " + value + ", needs " + QString::number(spot.required);
}

QStringList spotInWords(const wsn::Scenario& scenario, const app::MapFigures& figures, wsn::Point at) {
    const wsn::CellKind& kind = scenario.kindAt(at);
    QStringList parts{placeInWords(scenario, at), QString::fromStdString(app::nameOf(kind)).simplified()};
    if (!kind.watch)
        return parts << "needs no detection";
    if (figures.cells == nullptr)
        return parts << QString("needs detection %1")
                            .arg(kind.minDetection.value_or(scenario.requirements.minDetection));
    const std::optional<wsn::JudgedSpot> spot = wsn::judgedSpotAt(scenario, *figures.cells, at);
    if (!spot)
        return parts << (scenario.requirements.clearance > 0 ? "not judged: within the clearance of a wall"
                                                             : "not judged");
    parts << detectionAgainstNeed(scenario, figures, *spot);
    if (wsn::falseAlarmsAreAssessed(scenario, scenario.sensors))
        parts << QString(figures.estimated ? "false alarm about %1" : "false alarm %1")
                     .arg(figures.cells->falseAlarm(spot->cell), 0, 'g', 3);
    return parts << QString(scenario.recordsOnly ? "recorders in range: %1" : "voters: %1").arg(spot->voters);
}

QString sensorInWords(const wsn::Scenario& scenario, const wsn::Sensor& sensor) {
    const wsn::SensorType& type = wsn::typeOf(scenario, sensor);
    QString words =
        QString::fromStdString("sensor " + sensor.id + (type.name.empty() ? "" : ", " + type.name));
    if (wsn::isDirectional(type))
        words += QString(", heading %1°").arg(sensor.heading.value_or(0));
    if (const double height = wsn::signalOf(scenario, type).sensorHeight; height > 0)
        words +=
            QString::fromStdString(", " + app::givenLengthInWords(height, shownUnitsOf(scenario)) + " high");
    return words.simplified();
}

QString dipInWords(const wsn::Scenario& scenario, wsn::Point anchor) {
    return QString::fromStdString(causeInWords(scenario, wsn::dipAt(scenario, anchor))).simplified();
}

} // namespace picket::gui
