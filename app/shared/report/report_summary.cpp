#include "app/shared/report/report_parts.h"
#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/headline.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/type_words.h"
#include "app/shared/wording/units.h"
#include "core/base/text.h"
#include "wsn/model/catalogue.h"

namespace picket::app {
namespace {

constexpr QSizeF logoRoom(170, 64);
constexpr double boxPadding = 10;

struct SummaryTile {
    std::string label, value, detail;
};

std::vector<SummaryTile> summaryTilesOf(const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    const wsn::Assessment& assessment = report.assessment;
    const bool priced = !scenario.types.empty();
    const std::size_t types = wsn::billOfMaterials(scenario, report.sensors).size();
    std::vector<SummaryTile> tiles{
        {scenario.walls.empty() ? "Area served" : surfaceServedTitle(scenario), servedInWords(assessment),
         servedAreaOf(scenario, assessment) + (guaranteesArea(scenario) ? "" : ", at sample points")}};
    if (!scenario.recordsOnly)
        tiles.push_back(assessment.falseAlarmsAssessed
                            ? SummaryTile{"False alarms", monthlyBoundOf(assessment.falseAlarmsPerDay),
                                          "a month, for the whole site"}
                            : SummaryTile{"False alarms", notAssessed, lackForFalseAlarms(scenario)});
    tiles.push_back({"Sensors", std::to_string(report.sensors.size()),
                     priced ? "of " + core::counted(types, "type") : ""});
    if (priced)
        tiles.push_back({"Cost", priceInWords(assessment.cost, scenario.currency), "sensors, installed"});
    return tiles;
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

void printBill(PdfPages& pages, const Report& report) {
    const wsn::Scenario& scenario = report.scenario;
    const bool priced = !scenario.types.empty();
    const auto price = [&](double cost) {
        return priced ? QString::fromStdString(priceInWords(cost, scenario.currency)) : "–";
    };
    QList<QStringList> rows;
    for (const wsn::BillLine& line : wsn::billOfMaterials(scenario, report.sensors))
        rows.append(
            {priced ? printable(line.type) : "Sensor",
             QString::fromStdString(datasheetOf(scenario, wsn::typeOf(scenario, {.type = line.type}))),
             QString::number(line.count), price(line.unitCost), price(line.cost())});
    rows.append({"Total", "", QString::number(report.sensors.size()), "", price(report.assessment.cost)});
    pages.heading(priced ? "Price" : "Equipment");
    pages.table({{"Type", 2},
                 {"Range and mounting", 4.6},
                 {"Sensors", 1.2, Qt::AlignRight},
                 {"Each", 1.2, Qt::AlignRight},
                 {"Cost", 1.2, Qt::AlignRight}},
                rows, PdfPages::Rows::Totalled);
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

void printVerdict(PdfPages& pages, const Report& report) {
    // Amber for centres, since the floor between them may not bear the verdict out.
    const QColor met = guaranteesArea(report.scenario) ? QColor(0x1B, 0x6E, 0x2E) : QColor(0x8A, 0x5A, 0x00);
    const PdfPages::Style style{15, true, report.assessment.feasible() ? met : QColor(0xB3, 0x1B, 0x1B)};
    const QString verdict = QString::fromStdString(verdictOf(report.scenario, report.assessment)) + ".";
    pages.advance(pages.write(pages.rest(), verdict, style) + boxPadding);
    if (report.options.alternative)
        pages.paragraph("This is the alternative “" + printable(*report.options.alternative) + "”.");
    for (const NextStep& step : nextStepsOf(report.scenario, report.assessment))
        pages.advance(pages.write(pages.rest(), printable(step.fault, 300), {11, true}) + 6);
}

void printSummary(PdfPages& pages, const Report& report) {
    printHeadlines(pages, report);
    printPromise(pages, report);
    printBill(pages, report);
    printConditions(pages, report);
}

} // namespace picket::app
