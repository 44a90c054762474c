#include "app/gui/map/inset_tool.h"

#include "app/shared/painting/wall_painter.h"
#include "core/input_error.h"

#include <algorithm>

namespace picket::gui {

std::array<InsetTool::Inset, 3> InsetTool::standardInsets() {
    return {{{"Door", "door", 0.9}, {"Window", "glass", 1.2}, {"Opening", "opening", 1}}};
}

wsn::Material InsetTool::material() const {
    const std::vector<wsn::Material> palette = wsn::materialPaletteOf(m_document.scenario());
    return *std::ranges::find(palette, m_inset.material, &wsn::Material::name);
}

void InsetTool::hovered(const Pointer& pointer) {
    m_next = wsn::insetAt(m_document.scenario(), m_from.value_or(pointer.at), pointer.at,
                          2 * pointer.tolerance, m_inset.width);
}

void InsetTool::pressed(const Pointer& pointer) {
    m_from = pointer.at;
}

void InsetTool::released(const Pointer& pointer) {
    if (!m_from)
        return;
    hovered(pointer);
    const wsn::WallLine next = m_next;
    forget();
    if (next.points.empty())
        throw core::InputError({.problem = "there is no thin wall here",
                                .remedy = "Click on one, or draw one with the Wall tool. In a wall of cells, "
                                          "use the Eraser"});
    m_document.edit("Add " + m_inset.title, [&](wsn::Scenario& scenario) {
        wsn::ensureMaterial(scenario, material());
        scenario.walls.push_back({m_inset.material, next.points, material().lossDb > 0 ? next.thickness : 0});
    });
}

void InsetTool::forget() {
    m_from.reset();
    m_next = {};
}

void InsetTool::paint(QPainter& painter, const app::Viewport& view) const {
    if (m_next.points.empty())
        return;
    const QPolygonF corners = view.polygonOf(m_next.points);
    QList<QLineF> lines;
    for (qsizetype end = 1; end < corners.size(); ++end)
        lines.append({corners[end - 1], corners[end]});
    app::paintWallLines(painter, lines, material(), 5);
    paintCaption(painter, corners.boundingRect().center(),
                 shownLength(m_document.scenario(), wsn::lengthOf(m_next)));
}

} // namespace picket::gui
