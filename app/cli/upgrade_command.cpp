#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "app/shared/files/files.h"
#include "app/shared/wording/geometry_words.h"
#include "app/shared/wording/promise.h"
#include "wsn/upgrade.h"

#include <fmt/core.h>

namespace picket::cli {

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
               app::upgradeInWords(scenario), app::upgradeChangesInWords(before, scenario));
    return Done;
}

} // namespace picket::cli
