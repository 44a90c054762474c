#pragma once

#include "app/gui/map/map_scene.h"
#include "app/gui/map/measure_tool.h"
#include "app/gui/widgets/form.h"
#include "app/shared/site_import.h"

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
    void convert();
    void present(const app::ImportedSite& site);
    [[nodiscard]] bool lacksScale() const {
        return m_format == app::MapFormat::FloorPlan && !m_options.pixelSize;
    }

    QString m_path;
    app::MapFormat m_format;
    app::ImportOptions m_options;
    double m_previewPixel = 1; ///< The pixel size that the preview was made with.
    std::optional<double> m_markedPixels;
    Document m_preview;
    MapScene m_scene{m_preview};
    MeasureTool m_ruler;
    QWidget* m_view;
    Form* m_form;
    QLabel* m_status;
    QLabel* m_counts;
    QPushButton* m_import = nullptr;
    Job m_job;
};

} // namespace picket::gui
