#include "app/shared/report/report.h"

#include "app/shared/files/files.h"
#include "app/shared/files/pages.h"
#include "app/shared/report/report_parts.h"
#include "core/input_error.h"
#include "wsn/lower_bound.h"

#include <QBuffer>
#include <QDate>

namespace picket::app {
namespace {

constexpr int logoPixels = 900; // Over 400 dots an inch where it is printed. More only swells the file.

QImage logoOf(const wsn::Scenario& scenario, std::vector<std::string>& notes) {
    if (scenario.titleBlock.logo.empty())
        return {};
    try {
        const QImage logo = readImage(QString::fromStdString(scenario.titleBlock.logo));
        return std::max(logo.width(), logo.height()) > logoPixels
                   ? logo.scaled(logoPixels, logoPixels, Qt::KeepAspectRatio, Qt::SmoothTransformation)
                   : logo;
    } catch (const core::InputError& error) {
        notes.push_back("The logo was left out. " + error.fault().file + ": " + error.fault().problem);
        return {};
    }
}

/// The first part shares its page with the title block.
void printParts(PdfPages& pages, const Report& report, const std::stop_token& stop) {
    const ReportOptions& options = report.options;
    const ReportParts& parts = options.parts;
    printVerdict(pages, report);
    if (parts.client) {
        printSummary(pages, report);
        printPlanSheet(pages, report);
    }
    if (parts.installer) {
        if (parts.client)
            pages.newPage();
        printInstallersSheet(pages, report);
        if (!parts.client)
            printPlanSheet(pages, report);
        printAcceptanceSheet(pages, report);
    }
    if (options.survey)
        printSurveySheet(pages, report, wsn::checkSurvey(report.scenario, *options.survey, stop));
    if (parts.appendix) {
        if (parts.client || parts.installer || options.survey)
            pages.newPage();
        printAppendix(pages, report,
                      options.lowerBound ? *options.lowerBound : wsn::leastCostOf(report.scenario, stop));
    }
}

} // namespace

void requireAPart(const ReportParts& parts) {
    if (!parts.client && !parts.installer && !parts.appendix)
        throw core::InputError(
            {.problem = "the report would be empty", .remedy = "Choose at least one part"});
}

QString printable(const std::string& text, qsizetype most) {
    const QString line = QString::fromStdString(text).simplified();
    return line.size() > most ? line.left(most - 1) + "…" : line;
}

QString reportTitleOf(const wsn::Scenario& scenario) {
    for (const std::string& title : {scenario.titleBlock.project, scenario.name})
        if (QString line = printable(title, 120); !line.isEmpty())
            return line;
    return "Sensor layout";
}

QString reportDateOf(const wsn::Scenario& scenario) {
    return scenario.titleBlock.date.empty() ? QDate::currentDate().toString("d MMMM yyyy")
                                            : printable(scenario.titleBlock.date);
}

std::vector<std::string> writeReport(const QString& path, const wsn::Scenario& scenario,
                                     const wsn::Assessment& assessment, const ReportOptions& options,
                                     const std::stop_token& stop) {
    constexpr std::array sizes{QPageSize::A4, QPageSize::A3, QPageSize::Letter};
    requireAPart(options.parts);
    const Report report{scenario,
                        assessment,
                        options,
                        scenario.enabledSensors(),
                        wsn::Rooms(scenario),
                        options.parts.installer ? wsn::walkTestOf(scenario, assessment) : wsn::WalkTest{}};
    const QString title = reportTitleOf(scenario);
    std::vector<std::string> notes = notesOnUnderlay(scenario.underlay.value_or(wsn::Underlay{}).image);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    { // The PDF is complete only once its pages are gone.
        PdfPages pages(buffer, sizes.at(static_cast<std::size_t>(options.paper)), title,
                       title + " · " + reportDateOf(scenario) + " · Picket " + wsn::version());
        printTitleBlock(pages, scenario, logoOf(scenario, notes));
        printParts(pages, report, stop);
    }
    if (stop.stop_requested())
        throw wsn::Cancelled();
    writeFile(path, buffer.data().toStdString());
    return notes;
}

} // namespace picket::app
