#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "app/shared/files/files.h"
#include "app/shared/files/readings.h"
#include "app/shared/files/streams.h"
#include "app/shared/painting/calibration_plot.h"
#include "app/shared/painting/figure.h"
#include "app/shared/wording/calibration.h"
#include "core/input_error.h"

#include <fmt/core.h>

namespace picket::cli {
namespace {

wsn::SiteCalibration fitDistances(const CalibrateArguments& arguments, const wsn::Readings& quiet) {
    wsn::Readings readings =
        arguments.readings.isEmpty() ? wsn::Readings{} : app::loadReadings(arguments.readings);
    tellNotes(readings.file, readings.notes);
    return {wsn::calibrate(readings, quiet), std::move(readings)};
}

wsn::SiteCalibration fitSurvey(const CalibrateArguments& arguments, const wsn::Scenario& site,
                               const wsn::Readings& quiet) {
    const wsn::Survey survey = app::loadSurvey(arguments.readings, site);
    tellNotes(survey.file, survey.notes);
    const Interruption interruption;
    return wsn::calibrateSite(site, survey, quiet, arguments.type, interruption.token());
}

void saveCalibrated(const CalibrateArguments& arguments, const wsn::Calibration& fit, wsn::Scenario site) {
    const wsn::NeededChanges needed = wsn::changesNeededBy(fit, site);
    std::vector<std::string> remarks;
    app::blaming(arguments.site, [&] {
        remarks = arguments.vote ? wsn::applyWithVote(fit, site) : wsn::applyCalibration(fit, site);
        wsn::validate(site);
    });
    app::saveScenario(arguments.save, site);
    for (const std::string& remark : remarks)
        tell("Warning: " + remark);
    if (needed.any())
        tell(arguments.vote
                 ? "The design was changed to " + app::changesInWords(needed) + ". Plan it again."
                 : "To keep all of the fit, add --vote. That would " + app::changesInWords(needed) + ".");
}

} // namespace

int runCalibrate(const CalibrateArguments& arguments) {
    if (arguments.readings.isEmpty() && arguments.background.isEmpty())
        throw core::InputError({.field = "readings",
                                .problem = "there is nothing to fit",
                                .remedy = "Give a table of readings, or quiet ones with --background"});
    wsn::Scenario site = arguments.site.isEmpty() ? wsn::Scenario{} : app::loadScenario(arguments.site);
    site.signal.decisionsPerSecond = arguments.decisionsPerSecond.value_or(site.signal.decisionsPerSecond);
    app::requireWritable({arguments.image, arguments.save},
                         app::picturesOf(site) << arguments.readings << arguments.background);
    // --save may update the scenario, but a stream would add to it.
    app::requireWritable({arguments.image, app::descriptorOf(arguments.save) ? arguments.save : QString()},
                         {arguments.site});
    std::FILE* summary = summaryStream({arguments.image, arguments.save}, arguments.json);
    const wsn::Readings quiet =
        arguments.background.isEmpty() ? wsn::Readings{} : app::loadQuietReadings(arguments.background);
    tellNotes(quiet.file, quiet.notes);
    auto [fit, readings] = arguments.site.isEmpty() || arguments.readings.isEmpty()
                               ? fitDistances(arguments, quiet)
                               : fitSurvey(arguments, site, quiet);
    fit.decisionsPerSecond = site.signal.decisionsPerSecond;
    fit.type = arguments.type.empty() ? fit.type : arguments.type;
    if (!arguments.image.isEmpty()) {
        prepareDrawing();
        app::writeCalibrationPlot(arguments.image, readings, fit);
    }
    for (const std::string& note : fit.notes)
        tell(note);
    for (const wsn::CalibrationWarning& warning : fit.warnings)
        tell("Warning: " + warning.text);
    const bool found = arguments.readings.isEmpty() ? fit.noiseSigma.has_value() : fit.decay.has_value();
    if (!arguments.save.isEmpty() && found)
        saveCalibrated(arguments, fit, site);
    else if (!arguments.save.isEmpty())
        tell("There is no fit, so " + arguments.save.toStdString() + " was not written.");
    fmt::print(summary, "{}",
               arguments.json ? wsn::calibrationAsJson(fit) : app::constantsInWords(fit, readings));
    return found ? Done : NotMet;
}

} // namespace picket::cli
