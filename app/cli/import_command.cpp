#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "app/shared/files/files.h"
#include "app/shared/import/import_image.h"
#include "app/shared/painting/figure.h"
#include "app/shared/wording/geometry_words.h"
#include "app/shared/wording/promise.h"
#include "core/input_error.h"

#include <fmt/core.h>

namespace picket::cli {
namespace {

app::ImportedSite importInto(const ImportArguments& arguments) {
    if (app::formatOf(arguments.map) != app::MapFormat::Positions)
        throw core::InputError({.file = arguments.map.toStdString(),
                                .problem = "only a list of positions can go into a scenario",
                                .remedy = "Leave out --into"});
    app::ImportedSite site{app::loadScenario(arguments.into), {}, {arguments.map}};
    const wsn::PositionList list = app::loadPositions(arguments.map, &site.scenario);
    wsn::addPositions(site.scenario, list, arguments.options.asCandidates);
    wsn::validate(site.scenario);
    site.notes = list.notes;
    return site;
}

} // namespace

int runImport(const ImportArguments& arguments) {
    if (!arguments.image.isEmpty())
        std::ignore = app::figureFormatOf(arguments.image);
    app::ImportedSite site;
    app::blaming(arguments.map, [&] {
        site = arguments.into.isEmpty() ? app::importSite(arguments.map, arguments.options)
                                        : importInto(arguments);
    });
    app::requireWritable({arguments.out, arguments.image}, site.sources + app::picturesOf(site.scenario));
    std::FILE* summary = summaryStream({arguments.out, arguments.image}, false);
    app::saveScenario(arguments.out, site.scenario);
    if (!arguments.image.isEmpty()) {
        prepareDrawing();
        app::writeImportImage(arguments.image, site);
    }
    tellNotes(arguments.map.toStdString(), site.notes);
    for (const wsn::Doubt& doubt : site.doubts)
        tell(fmt::format("{}: warning: {}.", arguments.map.toStdString(), doubt.message()));
    tellNotes(arguments.out.toStdString(), app::idleOpeningsInWords(site.scenario));

    const wsn::Scenario& scenario = site.scenario;
    fmt::print(summary, "{}: {} x {} cells of {:g} m\n", arguments.out.toStdString(), scenario.grid.width,
               scenario.grid.height, scenario.grid.cellSize);
    for (const auto& [name, count] : app::kindCounts(scenario))
        fmt::print(summary, "  {:>9}  {}\n", count, name);
    const app::SizeInWords words = app::sizeInWords(scenario);
    fmt::print(summary, "{}\n", words.size.toStdString());
    if (!words.warning.isEmpty())
        fmt::print(summary, "Warning: {}\n", words.warning.toStdString());
    if (!scenario.candidates.empty() || !scenario.sensors.empty())
        fmt::print(summary, "It has {} candidates and {} sensors.\n", scenario.candidates.size(),
                   scenario.sensors.size());
    if (arguments.into.isEmpty())
        fmt::print(summary,
                   "The sensor's range, {:.6g} m, is a starting value: set signal.energy and fusion.radius "
                   "for yours.\n",
                   wsn::sensorRange(scenario).value_or(0));
    if (arguments.into.isEmpty() && scenario.startingValues.noiseSigma)
        fmt::print(summary, "So is its noise. Take each out of starting_values once you have set it, or add "
                            "a type from a datasheet.\n");
    if (arguments.into.isEmpty() && app::guaranteesArea(scenario))
        fmt::print(summary, "{}\nIts sensors must send their readings, which are summed.\n",
                   app::upgradeInWords(scenario));
    return Done;
}

} // namespace picket::cli
