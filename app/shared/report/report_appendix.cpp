#include "app/shared/report/report_parts.h"
#include "app/shared/wording/assumptions.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/type_words.h"
#include "wsn/editing/datasheet.h"
#include "wsn/model/bill_rounding.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/geo.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace picket::app {
namespace {

QString quotedForShell(QString word) {
    return word.contains(QRegularExpression("[^A-Za-z0-9_./+-]")) ? "'" + word.replace("'", "'\\''") + "'"
                                                                  : word;
}

/// The folder is left out, since it is the author's and not the reader's.
QString fileAsArgument(const QString& path) {
    const QString name = QFileInfo(path).fileName();
    return quotedForShell(name.startsWith('-') ? "./" + name : name);
}

QString layoutFlagsOf(const ReportOptions& options) {
    if (options.alternative)
        return " --alternative " + quotedForShell(QString::fromStdString(*options.alternative));
    return options.placement.isEmpty() ? "" : " --placement " + fileAsArgument(options.placement);
}

QString nextHopInWords(const Report& report, const wsn::SensorFigures& figures) {
    if (figures.hops == 0)
        return "no route";
    const QString next = figures.hops == 1 ? QString("gateway %1").arg(figures.nextHop + 1)
                                           : printable(report.sensors[figures.nextHop].id);
    return next + QString(" (%1)").arg(figures.hops);
}

QString thresholdInWords(const wsn::Scenario& scenario, const wsn::Sensor& sensor, double threshold) {
    if (wsn::isRated(wsn::typeOf(scenario, sensor)))
        return "–";
    return scenario.levelUnit.empty() ? QString::number(threshold, 'g', 4)
                                      : printable(amplitudeInWords(scenario, threshold));
}

void printSensorDetails(PdfPages& pages, const Report& report) {
    using Figures = const wsn::SensorFigures&;
    using Sensor = const wsn::Sensor&;
    QList<PdfPages::Column> columns;
    QList<QStringList> rows(std::ssize(report.sensors));
    const auto add = [&](const PdfPages::Column& column,
                         const std::function<QString(Sensor, Figures)>& cellOf) {
        columns << column;
        for (qsizetype i = 0; i < rows.size(); ++i)
            rows[i] << cellOf(report.sensors[i], report.assessment.sensors[i]);
    };
    add({"Id", 2}, [](Sensor sensor, Figures figures) {
        return printable(sensor.id) + (figures.pinned ? " (pinned)" : "");
    });
    add({"x (m)", 1.6, Qt::AlignRight},
        [](Sensor sensor, Figures) { return QString::number(sensor.position.x, 'f', 3); });
    add({"y (m)", 1.6, Qt::AlignRight},
        [](Sensor sensor, Figures) { return QString::number(sensor.position.y, 'f', 3); });
    add({"Criticality", 1.5, Qt::AlignRight},
        [](Sensor, Figures figures) { return QString::number(figures.criticality); });
    if (!needsRulesFile(report.assessment) && !wsn::allRated(report.scenario))
        add({"Threshold", 1.5, Qt::AlignRight}, [&report](Sensor sensor, Figures figures) {
            return thresholdInWords(report.scenario, sensor, figures.threshold.value_or(0));
        });
    if (report.scenario.network)
        add({"Next hop (hops)", 2.1, Qt::AlignRight},
            [&report](Sensor, Figures figures) { return nextHopInWords(report, figures); });
    if (const std::optional<wsn::GeoPoint> origin = report.scenario.geoOrigin)
        add({"Latitude, longitude", 3, Qt::AlignRight}, [&origin](Sensor sensor, Figures) {
            const wsn::GeoPoint degrees = wsn::unproject(*origin, sensor.position);
            return QString("%1, %2").arg(degrees.latitude, 0, 'f', 6).arg(degrees.longitude, 0, 'f', 6);
        });
    pages.heading("Sensors in detail");
    pages.paragraph("x grows to the east and y to the north. Criticality is the number of cells that would "
                    "fall short without the sensor.");
    pages.table(columns, rows);
}

const char* worthOfBound(const wsn::Assessment& assessment, double lowerBound) {
    if (assessment.feasible() && wsn::equalsBill(lowerBound, assessment))
        return " So no layout that meets the requirements costs less.";
    if (assessment.feasible() && lowerBound > assessment.cost)
        return " A cheaper layout may exist.";
    return " That lower bound is proved, but there may be no layout that reaches it.";
}

void printScope(PdfPages& pages, const Report& report, double lowerBound) {
    QStringList scope;
    for (const std::string& sentence : scopeOf(report.scenario, report.assessment))
        scope << QString::fromStdString(sentence);
    if (!guaranteesArea(report.scenario))
        scope << "To judge every spot, upgrade the scenario in the editor or with picket upgrade.";
    pages.paragraph(scope.join(' '));
    if (const std::string bound = boundInWords(report.scenario, report.assessment, lowerBound);
        !bound.empty())
        pages.paragraph(QString::fromStdString(bound) + worthOfBound(report.assessment, lowerBound));
}

/// Rounded up, as a risk should be.
QString riskInWords(double chance) {
    return QString("%1%").arg(std::max(1.0, std::ceil(1000 * chance)) / 10);
}

void printWalkTestRisks(PdfPages& pages, const wsn::WalkTest& test) {
    pages.heading("What the acceptance test shows");
    pages.paragraph(
        QString(
            "A system that is as good as planned still fails by bad luck with a chance of at "
            "most %1, if tries are independent. A spot that detects only %2% of events passes "
            "with a chance of at most %3. So the test finds faults; it cannot confirm the last few per cent.")
            .arg(riskInWords(test.soundFails), QString::number(100 * wsn::WalkTestOptions().poorDetection),
                 riskInWords(test.poorPasses)));
}

void printFigures(PdfPages& pages, const Report& report) {
    QList<QStringList> rows;
    for (const Figure& figure : figuresOf(report.scenario, report.assessment))
        rows.append({QString::fromStdString(figure.label), QString::fromStdString(figure.exact),
                     QString::fromStdString(figure.simulated)});
    pages.heading("Figures in detail");
    pages.table(
        {{"Figure", 3},
         {QString::fromStdString(exactTitleOf(report.scenario)), 2.5},
         {QString("Monte Carlo, %1 trials (95% interval)").arg(report.assessment.monteCarlo.trials), 4}},
        rows);
    if (report.assessment.falseAlarmsAssessed && !report.scenario.recordsOnly)
        pages.paragraph(
            QString(
                "The bound on the site's false alarms adds up those of its %1 tests. The simulated rate is "
                "lower where tests fire together; rare alarms are found by importance sampling.")
                .arg(report.assessment.tests));
}

void printAssumptions(PdfPages& pages, const wsn::Scenario& scenario) {
    QList<QStringList> rows;
    for (const Assumption& assumption : assumptionsOf(scenario))
        rows.append({QString::fromStdString(assumption.part), printable(assumption.words, 3000)});
    pages.heading("Assumptions");
    pages.table({{"Part", 1.2}, {"Assumed", 8}}, rows);
}

void printRepetition(PdfPages& pages, const Report& report) {
    const ReportOptions& options = report.options;
    const QString file = fileAsArgument(options.scenario.isEmpty() ? "site.json" : options.scenario);
    const QString site =
        file + (options.candidates.isEmpty() ? "" : " --candidates " + fileAsArgument(options.candidates));
    const QString check = "picket check " + site + layoutFlagsOf(options);
    pages.heading("To repeat the plan");
    if (options.unsaved || options.scenario.isEmpty())
        pages.paragraph("This design had not been saved when the report was made. First save it as " + file +
                        ".");
    if (const std::optional<wsn::PlanRecord> record = wsn::planRecordOf(report.scenario)) {
        pages.paragraph("The layout, with Picket " + printable(record->version) + ":");
        pages.command("picket plan " + site + " " + printable(record->options, 300));
    } else {
        pages.paragraph("The layout is the one stored in " +
                        (options.placement.isEmpty() ? file : fileAsArgument(options.placement)) +
                        ". No record of a plan matches it, so no seed repeats it.");
    }
    pages.paragraph(QString("The figures, with Picket %1:").arg(wsn::version()));
    const QString survey =
        options.survey ? " --survey " + fileAsArgument(QString::fromStdString(options.survey->file)) : "";
    pages.command(
        check + survey +
        QString(" --seed %1 --trials %2").arg(options.seed).arg(report.assessment.monteCarlo.trials));
    if (needsRulesFile(report.assessment)) {
        pages.paragraph(
            "Thresholds belong to groups of sensors. The fusion centre takes them from the rules file:");
        pages.command(
            check + " --rules " +
            fileAsArgument(
                QFileInfo(options.scenario.isEmpty() ? "site" : options.scenario).completeBaseName() +
                "-rules.json"));
    }
}

} // namespace

void printAppendix(PdfPages& pages, const Report& report, double lowerBound) {
    pages.heading("Technical appendix", 18);
    printScope(pages, report, lowerBound);
    printRequirements(pages, report);
    printFigures(pages, report);
    if (!report.sensors.empty())
        printSensorDetails(pages, report);
    printAssumptions(pages, report.scenario);
    if (!report.walkTest.spots.empty())
        printWalkTestRisks(pages, report.walkTest);
    printRepetition(pages, report);
}

} // namespace picket::app
