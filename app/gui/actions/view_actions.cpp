#include "app/gui/actions/view_actions.h"

#include "app/gui/widgets/common.h"

#include <QActionGroup>
#include <QComboBox>

namespace picket::gui {

ViewActions::ViewActions(QWidget* window, MapScene& scene, MapView& view)
    : QMenu("&View", window), m_layers(new QComboBox(window)) {
    addAction(makeAction(this,
                         {"fit", "&Fit the Site", Qt::Key_0,
                          "The wheel zooms. Drag with the middle button, or with Space held, to pan."},
                         [&view] { view.fit(); }));
    addAction(makeAction(this, {"zoomIn", "Zoom &In"}, [&view] { view.zoom(1.5); }));
    actions().last()->setShortcuts({Qt::Key_Plus, Qt::Key_Equal});
    addAction(makeAction(this, {"zoomOut", "Zoom &Out", Qt::Key_Minus}, [&view] { view.zoom(1 / 1.5); }));
    addSeparator();

    m_layers->setObjectName("layers");
    m_layers->setAccessibleName("Layer");
    m_layers->setToolTip("What the map's colours show");
    auto* group = new QActionGroup(this);
    for (int layer = 0; layer < app::layerCount; ++layer) {
        const QString title = app::titleOf(static_cast<app::Layer>(layer));
        m_layers->addItem(title);
        QAction* action = makeAction(
            this, {QString("layer%1").arg(layer + 1), title, QKeySequence(QString("Ctrl+%1").arg(layer + 1))},
            [this, layer] { m_layers->setCurrentIndex(layer); });
        action->setCheckable(true);
        action->setChecked(layer == 0);
        addAction(group->addAction(action));
    }
    connect(m_layers, &QComboBox::currentIndexChanged, &scene, [&scene, group](int layer) {
        group->actions().at(layer)->setChecked(true);
        scene.setLayer(static_cast<app::Layer>(layer));
    });
    addSeparator();
    QAction* underlay = makeAction(this, {"showUnderlay", "Picture to Trace O&ver", Qt::Key_U}, [] {});
    underlay->setCheckable(true);
    underlay->setChecked(true);
    connect(underlay, &QAction::toggled, &scene, &MapScene::setUnderlayShown);
    addAction(underlay);
    QAction* edges =
        makeAction(this,
                   {"showEdges", "&Edges Where Walls Act", Qt::Key_K,
                    "A wall acts on the nearest edges between cells, up to half a cell from its line."},
                   [] {});
    edges->setCheckable(true);
    connect(edges, &QAction::toggled, &scene, &MapScene::setEdgesShown);
    addAction(edges);
    addSeparator();
}

QWidget* ViewActions::layerChoice() const {
    return m_layers;
}

} // namespace picket::gui
