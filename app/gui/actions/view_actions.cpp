#include "app/gui/actions/view_actions.h"

#include "app/gui/widgets/common.h"

#include <QActionGroup>
#include <QComboBox>

#include <algorithm>

namespace picket::gui {

ViewActions::ViewActions(QWidget* window, MapScene& scene, MapView& view)
    : QMenu("&View", window), m_layers(new QComboBox(window)), m_layerActions(new QActionGroup(this)) {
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
    m_layers->setMinimumContentsLength(static_cast<int>(app::titleOf(app::Layer::Margin).size()) * 3 / 4);
    for (int layer = 0; layer < app::layerCount; ++layer) {
        const QString title = app::titleOf(static_cast<app::Layer>(layer));
        QAction* action = makeAction(
            this, {QString("layer%1").arg(layer + 1), title, QKeySequence(QString("Ctrl+%1").arg(layer + 1))},
            [&scene, layer] { scene.setLayer(static_cast<app::Layer>(layer)); });
        action->setCheckable(true);
        addAction(m_layerActions->addAction(action));
    }
    connect(m_layers, &QComboBox::currentIndexChanged, &scene,
            [&scene](int row) { scene.setLayer(scene.layers().at(row)); });
    connect(&scene, &MapScene::layersChanged, this, [this, &scene] { showLayers(scene); });
    showLayers(scene);
    addSeparator();
    const auto addSwitch = [&](const ActionSpec& spec, void (MapScene::*setShown)(bool), bool shown) {
        QAction* action = makeAction(this, spec, [] {});
        action->setCheckable(true);
        action->setChecked(shown);
        connect(action, &QAction::toggled, &scene, setShown);
        addAction(action);
        return action;
    };
    addSwitch({"showFootprints", "Sensors' Foot&prints", Qt::Key_X,
               "Outlines what each sensor covers alone, with its blind spot and shadows."},
              &MapScene::setFootprintsShown, false);
    addSwitch({"showUnderlay", "Picture to Trace O&ver", Qt::Key_U}, &MapScene::setUnderlayShown, true);
    QAction* edges =
        addSwitch({"showEdges", "&Edges Where Walls Act", Qt::Key_K,
                   "A wall acts on the nearest edges between cells, up to half a cell from its line."},
                  &MapScene::setEdgesShown, false);
    connect(&scene.document(), &Document::changed, edges, [edges, &scene] {
        edges->setVisible(scene.document().scenario().geometry == wsn::Geometry::Snapped);
    });
    Document& document = scene.document();
    QAction* imperial = makeAction(
        this,
        {"imperialUnits", "Imperial U&nits", {}, "Shows lengths in feet, and areas in square feet or acres."},
        [&document] {
            document.setUnits(document.units() == wsn::Units::Metric ? wsn::Units::Imperial
                                                                     : wsn::Units::Metric);
        });
    imperial->setCheckable(true);
    addAction(imperial);
    connect(&document, &Document::changed, imperial,
            [imperial, &document] { imperial->setChecked(document.units() == wsn::Units::Imperial); });
    addSeparator();
}

void ViewActions::showLayers(const MapScene& scene) {
    const QSignalBlocker blocker(m_layers);
    m_layers->clear();
    for (int index = 0; index < app::layerCount; ++index) {
        const auto layer = static_cast<app::Layer>(index);
        QAction* action = m_layerActions->actions().at(index);
        action->setVisible(std::ranges::count(scene.layers(), layer) > 0);
        action->setChecked(layer == scene.layer());
        if (action->isVisible())
            m_layers->addItem(app::titleOf(layer));
    }
    m_layers->setCurrentText(app::titleOf(scene.layer()));
    m_layers->setEnabled(m_layers->count() > 1);
}

QWidget* ViewActions::layerChoice() const {
    return m_layers;
}

} // namespace picket::gui
