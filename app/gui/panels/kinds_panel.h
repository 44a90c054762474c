#pragma once

#include "app/gui/document/workspace.h"
#include "app/gui/widgets/palette_list.h"

namespace picket::gui {

/// The palette of cell kinds. The standard ones are always on offer, and join the design when first used.
class KindsPanel : public PaletteList {
    Q_OBJECT
public:
    explicit KindsPanel(Workspace& workspace);

    [[nodiscard]] const wsn::CellKind& chosen() const;

Q_SIGNALS:
    void chosenChanged(bool byUser);

private:
    void refresh();
    void announce(bool byUser);
    void edit(const wsn::CellKind& kind);
    void remove();
    void applyToZone();

    Workspace& m_workspace;
    std::vector<wsn::CellKind> m_palette;
    QPushButton* m_apply;
};

} // namespace picket::gui
