#pragma once

#include "app/gui/dialogs/import_preview.h"
#include "app/gui/dialogs/plan_tool.h"
#include "app/gui/map/map_scene.h"
#include "app/gui/widgets/form.h"

#include <QDialog>

class QPushButton;

namespace picket::gui {

class MapView;

/// Previews a drawing, a map or a list as a site, and takes its scale and the user's corrections.
class ImportDialog : public QDialog {
public:
    /// The user may keep the catalogue and the requirements of `design`, unless it is null.
    ImportDialog(QWidget* parent, QString path, Snapshot design);
    ~ImportDialog() override;

    /// Valid once the dialog has been accepted.
    [[nodiscard]] const wsn::Scenario& site() const { return m_preview.scenario(); }
    [[nodiscard]] bool keepsDesign() const { return m_keepsDesign; }
    void accept() override;

private:
    /// What a click turns on or off.
    enum class Click { Room, Line, Layer, Style };

    void addFields();
    void addScaleFields();
    void addUnitFields();
    void addPlanFields();
    void addStoreyFields();
    void addCorrectionFields();
    [[nodiscard]] PlanTool::Handlers planHandlers();
    void correct(Corrections corrections);
    void clickLine(const Pointer& pointer);
    /// Clicks are kept by the lines' numbers, which change when a page's lines are found anew.
    void forgetLines();
    void convert();
    void present(ImportPreview read);
    void presentDoubts();
    void offerStoreys();
    [[nodiscard]] bool isPage() const { return m_format == app::MapFormat::FloorPlan; }
    [[nodiscard]] bool hasLines() const { return isPage() || m_isDrawing; }

    QString m_path;
    app::MapFormat m_format;
    bool m_isDrawing;
    Snapshot m_design;
    bool m_keepsDesign = false;
    app::ImportOptions m_options;
    std::vector<Corrections> m_corrections{1}; ///< The last is in force, and Undo takes it off.
    Click m_click = Click::Room;
    ImportPreview m_read;                   ///< What is shown.
    std::optional<std::string> m_shownUnit; ///< The option that it was read with.
    bool m_isShown = false;
    std::optional<double> m_marked; ///< The length that was dragged, in the source's units.
    Document m_preview;
    MapScene m_scene{m_preview};
    PlanTool m_tool;
    MapView* m_view;
    Form* m_form;
    QLabel* m_size; ///< This and the doubts are under the map, where they cannot scroll out of sight.
    QLabel* m_doubts;
    QWidget* m_doubtsPane;
    QLabel* m_status;
    QLabel* m_counts;
    QPushButton* m_import = nullptr;
    Job m_job;
};

} // namespace picket::gui
