#pragma once

#include "app/gui/map/toolbox.h"
#include "app/gui/panel_layout.h"

#include <QMainWindow>

namespace picket::gui {

class Banner;
class BenchmarkMenu;
class EditActions;
class ExportActions;
class FileActions;
class PlanActions;
class SensorsPanel;
class ViewActions;

/// Lays out the map, panels and menus, and joins them up.
class MainWindow : public QMainWindow {
public:
    explicit MainWindow(Workspace& workspace);

    /// Offers any work to recover, and otherwise opens `path`, or the start page if it is empty.
    void begin(const QString& path);
    /// A scenario, map, position list or model file.
    void open(const QString& path);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void buildCentre();
    void buildPanels();
    void buildMenus();
    void buildToolbars(EditActions& edit, ViewActions& view, ExportActions& exports);
    QToolBar* addBar(const QString& title, Qt::ToolBarArea area);
    void showHelp();
    void showFileState();

    Workspace& m_workspace;
    MapScene m_scene;
    MapView* m_view;
    Toolbox m_toolbox;
    Banner* m_banner;
    SensorsPanel* m_sensors;
    FileActions* m_files;
    PlanActions* m_planActions;
    BenchmarkMenu* m_benchmarks;
    std::unique_ptr<PanelLayout> m_panels;
};

} // namespace picket::gui
