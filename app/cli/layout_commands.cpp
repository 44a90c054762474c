#include "app/cli/commands.h"
#include "app/cli/printing.h"
#include "app/cli/terminal.h"
#include "app/shared/alternatives.h"
#include "app/shared/files/files.h"
#include "app/shared/files/pages.h"
#include "app/shared/files/readings.h"
#include "app/shared/files/streams.h"
#include "app/shared/report/report.h"
#include "app/shared/wording/geometry_words.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/survey_words.h"
#include "core/base/stopwatch.h"
#include "core/input_error.h"
#include "wsn/handover/exports.h"
#include "wsn/import/adjust.h"
#include "wsn/import/drawing.h"
#include "wsn/model/model_version.h"

#include <fmt/format.h>

namespace picket::cli {
namespace {

QStringList pathsOf(const Outputs& outputs) {
    return {outputs.placement, outputs.cells, outputs.image, outputs.geoJson, outputs.kml,
            outputs.gpx,       outputs.dxf,   outputs.rules, outputs.bill};
}

wsn::PositionList loadList(const QString& path, const wsn::Scenario& scenario) {
    wsn::PositionList list = app::loadPositions(path, &scenario);
    tellNotes(path.toStdString(), list.notes);
    return list;
}

wsn::Scenario loadWithCandidates(const QString& path, const QString& candidates) {
    wsn::Scenario scenario = app::loadScenario(path);
    tellNotes(path.toStdString(), app::idleOpeningsInWords(scenario));
    if (!candidates.isEmpty())
        app::blaming(candidates, [&] { wsn::addPositions(scenario, loadList(candidates, scenario), true); });
    return scenario;
}

void takeSettings(const QString& path, wsn::Scenario& site) {
    // Layouts that were made for the old types would not fit the new ones.
    site.sensors = site.pinnedSensors();
    site.alternatives.clear();
    std::vector<std::string> notes;
    app::blaming(path, [&] { wsn::carryOverDesign(app::loadScenario(path), site, notes); });
    tellNotes(path.toStdString(), notes);
}

void prepare(const Outputs& outputs, const wsn::Scenario& scenario, double seconds) {
    if (!outputs.geoJson.isEmpty()) // Refused now, not after the work, if the site has no place on Earth.
        std::ignore = wsn::placementAsGeoJson(scenario, {}, {});
    if (!outputs.kml.isEmpty())
        std::ignore = wsn::placementAsKml(scenario, {});
    if (!outputs.gpx.isEmpty())
        std::ignore = wsn::placementAsGpx(scenario, {});
    if (!outputs.image.isEmpty())
        std::ignore = app::figureFormatOf(outputs.image);
    if (const std::string warning = app::longWorkWarning(seconds); !warning.empty())
        tell(warning + " Press Ctrl-C to stop.");
}

/// The drawing may be of a refined `site`, but an installer counts the columns and rows of the site itself.
void write(const Outputs& outputs, const wsn::Scenario& site, const app::Drawing& drawing) {
    const wsn::Scenario& scenario = drawing.scenario;
    if (!outputs.placement.isEmpty())
        app::writeCsv(outputs.placement, wsn::placementAsCsv(site, scenario.enabledSensors(),
                                                             drawing.assessment, outputs.semicolons));
    if (!outputs.cells.isEmpty())
        app::writeCsv(outputs.cells, wsn::cellsAsCsv(scenario, drawing.assessment,
                                                     {drawing.multipliers.begin(), drawing.multipliers.end()},
                                                     outputs.semicolons));
    if (!outputs.bill.isEmpty())
        app::writeCsv(outputs.bill, wsn::billAsCsv(scenario, scenario.enabledSensors(), outputs.semicolons));
    if (!outputs.geoJson.isEmpty())
        app::writeFile(outputs.geoJson,
                       wsn::placementAsGeoJson(scenario, scenario.enabledSensors(), drawing.assessment));
    if (!outputs.kml.isEmpty())
        app::writeFile(outputs.kml, wsn::placementAsKml(site, scenario.enabledSensors()));
    if (!outputs.gpx.isEmpty())
        app::writeFile(outputs.gpx, wsn::placementAsGpx(site, scenario.enabledSensors()));
    if (!outputs.dxf.isEmpty())
        app::writeFile(outputs.dxf, wsn::placementAsDxf(site, scenario.enabledSensors()));
    if (!outputs.image.isEmpty()) {
        prepareDrawing();
        app::writeFigure(outputs.image, drawing);
        tellNotes(outputs.image.toStdString(),
                  app::notesOnUnderlay(scenario.underlay.value_or(wsn::Underlay{}).image));
    }
}

/// Comes after `write`, so that rules past their limit do not cost the layout. Returns false if it is
/// stopped.
bool writeRules(const QString& path, const wsn::Scenario& site, const std::vector<wsn::Sensor>& sensors,
                const std::stop_token& stop) {
    try {
        if (!path.isEmpty())
            app::blaming(path, [&] { app::writeFile(path, wsn::rulesAsJson(site, sensors, stop)); });
        return true;
    } catch (const wsn::Cancelled&) {
        tell(fmt::format("picket: stopped; {} was not written.", path.toStdString()));
        return false;
    }
}

void writeReportFor(const CheckArguments& arguments, const wsn::Scenario& scenario,
                    const wsn::Assessment& assessment, std::shared_ptr<const wsn::Survey> survey) {
    const app::ReportOptions options{.paper = arguments.paper,
                                     .seed = arguments.options.seed,
                                     .scenario = arguments.scenario,
                                     .placement = arguments.placement,
                                     .candidates = arguments.candidates,
                                     .alternative = arguments.alternative,
                                     .survey = std::move(survey),
                                     .parts = arguments.parts};
    prepareDrawing();
    const Interruption interruption;
    showProgress("Writing the report");
    tellNotes(arguments.report.toStdString(),
              app::writeReport(arguments.report, scenario, assessment, options, interruption.token()));
}

struct Surveyed {
    std::shared_ptr<const wsn::Survey> survey;
    std::optional<wsn::SurveyCheck> check;
};

/// Empty without --survey.
Surveyed surveyFor(const CheckArguments& arguments, wsn::Scenario site,
                   const std::vector<wsn::Sensor>& sensors) {
    if (arguments.survey.isEmpty())
        return {};
    if (!arguments.placement.isEmpty())
        site.sensors = sensors;
    const auto survey = std::make_shared<const wsn::Survey>(app::loadSurvey(arguments.survey, site));
    tellNotes(survey->file, survey->notes);
    const Interruption interruption;
    wsn::SurveyCheck check = wsn::checkSurvey(site, *survey, interruption.token());
    tellNotes(survey->file, check.notes);
    return {survey, std::move(check)};
}

/// Version 1 splits the cells, each part with a test of its own. Version 2 keeps the cell's test.
void applyRefinement(int factor, wsn::Scenario& scenario, wsn::AssessOptions& options) {
    if (factor == 1)
        return;
    if (app::guaranteesArea(scenario))
        tell("--refine is not needed: the area guarantee already covers every point of every cell.");
    else if (wsn::modelVersion(scenario) == 1)
        scenario = wsn::refined(scenario, factor);
    else
        options.refine = factor;
}

void showPlanProgress(const wsn::PlanProgress& progress) {
    const std::string best = progress.feasible ? fmt::format("best {}", progress.best.size()) : "none yet";
    showProgress(fmt::format("{:.1f} s  {}: {}, shortfall {:.3g}", progress.seconds, progress.stage, best,
                             progress.shortfall));
}

} // namespace

int runPlan(const PlanArguments& arguments) {
    wsn::Scenario scenario = loadWithCandidates(arguments.scenario, arguments.candidates);
    if (!arguments.settings.isEmpty())
        takeSettings(arguments.settings, scenario);
    app::requireWritable(pathsOf(arguments.outputs), {arguments.scenario});
    app::requireWritable(pathsOf(arguments.outputs) << arguments.save,
                         app::picturesOf(scenario)
                             << arguments.settings
                             << arguments.candidates); // --save may update the scenario.
    if (app::descriptorOf(arguments.save))             // But a stream would add to it.
        app::requireWritable({arguments.save}, {arguments.scenario});
    std::FILE* summary = summaryStream(pathsOf(arguments.outputs) << arguments.save, arguments.outputs.json);

    const Interruption interruption;
    wsn::Plan plan;
    app::blaming(arguments.scenario, [&] {
        prepare(arguments.outputs, scenario, wsn::estimatePlanSeconds(scenario, arguments.options));
        plan = wsn::plan(scenario, arguments.options, showPlanProgress, interruption.token());
    });
    showProgress({});
    for (const wsn::Obstacle& obstacle : plan.obstacles)
        tell(app::sentenceOf(obstacle));
    const wsn::Scenario planned = wsn::withPlan(scenario, plan, arguments.options);
    if (!arguments.save.isEmpty())
        app::saveScenario(arguments.save, planned);
    write(arguments.outputs, planned, {planned, plan.assessment, app::Layer::Detection, plan.multipliers});
    // A Ctrl-C that ended the search asked for the best layout, and so for its rules too.
    const std::stop_token stop =
        interruption.token().stop_requested() ? std::stop_token() : interruption.token();
    if (!writeRules(arguments.outputs.rules, planned, planned.enabledSensors(), stop))
        return Interrupted;
    if (arguments.outputs.json)
        fmt::print(summary, "{}", wsn::planAsJson(scenario, plan, arguments.options.seed));
    else
        printPlan(summary, scenario, plan, arguments);
    return plan.assessment.feasible() ? Done : NotMet;
}

int runCheck(const CheckArguments& arguments) {
    const core::Stopwatch clock;
    wsn::Scenario scenario = loadWithCandidates(arguments.scenario, arguments.candidates);
    app::requireWritable(pathsOf(arguments.outputs) << arguments.report,
                         app::picturesOf(scenario) << arguments.scenario << arguments.placement
                                                   << arguments.candidates << arguments.survey);
    std::FILE* summary =
        summaryStream(pathsOf(arguments.outputs) << arguments.report, arguments.outputs.json);
    if (arguments.alternative)
        app::blaming(arguments.scenario, [&] {
            scenario.sensors = app::alternativeNamed(scenario, *arguments.alternative).sensors;
        });
    std::vector<wsn::Sensor> sensors = scenario.enabledSensors();
    if (!arguments.placement.isEmpty()) {
        const wsn::PositionList list = loadList(arguments.placement, scenario);
        scenario.geoOrigin = list.geoOrigin ? list.geoOrigin : scenario.geoOrigin;
        sensors = wsn::Scenario{.sensors = list.sensors}.enabledSensors();
    } else if (sensors.empty()) {
        tellNotes(arguments.scenario.toStdString(),
                  {"There are no sensors. Give --placement, or run picket plan with --save first"});
    }

    const wsn::Scenario site = scenario;
    const auto [survey, surveyed] = surveyFor(arguments, site, sensors);
    wsn::Assessment assessment;
    app::blaming(arguments.scenario, [&] {
        const Interruption interruption;
        wsn::AssessOptions options = arguments.options;
        applyRefinement(arguments.refine, scenario, options);
        prepare(arguments.outputs, scenario, wsn::estimateAssessSeconds(scenario, sensors.size(), options));
        showProgress("Checking");
        assessment = wsn::assess(scenario, sensors, options, interruption.token());
    });
    if (!arguments.placement.isEmpty()) {
        for (std::size_t i = 0; i < sensors.size(); ++i)
            sensors[i].pinned = assessment.sensors[i].pinned;
        scenario.sensors = sensors;
    }
    write(arguments.outputs, site, {scenario, assessment});
    if (const Interruption interruption;
        !writeRules(arguments.outputs.rules, site, scenario.enabledSensors(), interruption.token()))
        return Interrupted;
    if (!arguments.report.isEmpty())
        writeReportFor(arguments, scenario, assessment, survey);
    if (arguments.outputs.json)
        fmt::print(
            summary, "{}",
            surveyed
                ? wsn::checkAsJson(scenario, assessment, arguments.options.seed, clock.seconds(), *surveyed)
                : wsn::checkAsJson(scenario, assessment, arguments.options.seed, clock.seconds()));
    else
        printCheck(summary, scenario, assessment, arguments);
    if (surveyed && !arguments.outputs.json)
        fmt::print(summary, "\n{}\n{}\n", app::surveyInWords(*surveyed), app::weakSpotsInWords(*surveyed));
    return assessment.feasible() ? Done : NotMet;
}

} // namespace picket::cli
