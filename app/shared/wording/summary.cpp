#include "app/shared/wording/summary.h"

#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/headline.h"
#include "app/shared/wording/type_words.h"
#include "app/shared/wording/units.h"
#include "core/base/text.h"
#include "wsn/model/bill_rounding.h"
#include "wsn/model/measures.h"
#include "wsn/model/zones.h"

#include <fmt/core.h>

#include <algorithm>

namespace picket::app {
namespace {

std::string probability(double value) {
    return value > 0 && value < 1e-3 ? fmt::format("{:.1e}", value) : fmt::format("{:.4f}", value);
}

/// The cells that fall short although nothing is known to keep them from being served.
std::size_t shortButServable(const wsn::Scenario& scenario, const wsn::Plan& plan) {
    std::vector<bool> unservable(scenario.grid.cellCount());
    for (const wsn::Obstacle& obstacle : plan.obstacles)
        for (const int cell : obstacle.cells)
            unservable[cell] = true;
    const wsn::CellFigures& cells = plan.assessment.cells;
    std::size_t count = 0;
    for (int cell = 0; cell < scenario.grid.cellCount(); ++cell)
        if (!unservable[cell] && wsn::fallsShort(cells.detection[cell], cells.requiredIn(scenario, cell)))
            ++count;
    return count;
}

std::string withInterval(const wsn::Estimate& estimate, std::int64_t trials) {
    return trials == 0 ? ""
                       : fmt::format("{} ({} to {})", probability(estimate.value), probability(estimate.low),
                                     probability(estimate.high));
}

std::vector<Figure> detectionFigures(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    const bool area = guaranteesArea(scenario);
    const auto detection = [area](double value) {
        return area ? "at least " + lowerBoundInWords(value) : probability(value);
    };
    const wsn::Point centre = scenario.grid.centre(assessment.worstCell);
    std::vector<Figure> figures{{"Lowest detection", detection(assessment.minDetection), ""},
                                {"Mean detection", detection(assessment.meanDetection), ""},
                                {"Cells that fall short",
                                 fmt::format("{} of {}", assessment.shortCells, assessment.watchedCells), ""},
                                {surfaceServedTitle(scenario), servedInWords(assessment), ""},
                                {"Worst cell", fmt::format("({:.10g}, {:.10g})", centre.x, centre.y), ""}};
    if (!assessment.brief && (area || assessment.worstPoint != centre))
        figures.push_back({"Worst point", pointInWords(assessment.worstPoint), ""});
    figures.push_back({"Detection there", detection(assessment.cells.detection[assessment.worstCell]),
                       withInterval(assessment.monteCarlo.detection, assessment.monteCarlo.trials)});
    if (area) // The worst point has the least margin, which need not be the lowest detection.
        figures.push_back({"Required there",
                           fmt::format("{:g}", assessment.cells.requiredIn(scenario, assessment.worstCell)),
                           ""});
    return figures;
}

std::vector<Figure> falseAlarmFigures(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    if (scenario.recordsOnly)
        return {};
    if (!assessment.falseAlarmsAssessed)
        return {{"Site's false alarms", notAssessed, ""}};
    const wsn::MonteCarlo& simulation = assessment.monteCarlo;
    // Plain trials that saw next to no alarms say nothing. Scripts may read version 1's lines, so those stay.
    const auto counted = [&](const wsn::Estimate& estimate) {
        constexpr double enoughAlarms = 10;
        const bool telling = estimate.value * static_cast<double>(simulation.trials) >= enoughAlarms;
        return telling || wsn::formatVersion(scenario) == 1 ? withInterval(estimate, simulation.trials) : "";
    };
    const double bound = assessment.falseAlarmsPerDay;
    const std::string noLevel = assessment.brief ? "" : "none";
    return {{"False alarm there", probability(assessment.cells.falseAlarm(assessment.worstCell)),
             counted(simulation.falseAlarm)},
            {"False alarm, worst group", probability(assessment.falseAlarm), ""},
            {"False alarm, whole site", "", counted(simulation.siteFalseAlarm)},
            {"Lowest workable false alarm",
             assessment.lowestFalseAlarm ? probability(*assessment.lowestFalseAlarm) : noLevel, ""},
            {"Site's false alarms", (bound > 0 ? "at most " : "") + rateInWords(bound),
             simulation.falseAlarmsPerDay.value > 0 ? rateInWords(simulation.falseAlarmsPerDay) : ""}};
}

/// For a budget or a count that is too little.
std::string claimWithin(const wsn::Scenario& scenario, const wsn::PlanOptions& options) {
    const wsn::PlanGoal usual = options.budget ? wsn::PlanGoal::Area : wsn::PlanGoal::Lowest;
    return fmt::format("This is the {} found for that {}.",
                       options.goal.value_or(usual) == wsn::PlanGoal::Area
                           ? std::string("most ") + surfaceOf(scenario)
                           : "best layout",
                       options.budget ? "budget" : "count");
}

std::string claimOfLeast(const wsn::Scenario& scenario, bool proven) {
    if (!scenario.types.empty())
        return proven ? "This is the cheapest possible: every cheaper choice was ruled out."
                      : "This is the cheapest found; a cheaper one may exist.";
    return proven ? "This is the fewest possible: every smaller count was ruled out."
                  : "This is the fewest found; fewer may be possible.";
}

bool isProvedImpossible(const wsn::Plan& plan) {
    return std::ranges::any_of(plan.obstacles, &wsn::Obstacle::proved);
}

/// For a plan that has given up some floor.
std::string claimOfTheRest(const wsn::Scenario& scenario, const wsn::Plan& plan,
                           const wsn::PlanOptions& options) {
    const std::string verdict =
        isProvedImpossible(plan) ? "No layout can meet them. " : "None was found, though one may exist. ";
    if (options.budget)
        return verdict + claimWithin(scenario, options);
    if (const std::size_t others = shortButServable(scenario, plan); others > 0)
        return verdict + fmt::format("This one also leaves {} short.", core::counted(others, "other cell"));
    return verdict + (isDrawn(scenario)
                          ? fmt::format("This one serves the rest of the {}.", surfaceOf(scenario))
                          : "This one serves the cells that can be served.");
}

std::string claimOfSearch(const wsn::Scenario& scenario, const wsn::Plan& plan,
                          const wsn::PlanOptions& options) {
    if (!plan.obstacles.empty())
        return claimOfTheRest(scenario, plan, options);
    if (plan.assessment.brief)
        return "The search was stopped early; this is the best layout so far. Check it for the full figures.";
    if (plan.stopped)
        return "The search was stopped early; this is the best layout so far.";
    if (options.method == wsn::PlanMethod::Greedy && !plan.keptGiven)
        return "This is the greedy layout.";
    if (options.budget && !plan.assessment.feasible())
        return claimWithin(scenario, options);
    if (options.sensors && std::ssize(plan.sensors) < *options.sensors)
        return fmt::format("No room was found for all {} at this spacing{}.", *options.sensors,
                           scenario.types.empty() ? "" : " and with this stock");
    if (options.sensors)
        return plan.assessment.feasible() ? "This is the best layout found for that count."
                                          : claimWithin(scenario, options);
    if (plan.assessment.feasible())
        return claimOfLeast(scenario, plan.proven);
    if (plan.proven && scenario.candidates.empty())
        return "No layout can meet them. This is the best attempt.";
    return plan.proven ? "No choice of the candidates meets them: all were tried."
                       : "None was found, though one may exist. This is the best attempt.";
}

} // namespace

std::vector<Figure> figuresOf(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    std::vector<Figure> figures = detectionFigures(scenario, assessment);
    for (const Figure& figure : falseAlarmFigures(scenario, assessment))
        if (!figure.exact.empty() || !figure.simulated.empty())
            figures.push_back(figure);
    return figures;
}

std::string exactTitleOf(const wsn::Scenario& scenario) {
    return guaranteesArea(scenario) ? "Proved" : "Exact";
}

std::string verdictOf(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    const double clearance = scenario.requirements.clearance;
    if (const double share = scenario.requirements.coverage; guaranteesArea(scenario))
        return verdictOf(assessment) + " at every spot" +
               (share < 1 ? fmt::format(" of {:g}% of the {}", 100 * share,
                                        isDrawn(scenario) ? surfaceOf(scenario) : "cells")
                          : "") +
               (clearance > 0
                    ? fmt::format(" over {} from a wall", givenLengthInWords(clearance, scenario.units))
                    : "");
    return verdictOf(assessment) + (assessment.feasible() ? " at cell centres only" : " at cell centres");
}

std::string verdictOf(const wsn::Assessment& assessment) {
    const bool one = assessment.sensors.size() == 1;
    const char* verb =
        assessment.feasible() ? (one ? "meets" : "meet") : (one ? "does not meet" : "do not meet");
    return fmt::format("{} {} the requirements", core::counted(assessment.sensors.size(), "sensor"), verb);
}

std::string claimOf(const wsn::Scenario& scenario, const wsn::Plan& plan, const wsn::PlanOptions& options) {
    const std::string claim = claimOfSearch(scenario, plan, options);
    const std::string bound = boundInWords(scenario, plan.assessment, plan.lowerBound);
    const bool impossible = isProvedImpossible(plan) || (plan.proven && !plan.assessment.feasible());
    return bound.empty() || impossible || claim == claimOfLeast(scenario, true) ? claim : claim + " " + bound;
}

std::string boundInWords(const wsn::Scenario& scenario, const wsn::Assessment& assessment, double least) {
    if (least <= 0)
        return {};
    const bool priced = !scenario.types.empty();
    const bool reached = assessment.feasible() && wsn::equalsBill(least, assessment);
    const std::string amount = priced ? costInWords(scenario, reached ? assessment.cost : least)
                                      : costInWords(reached ? assessment.cost : least);
    if (assessment.feasible() && !reached && least > assessment.cost)
        return fmt::format("The lower bound of {} is above this layout, and so is wrong.", amount);
    const char* verb = least == 1 ? "is" : "are";
    if (!assessment.feasible())
        return priced ? fmt::format("Meeting the requirements costs at least {}.", amount)
                      : fmt::format("At least {} {} needed.",
                                    core::counted(static_cast<std::size_t>(least), "sensor"), verb);
    return priced ? fmt::format("A cost of {} found; at least {} is needed.",
                                costInWords(scenario, assessment.cost), amount)
                  : fmt::format("{} found; at least {} {} needed.", assessment.sensors.size(), amount, verb);
}

std::vector<std::string> reasonsOf(const wsn::Assessment& assessment) {
    std::vector<std::string> reasons;
    reasons.reserve(assessment.findings.size());
    for (const wsn::Finding& finding : assessment.findings)
        reasons.push_back(fmt::format("{}: {}.", wsn::nameOf(finding.violation), finding.detail));
    return reasons;
}

std::string sentenceOf(const wsn::Obstacle& obstacle) {
    return obstacle.cause + ". " + obstacle.remedy + ".";
}

std::vector<std::string> notesOf(const wsn::Plan& plan) {
    std::vector<std::string> sentences;
    sentences.reserve(plan.notes.size());
    for (const std::string& note : plan.notes)
        sentences.push_back(note.ends_with('.') ? note : note + ".");
    return sentences;
}

std::string longWorkWarning(double seconds) {
    if (seconds < 1800)
        return {};
    return fmt::format(
        "This may take {:.2g} hours or more. Larger cells, a fusion radius or fewer trials would shorten it.",
        seconds / 3600);
}

std::string nameOf(const wsn::CellKind& kind) {
    return !kind.name.empty() ? kind.name : kind.symbol == "." ? "open" : kind.symbol;
}

std::vector<int> cellsByKind(const wsn::Scenario& scenario) {
    std::vector<int> counts(scenario.kinds.size());
    counts[0] = scenario.cells.empty() ? scenario.grid.cellCount() : 0;
    for (const std::uint8_t kind : scenario.cells)
        ++counts[kind];
    return counts;
}

std::vector<bool> kindsInUse(const wsn::Scenario& scenario) {
    std::vector<bool> used;
    for (const int count : cellsByKind(scenario))
        used.push_back(count > 0);
    for (const wsn::Zone& zone : scenario.zones)
        used[wsn::kindIndexOf(scenario, zone)] = true;
    return used;
}

} // namespace picket::app
