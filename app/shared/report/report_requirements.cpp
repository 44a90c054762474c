#include "app/shared/report/report_parts.h"
#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/headline.h"
#include "app/shared/wording/summary.h"

namespace picket::app {
namespace {

QString detectionAsked(const wsn::Scenario& scenario) {
    const wsn::Requirements& needs = scenario.requirements;
    QString asked = QString("at least %1% on %2% of the watched %3")
                        .arg(100 * needs.minDetection, 0, 'g', 10)
                        .arg(100 * needs.coverage, 0, 'g', 10)
                        .arg(surfaceOf(scenario));
    const std::vector<bool> used = kindsInUse(scenario);
    for (std::size_t i = 0; i < used.size(); ++i)
        if (const wsn::CellKind& kind = scenario.kinds[i]; kind.minDetection && kind.watch && used[i])
            asked += "; " + QString::number(100 * *kind.minDetection, 'g', 10) + "% in all “" +
                     printable(nameOf(kind)) + "” zones";
    if (scenario.signal.eventHeight > 0)
        asked += QString("; for events %1 m above the %2")
                     .arg(scenario.signal.eventHeight)
                     .arg(surfaceOf(scenario));
    if (needs.clearance > 0)
        asked += QString("; with a clearance of %1 m from walls").arg(needs.clearance);
    return asked + (guaranteesArea(scenario)
                        ? "; at every spot, " + QString::fromStdString(toleranceInWords(scenario))
                        : "; at cell centres");
}

} // namespace

void printRequirements(PdfPages& pages, const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    const wsn::Requirements& needs = scenario.requirements;
    QList<QStringList> rows;
    const auto add = [&](wsn::Violation violation, const QString& name, const QString& asked) {
        const bool met =
            std::ranges::count(report.assessment.findings, violation, &wsn::Finding::violation) == 0;
        const bool unknown =
            !report.assessment.falseAlarmsAssessed &&
            (violation == wsn::Violation::SiteFalseAlarm || violation == wsn::Violation::FalseAlarm);
        rows.append({name, asked, !met ? "NOT MET" : unknown ? notAssessed : "met"});
    };
    add(wsn::Violation::Detection, "Detection", detectionAsked(scenario));
    if (needs.maxFalseAlarmsPerDay && !scenario.recordsOnly)
        add(wsn::Violation::SiteFalseAlarm, "False alarms",
            "at most " + QString::fromStdString(rateInWords(*needs.maxFalseAlarmsPerDay)) +
                " for the whole site");
    if (needs.maxFalseAlarm < 1 && !scenario.recordsOnly)
        add(wsn::Violation::FalseAlarm, "False alarms",
            QString("a chance of at most %1 a decision for each group of voters").arg(needs.maxFalseAlarm));
    add(wsn::Violation::Mount, "Mounting", "only where it is allowed");
    if (std::ranges::any_of(scenario.types,
                            [](const wsn::SensorType& type) { return type.stock.has_value(); }))
        add(wsn::Violation::Stock, "Stock", "no more of a type than there are");
    if (scenario.minSpacing > 0)
        add(wsn::Violation::Spacing, "Spacing", QString("at least %1 m").arg(scenario.minSpacing));
    if (!scenario.candidates.empty())
        add(wsn::Violation::Candidates, "Candidates",
            QString("chosen from %1 positions").arg(scenario.candidates.size()));
    if (scenario.network)
        add(wsn::Violation::Network, "Radio network",
            QString("a route to a gateway, by links of up to %1 m").arg(scenario.network->range));
    if (needs.tolerateFailures > 0)
        add(wsn::Violation::Failure, "Failure", "all still holds after any one sensor is lost");
    pages.heading("Requirements");
    pages.table({{"Requirement", 2}, {"Asked for", 7}, {"Result", 1.2}}, rows);
}

} // namespace picket::app
