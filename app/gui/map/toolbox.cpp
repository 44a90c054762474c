#include "app/gui/map/toolbox.h"

#include "app/gui/map/inset_tool.h"
#include "app/gui/map/measure_tool.h"
#include "app/gui/map/paint_tool.h"
#include "app/gui/map/place_tool.h"
#include "app/gui/map/select_tool.h"
#include "app/gui/map/wall_tool.h"
#include "app/gui/map/zone_tool.h"
#include "app/gui/widgets/common.h"

#include <QActionGroup>

namespace picket::gui {

Toolbox::Toolbox(Document& document, MapView& view)
    : QObject(&view), m_view(view), m_group(new QActionGroup(this)) {
    const auto add = [this, &document](const ActionSpec& spec, std::unique_ptr<Tool> made) {
        Tool* tool = m_tools.emplace_back(std::move(made)).get();
        QAction* action = makeAction(this, spec, [this, &document, tool, hint = spec.help] {
            document.selectWalls({}); // Only the Select tool shows them.
            document.selectZone({});
            m_view.setTool(tool);
            m_view.setFocus();
            Q_EMIT hintChanged(hint);
        });
        action->setCheckable(true);
        m_actions << m_group->addAction(action);
    };
    const auto separate = [this] {
        m_actions << new QAction(this);
        m_actions.last()->setSeparator(true);
    };
    const auto place = [&](List list) { return std::make_unique<PlaceTool>(document, m_settings, list); };
    const auto paint = [&](PaintTool::Shape shape) {
        return std::make_unique<PaintTool>(document, m_settings, shape);
    };

    add({"select", "Select", Qt::Key_V,
         "Draw your site with Walls and Kinds, then press Plan. Click a sensor, wall or zone to select it, "
         "and drag to move it. Q and W turn sensors."},
        std::make_unique<SelectTool>(document, m_settings));
    add({"sensor", "Place Sensor", Qt::Key_S,
         "Click to add a sensor of the type chosen in the Catalogue, and right-click to remove one. Pin it "
         "(P), or the next plan replaces it."},
        place(List::Sensors));
    add({"candidate", "Place Candidate", Qt::Key_C,
         "Click to add a candidate, and right-click to remove one. Once there are any, plans choose among "
         "them only."},
        place(List::Candidates));
    add({"gateway", "Place Gateway", Qt::Key_G,
         "Click to add a gateway, and right-click to remove one. Once there are any, every sensor must reach "
         "one by radio."},
        place(List::Gateways));
    separate();
    add({"wall", "Wall", Qt::Key_T,
         "Click corner after corner to draw a wall, or type a length, Tab, an angle and Enter. Double-click "
         "or press Esc to "
         "end it. Shift turns snapping off."},
        std::make_unique<WallTool>(document, m_settings));
    const auto addInset = [&](Qt::Key key, const InsetTool::Inset& inset) {
        add({inset.title.toLower(), inset.title, key,
             QString("Click on a wall to add a standard %1, or drag along it for another width.")
                 .arg(inset.title.toLower())},
            std::make_unique<InsetTool>(document, inset));
    };
    const auto [door, window, opening] = InsetTool::standardInsets();
    addInset(Qt::Key_J, door);
    addInset(Qt::Key_I, window);
    addInset(Qt::Key_H, opening);
    separate();
    add({"zone", "Zone", Qt::Key_Z,
         "Click corner after corner to draw a zone of the chosen kind, or type a length, Tab, an angle and "
         "Enter. Click the first corner to close it."},
        std::make_unique<ZoneTool>(document, m_settings));
    add({"brush", "Brush", Qt::Key_B, "Drag to paint cells with the chosen kind. The right button erases."},
        paint(PaintTool::Shape::Brush));
    add({"line", "Line", Qt::Key_L,
         "Drag to draw a straight line of the chosen kind, with no diagonal gaps."},
        paint(PaintTool::Shape::Line));
    add({"rectangle", "Rectangle", Qt::Key_R,
         "Drag to draw a room of walls, or an area of any other kind. Shift swaps outline and area."},
        paint(PaintTool::Shape::Rectangle));
    add({"fill", "Fill", Qt::Key_F, "Click in a room to give it the chosen kind, up to its walls."},
        paint(PaintTool::Shape::Fill));
    add({"eraser", "Eraser", Qt::Key_E, "Drag to take the paint off cells. Zones stay."},
        paint(PaintTool::Shape::Eraser));
    separate();
    add({"measure", "Measure", Qt::Key_M,
         "Drag to measure a distance, and the signal lost in walls along it."},
        std::make_unique<MeasureTool>(document));
    m_actions << makeAction(this, {"snap", "Snap to Cell Centres", Qt::Key_N},
                            [this] { m_settings.snap = !m_settings.snap; });
    m_actions.last()->setCheckable(true);
}

Toolbox::~Toolbox() {
    m_view.setTool(nullptr);
}

void Toolbox::choose(const QString& name) {
    findChild<QAction*>(name)->trigger();
}

void Toolbox::setKind(const wsn::CellKind& kind, bool draw) {
    m_settings.kind = kind;
    const QAction* inHand = m_group->checkedAction();
    if (draw && (inHand == nullptr ||
                 !QStringList{"zone", "brush", "line", "rectangle", "fill"}.contains(inHand->objectName())))
        takeUp("brush");
}

void Toolbox::setMaterial(const wsn::Material& material, bool draw) {
    m_settings.material = material;
    if (draw)
        takeUp(material.name == "door" || material.name == "opening" ? QString::fromStdString(material.name)
                                                                     : "wall");
}

void Toolbox::takeUp(const QString& name) {
    QWidget* focused = m_view.window()->focusWidget();
    choose(name);
    if (focused != nullptr)
        focused->setFocus();
}

} // namespace picket::gui
