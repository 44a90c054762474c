#include "app/shared/report/report_places.h"
#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/promise.h"
#include "app/shared/wording/type_words.h"
#include "core/base/text.h"
#include "wsn/editing/datasheet.h"
#include "wsn/editing/type_editing.h"
#include "wsn/model/materials.h"

#include <map>

namespace picket::app {
namespace {

using RowsByMethod = std::map<wsn::SettingOut, QList<QStringList>>;

QString aimInWords(const wsn::Scenario& scenario, double degrees) {
    const double tolerance = scenario.tolerance.aimDegrees;
    return tolerance > 0 ? QString("%1° ±%2°").arg(std::round(10 * degrees) / 10).arg(tolerance)
                         : QString("%1° exactly").arg(degrees);
}

bool anyInstalled(const Report& report, bool (*holds)(const wsn::SensorType&)) {
    return std::ranges::any_of(report.sensors, [&](const wsn::Sensor& sensor) {
        return holds(wsn::typeOf(report.scenario, sensor));
    });
}

bool anyPinned(const Report& report) {
    return std::ranges::any_of(report.sensors, &wsn::Sensor::pinned);
}

bool isTilted(const wsn::SensorType& type) {
    return type.verticalViewDegrees.has_value();
}

bool hangsOnWall(const wsn::SensorType& type) {
    return type.mount == wsn::Mount::Wall;
}

QStringList mountingSteps(const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    QStringList steps;
    if (!report.assessment.feasible())
        steps << "This layout does not meet its requirements. Confirm it with the designer before you start.";
    if (anyPinned(report))
        steps
            << "The design fixes the sensors that are marked “stays”. If one is already installed, leave it "
               "as it is, and only check it against the table. Otherwise mount it like the others.";
    steps << (scenario.tolerance.position > 0
                  ? "Mount each sensor within " + printedLength(scenario, scenario.tolerance.position) +
                        " of its place" +
                        (scenario.walls.empty() ? "." : ", and on the same side of any wall.")
                  : "This design allows no error in position. Ask the designer for a tolerance before you "
                    "start.");
    if (anyInstalled(report, hangsOnWall))
        steps << (isDrawn(scenario)
                      ? "Where a distance is within that tolerance, mount the sensor on that wall. Where "
                        "both are, mount it in the corner."
                      : "Use a bracket for a wall sensor whose place is further from the wall than that.");
    if (wsn::hasHeights(scenario))
        steps << (wsn::isOpenCountry(scenario) ? "Measure heights from the ground."
                                               : "Measure heights from the floor or the ground.");
    if (anyInstalled(report, wsn::isDirectional))
        steps << QString("Turn each sensor to its heading. Angles run clockwise from %1.")
                     .arg(scenario.geoOrigin ? "true north, not magnetic north"
                                             : "the top of the plan, which is called north");
    if (anyInstalled(report, isTilted))
        steps
            << "Tilt is the angle from the horizontal down to the middle of the view. Many lenses look down "
               "from an upright housing, so check the datasheet before you tilt a bracket.";
    if (anyInstalled(report, wsn::needsAiming) && scenario.tolerance.aimDegrees == 0)
        steps << "This design allows no error in aim. Ask the designer for a tolerance before you start.";
    return steps;
}

QString alarmStep(const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    if (wsn::allRated(scenario) && !severalMustAgree(scenario))
        return "Set the system up so that any one sensor raises the alarm.";
    return "Ask the designer for the rules file, and set the system up from it. It gives the thresholds, and "
           "says which sensors raise an alarm together.";
}

/// A row for each sensor, without the columns that would say nothing.
void printSensorTables(PdfPages& pages, const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    QList<PdfPages::Column> columns;
    QList<QStringList> rows(std::ssize(report.sensors));
    using Sensor = const wsn::Sensor&;
    using Type = const wsn::SensorType&;
    const auto add = [&](const PdfPages::Column& column, const std::function<QString(Sensor, Type)>& cellOf) {
        columns << column;
        for (qsizetype i = 0; i < rows.size(); ++i)
            rows[i] << cellOf(report.sensors[i], wsn::typeOf(scenario, report.sensors[i]));
    };
    add({"Id", 0.8}, [](Sensor sensor, Type) { return printable(sensor.id); });
    if (anyPinned(report))
        add({"Work", 0.9}, [](Sensor sensor, Type) { return sensor.pinned ? "stays" : "mount"; });
    if (!scenario.rooms.empty())
        add({"Room", 1.5},
            [&](Sensor sensor, Type) { return printable(report.rooms.nameAt(sensor.position), 40); });
    if (!scenario.types.empty())
        add({"Type", 1.8}, [](Sensor, Type type) { return printable(type.name); });
    const qsizetype placeColumn = columns.size();
    if (wsn::hasHeights(scenario))
        add({"Height", 1.1}, [&](Sensor, Type type) {
            return printedLength(scenario, wsn::signalOf(scenario, type).sensorHeight);
        });
    if (anyInstalled(report, wsn::isDirectional))
        add({"Heading", 1.5}, [&](Sensor sensor, Type type) {
            return wsn::isDirectional(type)
                       ? aimInWords(scenario, wsn::normalisedHeading(sensor.heading.value_or(0)))
                       : "any";
        });
    if (anyInstalled(report, isTilted))
        add({"Tilt", 1.2},
            [&](Sensor, Type type) { return isTilted(type) ? aimInWords(scenario, type.tiltDegrees) : "–"; });

    RowsByMethod tables;
    for (qsizetype i = 0; i < rows.size(); ++i) {
        const wsn::Sensor& sensor = report.sensors[i];
        const PlaceInWords place = directionsTo(
            scenario, sensor.position, wsn::signalOf(scenario, wsn::typeOf(scenario, sensor)).sensorHeight);
        tables[place.method] << rows[i].first(placeColumn) + QStringList{place.first, place.second} +
                                    rows[i].sliced(placeColumn);
    }
    for (const auto& [method, table] : tables) {
        const auto [first, second] = headingsOf(method);
        pages.paragraph(instructionsFor(scenario, method));
        pages.table(columns.first(placeColumn) + QList<PdfPages::Column>{{first, 2.6}, {second, 2.6}} +
                        columns.sliced(placeColumn),
                    table);
    }
}

void printGateways(PdfPages& pages, const wsn::Scenario& scenario, const std::vector<wsn::Point>& gateways) {
    RowsByMethod tables;
    for (int number = 1; const wsn::Point at : gateways) {
        const PlaceInWords place = directionsTo(scenario, at);
        tables[place.method] << QStringList{QString::number(number++), place.first, place.second};
    }
    for (const auto& [method, table] : tables) {
        const auto [first, second] = headingsOf(method);
        pages.table({{"Gateway", 1}, {first, 3}, {second, 3}}, table);
    }
}

QStringList walkTestSteps(const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    QStringList steps;
    if (wsn::anyRated(scenario))
        steps << "First trip each sensor in turn, and see that it responds.";
    steps << QString("Go to each spot below. They are the hardest ones, and are lettered on the plan.%1")
                 .arg(guaranteesArea(scenario) ? "" : " Stand exactly on the spot.");
    steps
        << QString(
               "Make the kind of event that must be detected %1 times%2, and count the detections. Keep each "
               "try short, and let the system reset before the next.")
               .arg(wsn::WalkTestOptions().tries)
               .arg(scenario.signal.eventHeight > 0
                        ? ", " + printedLength(scenario, scenario.signal.eventHeight) + " above the ground"
                        : "");
    steps
        << "The system passes if every spot reaches its pass mark. If one does not, check the place, height "
           "and aim of the sensors near it, and test it again.";
    if (report.walkTest.roomsLeftOut > 0)
        steps << QString("The spots are in the hardest rooms, and leave out %1. Make one event in each room "
                         "that has no spot, and see that it is detected.")
                     .arg(QString::fromStdString(core::counted(report.walkTest.roomsLeftOut, "other room")));
    if (report.assessment.shortCells > 0)
        steps
            << "Do not test the area that the plan shows as falling short, since nothing is promised there.";
    return steps;
}

} // namespace

void printInstallersSheet(PdfPages& pages, const Report& report) {
    pages.heading("Installer's sheet", 18);
    if (report.sensors.empty())
        return pages.paragraph("There are no sensors.");
    QStringList steps = mountingSteps(report);
    if (!report.scenario.recordsOnly)
        steps << alarmStep(report);
    pages.items(steps);
    printSensorTables(pages, report);
    if (report.scenario.network)
        printGateways(pages, report.scenario, report.scenario.network->gateways);
}

void printAcceptanceSheet(PdfPages& pages, const Report& report) {
    pages.newPage();
    pages.heading("Acceptance sheet", 18);
    if (report.walkTest.spots.empty())
        return pages.paragraph("No area is served, so there is nothing to test.");
    pages.items(walkTestSteps(report));
    QList<QStringList> rows;
    for (const wsn::WalkSpot& spot : report.walkTest.spots) {
        const PlaceInWords place = directionsTo(report.scenario, spot.position);
        const QString room = printable(report.rooms.nameAt(spot.position), 40);
        rows.append({spotLetter(rows.size()) + (room.isEmpty() ? "" : ", " + room),
                     place.first + "\n" + place.second,
                     QString("%1 of %2").arg(spot.passMark).arg(wsn::WalkTestOptions().tries), ""});
    }
    pages.table({{"Spot", 1.5}, {"Where", 3}, {"Pass mark", 1.2}, {"Detections counted", 1.8}}, rows,
                PdfPages::Rows::ToFillIn);
    pages.table({{"Tested by", 3}, {"Date", 1.5}, {"Passed or failed", 1.8}, {"Signature", 3}},
                {{"", "", "", ""}}, PdfPages::Rows::ToFillIn);
}

} // namespace picket::app
