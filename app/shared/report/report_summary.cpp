#include "app/shared/report/report_parts.h"
#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/headline.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/type_words.h"
#include "core/base/text.h"
#include "wsn/model/bill_rounding.h"
#include "wsn/model/catalogue.h"

namespace picket::app {
namespace {

constexpr QSizeF logoRoom(170, 64);
constexpr double boxPadding = 10;
constexpr std::size_t mostInOverview = 120; // Sensors. More would bury so small a map under their ids.
constexpr double leastOverview = 330;       // With less room the map is too small to read, and is left out.

void printVerdict(PdfPages& pages, const Report& report) {
    // Amber for centres, since the floor between them may not bear the verdict out.
    const QColor met = guaranteesArea(report.scenario) ? QColor(0x1B, 0x6E, 0x2E) : QColor(0x8A, 0x5A, 0x00);
    const PdfPages::Style style{15, true, report.assessment.feasible() ? met : QColor(0xB3, 0x1B, 0x1B)};
    const QString verdict = QString::fromStdString(verdictOf(report.scenario, report.assessment)) + ".";
    pages.advance(pages.write(pages.rest(), verdict, style) + boxPadding);
}

struct SummaryTile {
    std::string label, value, detail;
};

std::vector<SummaryTile> summaryTilesOf(const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    const wsn::Assessment& assessment = report.assessment;
    const bool priced = !scenario.types.empty();
    const std::size_t types = wsn::billOfMaterials(scenario, report.sensors).size();
    return {{"Floor served", servedInWords(assessment),
             servedAreaOf(scenario, assessment) + (guaranteesArea(scenario) ? "" : ", at cell centres")},
            assessment.falseAlarmsAssessed
                ? SummaryTile{"False alarms", monthlyBoundOf(assessment.falseAlarmsPerDay),
                              "a month, for the whole site"}
                : SummaryTile{"False alarms", notAssessed, lackForFalseAlarms(scenario)},
            {"Sensors", std::to_string(report.sensors.size()),
             priced ? "of " + core::counted(types, "type") : ""},
            {"Cost", priced ? costInWords(assessment.cost) : "–",
             priced ? "sensors, installed" : "no prices given"}};
}

void printHeadlines(PdfPages& pages, const Report& report) {
    const std::vector<SummaryTile> headlines = summaryTilesOf(report);
    const auto count = static_cast<double>(headlines.size());
    const double width = (pages.rest().width() - (count - 1) * boxPadding) / count;
    QRectF box(pages.rest().topLeft(), QSizeF(width, 90));
    for (const SummaryTile& headline : headlines) {
        pages.painter().fillRect(box, printShade);
        const QRectF inside = box.adjusted(boxPadding, boxPadding, -boxPadding, 0);
        const QString value = QString::fromStdString(headline.value);
        int size = 22;
        while (size > 8 &&
               QFontMetricsF(fontOfSize(size, true)).horizontalAdvance(value) > inside.width() - 2)
            --size;
        pages.write(inside, QString::fromStdString(headline.label), {11, false, printGrey});
        pages.write(inside.translated(0, 38 - size), value, {size, true});
        pages.write(inside.translated(0, 46), QString::fromStdString(headline.detail),
                    {10, false, printGrey});
        box.translate(width + boxPadding, 0);
    }
    pages.advance(box.height() + boxPadding);
}

void printScope(PdfPages& pages, const Report& report) {
    for (const NextStep& step : nextStepsOf(report.scenario, report.assessment))
        pages.advance(pages.write(pages.rest(), printable(step.fault, 300), {11, true}) + 6);
    QStringList scope;
    for (const std::string& sentence : scopeOf(report.scenario, report.assessment))
        scope << QString::fromStdString(sentence);
    if (!guaranteesArea(report.scenario))
        scope << "To judge every spot, upgrade the scenario in the editor or with picket upgrade.";
    if (report.options.alternative)
        scope.prepend("This is the alternative “" + printable(*report.options.alternative) + "”.");
    pages.paragraph(scope.join(' ') + " The figures rest on the assumptions at the end of this report.");
}

QString detectionAsked(const wsn::Scenario& scenario) {
    const wsn::Requirements& needs = scenario.requirements;
    QString asked = QString("at least %1% on %2% of the watched floor")
                        .arg(100 * needs.minDetection, 0, 'g', 10)
                        .arg(100 * needs.coverage, 0, 'g', 10);
    const std::vector<bool> used = kindsInUse(scenario);
    for (std::size_t i = 0; i < used.size(); ++i)
        if (const wsn::CellKind& kind = scenario.kinds[i]; kind.minDetection && kind.watch && used[i])
            asked += "; " + QString::number(100 * *kind.minDetection, 'g', 10) + "% in all “" +
                     printable(nameOf(kind)) + "” zones";
    if (scenario.signal.eventHeight > 0)
        asked += QString("; for events %1 m above the floor").arg(scenario.signal.eventHeight);
    if (needs.clearance > 0)
        asked += QString("; with a clearance of %1 m from walls").arg(needs.clearance);
    return asked + (guaranteesArea(scenario)
                        ? "; at every spot, " + QString::fromStdString(toleranceInWords(scenario))
                        : "; at cell centres");
}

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
    if (needs.maxFalseAlarmsPerDay)
        add(wsn::Violation::SiteFalseAlarm, "False alarms",
            "at most " + QString::fromStdString(rateInWords(*needs.maxFalseAlarmsPerDay)) +
                " for the whole site");
    if (needs.maxFalseAlarm < 1)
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

const char* worthOfBound(const Report& report) {
    const wsn::Assessment& assessment = report.assessment;
    if (assessment.feasible() && wsn::equalsBill(report.lowerBound, assessment))
        return " So no layout that meets the requirements costs less.";
    if (assessment.feasible() && report.lowerBound > assessment.cost)
        return " A cheaper layout may exist.";
    return " That lower bound is proved, but there may be no layout that reaches it.";
}

void printBill(PdfPages& pages, const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    const bool priced = !scenario.types.empty();
    const auto price = [priced](double cost) {
        return priced ? QString::fromStdString(costInWords(cost)) : "–";
    };
    QList<QStringList> rows;
    for (const wsn::BillLine& line : wsn::billOfMaterials(scenario, report.sensors))
        rows.append(
            {priced ? printable(line.type) : "Sensor",
             QString::fromStdString(datasheetOf(scenario, wsn::typeOf(scenario, {.type = line.type}))),
             QString::number(line.count), price(line.unitCost), price(line.cost())});
    rows.append({"Total", "", QString::number(report.sensors.size()), "", price(report.assessment.cost)});
    pages.heading("Bill of materials");
    pages.table({{"Type", 2},
                 {"Range and mounting", 4.6},
                 {"Sensors", 1.2, Qt::AlignRight},
                 {"Price", 1.2, Qt::AlignRight},
                 {"Cost", 1.2, Qt::AlignRight}},
                rows, PdfPages::Rows::Totalled);
    if (const std::string bound = boundInWords(scenario, report.assessment, report.lowerBound);
        !bound.empty())
        pages.paragraph(QString::fromStdString(bound) + worthOfBound(report));
    if (scenario.network)
        pages.paragraph(
            QString("Gateways are extra: the plan has %1.").arg(scenario.network->gateways.size()));
}

} // namespace

void printTitleBlock(PdfPages& pages, const wsn::Scenario& scenario, const QImage& logo) {
    QRectF left = pages.rest();
    if (!logo.isNull()) {
        const QSizeF size = QSizeF(logo.size()).scaled(logoRoom, Qt::KeepAspectRatio);
        pages.painter().drawImage(QRectF(left.topRight() - QPointF(size.width(), 0), size), logo);
        left.setRight(left.right() - size.width() - 2 * boxPadding);
    }
    double height = pages.write(left, "Sensor plan", {12, false, printGrey}) + 2;
    height += pages.write(left.translated(0, height), reportTitleOf(scenario), {22, true});
    pages.advance(std::max(height, logo.isNull() ? 0 : logoRoom.height()) + boxPadding);

    const wsn::TitleBlock& block = scenario.titleBlock;
    const bool siteIsTitle = printable(scenario.name, 120) == reportTitleOf(scenario);
    QRectF field(pages.rest().topLeft(), QSizeF(pages.rest().width() / 4 - boxPadding, 0));
    height = 0;
    for (const auto& [label, value] : {std::pair("Site", siteIsTitle ? QString() : printable(scenario.name)),
                                       {"Client", printable(block.client)},
                                       {"Author", printable(block.author)},
                                       {"Date", reportDateOf(scenario)}}) {
        if (value.isEmpty())
            continue;
        const double above = pages.write(field, label, {9, false, printGrey}) + 1;
        height = std::max(height, above + pages.write(field.translated(0, above), value, {}));
        field.translate(field.width() + boxPadding, 0);
    }
    pages.advance(height + boxPadding);
    pages.painter().fillRect(QRectF(pages.rest().topLeft(), QSizeF(pages.rest().width(), 1)), printGrey);
    pages.advance(2 * boxPadding);
}

void printSummary(PdfPages& pages, const Report& report) {
    printVerdict(pages, report);
    printHeadlines(pages, report);
    printScope(pages, report);
    printRequirements(pages, report);
    printBill(pages, report);
    if (pages.rest().height() >= leastOverview && report.sensors.size() <= mostInOverview) {
        pages.heading("Overview");
        paintFigure(pages.painter(), pages.rest(), {report.scenario, report.assessment}, 9);
    }
}

} // namespace picket::app
