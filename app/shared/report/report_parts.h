#pragma once

#include "app/shared/report/pdf_pages.h"
#include "app/shared/report/report.h"
#include "wsn/editing/rooms.h"
#include "wsn/handover/walk_test.h"

/// The report's sections, in their order.
namespace picket::app {

/// What every section draws on.
struct Report {
    const wsn::Scenario& scenario;
    const wsn::Assessment& assessment;
    const ReportOptions& options;
    std::vector<wsn::Sensor> sensors; ///< The enabled ones, in the assessment's order.
    wsn::Rooms rooms;
    wsn::WalkTest walkTest; ///< Without spots unless there is a part for the installer.
};

void printTitleBlock(PdfPages& pages, const wsn::Scenario& scenario, const QImage& logo);
void printVerdict(PdfPages& pages, const Report& report);
void printSummary(PdfPages& pages, const Report& report);
void printPromise(PdfPages& pages, const Report& report);
void printConditions(PdfPages& pages, const Report& report);
void printPlanSheet(PdfPages& pages, const Report& report);
void printInstallersSheet(PdfPages& pages, const Report& report);
void printAcceptanceSheet(PdfPages& pages, const Report& report);
void printSurveySheet(PdfPages& pages, const Report& report, const wsn::SurveyCheck& check);
void printRequirements(PdfPages& pages, const Report& report);
/// `lowerBound` is on the cost of any layout that meets the requirements.
void printAppendix(PdfPages& pages, const Report& report, double lowerBound);

/// A user's text on one line, cut to a length that leaves the page its shape.
[[nodiscard]] QString printable(const std::string& text, qsizetype most = 80);
[[nodiscard]] QString reportTitleOf(const wsn::Scenario& scenario);
[[nodiscard]] QString reportDateOf(const wsn::Scenario& scenario);
/// Of a spot of the walk test, so that it is not taken for one of a plan's sensors.
[[nodiscard]] inline QString spotLetter(std::size_t index) {
    return QChar(static_cast<char16_t>(u'A' + index));
}

} // namespace picket::app
