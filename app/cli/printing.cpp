#include "app/cli/printing.h"

#include "app/shared/wording/summary.h"
#include "app/shared/wording/type_words.h"
#include "wsn/formats.h"

#include <fmt/format.h>

namespace picket::cli {
namespace {

void printVerdict(std::FILE* summary, const wsn::Scenario& scenario, const wsn::Assessment& assessment,
                  const std::string& claim, int refine) {
    fmt::print(summary, "{}{}{}.{}\n", scenario.name, scenario.name.empty() ? "" : ": ",
               app::verdictOf(assessment), claim.empty() ? "" : "\n" + claim);
    for (const std::string& reason : app::reasonsOf(assessment))
        fmt::print(summary, "  {}\n", reason);
    fmt::print(summary, "{}\n", fmt::join(app::scopeOf(scenario, assessment, refine), "\n"));
}

void printBill(std::FILE* summary, const wsn::Scenario& scenario, const std::vector<wsn::Sensor>& sensors) {
    if (!scenario.types.empty())
        fmt::print(summary, "\n{}\n", fmt::join(app::billInWords(scenario, sensors), "\n"));
}

void printFigures(std::FILE* summary, const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    const std::vector<app::Figure> figures = app::figuresOf(scenario, assessment);
    std::size_t width = 17;
    for (const app::Figure& figure : figures)
        width = std::max(width, figure.exact.size() + 2);
    fmt::print(summary, "\n  {:29}{:{}}{}\n", "", app::exactTitleOf(scenario), width,
               assessment.brief ? ""
                                : fmt::format("Monte Carlo, {} trials (95%)", assessment.monteCarlo.trials));
    for (const app::Figure& figure : figures)
        if (!assessment.brief || !figure.exact.empty())
            fmt::print(summary, "  {:29}{:{}}{}\n", figure.label, figure.exact,
                       figure.simulated.empty() ? 1 : width, figure.simulated);
}

void printAdvice(std::FILE* summary, const wsn::Scenario& scenario, const wsn::Assessment& assessment,
                 const Outputs& outputs) {
    if (!app::guaranteesArea(scenario))
        fmt::print(summary,
                   "\nTo judge every spot and limit the site's false alarms: picket upgrade SCENARIO "
                   "--out NEW.json\n");
    if (app::needsRulesFile(assessment) && outputs.rules.isEmpty())
        fmt::print(summary,
                   "\nThresholds belong to groups of sensors, so the CSV leaves them blank. Write them "
                   "with --rules FILE.json.\n");
}

} // namespace

void printPlan(std::FILE* summary, const wsn::Scenario& scenario, const wsn::Plan& plan,
               const PlanArguments& arguments) {
    printVerdict(summary, scenario, plan.assessment, app::claimOf(scenario, plan, arguments.options), 1);
    for (const std::string& note : app::notesOf(plan))
        fmt::print(summary, "{}\n", note);
    printBill(summary, scenario, plan.sensors);
    printFigures(summary, scenario, plan.assessment);
    printAdvice(summary, scenario, plan.assessment, arguments.outputs);
    std::vector<std::string> probes;
    probes.reserve(plan.probes.size());
    for (const wsn::Probe& probe : plan.probes)
        probes.push_back(fmt::format("{} {}", app::costInWords(probe.cost.value_or(probe.sensors)),
                                     probe.feasible ? "yes" : "no"));
    if (probes.size() > 8) {
        probes.erase(probes.begin(), probes.end() - 8);
        probes[0] = "...";
    }
    if (probes.empty())
        probes.emplace_back("none");
    const bool costs = !plan.probes.empty() && plan.probes[0].cost;
    fmt::print(summary, "\n{} tried: {}. Seed {}, {:.1f} s.\n", costs ? "Costs" : "Counts",
               fmt::join(probes, ", "), arguments.options.seed, plan.seconds);
    if (arguments.outputs.placement.isEmpty() && arguments.save.isEmpty()) // Or the layout would be lost.
        fmt::print(
            summary, "\n{}",
            wsn::placementAsCsv(scenario, plan.sensors, plan.assessment, arguments.outputs.semicolons));
}

void printCheck(std::FILE* summary, const wsn::Scenario& scenario, const wsn::Assessment& assessment,
                const CheckArguments& arguments) {
    const bool refined = arguments.refine > 1 && !app::guaranteesArea(scenario);
    printVerdict(summary, scenario, assessment,
                 refined ? fmt::format("Each cell was checked at {0} x {0} points.", arguments.refine) : "",
                 arguments.refine);
    printBill(summary, scenario, scenario.enabledSensors());
    printFigures(summary, scenario, assessment);
    if (arguments.report.isEmpty()) // A report gives its own advice.
        printAdvice(summary, scenario, assessment, arguments.outputs);
}

} // namespace picket::cli
