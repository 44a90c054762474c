#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "core/base/text.h"
#include "wsn/model/limits.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <csignal>

namespace picket::cli {
namespace {

CLI::Option* addPath(CLI::App& command, const std::string& name, QString& path, const std::string& kind,
                     const std::string& help) {
    const auto store = [&path, name](const std::string& text) {
        if (text.empty())
            throw CLI::ValidationError(name, "the file name is empty");
        path = QString::fromStdString(text);
    };
    return command.add_option_function<std::string>(name, store, help)->type_name(kind);
}

/// CLI11's own conversion follows the locale, and reads 010 as eight.
template <class Number, class Target>
void addNumber(CLI::App& command, const std::string& name, Target& target, const std::string& kind,
               double low, double high, const std::string& help) {
    const wsn::Range range{.low = low, .high = high, .whole = std::is_integral_v<Number>};
    const auto store = [&target, name, range](const std::string& text) {
        const std::optional<double> value = core::parseFiniteNumber(text);
        if (!value || !range.holds(*value))
            throw CLI::ValidationError(name, fmt::format("{} is outside the limits. Give {}",
                                                         core::inQuotes(text), range.described()));
        target = static_cast<Number>(*value);
    };
    command.add_option_function<std::string>(name, store, help)->type_name(kind);
}

template <class Choice>
Choice chosen(const std::string& option, const std::string& text, std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, text);
    if (found == names.end())
        throw CLI::ValidationError(option, fmt::format("{} is not known. Use one of {}", core::inQuotes(text),
                                                       fmt::join(names, ", ")));
    return static_cast<Choice>(found - names.begin());
}

template <class Choice, class Target>
void addChoice(CLI::App& command, const std::string& name, Target& target,
               std::span<const std::string_view> names, const std::string& help) {
    const auto store = [&target, name, names](const std::string& text) {
        target = chosen<Choice>(name, text, names);
    };
    command.add_option_function<std::string>(name, store, help)
        ->type_name(fmt::format("{}", fmt::join(names, "|")));
}

template <class Options>
void addSeedAndThreads(CLI::App& command, Options& options) {
    addNumber<std::uint64_t>(command, "--seed", options.seed, "S", 0, 0x1p53 - 1,
                             "Seed of the random numbers (default 1)");
    addNumber<int>(command, "--threads", options.threads, "T", 0, 4096,
                   "Most threads to use (default: every core)");
}

template <class Options>
void addSimulation(CLI::App& command, Options& options) {
    addNumber<std::int64_t>(command, "--trials", options.trials, "T", 1, wsn::maxTrials,
                            "Monte Carlo trials (default 10000)");
    addSeedAndThreads(command, options);
}

void addOutputs(CLI::App& command, Outputs& outputs) {
    addPath(command, "--out", outputs.placement, "CSV",
            "Write the sensors, with their criticality and routes");
    addPath(command, "--bill", outputs.bill, "CSV", "Write the bill of materials");
    addPath(command, "--cells", outputs.cells, "CSV", "Write the figures of every watched cell");
    addPath(command, "--image", outputs.image, "FILE",
            "Write a heat map: PNG, or JPEG, BMP or SVG by the name's ending");
    addPath(command, "--geojson", outputs.geoJson, "FILE", "Write the sensors in latitude and longitude");
    addPath(command, "--kml", outputs.kml, "FILE", "Write the sensors for Google Earth");
    addPath(command, "--gpx", outputs.gpx, "FILE", "Write the sensors as waypoints for a GPS receiver");
    addPath(command, "--dxf", outputs.dxf, "FILE",
            "Write the sensors in the coordinates of the site's drawing");
    addPath(command, "--rules", outputs.rules, "JSON", "Write every test that the fusion centre must run");
    command.add_flag("--semicolons", outputs.semicolons, "Write CSV with semicolons and decimal commas");
    command.add_flag("--json", outputs.json, "Print the result as one JSON object");
}

void addReportParts(CLI::App& command, app::ReportParts& parts) {
    const auto store = [&parts](const std::vector<std::string>& names) {
        parts = {false, false, false};
        const std::array wanted{&parts.client, &parts.installer, &parts.appendix};
        for (const std::string& name : names)
            *wanted.at(chosen<std::size_t>("--parts", name, app::reportPartNames)) = true;
    };
    command
        .add_option_function<std::vector<std::string>>(
            "--parts", store, fmt::format("Any of {} (default: all)", fmt::join(app::reportPartNames, ", ")))
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("PART[,PART...]");
}

CLI::App* describePlan(CLI::App& app, PlanArguments& arguments) {
    CLI::App& command = *app.add_subcommand(
        "plan", "Find the fewest or cheapest sensors that meet a scenario's requirements");
    addPath(command, "scenario", arguments.scenario, "JSON", "The site, sensor and requirements")->required();
    addPath(command, "--settings", arguments.settings, "SCENARIO",
            "Take the sensor types, alarm rule, requirements and tolerances from this design");
    addOutputs(command, arguments.outputs);
    addPath(command, "--save", arguments.save, "SCENARIO",
            "Write the scenario with the planned sensors in it");
    wsn::PlanOptions& options = arguments.options;
    addNumber<int>(command, "--sensors", options.sensors, "N", 1, wsn::maxSensors,
                   "Find the best layout of exactly N, pinned ones included");
    addNumber<double>(command, "--budget", options.budget, "COST", 0, wsn::rangeOf("budget").high,
                      "Spend at most this, pinned sensors included; without types, each costs 1");
    addChoice<wsn::PlanGoal>(command, "--goal", options.goal, wsn::planGoalNames,
                             "What to raise if that is too little: the floor served (default with --budget) "
                             "or the lowest detection (default with --sensors)");
    addPath(command, "--candidates", arguments.candidates, "FILE", "Choose among these positions only");
    addChoice<wsn::PlanMethod>(command, "--method", options.method, wsn::planMethodNames,
                               "The search (default eds)");
    addChoice<wsn::Estimator>(command, "--estimator", options.estimator, wsn::estimatorNames,
                              "What guides the search; the verdict is always exact");
    addSimulation(command, options);
    addNumber<double>(command, "--effort", options.effort, "E", 1e-3, 1e3,
                      "Go on E times as long before giving up (default 1)");
    command.add_flag("--improve", options.improve, "Go on from the scenario's own layout, if that passes");
    addNumber<double>(command, "--time-limit", options.timeLimit, "SECONDS", 1e-6, 1e9,
                      "Stop then, as Ctrl-C does, and keep the best layout");
    return command.footer("Examples:\n  picket plan office-sum.json --out sensors.csv --rules rules.json\n"
                          "  picket plan office.json --sensors 25 --save office-25.json\n"
                          "  picket plan office-types.json --budget 1500 --bill bill.csv\n"
                          "  picket plan lab.json --candidates motes.txt --json");
}

CLI::App* describeCheck(CLI::App& app, CheckArguments& arguments, bool report) {
    CLI::App& command =
        report ? *app.add_subcommand("report", "Write a PDF of a layout for a client or an installer")
               : *app.add_subcommand("check", "Judge a layout against a scenario's requirements");
    addPath(command, "scenario", arguments.scenario, "JSON", "The site, sensor and requirements")->required();
    addPath(command, "--placement", arguments.placement, "CSV",
            "Use these sensors in place of the scenario's");
    command.add_option("--alternative", arguments.alternative, "Use the sensors of this stored alternative")
        ->type_name("NAME")
        ->excludes("--placement");
    addPath(command, "--candidates", arguments.candidates, "FILE",
            "Require the sensors to be at these positions");
    addPath(command, "--survey", arguments.survey, "CSV",
            "Compare the prediction with what the sensors read of real events");
    addSimulation(command, arguments.options);
    if (report) {
        addPath(command, "--out", arguments.report, "PDF", "The report to write")->required();
        addChoice<app::Paper>(command, "--paper", arguments.paper, app::paperNames,
                              "The size of its pages (default a4)");
        addReportParts(command, arguments.parts);
        return command.footer(
            "Example:\n  picket plan office.json --save planned.json\n  picket report "
            "planned.json --out office.pdf\n  picket report planned.json --parts client --out quote.pdf");
    }
    addOutputs(command, arguments.outputs);
    addChoice<wsn::Estimator>(command, "--estimator", arguments.options.estimator, wsn::estimatorNames,
                              "Whose figures --cells gives; the verdict is always exact");
    addNumber<int>(command, "--refine", arguments.refine, "K", 1, 2000,
                   "Check K x K points in each cell, for a scenario judged at centres");
    return command.footer("Examples:\n  picket check office.json --placement sensors.csv\n  picket check "
                          "planned.json --refine 3 --image gaps.png");
}

CLI::App* describeBench(CLI::App& app, BenchArguments& arguments) {
    CLI::App& command =
        *app.add_subcommand("bench", "Run the solvers on benchmark problems or AMPL model files");
    command.add_option("names", arguments.names, "Problems, suites (g, fp, examples) or files (default g)")
        ->type_name("NAME");
    const auto store = [&arguments](const std::vector<std::string>& names) {
        arguments.options.methods.clear();
        for (const std::string& name : names)
            arguments.options.methods.push_back(chosen<core::Method>("--method", name, core::methodNames));
    };
    command
        .add_option_function<std::vector<std::string>>(
            "--method", store, fmt::format("Any of {} (default eds)", fmt::join(core::methodNames, ", ")))
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("M[,M...]");
    addNumber<int>(command, "--runs", arguments.options.runs, "R", 1, 1e5,
                   "Runs of each, with rising seeds (default 10)");
    addNumber<double>(command, "--tolerance", arguments.options.tolerance, "VIOLATION", 0, 1e6,
                      "The largest violation of a constraint that counts as feasible (default 1e-6)");
    addSeedAndThreads(command, arguments.options);
    addPath(command, "--csv", arguments.csv, "FILE", "Write the table");
    command.add_flag("--semicolons", arguments.semicolons, "Write CSV with semicolons and decimal commas");
    command.add_flag("--json", arguments.json, "Print the table and every run as JSON");
    return command.footer("Examples:\n  picket bench g --runs 100\n  picket bench g06 fp5_2 --method "
                          "eds,eds-paper,multistart\n  picket bench my-model.mod");
}

std::vector<double> metresIn(const std::string& option, const std::string& text, const std::string& form) {
    const QStringList words = QString::fromStdString(text).split(',');
    std::vector<double> numbers;
    for (const QString& word : words)
        if (const auto number = core::parseFiniteNumber(word.trimmed().toStdString());
            number && std::abs(*number) <= wsn::maxCoordinate)
            numbers.push_back(*number);
    if (std::ssize(numbers) != words.size() || words.size() != std::ranges::count(form, ',') + 1)
        throw CLI::ValidationError(
            option, fmt::format("{} is not {}. Give them in the site's metres, as --image shows them",
                                core::inQuotes(text), form));
    return numbers;
}

void addCorrections(CLI::App& command, app::ImportOptions& options) {
    const auto crop = [&options](const std::string& text) {
        const std::vector<double> at = metresIn("--crop", text, "X0,Y0,X1,Y1");
        options.crop = {{std::min(at[0], at[2]), std::min(at[1], at[3])},
                        {std::max(at[0], at[2]), std::max(at[1], at[3])}};
    };
    const auto flip = [&options](const std::vector<std::string>& texts) {
        for (const std::string& text : texts) {
            const std::vector<double> at = metresIn("--flip-room", text, "X,Y");
            options.flippedRooms.push_back({at[0], at[1]});
        }
    };
    command
        .add_option_function<std::string>("--crop", crop, "Keep only this rectangle, in the site's metres")
        ->type_name("X0,Y0,X1,Y1");
    addNumber<int>(command, "--part", options.part, "N", 1, 1e6,
                   "Keep one building or storey of a sheet, counted from the largest");
    command.add_option("--level", options.level, "Of an indoor map (default: the ground floor)")
        ->type_name("NAME");
    command
        .add_option_function<std::vector<std::string>>(
            "--flip-room", flip, "Turn the room at this place on or off; may be repeated")
        ->allow_extra_args(false)
        ->type_name("X,Y");
}

CLI::App* describeImport(CLI::App& app, ImportArguments& arguments) {
    CLI::App& command =
        *app.add_subcommand("import", "Make a scenario from a floor plan, a map or a list of positions");
    app::ImportOptions& options = arguments.options;
    addPath(command, "map", arguments.map, "FILE",
            "PNG, JPEG, TIFF, PGM, PDF or SVG; DXF; GeoJSON, KML, KMZ, shapefile or GeoPackage; ROS .yaml; "
            "Moving AI .map; ESRI .asc; or a list")
        ->required();
    addPath(command, "--out", arguments.out, "SCENARIO", "The scenario to write")->required();
    addNumber<double>(command, "--cell-size", options.cellSize, "METRES", 1e-3, 1e6,
                      "Of the scenario's grid (default: to suit the site)");
    addNumber<double>(command, "--pixel-size", options.pixelSize, "METRES", 1e-6, 1e6,
                      "What one pixel covers; a picture needs it");
    addNumber<double>(command, "--scale", options.paperScale, "N", 1e-3, 1e6,
                      "1:N on paper, for a PDF, an SVG or a scan");
    addNumber<int>(command, "--page", options.page, "P", 1, 1e5, "Of a PDF or a TIFF (default 1)");
    addNumber<double>(command, "--thinnest-wall", options.plan.thinnestWall, "METRES", 0, 10,
                      "Thinner lines on a plan are not walls (default: to suit the drawing)");
    command.add_flag_callback(
        "--no-walls", [&options] { options.plan.findWalls = false; },
        "Make an open site over the picture, to trace by hand");
    command
        .add_option(
            "--unit", options.unit,
            "Of a drawing, in place of the one that it names: m, cm, mm, in, ft, or the metres in one")
        ->type_name("NAME|METRES");
    addCorrections(command, options);
    addPath(command, "--image", arguments.image, "FILE", "Draw what was read over its source, as PNG or SVG");
    command
        .add_option(
            "--layers", options.layers,
            "The layers to read, as shell patterns; PATTERN=MATERIAL sets a material (default: a guess)")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("PATTERNS");
    command.add_flag("--keep-outside", options.keepOutside,
                     "Watch the ground round a floor plan's building too");
    command.add_flag_callback(
        "--no-underlay", [&options] { options.keepUnderlay = false; },
        "Do not link the picture as an underlay");
    command.add_flag_callback(
        "--as-sensors", [&options] { options.asCandidates = false; },
        "Take a list as sensors, not as candidates");
    addPath(command, "--into", arguments.into, "SCENARIO", "Put a list on this scenario's site");
    addNumber<int>(command, "--format-version", options.formatVersion, "V", 1, 3,
                   "2 snaps walls to cell edges; 1 also judges cell centres only, with no limit on the "
                   "site's false alarms (default 3)");
    return command.footer("Examples:\n  picket import floor.png --pixel-size 0.04 --out floor.json\n  picket "
                          "import map.yaml --cell-size 0.5 --out depot.json\n"
                          "  picket import nodes.csv --into floor.json --out floor-nodes.json");
}

CLI::App* describeUpgrade(CLI::App& app, UpgradeArguments& arguments) {
    CLI::App& command =
        *app.add_subcommand("upgrade", "Make a scenario ask for every spot up to its drawn walls, a mounting "
                                       "tolerance and one false alarm a month");
    addPath(command, "scenario", arguments.scenario, "JSON", "The scenario to start from")->required();
    addPath(command, "--out", arguments.out, "SCENARIO", "The scenario to write")->required();
    addNumber<int>(command, "--format-version", arguments.formatVersion, "V", 2, 3,
                   "2 leaves the walls snapped to cell edges, and moves nothing (default 3)");
    return command.footer("Example:\n  picket upgrade office.json --out office-3.json");
}

CLI::App* describeCalibrate(CLI::App& app, CalibrateArguments& arguments) {
    CLI::App& command = *app.add_subcommand("calibrate", "Fit a sensor's constants to measured readings");
    addPath(command, "readings", arguments.readings, "CSV",
            "Distances, and readings as amplitudes or in dB; with --site, a survey");
    addPath(command, "--site", arguments.site, "SCENARIO",
            "The site and sensors of the survey, whose walls are fitted too");
    addPath(command, "--save", arguments.save, "NEW", "Write the scenario with the fit in it")
        ->needs("--site");
    command
        .add_flag("--vote", arguments.vote,
                  "Change the saved design to a vote, if its fading or nuisance needs one")
        ->needs("--save");
    command.add_option("--type", arguments.type, "Fit only the sensors of this type")
        ->type_name("NAME")
        ->needs("--site");
    const wsn::Range& rates = wsn::rangeOf("decisions_per_second");
    addNumber<double>(command, "--decisions-per-second", arguments.decisionsPerSecond, "RATE", rates.low,
                      rates.high,
                      "Turns the share of quiet spikes into nuisance a day (default: the site's, or 1)");
    addPath(command, "--background", arguments.background, "CSV",
            "Readings with no event, which give the noise and the nuisance");
    addPath(command, "--image", arguments.image, "FILE",
            "Plot the fit: PNG, or JPEG, BMP or SVG by the name's ending");
    command.add_flag("--json", arguments.json, "Print the result as one JSON object");
    return command.footer(
        "Examples:\n  picket calibrate walk.csv --background quiet.csv --image fit.png\n"
        "  picket calibrate clinic-simulated-survey.csv --site clinic-receivers.json --save fitted.json");
}

int run(int argc, char** argv) {
    CLI::App app("Picket designs wireless sensor networks with the fewest sensors.", "picket");
    app.set_version_flag("--version", std::string("picket ") + wsn::version());
    app.require_subcommand(0, 1);
    app.footer(
        "Examples:\n  picket plan office-sum.json --out sensors.csv --rules rules.json\n  picket check "
        "office-sum.json "
        "--placement sensors.csv\n  picket plan --help\n\n"
        "An output named - goes to standard output, and the summary then to standard error.\n"
        "Exit status: 0 done and feasible; 1 done, but the requirements are not met; 2 bad input or usage.");
    PlanArguments plan;
    CheckArguments check;
    BenchArguments bench;
    ImportArguments site;
    UpgradeArguments upgrade;
    CalibrateArguments calibrate;
    const std::vector<std::pair<CLI::App*, std::function<int()>>> commands{
        {describePlan(app, plan), [&] { return runPlan(plan); }},
        {describeCheck(app, check, false), [&] { return runCheck(check); }},
        {describeBench(app, bench), [&] { return runBench(bench); }},
        {describeImport(app, site), [&] { return runImport(site); }},
        {describeUpgrade(app, upgrade), [&] { return runUpgrade(upgrade); }},
        {describeCalibrate(app, calibrate), [&] { return runCalibrate(calibrate); }},
        {describeCheck(app, check, true), [&] { return runCheck(check); }}};
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? Done : BadInput;
    }
    for (const auto& [command, action] : commands)
        if (command->parsed())
            return action();
    tell(app.help());
    return BadInput;
}

} // namespace
} // namespace picket::cli

int main(int argc, char** argv) {
    using namespace picket;
    std::signal(SIGXFSZ, SIG_IGN); // A file-size limit then gives an error to report, like a full disk.
    try {
        const int status = cli::run(argc, argv);
        if (std::fflush(stdout) == 0)
            return status;
        std::perror("picket: cannot write the result");
    } catch (const wsn::Cancelled&) {
        std::fputs("picket: stopped; nothing was written.\n", stderr);
        return cli::Interrupted;
    } catch (const std::bad_alloc&) {
        std::fputs("picket: out of memory. Use larger cells, fewer sensors or fewer threads.\n", stderr);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "picket: %s\n", error.what());
    }
    return cli::BadInput;
}
