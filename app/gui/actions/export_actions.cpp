#include "app/gui/actions/export_actions.h"

#include "app/gui/dialogs/report_dialog.h"
#include "app/gui/document/job.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/form.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/files/files.h"
#include "app/shared/files/pages.h"
#include "app/shared/report/report.h"
#include "app/shared/wording/summary.h"
#include "wsn/handover/exports.h"
#include "wsn/import/drawing.h"

#include <QFileInfo>

namespace picket::gui {
namespace {

constexpr const char* placementEnding = "-sensors.csv";
constexpr const char* reportEnding = ".pdf";

/// Whether the file would give other figures. The title block has no part in them.
bool differsFromFile(const wsn::Scenario& scenario, const QString& path) {
    bool same = false;
    std::ignore = errorOf([&] { // A file that cannot be read repeats nothing.
        wsn::Scenario saved = app::loadScenario(path);
        saved.titleBlock = scenario.titleBlock;
        same = wsn::writeScenario(saved) == wsn::writeScenario(scenario);
    });
    return !same;
}

/// A plan that was stopped early may have none.
std::optional<double> lowerBoundOf(const Planning::Outcome* outcome) {
    if (outcome == nullptr || outcome->plan.lowerBound <= 0)
        return std::nullopt;
    return outcome->plan.lowerBound;
}

} // namespace

ExportActions::ExportActions(QWidget* window, Workspace& workspace, const MapScene& scene)
    : QMenu("&Export", window), m_workspace(workspace), m_scene(scene) {
    const auto placement = [](const Target& to, const app::Drawing& of) {
        app::writeCsv(to.path, wsn::placementAsCsv(of.scenario, of.scenario.enabledSensors(), of.assessment,
                                                   to.semicolons));
    };
    const auto cells = [](const Target& to, const app::Drawing& of) {
        app::writeCsv(to.path,
                      wsn::cellsAsCsv(of.scenario, of.assessment,
                                      {of.multipliers.begin(), of.multipliers.end()}, to.semicolons));
    };
    const auto bill = [](const Target& to, const app::Drawing& of) {
        app::writeCsv(to.path, wsn::billAsCsv(of.scenario, of.scenario.enabledSensors(), to.semicolons));
    };
    const auto geoJson = [](const Target& to, const app::Drawing& of) {
        app::writeFile(to.path,
                       wsn::placementAsGeoJson(of.scenario, of.scenario.enabledSensors(), of.assessment));
    };
    const auto kml = [](const Target& to, const app::Drawing& of) {
        app::writeFile(to.path, wsn::placementAsKml(of.scenario, of.scenario.enabledSensors()));
    };
    const auto gpx = [](const Target& to, const app::Drawing& of) {
        app::writeFile(to.path, wsn::placementAsGpx(of.scenario, of.scenario.enabledSensors()));
    };
    const auto dxf = [](const Target& to, const app::Drawing& of) {
        app::writeFile(to.path, wsn::placementAsDxf(of.scenario, of.scenario.enabledSensors()));
    };
    const auto rules = [](const Target& to, const app::Drawing& of) {
        app::writeFile(to.path, wsn::rulesAsJson(of.scenario, of.scenario.enabledSensors(), to.stop));
    };
    const auto picture = [](const Target& to, const app::Drawing& of) {
        app::writeFigure(to.path, of);
        to.notes = app::notesOnUnderlay(of.scenario.underlay.value_or(wsn::Underlay{}).image);
    };
    const auto report = [](const Target& to, const app::Drawing& of) {
        app::ReportOptions options = to.report;
        options.unsaved = differsFromFile(of.scenario, options.scenario);
        to.notes = app::writeReport(to.path, of.scenario, of.assessment, options, to.stop);
    };

    addAction(makeExport({"exportPlacement", "&Placement CSV…", Qt::CTRL | Qt::Key_E,
                          "Writes each sensor's position for an installer."},
                         {placementEnding, csvFilters, placement}));
    addAction(
        makeExport({"exportRules", "&Rules File…", {}, "Writes every test that the fusion centre must run."},
                   {"-rules.json", "Rules (*.json)", rules}));
    addAction(makeExport({"exportBill", "&Bill of Materials…"}, {"-bill.csv", csvFilters, bill}));
    addAction(makeExport({"exportCells", "&Cell CSV…"}, {"-cells.csv", csvFilters, cells}));
    QAction* geo = makeExport({"exportGeoJson", "&GeoJSON…"}, {".geojson", "GeoJSON (*.geojson)", geoJson});
    addAction(geo);
    QAction* earth = makeExport({"exportKml", "&KML…"}, {"-sensors.kml", "KML (*.kml)", kml});
    addAction(earth);
    QAction* waypoints =
        makeExport({"exportGpx", "GP&X…", {}, "Writes the sensors as waypoints for a GPS receiver."},
                   {"-sensors.gpx", "GPX (*.gpx)", gpx});
    addAction(waypoints);
    addAction(
        makeExport({"exportDxf", "&DXF…", {}, "Writes the sensors in the coordinates of the site's drawing."},
                   {"-sensors.dxf", "DXF (*.dxf)", dxf}));
    addAction(makeExport({"exportPng", "Map as P&NG…"}, {".png", "PNG picture (*.png)", picture}));
    addAction(makeExport({"exportSvg", "Map as &SVG…"}, {".svg", "SVG drawing (*.svg)", picture}));
    m_report = makeExport({"exportReport", "Export Re&port…"}, {reportEnding, "PDF (*.pdf)", report});
    connect(&workspace.document, &Document::changed, geo, [this, geo, earth, waypoints] {
        for (QAction* action : {geo, earth, waypoints})
            action->setEnabled(m_workspace.document.scenario().geoOrigin.has_value());
    });
}

QAction* ExportActions::makeExport(const ActionSpec& spec, const Format& format) {
    const QString name = QString(spec.text).remove('&').remove("…");
    return makeAction(
        this, spec,
        [this, title = name.startsWith("Export") ? name : "Export " + name, format] { run(title, format); });
}

void ExportActions::run(const QString& title, const Format& format) {
    if (!Form::commitAll(*parentWidget()))
        return;
    if (m_workspace.planning.running()) { // The sensors on the map are not yet the design's.
        m_workspace.notices.warn("Nothing was exported, because planning is under way. Wait for it, or press "
                                 "Stop to keep the best layout so far.");
        return;
    }
    const std::optional<ReportChoice> choice =
        format.ending == reportEnding ? askAboutReport(parentWidget(), m_workspace.document) : ReportChoice{};
    if (!choice)
        return;
    const QString source = m_workspace.document.path();
    QString filter = format.filter;
    const QString path = askFileToSave(
        parentWidget(), title,
        (source.isEmpty() ? "site" : QFileInfo(source).completeBaseName()) + format.ending, filter);
    if (path.isEmpty())
        return;

    const Snapshot scenario = m_workspace.document.snapshot();
    const wsn::AssessOptions options = m_workspace.figures.options();
    const Planning::Outcome* outcome = m_workspace.planning.outcome();
    const std::vector<double> multipliers =
        outcome != nullptr ? outcome->plan.multipliers : std::vector<double>();
    const app::ReportOptions report{.paper = choice->paper,
                                    .seed = options.seed,
                                    .scenario = source,
                                    .lowerBound = lowerBoundOf(outcome),
                                    .survey = m_workspace.surveying.survey(),
                                    .parts = choice->parts};
    std::shared_ptr<const wsn::Assessment> assessment = m_workspace.figures.assessment();
    std::vector<std::string> notes;
    const auto work = [&, layer = m_scene.layer()](const std::stop_token& stop) {
        app::requireWritable({path}, app::picturesOf(*scenario) << source);
        if (!assessment)
            assessment = std::make_shared<wsn::Assessment>(
                wsn::assess(*scenario, scenario->enabledSensors(), options, stop));
        format.write({path, wantsSemicolons(filter), report, notes, stop},
                     {*scenario, *assessment, layer, multipliers});
    };
    if (!m_workspace.notices.passed(waitFor(parentWidget(), "Exporting…", work)))
        return;
    QString text =
        "Wrote " + path + ". " + QString::fromStdString(app::verdictOf(*scenario, *assessment)) + ".";
    if (format.ending == placementEnding && app::needsRulesFile(*assessment))
        text += " Thresholds belong to groups of sensors, so they are blank here: use Export > Rules File.";
    for (const std::string& note : notes)
        text += " " + QString::fromStdString(note) + ".";
    assessment->feasible() && notes.empty() ? m_workspace.notices.inform(text)
                                            : m_workspace.notices.warn(text);
}

} // namespace picket::gui
