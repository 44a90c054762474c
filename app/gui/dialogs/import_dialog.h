#pragma once

#include "app/gui/dialogs/plan_tool.h"
#include "app/gui/map/map_scene.h"
#include "app/gui/widgets/form.h"
#include "app/shared/import/site_import.h"

#include <QDialog>

class QPushButton;

namespace picket::gui {

/// Previews a map or a list as a site, and takes its scale.
class ImportDialog : public QDialog {
public:
    ImportDialog(QWidget* parent, QString path);
    ~ImportDialog() override;

    /// Valid once the dialog has been accepted.
    [[nodiscard]] const wsn::Scenario& site() const { return m_preview.scenario(); }
    void accept() override;

private:
    void addFields();
    void addScaleFields();
    void addPlanFields();
    [[nodiscard]] PlanTool::Handlers planHandlers();
    /// Where a point of the preview lies on the picture, in shares of its width and height.
    [[nodiscard]] wsn::Point shareAt(wsn::Point at) const;
    void convert();
    void present(const app::ImportedSite& site);
    [[nodiscard]] bool lacksScale() const { return m_format == app::MapFormat::FloorPlan && !m_scaled; }

    QString m_path;
    app::MapFormat m_format;
    app::ImportOptions m_options;
    app::Page m_page;       ///< Of a floor plan, as last read.
    wsn::Underlay m_extent; ///< What that page covers in the preview.
    bool m_scaled = false;
    std::optional<double> m_markedPixels;
    Document m_preview;
    MapScene m_scene{m_preview};
    PlanTool m_tool;
    QWidget* m_view;
    Form* m_form;
    QLabel* m_size; ///< Under the map, where it cannot scroll out of sight.
    QLabel* m_status;
    QLabel* m_counts;
    QPushButton* m_import = nullptr;
    Job m_job;
};

} // namespace picket::gui
