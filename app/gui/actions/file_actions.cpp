#include "app/gui/actions/file_actions.h"

#include "app/gui/dialogs/import_dialog.h"
#include "app/gui/dialogs/new_dialog.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/files/files.h"
#include "app/shared/files/gdal_files.h"

#include <QDir>
#include <QSettings>

namespace picket::gui {
namespace {

constexpr const char* scenarioFilter = "Picket scenarios (*.json)";
constexpr const char* listFilter =
    "Position lists (*.csv *.tsv *.txt *.xlsx *.ods *.gpx *.geojson *.kml *.kmz *.shp *.gpkg)";

void remember(const QString& path) {
    QStringList recent = FileActions::recentFiles();
    recent.removeAll(path);
    recent.prepend(path);
    QSettings().setValue("recent", recent.mid(0, 10));
}

} // namespace

FileActions::FileActions(QWidget* window, Workspace& workspace)
    : QMenu("&File", window), m_workspace(workspace), m_watch(workspace.document),
      m_autosave(workspace.document, m_watch, workspace.notices) {
    const auto add = [this](const ActionSpec& spec, const std::function<void()>& work) {
        addAction(makeAction(this, spec, work));
        return actions().last();
    };
    const auto withFile = [window](const QString& title, const QString& filter,
                                   const std::function<void(const QString&)>& use) {
        return [=] {
            if (const QString path = askFileToOpen(window, title, filter); !path.isEmpty())
                use(path);
        };
    };
    m_common << add({"new", "&New…", QKeySequence::New}, [this] { startNew(); })
             << add({"open", "&Open…", QKeySequence::Open},
                    withFile("Open", scenarioFilter, [this](const QString& path) { open(path); }));
    addExamples(*addMenu("Open E&xample"));
    QMenu* recent = addMenu("Open &Recent");
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { listRecent(*recent); });
    addSeparator();
    m_common << add({"save", "&Save", QKeySequence::Save}, [this] { save(); });
    add({"saveAs", "Save &As…", Qt::CTRL | Qt::SHIFT | Qt::Key_S}, [this] { saveAs(); });
    addSeparator();
    add({"importSite", "&Import Site…", Qt::CTRL | Qt::Key_I},
        withFile("Import Site",
                 "Maps and position lists (*.png *.jpg *.jpeg *.tif *.tiff *.pgm *.pdf *.svg *.yaml *.yml "
                 "*.map *.asc *.csv *.txt "
                 "*.dxf *.geojson *.kml *.kmz *.shp *.zip *.gpkg *.xlsx *.ods *.gpx)",
                 [this](const QString& path) { importSite(path); }));
    add({"importSensors", "Import Senso&rs…"},
        withFile("Import Sensors", listFilter,
                 [this](const QString& path) { importList(path, List::Sensors); }));
    add({"importCandidates", "Import &Candidates…"},
        withFile("Import Candidates", listFilter,
                 [this](const QString& path) { importList(path, List::Candidates); }));
    connect(&m_watch, &DiskWatch::changed, this, &FileActions::noticeChange);
}

void FileActions::addExamples(QMenu& menu) {
    menu.setToolTipsVisible(true);
    for (const Example& example : shippedExamples())
        menu.addAction(makeAction(this, {"example-" + example.file, example.title, {}, example.description},
                                  [this, example] { openExample(example); }));
}

QStringList FileActions::recentFiles() {
    return QSettings().value("recent").toStringList();
}

void FileActions::listRecent(QMenu& menu) {
    menu.clear();
    for (const QString& path : recentFiles())
        menu.addAction(QDir::toNativeSeparators(path).replace("&", "&&"), this,
                       [this, path] { openScenario(path); });
    if (menu.isEmpty())
        menu.addAction("None yet")->setEnabled(false);
}

bool FileActions::mayLeave() {
    Form::commitAll(*parentWidget());
    const Document& document = m_workspace.document;
    const Planning& planning = m_workspace.planning;
    if (!document.modified() && !planning.running())
        return true;
    const QString detail = planning.running()
                               ? "A plan is under way. Save stops it and keeps what it has found so far. "
                                 "Otherwise that is lost, with any other changes."
                               : "Otherwise they are lost.";
    const int answer =
        ask(parentWidget(), "Save the changes to this design?", detail, {"&Save", "&Discard", "Cancel"});
    if (answer != 0)
        return answer == 1;
    // The plan may have ended while the question was open.
    return (!planning.running() || keepBestOfPlan()) && save();
}

bool FileActions::keepBestOfPlan() {
    Planning& planning = m_workspace.planning;
    bool kept = false;
    const QObject listener;
    connect(&planning, &Planning::ended, &listener,
            [&kept](const QString& summary) { kept = !summary.isEmpty(); });
    planning.stop();
    std::ignore = waitFor(parentWidget(), "Stopping the plan…",
                          [&planning](const std::stop_token&) { planning.waitUntilIdle(); });
    return kept;
}

bool FileActions::mayClose() {
    if (!mayLeave())
        return false;
    m_workspace.planning.abandon();
    m_autosave.finish();
    return true;
}

void FileActions::startNew() {
    if (!mayLeave())
        return;
    if (std::optional<wsn::Scenario> site = askForNewSite(parentWidget()))
        m_workspace.document.open(std::move(*site));
}

void FileActions::open(const QString& path) {
    const bool list = QStringList{"csv", "tsv", "txt"}.contains(QFileInfo(path).suffix().toLower());
    if (app::holdsShapes(path) || app::formatOf(path) != app::MapFormat::Positions)
        return importSite(path);
    if (!list)
        return openScenario(path);
    const int answer = ask(parentWidget(), "What are the positions in " + QFileInfo(path).fileName() + "?",
                           "Candidates are places among which a plan chooses.",
                           {"&Sensors", "&Candidates", "A &New Site", "Cancel"});
    if (answer < 2)
        importList(path, answer == 0 ? List::Sensors : List::Candidates);
    else if (answer == 2)
        importSite(path);
}

void FileActions::openScenario(const QString& path) {
    if (!mayLeave())
        return;
    const QString absolute = QFileInfo(path).absoluteFilePath();
    if (std::optional<wsn::Scenario> scenario = read(absolute)) {
        m_workspace.document.open(std::move(*scenario), absolute);
        remember(absolute);
    }
}

void FileActions::openExample(const Example& example) {
    if (mayLeave())
        m_workspace.document.open(plannedExample(example));
}

std::optional<wsn::Scenario> FileActions::read(const QString& path) {
    std::optional<wsn::Scenario> scenario;
    const auto work = [&](const std::stop_token&) { scenario = app::loadScenario(path); };
    if (!m_workspace.notices.passed(waitFor(parentWidget(), "Opening…", work)))
        return std::nullopt;
    return scenario;
}

// It is an edit like any other, so Undo brings back whatever it replaces.
void FileActions::reload() {
    Form::commitAll(*parentWidget());
    Document& document = m_workspace.document;
    const DiskWatch::Stamp version =
        m_watch.stamp(); // Taken first, so that a change during the read is noticed.
    const std::optional<wsn::Scenario> theirs = read(document.path());
    if (!theirs || !m_workspace.notices.guard([&] { document.replace("Reload", *theirs); }))
        return;
    document.markSaved(document.path());
    m_watch.settleOn(version);
}

void FileActions::importSite(const QString& path) {
    const Document& open = m_workspace.document;
    const bool hasDesign = open.modified() || !open.path().isEmpty() || !open.scenario().types.empty();
    ImportDialog dialog(parentWidget(), path, hasDesign ? open.snapshot() : nullptr);
    if (dialog.exec() != QDialog::Accepted || !mayLeave())
        return;
    if (dialog.keepsDesign()) {
        m_workspace.document.open(dialog.site(), {}, true);
        return m_workspace.notices.inform(
            "The catalogue and the requirements were kept. Press Plan for the new site.");
    }
    m_workspace.document.open(askForJobOf(parentWidget(), dialog.site()), {}, true);
    m_workspace.notices.inform(m_workspace.document.scenario().types.empty()
                                   ? "The sensor and the walls' losses are starting values. Add your sensor "
                                     "in the Catalogue, or type its range, and then press Plan."
                                   : "The sensors and their prices are starting values. Put in your own "
                                     "under Catalogue, and then press Plan.");
}

void FileActions::importList(const QString& path, List list) {
    wsn::PositionList positions;
    const auto work = [&, scenario = m_workspace.document.snapshot()](const std::stop_token&) {
        positions = app::loadPositions(path, scenario.get());
    };
    if (m_workspace.notices.passed(waitFor(parentWidget(), "Reading the list…", work)))
        m_workspace.notices.guard(
            [&] { m_workspace.notices.inform(mergeEntries(m_workspace.document, list, positions)); });
}

bool FileActions::save() {
    const QString path = m_workspace.document.path();
    if (path.isEmpty())
        return saveAs();
    if (!Form::commitAll(*parentWidget()))
        return false;
    if (!m_watch.differs())
        return write(path);
    const QString changed = m_watch.known().exists() ? "has changed " : "may have changed ";
    const int answer = ask(parentWidget(), "Another program " + changed + QFileInfo(path).fileName() + ".",
                           "Saving over it loses those changes.", {"Save &As…", "&Overwrite", "Cancel"});
    return answer == 0 ? saveAs() : answer == 1 && write(path);
}

bool FileActions::saveAs() {
    if (!Form::commitAll(*parentWidget()))
        return false;
    const QString& current = m_workspace.document.path();
    QString filter = scenarioFilter;
    const QString path =
        askFileToSave(parentWidget(), "Save As", current.isEmpty() ? "site.json" : current, filter);
    return !path.isEmpty() && write(path);
}

bool FileActions::write(const QString& path) {
    const wsn::Scenario& scenario = m_workspace.document.scenario();
    const bool written = m_workspace.notices.guard([&] {
        app::requireWritable({path}, app::picturesOf(scenario));
        app::saveScenario(path, scenario);
    });
    if (written) {
        m_workspace.document.markSaved(path);
        m_watch.settle();
        remember(path);
        if (m_workspace.document.previewing())
            m_workspace.notices.warn("Saved " + path +
                                     " without the layout on the map, because planning is under way. Save "
                                     "again when it has ended.");
        else
            m_workspace.notices.inform("Saved " + path + ".");
    }
    return written;
}

void FileActions::noticeChange(bool exists) {
    const QString name = QFileInfo(m_workspace.document.path()).fileName();
    m_workspace.document.undoStack().resetClean(); // The design now exists only here.
    if (!exists)
        return m_workspace.notices.warn(name + " was moved or deleted. Save to write it again.",
                                        {{"Save", [this] { save(); }}});
    m_workspace.notices.warn("Another program has changed " + name +
                                 ". Reloading it replaces what you see here, and Undo brings that back.",
                             {{"Reload", [this] { reload(); }}});
}

bool FileActions::offerRecovery() {
    for (const Autosave::Orphan& orphan : Autosave::orphans()) {
        const QString name = orphan.original.isEmpty() ? "a design that had no file yet" : orphan.original;
        const int answer =
            ask(parentWidget(), "Picket did not close properly. Recover the unsaved work?",
                "It is " + name + ", as of " + orphan.written.toString("yyyy-MM-dd HH:mm") + ".",
                {"&Recover", "&Discard", "&Later"});
        if (answer == 1)
            Autosave::discard(orphan);
        if (answer == 0 && m_workspace.notices.guard([&] { m_autosave.recover(orphan); }))
            return true;
    }
    return false;
}

} // namespace picket::gui
