#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "app/shared/files/files.h"
#include "app/shared/wording/geometry_words.h"
#include "app/shared/wording/promise.h"
#include "core/base/text.h"
#include "wsn/import/pictures.h"
#include "wsn/upgrade.h"

#include <fmt/core.h>

namespace picket::cli {
namespace {

std::string changesInWords(const wsn::Scenario& before, const wsn::Scenario& after) {
    std::string words;
    if (before.geometry != after.geometry && !after.walls.empty())
        words = fmt::format(
            "Walls now act where they are drawn, and the floor ends at them: {:.1f} m² are watched, "
            "where {:.1f} m² were.\n",
            wsn::floorAreasOf(after).watched, wsn::floorAreasOf(before).watched);
    std::size_t moved = 0;
    for (std::size_t i = 0; i < before.sensors.size(); ++i)
        moved += before.sensors[i].position == after.sensors[i].position ? 0 : 1;
    if (moved == 0)
        return words + "The sensor and the layout are unchanged";
    return words + fmt::format("The sensor is unchanged, but {} moved clear of a wall or onto one",
                               core::counted(moved, "mark"));
}

} // namespace

int runUpgrade(const UpgradeArguments& arguments) {
    const wsn::Scenario before = app::loadScenario(arguments.scenario);
    app::requireWritable({arguments.out}, app::picturesOf(before) << arguments.scenario);
    std::FILE* summary = summaryStream({arguments.out}, false);
    wsn::Scenario scenario = before;
    app::blaming(arguments.scenario, [&] {
        (arguments.formatVersion > 2 ? wsn::upgradeToDrawn : wsn::upgrade)(scenario);
        wsn::validate(scenario);
    });
    app::saveScenario(arguments.out, scenario);
    tellNotes(arguments.out.toStdString(), app::idleOpeningsInWords(scenario));
    fmt::print(summary, "Wrote {}. {}\n{}, so check it or plan again.\n", arguments.out.toStdString(),
               app::upgradeInWords(scenario), changesInWords(before, scenario));
    return Done;
}

} // namespace picket::cli
