#include "app/shared/wording/headline.h"

#include "app/shared/wording/promise.h"
#include "app/shared/wording/type_words.h"
#include "app/shared/wording/units.h"
#include "core/base/text.h"
#include "wsn/editing/datasheet.h"
#include "wsn/editing/rooms.h"
#include "wsn/model/materials.h"

#include <algorithm>
#include <fmt/core.h>

#include <cctype>
#include <cmath>

namespace picket::app {
namespace {

constexpr double lastDigitSlack = 1e-9; // Or 0.99 held as 0.9900000000000001 would be rounded up to 1.

const char* remedyForBroken(wsn::Violation violation) {
    switch (violation) {
    case wsn::Violation::Detection:
        return "Add or move a sensor there, or press Plan.";
    case wsn::Violation::Candidates:
        return "Move it to a candidate, or pin it.";
    case wsn::Violation::Failure:
        return "Add a sensor to back it up, or press Plan.";
    case wsn::Violation::FalseAlarm:
    case wsn::Violation::SiteFalseAlarm:
        return "Raise the sensors' threshold, or allow more false alarms.";
    case wsn::Violation::Mount:
        return "Move it to where it can be mounted.";
    case wsn::Violation::Network:
        return "Add a gateway or a sensor in between, or press Plan.";
    case wsn::Violation::Pinned:
        return "Put it back, or unpin it.";
    case wsn::Violation::Spacing:
        return "Move them apart, or lower the least spacing.";
    case wsn::Violation::Stock:
        break;
    }
    return "Use another type, or raise the stock in the Catalogue.";
}

NextStep stepForShortfall(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    const wsn::Point worst = assessment.worstPoint;
    const std::string room =
        wsn::Rooms(scenario).nameAt(isDrawn(scenario) ? worst : scenario.grid.centre(assessment.worstCell));
    const double percent = std::floor(1000 * assessment.cells.detection[assessment.worstCell]) / 10;
    return {wsn::Violation::Detection,
            fmt::format("The worst spot, {}at {}, has {:g}% detection and needs {:.10g}%.",
                        room.empty() ? "" : "in " + room + " ", positionInWords(worst, scenario.units),
                        percent, 100 * assessment.cells.requiredIn(scenario, assessment.worstCell)),
            remedyForBroken(wsn::Violation::Detection), worst};
}

NextStep stepForFinding(const wsn::Scenario& scenario, const wsn::Finding& finding) {
    NextStep step{finding.violation, finding.detail + ".", remedyForBroken(finding.violation)};
    if (wsn::allRated(scenario) && (finding.violation == wsn::Violation::FalseAlarm ||
                                    finding.violation == wsn::Violation::SiteFalseAlarm))
        step.remedy = "Use fewer or quieter sensors, have two agree, or allow more false alarms.";
    step.fault[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(step.fault[0])));
    if (finding.sensor) {
        step.spot = finding.sensor->position;
        if (const auto own = std::ranges::find(scenario.sensors, *finding.sensor);
            own != scenario.sensors.end())
            step.sensor = static_cast<int>(own - scenario.sensors.begin());
    }
    return step;
}

} // namespace

std::string servedAreaOf(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    const double squareMetres =
        isDrawn(scenario) ? assessment.judgedArea
                          : assessment.watchedCells * scenario.grid.cellSize * scenario.grid.cellSize;
    const Unit unit = areaUnitFor(squareMetres, scenario.units);
    const double area = squareMetres / unit.size;
    const double steps = area < 10 ? 100 : area < 100 && unit.size > 1 ? 10 : 1;
    const double whole = std::round(area * steps);
    const double part = std::floor(percentServed(assessment) / 100 * area * steps + lastDigitSlack);
    const double served = assessment.shortCells == 0 ? whole : std::max(0.0, std::min(part, whole - 1));
    return fmt::format("{} of {} {}", numberInWords(served / steps), numberInWords(whole / steps),
                       unit.symbol);
}

const char* surfaceOf(const wsn::Scenario& scenario) {
    return wsn::isOpenCountry(scenario) ? "ground" : "floor";
}

const char* surfaceServedTitle(const wsn::Scenario& scenario) {
    return wsn::isOpenCountry(scenario) ? "Ground served" : "Floor served";
}

std::string plainVerdictOf(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    const bool one = assessment.sensors.size() == 1;
    const std::string sensors =
        core::counted(assessment.sensors.size(), scenario.recordsOnly ? "recorder" : "sensor");
    const std::string subject = sensors + (one ? " covers " : " cover ");
    const std::string share = fmt::format("{} of the {}", servedInWords(assessment), surfaceOf(scenario));
    if (std::ranges::count(assessment.findings, wsn::Violation::Detection, &wsn::Finding::violation) > 0)
        return subject + share + ", which is not enough.";
    if (!assessment.feasible())
        return fmt::format("{}enough, but {} another requirement.", subject, one ? "breaks" : "break");
    if (!guaranteesArea(scenario))
        return subject + share + ", but at cell centres only.";
    const double clearance = scenario.requirements.clearance;
    const std::string fromWalls =
        clearance > 0 ? " more than " + lengthInWords(clearance, scenario.units) + " from a wall" : "";
    if (assessment.shortCells > 0)
        return subject + share + fromWalls + ", which is enough.";
    return fmt::format("{}every spot of the {}{}.", subject, surfaceOf(scenario), fromWalls);
}

std::string monthlyBoundOf(double perDay) {
    if (perDay <= 0)
        return "0";
    const double perMonth = perDay * daysInAMonth;
    const double steps = perMonth < 1 ? 100 : perMonth < 10 ? 10 : 1;
    return fmt::format("≤ {:.12g}", std::ceil(perMonth * steps * (1 - lastDigitSlack)) / steps);
}

std::vector<NextStep> nextStepsOf(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    std::vector<NextStep> steps;
    steps.reserve(assessment.findings.size());
    for (const wsn::Finding& finding : assessment.findings)
        steps.push_back(finding.violation == wsn::Violation::Detection
                            ? stepForShortfall(scenario, assessment)
                            : stepForFinding(scenario, finding));
    return steps;
}

} // namespace picket::app
