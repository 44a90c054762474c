#include "app/gui/main_window.h"

#include "app/gui/actions/edit_actions.h"
#include "app/gui/actions/export_actions.h"
#include "app/gui/actions/file_actions.h"
#include "app/gui/actions/view_actions.h"
#include "app/gui/benchmarks/benchmark_menu.h"
#include "app/gui/dialogs/new_dialog.h"
#include "app/gui/map/map_menu.h"
#include "app/gui/panels/catalogue_panel.h"
#include "app/gui/panels/kinds_panel.h"
#include "app/gui/panels/materials_panel.h"
#include "app/gui/panels/parameters_panel.h"
#include "app/gui/panels/plan_panel.h"
#include "app/gui/panels/result_panel.h"
#include "app/gui/panels/search_panel.h"
#include "app/gui/start_page.h"
#include "app/gui/widgets/banner.h"
#include "app/gui/widgets/common.h"

#include <QDockWidget>
#include <QDropEvent>
#include <QFileInfo>
#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace picket::gui {
namespace {

QString droppedFile(const QDropEvent& event) {
    const QList<QUrl> urls = event.mimeData()->urls();
    return urls.size() == 1 ? urls[0].toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow(Workspace& workspace)
    : m_workspace(workspace), m_scene(workspace), m_view(new MapView(m_scene)),
      m_toolbox(workspace.document, *m_view), m_banner(new Banner), m_sensors(new SensorsPanel(workspace)),
      m_files(new FileActions(this, workspace)), m_planActions(new PlanActions(this, workspace)),
      m_benchmarks(new BenchmarkMenu(this, workspace.notices)) {
    setWindowIcon(QIcon(":/icons/picket.svg"));
    setAcceptDrops(true);
    constexpr QSize wanted(1500, 900);
    resize(wanted.boundedTo(screen()->availableSize()));

    if (!restoreGeometry(QSettings().value("geometry").toByteArray()) && size() != wanted)
        setWindowState(Qt::WindowMaximized); // Or its frame would push the status bar off the screen.
    // Before the panels hear of a change, since they then show its values.
    connect(&workspace.document, &Document::changed, this,
            [this] { Form::setUnits(*this, m_workspace.document.units()); });
    buildCentre();
    buildPanels();
    buildMenus();

    connect(&workspace.document, &Document::fileStateChanged, this, &MainWindow::showFileState);
    // A drawing tool left in hand would change the new design at the first click.
    connect(&workspace.document, &Document::opened, this, [this] { m_toolbox.choose("select"); });
    workspace.document.open(defaultSite());
}

void MainWindow::buildCentre() {
    auto* centre = new QWidget;
    auto* layout = new QVBoxLayout(centre);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_banner);
    layout->addWidget(m_view, 1);
    setCentralWidget(centre);
    QLabel* hover = plainLabel("hover");
    hover->setWordWrap(false);
    statusBar()->addWidget(hover, 1);

    Notices* notices = &m_workspace.notices;
    connect(&m_scene, &MapScene::changed, hover, [this, hover] { hover->setText(m_scene.description()); });
    connect(&m_scene, &MapScene::underlayFailed, notices,
            [notices](const QString& error) { notices->warn(error); });
    connect(m_view, &MapView::rejected, notices, [notices](const QString& error) {
        if (!error.isEmpty())
            notices->passed(error);
    });
    connect(notices, &Notices::succeeded, m_banner, &Banner::dismissError);
    connect(notices, &Notices::posted, m_banner, &Banner::post);
    connect(&m_toolbox, &Toolbox::hintChanged, m_banner, &Banner::setHint);
    connect(&m_workspace.document, &Document::opened, m_banner, &Banner::dismiss);
    connect(&m_workspace.document, &Document::changed, m_banner, &Banner::expire);
    connect(&m_workspace.planning, &Planning::started, m_banner, &Banner::dismiss);
}

void MainWindow::buildPanels() {
    auto* materials = new MaterialsPanel(m_workspace);
    connect(materials, &MaterialsPanel::chosenChanged, &m_toolbox,
            [this, materials](bool byUser) { m_toolbox.setMaterial(materials->chosen(), byUser); });
    connect(materials, &MaterialsPanel::thicknessChosen, &m_toolbox, &Toolbox::setThickness);
    QDockWidget* walls = makePanel("Walls", materials);
    auto* palette = new KindsPanel(m_workspace);
    connect(palette, &KindsPanel::chosenChanged, &m_toolbox,
            [this, palette](bool byUser) { m_toolbox.setKind(palette->chosen(), byUser); });
    QDockWidget* kinds = makePanel("Kinds", palette);
    for (const char* tool : {"zone", "fill"}) // They are of no use until a kind is chosen.
        connect(m_toolbox.findChild<QAction*>(tool), &QAction::triggered, kinds, &QWidget::raise);
    auto* types = new CataloguePanel(m_workspace);
    connect(types, &CataloguePanel::chosenChanged, &m_toolbox, &Toolbox::setType);
    QDockWidget* catalogue = makePanel("Catalogue", types);
    QDockWidget* parameters = makePanel("Parameters", scrolling(new ParametersPanel(m_workspace.document)));
    auto* answer = new ResultPanel(m_workspace, m_planActions->upgrade,
                                   [this](wsn::Point at) { m_view->closeInOn(at); });
    QDockWidget* result = makePanel("Result", scrolling(answer));
    QDockWidget* sensors = makePanel("Sensors", m_sensors);
    QDockWidget* search = makePanel("Search", scrolling(new SearchPanel(m_workspace.planning)));
    QDockWidget* plan = makePanel("Plan", new PlanPanel(m_workspace.planning, *m_planActions));
    m_panels = std::make_unique<PanelLayout>(
        *this, PanelLayout::Panels{walls, kinds, catalogue, parameters, result, sensors, search, plan});
    connect(&m_workspace.document, &Document::opened, this, [this, walls, kinds, catalogue, result] {
        const wsn::Scenario& site = m_workspace.document.scenario();
        QDockWidget* drawing = site.walls.empty() && !site.cells.empty() ? kinds : walls;
        (site.types.empty() ? drawing : catalogue)->raise();
        result->raise();
    });
    connect(&m_workspace.planning, &Planning::started, search, &QWidget::raise);
    connect(&m_workspace.planning, &Planning::ended, result, &QWidget::raise);
}

void MainWindow::buildMenus() {
    auto* exports = new ExportActions(this, m_workspace, m_scene);
    auto* edit = new EditActions(this, m_workspace, *m_sensors);
    auto* view = new ViewActions(this, m_scene, *m_view);
    new MapMenu(m_workspace, *m_view, *edit);
    auto* tools = new QMenu("&Tools", this);
    auto* help = new QMenu("&Help", this);
    m_files->addSeparator();
    m_files->addMenu(exports);
    m_files->addAction(exports->report());
    m_files->addSeparator();
    m_files->addAction(makeAction(this, {"quit", "&Quit", Qt::CTRL | Qt::Key_Q}, [this] { close(); }));
    for (const QDockWidget* dock : findChildren<QDockWidget*>())
        view->addAction(dock->toggleViewAction());
    view->addAction(makeAction(this, {"resetLayout", "&Reset Panels"}, [this] { m_panels->reset(); }));
    tools->addActions(m_toolbox.actions());
    help->addAction(makeAction(this, {"about", "&About Picket and Its Keys", QKeySequence::HelpContents},
                               [this] { showHelp(); }));
    for (QMenu* menu :
         std::initializer_list<QMenu*>{m_files, edit, view, tools, m_planActions, m_benchmarks, help})
        menuBar()->addMenu(menu);
    buildToolbars(*edit, *view, *exports);
}

QToolBar* MainWindow::addBar(const QString& title, Qt::ToolBarArea area) {
    auto* bar = new QToolBar(title);
    bar->setObjectName(title.toLower());
    bar->setMovable(false);
    bar->setIconSize({20, 20});
    addToolBar(area, bar);
    return bar;
}

void MainWindow::buildToolbars(EditActions& edit, ViewActions& view, ExportActions& exports) {
    addBar("Tools", Qt::LeftToolBarArea)->addActions(m_toolbox.actions());
    QToolBar* bar = addBar("Toolbar", Qt::TopToolBarArea);
    for (const QList<QAction*>& group : {m_files->common(), edit.history(), edit.onSensors()}) {
        bar->addActions(group);
        bar->addSeparator();
    }
    bar->addAction(view.fit());
    bar->addWidget(view.layerChoice());
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);

    exports.report()->setIconText("Report");
    for (QAction* action : {m_planActions->plan, m_planActions->stop, exports.report()}) {
        bar->addAction(action);
        static_cast<QToolButton*>(bar->widgetForAction(action))
            ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }
}

void MainWindow::showHelp() {
    QMessageBox::about(
        this, "About Picket",
        QString("<h3>Picket %1</h3><p>Finds few sensors, and their places, that detect an event anywhere on "
                "a site.</p>"
                "<p>The <b>wheel</b> zooms. Drag with the <b>middle button</b> or with <b>Space</b> to pan, "
                "and press <b>0</b> to fit.</p>"
                "<p>On the map, the <b>arrow keys</b> move a cursor, <b>Enter</b> clicks, and <b>Shift</b> "
                "with arrows drags. "
                "With sensors selected, the arrows move them until you press <b>Esc</b>, and <b>Q</b> and "
                "<b>W</b> turn them. The Tools menu "
                "gives each tool's key.</p>"
                "<p>The charts use Qt Charts, which is under the GPL 3.0 or a commercial licence.</p>")
            .arg(wsn::version()));
}

void MainWindow::showFileState() {
    const Document& document = m_workspace.document;
    const QString name = document.path().isEmpty() ? "Untitled" : QFileInfo(document.path()).fileName();
    setWindowTitle(QString(name).replace("[*]", "[*][*]") + "[*] – Picket");
    setWindowModified(document.modified());
}

void MainWindow::begin(const QString& path) {
    if (m_files->offerRecovery())
        m_workspace.notices.inform("This is the recovered work, which is not saved yet." +
                                   (path.isEmpty() ? "" : " It was opened in place of " + path + "."));
    else if (!path.isEmpty())
        open(path);
    else
        new StartPage(*this, m_workspace, *m_files);
}

void MainWindow::open(const QString& path) {
    if (path.endsWith(".mod", Qt::CaseInsensitive))
        m_benchmarks->openModel(path);
    else
        m_files->open(path);
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    if (m_panels)
        m_panels->followWidth();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(m_files->mayClose());
    if (!event->isAccepted())
        return;
    for (QDialog* dialog : findChildren<QDialog*>())
        dialog->close();
    QSettings().setValue("geometry", saveGeometry());
    m_panels->save();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->acceptProposedAction();
    // Later, so that the program the file came from is not held up by our questions.
    QTimer::singleShot(0, this, [this, path = droppedFile(*event)] { open(path); });
}

} // namespace picket::gui
