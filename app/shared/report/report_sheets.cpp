#include "app/shared/report/report_parts.h"
#include "app/shared/wording/promise.h"
#include "wsn/editing/datasheet.h"
#include "wsn/handover/setting_out.h"
#include "wsn/model/catalogue.h"

namespace picket::app {
namespace {

QString compassPointOf(double bearing) {
    constexpr std::array names{"north", "north-east", "east", "south-east",
                               "south", "south-west", "west", "north-west"};
    return names.at(std::lround(wsn::normalisedHeading(bearing) / 45) % names.size());
}

/// With drawn geometry a wall may lie at any angle, and a compass point would then name the wrong way.
QString directionInWords(const wsn::Scenario& scenario, double bearing) {
    const long degrees = std::lround(wsn::normalisedHeading(bearing));
    return isDrawn(scenario) && degrees % 45 != 0 ? QString("towards %1°").arg(degrees)
                                                  : compassPointOf(bearing);
}

QString tapeInWords(const wsn::Scenario& scenario, const wsn::TapeMeasure& measure) {
    using To = wsn::TapeMeasure::To;
    const QString name = printable(measure.name, 30);
    const QString surface = measure.to == To::SiteEdge ? "site's edge"
                            : measure.to == To::Block  ? (name.isEmpty() ? "block" : name) + " face"
                                                       : name;
    return QString("%1 cm %2: %3")
        .arg(QString::number(100 * measure.metres, 'f', 0), directionInWords(scenario, measure.bearing),
             surface);
}

QString roomAt(const Report& report, wsn::Point at) {
    const QString name = printable(report.rooms.nameAt(at), 40);
    return name.isEmpty() ? QString("%1, %2").arg(at.x, 0, 'f', 1).arg(at.y, 0, 'f', 1) : name;
}

QString aimInWords(const wsn::Scenario& scenario, double degrees) {
    const double tolerance = scenario.tolerance.aimDegrees;
    if (!isDrawn(scenario))
        return QString("%1° ±%2°").arg(degrees).arg(tolerance);
    return tolerance > 0 ? QString("%1° ±%2°").arg(std::round(10 * degrees) / 10).arg(tolerance)
                         : QString("%1° exactly").arg(degrees);
}

QString headingInWords(const wsn::Scenario& scenario, const wsn::Sensor& sensor) {
    if (!wsn::isDirectional(wsn::typeOf(scenario, sensor)))
        return "any";
    return aimInWords(scenario, wsn::normalisedHeading(sensor.heading.value_or(0)));
}

QString roomColumnOf(const Report& report) {
    return report.scenario.rooms.empty() ? "x, y (m)" : "Room, or x, y";
}

void printAimingNotes(PdfPages& pages, const wsn::Scenario& scenario) {
    const bool turned = std::ranges::any_of(scenario.types, wsn::isDirectional);
    const bool tilted = std::ranges::any_of(
        scenario.types, [](const wsn::SensorType& type) { return type.verticalViewDegrees.has_value(); });
    if (isDrawn(scenario))
        pages.paragraph("Directions and headings in degrees run clockwise from the plan's north, which is "
                        "the top of the plan.");
    else if (turned)
        pages.paragraph("Headings run clockwise from the plan's north. A wedge on the plan shows a sensor's "
                        "heading and angle, not its range.");
    if (wsn::hasHeights(scenario))
        pages.paragraph(
            QString("Heights are above the floor.") +
            (tilted ? " Tilt is the angle from the horizontal down to the middle of the view. Many lenses "
                      "look down from an upright housing, so check the datasheet before you tilt a bracket."
                    : ""));
    if (isDrawn(scenario) && (turned || tilted) && scenario.tolerance.aimDegrees == 0)
        pages.paragraph("This design allows no error in aim, which no installer can keep to. Give it an aim "
                        "tolerance and plan again before you install.");
}

void printMountingNotes(PdfPages& pages, const wsn::Scenario& scenario) {
    pages.paragraph(
        QString("Each distance runs from the sensor, the way stated, square to the surface named. %1 "
                "Where a tape reaches neither, the distance is to the site's edge: the border of the plan.")
            .arg(isDrawn(scenario)
                     ? "Walls and solid blocks are measured to their faces; a wall drawn "
                       "without a thickness has its face on its line."
                     : "A thin wall is measured to its line on the plan, and a solid block to its face."));
    pages.paragraph(scenario.tolerance.position > 0 ? "The tolerance holds both east–west and north–south. "
                                                      "Keep each sensor on its own side of any wall."
                                                    : "This design allows no tolerance: its figures hold "
                                                      "only with every sensor exactly on its mark.");
    if (std::ranges::count(scenario.types, wsn::Mount::Wall, &wsn::SensorType::mount) > 0)
        pages.paragraph(
            isDrawn(scenario)
                ? "A distance of a few centimetres means on that wall, and two of them mean in the corner."
                : "A wall sensor whose mark is further from the wall than the tolerance needs a bracket.");
    printAimingNotes(pages, scenario);
}

/// Rounded up, as a risk should be.
QString riskInWords(double chance) {
    return QString("%1%").arg(std::max(1.0, std::ceil(1000 * chance)) / 10);
}

void printWalkTestNotes(PdfPages& pages, const Report& report) {
    const wsn::WalkTestOptions options;
    pages.paragraph(
        QString("These are the hardest spots, spread over the site and lettered on the plan. At each, make "
                "%1 tries with the kind of event that must be detected, and count the detections. A try is "
                "%2: lingering gives it several chances, and flatters it.")
            .arg(options.tries)
            .arg(wsn::allRated(report.scenario) ? "one short pass over the spot, once the system has reset"
                                                : "one decision of the system"));
    if (const double height = report.scenario.signal.eventHeight; height > 0)
        pages.paragraph(
            QString("The plan is for events %1 m above the floor, so make them at that height.").arg(height));
    pages.paragraph(QString("The system passes if every spot reaches its pass mark. One that is as good as "
                            "planned still fails by bad luck with a chance of at most %1, if tries are "
                            "independent. A spot that detects only %2% of events passes with a chance of at "
                            "most %3. So the test finds faults; it cannot confirm the last few per cent.")
                        .arg(riskInWords(report.walkTest.soundFails),
                             QString::number(100 * options.poorDetection),
                             riskInWords(report.walkTest.poorPasses)));
    if (wsn::anyRated(report.scenario))
        pages.paragraph("These spots may not reach every sensor, so first trip each one, and see that the "
                        "panel shows it.");
    if (!guaranteesArea(report.scenario))
        pages.paragraph("This design is judged at cell centres only, so stand exactly on each spot.");
    if (report.assessment.shortCells > 0)
        pages.paragraph("Floor that falls short is left out, since nothing is promised there. Passing this "
                        "test does not mend it.");
}

} // namespace

void printInstallersSheet(PdfPages& pages, const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    pages.newPage();
    pages.heading("Installer's sheet");
    if (report.sensors.empty())
        return pages.paragraph("There are no sensors.");
    printMountingNotes(pages, scenario);
    QList<QStringList> rows;
    for (const wsn::Sensor& sensor : report.sensors) {
        const wsn::SensorType& type = wsn::typeOf(scenario, sensor);
        const double height = wsn::signalOf(scenario, type).sensorHeight;
        const auto [first, second] = wsn::tapeMeasuresOf(scenario, sensor.position, height);
        rows.append({printable(sensor.id), roomAt(report, sensor.position),
                     scenario.types.empty() ? "Sensor" : printable(type.name), tapeInWords(scenario, first),
                     tapeInWords(scenario, second), QString("±%1 cm").arg(100 * scenario.tolerance.position),
                     headingInWords(scenario, sensor)});
        if (wsn::hasHeights(scenario))
            rows.back() << QString("%1 m").arg(height)
                        << (type.verticalViewDegrees ? aimInWords(scenario, type.tiltDegrees) : "–");
    }
    QList<PdfPages::Column> columns{{"Id", 1.1},
                                    {roomColumnOf(report), 1.7},
                                    {"Type", 1.3},
                                    {"First distance", 2.7},
                                    {"Second distance", 2.7},
                                    {"Tolerance", 1.25},
                                    {"Heading", 1.25}};
    if (wsn::hasHeights(scenario))
        columns = {{"Id", 0.8},
                   {roomColumnOf(report), 1.5},
                   {"Type", 1.4},
                   {"First distance", 2.2},
                   {"Second distance", 2.2},
                   {"Tolerance", 1.5},
                   {"Heading", 1.6},
                   {"Height", 1.1},
                   {"Tilt", 1.2}};
    pages.table(columns, rows);
}

void printAcceptanceSheet(PdfPages& pages, const Report& report) {
    pages.newPage();
    pages.heading("Acceptance sheet");
    if (report.walkTest.spots.empty())
        return pages.paragraph("No floor is served, so there is nothing to test.");
    printWalkTestNotes(pages, report);
    const int tries = wsn::WalkTestOptions().tries;
    QList<QStringList> rows;
    for (const wsn::WalkSpot& spot : report.walkTest.spots) {
        const auto [first, second] = wsn::tapeMeasuresOf(report.scenario, spot.position);
        const double percent = std::min(99.9, std::floor(1000 * spot.detection + 1e-6) / 10);
        rows.append({spotLetter(rows.size()), roomAt(report, spot.position),
                     tapeInWords(report.scenario, first) + "\n" + tapeInWords(report.scenario, second),
                     QString("%1%").arg(percent, 0, 'f', 1),
                     QString("%1 of %2").arg(std::round(tries * spot.detection)).arg(tries),
                     QString("%1 of %2").arg(spot.passMark).arg(tries), ""});
    }
    pages.table({{"Spot", 0.7},
                 {roomColumnOf(report), 1.7},
                 {"Distances", 3},
                 {"Detection, at least", 1.3},
                 {"Expect about", 1.1},
                 {"Pass mark", 1.1},
                 {"Detections counted", 1.5}},
                rows, PdfPages::Rows::ToFillIn);
    pages.table({{"Tested by", 3}, {"Date", 1.5}, {"Passed or failed", 1.8}, {"Signature", 3}},
                {{"", "", "", ""}}, PdfPages::Rows::ToFillIn);
}

} // namespace picket::app
