#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "app/shared/files/files.h"
#include "app/shared/files/readings.h"
#include "app/shared/painting/calibration_plot.h"
#include "app/shared/painting/figure.h"
#include "app/shared/wording/calibration.h"

#include <fmt/core.h>

namespace picket::cli {

int runCalibrate(const CalibrateArguments& arguments) {
    app::requireWritable({arguments.image}, {arguments.readings, arguments.background});
    std::FILE* summary = summaryStream({arguments.image}, arguments.json);
    const wsn::Readings readings = app::loadReadings(arguments.readings);
    const wsn::Readings quiet =
        arguments.background.isEmpty() ? wsn::Readings{} : app::loadQuietReadings(arguments.background);
    tellNotes(readings.file, readings.notes);
    tellNotes(quiet.file, quiet.notes);
    const wsn::Calibration fit = wsn::calibrate(readings, quiet);
    if (!arguments.image.isEmpty()) {
        prepareDrawing();
        app::writeCalibrationPlot(arguments.image, readings, fit);
    }
    for (const std::string& note : fit.notes)
        tell(note);
    for (const wsn::CalibrationWarning& warning : fit.warnings)
        tell("Warning: " + warning.text);
    fmt::print(summary, "{}",
               arguments.json ? wsn::calibrationAsJson(fit) : app::constantsInWords(fit, readings));
    return fit.decay ? Done : NotMet;
}

} // namespace picket::cli
