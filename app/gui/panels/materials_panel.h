#pragma once

#include "app/gui/document/workspace.h"
#include "app/gui/widgets/palette_list.h"

namespace picket::gui {

class Form;

/// The materials of walls. The standard ones are always on offer, and join the design when first used.
class MaterialsPanel : public PaletteList {
    Q_OBJECT
public:
    explicit MaterialsPanel(Workspace& workspace);

    [[nodiscard]] const wsn::Material& chosen() const;

Q_SIGNALS:
    void thicknessChosen(double metres);
    void chosenChanged(bool byUser);

private:
    void refresh();
    void announce(bool byUser);
    void choose(const std::string& name);
    /// Without a `name`, adds one.
    void edit(const std::string& name, wsn::Material material);
    void remove();
    void applyToSelection();
    /// For the selected walls, or else for new ones.
    void addThickness();

    Workspace& m_workspace;
    std::vector<wsn::Material> m_palette;
    wsn::Units m_units = wsn::Units::Metric;
    QPushButton* m_apply;
    Form* m_form;
    double m_thickness = 0;
};

} // namespace picket::gui
