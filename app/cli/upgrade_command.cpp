#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "app/shared/files/files.h"
#include "app/shared/wording/promise.h"
#include "wsn/import/starter.h"

#include <fmt/core.h>

namespace picket::cli {

int runUpgrade(const UpgradeArguments& arguments) {
    wsn::Scenario scenario = app::loadScenario(arguments.scenario);
    app::requireWritable({arguments.out}, app::picturesOf(scenario) << arguments.scenario);
    std::FILE* summary = summaryStream({arguments.out}, false);
    wsn::upgrade(scenario);
    app::saveScenario(arguments.out, scenario);
    fmt::print(summary, "Wrote {}. {}\nThe sensor and the layout are unchanged, so check it or plan again.\n",
               arguments.out.toStdString(), app::upgradeInWords(scenario));
    return Done;
}

} // namespace picket::cli
