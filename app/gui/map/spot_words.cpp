#include "app/gui/map/spot_words.h"

#include "app/shared/wording/summary.h"
#include "wsn/editing/dips.h"
#include "wsn/model/catalogue.h"

#include <fmt/format.h>

namespace picket::gui {
namespace {

std::string causeInWords(const wsn::Scenario& scenario, const wsn::Dip& dip) {
    const std::string id = dip.sensor >= 0 ? scenario.sensors[dip.sensor].id : "";
    switch (dip.cause) {
    case wsn::Dip::Cause::NoSensor:
        return "No sensor is on.";
    case wsn::Dip::Cause::TooFar:
        return fmt::format("Too far: the nearest sensor, {}, is {:.1f} m away.", id, dip.metres);
    case wsn::Dip::Cause::Blocked:
        return fmt::format("Blocked by {}: {} is {:.1f} m away, but behind it.",
                           dip.obstacle.empty() ? "an obstacle" : dip.obstacle, id, dip.metres);
    case wsn::Dip::Cause::OutOfView:
        return fmt::format("Outside the field of view of {}, which is {:.1f} m away.", id, dip.metres);
    case wsn::Dip::Cause::TooFewVoters:
        return fmt::format("Too few voters: {} in good range, of the {} needed{}.", dip.voters,
                           dip.votersNeeded,
                           scenario.requirements.tolerateFailures > 0 ? " if one may fail" : "");
    case wsn::Dip::Cause::Marginal:
        break;
    }
    return fmt::format("{} reaches the middle of this cell from {:.1f} m, but {}.", id, dip.metres,
                       app::guaranteesArea(scenario) ? "is not sure to cover all of it"
                                                     : "not strongly enough");
}

} // namespace

QString detectionAgainstNeed(const wsn::Scenario& scenario, const app::MapFigures& figures, int cell) {
    const double detection = figures.cells->detection[cell];
    const QString value = figures.estimated ? QString("about %1 (estimate)").arg(detection, 0, 'f', 2)
                                            : (app::guaranteesArea(scenario) ? "at least " : "") +
                                                  QString::fromStdString(app::lowerBoundInWords(detection));
    return "detection " + value + ", needs " + QString::number(scenario.required(cell));
}

QStringList cellInWords(const wsn::Scenario& scenario, const app::MapFigures& figures, int cell) {
    const wsn::Point centre = scenario.grid.centre(cell);
    const wsn::CellKind& kind = scenario.kindOf(cell);
    QStringList parts{QString("Cell (%1, %2) m").arg(centre.x, 0, 'g', 10).arg(centre.y, 0, 'g', 10),
                      QString::fromStdString(app::nameOf(kind)).simplified()};
    if (!kind.watch)
        return parts << "needs no detection";
    if (figures.cells == nullptr)
        return parts << QString("needs detection %1").arg(scenario.required(cell));
    return parts << detectionAgainstNeed(scenario, figures, cell)
                 << QString(figures.estimated ? "false alarm about %1" : "false alarm %1")
                        .arg(figures.cells->falseAlarm(cell), 0, 'g', 3)
                 << QString("voters: %1").arg(figures.cells->voters[cell]);
}

QString sensorInWords(const wsn::Scenario& scenario, const wsn::Sensor& sensor) {
    const wsn::SensorType& type = wsn::typeOf(scenario, sensor);
    QString words =
        QString::fromStdString("sensor " + sensor.id + (type.name.empty() ? "" : ", " + type.name));
    if (wsn::isDirectional(type))
        words += QString(", heading %1°").arg(sensor.heading.value_or(0));
    return words.simplified();
}

QString dipInWords(const wsn::Scenario& scenario, int cell) {
    return QString::fromStdString(causeInWords(scenario, wsn::dipAt(scenario, cell))).simplified();
}

} // namespace picket::gui
