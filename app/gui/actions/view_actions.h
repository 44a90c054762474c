#pragma once

#include "app/gui/map/map_view.h"

#include <QMenu>

class QComboBox;

namespace picket::gui {

/// The View menu: zoom, layers and the underlay.
class ViewActions : public QMenu {
public:
    ViewActions(QWidget* window, MapScene& scene, MapView& view);

    [[nodiscard]] QAction* fit() const { return actions().first(); }
    /// The choice of layer for a toolbar, which must take it.
    [[nodiscard]] QWidget* layerChoice() const;

private:
    void showLayers(const MapScene& scene);

    QComboBox* m_layers;
    QActionGroup* m_layerActions;
};

} // namespace picket::gui
