#include "app/shared/report/report_parts.h"
#include "app/shared/report/report_places.h"
#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/geometry_words.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/type_words.h"
#include "wsn/editing/datasheet.h"
#include "wsn/editing/site_queries.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/materials.h"

// What a client is promised, and on which conditions, in words that need no knowledge of the model.
namespace picket::app {
namespace {

QString chanceAsPercent(double share) {
    return QString::number(100 * share, 'g', 10) + "%";
}

QString detectionPromised(const wsn::Scenario& scenario) {
    const wsn::Requirements& needs = scenario.requirements;
    const QString where = needs.coverage < 1         ? "In " + chanceAsPercent(needs.coverage) + " of"
                          : guaranteesArea(scenario) ? "Anywhere in"
                                                     : "In";
    QString words = QString("%1 the watched area, an event is detected at least %2 of the time.")
                        .arg(where, chanceAsPercent(needs.minDetection));
    if (needs.coverage < 1)
        words += " Nothing is promised of the part that is orange on the plan.";
    const std::vector<bool> used = kindsInUse(scenario);
    for (std::size_t i = 0; i < used.size(); ++i)
        if (const wsn::CellKind& kind = scenario.kinds[i]; kind.minDetection && kind.watch && used[i])
            words += QString(" In the areas marked “%1”, it is %2.")
                         .arg(printable(nameOf(kind)), chanceAsPercent(*kind.minDetection));
    if (!guaranteesArea(scenario))
        words += QString(" This was checked only at points %1 apart, and may be far lower between them.")
                     .arg(printedLength(scenario, scenario.grid.cellSize));
    return words;
}

QString clearancePromised(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    const QString words =
        QString("The strip within %1 of a wall is left out, because the middle of a body does "
                "not come so near. It is hatched on the plan.")
            .arg(printedLength(scenario, scenario.requirements.clearance));
    return wsn::placesClosedBy(scenario).empty()
               ? words
               : words + " " + QString::fromStdString(judgedFloorInWords(scenario, assessment));
}

QString falseAlarmsPromised(const wsn::Assessment& assessment) {
    if (!assessment.falseAlarmsAssessed)
        return "Nothing is promised about false alarms, because it is not known how often these sensors trip "
               "by themselves.";
    if (assessment.falseAlarmsPerDay == 0)
        return "With the sensors as described, no false alarms are expected.";
    QString words = QString("On average, false alarms for the whole site are at most %1.")
                        .arg(QString::fromStdString(rateInWords(assessment.falseAlarmsPerDay)));
    if (const std::optional<double> shared = assessment.falseAlarmsPerDayIfShared)
        words +=
            QString(" If one cause, such as an animal, trips several sensors at once, they can reach %1.")
                .arg(QString::fromStdString(rateInWords(*shared)));
    return words;
}

QString mountingCondition(const wsn::Scenario& scenario) {
    const auto [metres, degrees] = scenario.tolerance;
    const QString place = metres > 0 ? "within " + printedLength(scenario, metres) + " of" : "exactly at";
    return "Each sensor is mounted " + place + " its place on the plan" +
           (degrees > 0 ? QString(", and aimed to within %1°.").arg(degrees) : ".");
}

QStringList sensorConditions(const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    QStringList conditions;
    bool measured = false;
    bool fades = false;
    bool guessed = false;
    for (const wsn::BillLine& line : wsn::billOfMaterials(scenario, report.sensors)) {
        const wsn::SensorType& type = wsn::typeOf(scenario, {.type = line.type});
        if (wsn::isRated(type))
            conditions << QString("Each “%1” detects %2 of the events that are in clear view within %3. %4")
                              .arg(printable(type.name), chanceAsPercent(type.detection.value_or(0)),
                                   printedLength(scenario, type.range.value_or(0)), printable(type.note, 300))
                              .trimmed();
        measured = measured || !wsn::isRated(type);
        fades = fades || wsn::signalOf(scenario, type).fadingDb > 0;
        guessed = guessed || (!wsn::isRated(type) && !type.energy && scenario.startingValues.energy);
    }
    if (measured)
        conditions << "Events are as strong, and the background as quiet, as the designer has assumed.";
    if (guessed)
        conditions
            << "The sensor's range is only a starting value, and must be confirmed for a real product.";
    if (fades)
        conditions
            << "Signals vary from place to place, so the chance of detection is an average, and single "
               "spots can be worse.";
    return conditions;
}

QString groundCondition(const wsn::Scenario& scenario) {
    return scenario.walls.empty() || wsn::isOpenCountry(scenario)
               ? "The ground is level. Slopes, plants and anything else that is not on the plan hide "
                 "nothing, "
                 "and the weather does not shorten the range."
               : "The floor is level, and walls and doors are as on the plan, with the doors shut. Furniture "
                 "that is not on the plan hides nothing.";
}

} // namespace

void printPromise(PdfPages& pages, const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    QStringList promises{detectionPromised(scenario)};
    if (scenario.requirements.clearance > 0)
        promises << clearancePromised(scenario, report.assessment);
    if (scenario.network)
        promises << "Every sensor can reach a gateway by radio.";
    if (scenario.requirements.tolerateFailures > 0)
        promises << "This still holds after any one sensor fails.";
    if (!scenario.recordsOnly)
        promises << falseAlarmsPromised(report.assessment);
    pages.heading(report.assessment.feasible() ? "What this design promises" : "What this design aims at");
    if (!report.assessment.feasible())
        pages.paragraph("This design falls short as stated above, so the following is not promised.");
    pages.items(promises);
}

void printConditions(PdfPages& pages, const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    QStringList conditions = sensorConditions(report);
    conditions << mountingCondition(scenario) << groundCondition(scenario);
    if (scenario.signal.eventHeight > 0)
        conditions << "What is to be detected is " + printedLength(scenario, scenario.signal.eventHeight) +
                          " above the ground.";
    else if (!wsn::hasHeights(scenario))
        conditions << "There is no blind spot under a sensor.";
    conditions << "Whether one sensor misses an event has no bearing on whether another does.";
    pages.heading("What it assumes");
    pages.items(conditions);
}

} // namespace picket::app
