#include "app/shared/painting/wall_painter.h"

#include "wsn/editing/site_queries.h"

#include <algorithm>
#include <set>

namespace picket::app {
namespace {

constexpr QRgb wallInk = 0xFF14141A;

bool namedLike(const wsn::Material& material, std::initializer_list<const char*> words) {
    const QString name = QString::fromStdString(material.name);
    return std::ranges::any_of(
        words, [&name](const char* word) { return name.contains(word, Qt::CaseInsensitive); });
}

bool stopsNothing(const wsn::Material& material) {
    return material.lossDb <= 0 && material.radioLossDb <= 0;
}

QColor colourOfSolid(const wsn::Material& material) {
    if (namedLike(material, {"concrete"}))
        return {wallInk};
    if (namedLike(material, {"brick"}))
        return {0x7A2A14};
    if (namedLike(material, {"drywall"}))
        return {0x565A66};
    constexpr std::array<QRgb, 5> others{0x23283A, 0x4A2574, 0x173F7A, 0x5A4310, 0x6E1746};
    return {others[qChecksum(QByteArray::fromStdString(material.name)) % others.size()]};
}

/// From the widest to the narrowest. Doors, windows and openings differ in pattern too, for print in grey.
QList<QPen> pensOf(const wsn::Material& material, double width) {
    const auto flat = [](const QColor& colour, double across, Qt::PenStyle style = Qt::SolidLine) {
        return QPen(colour, across, style, Qt::FlatCap);
    };
    if (stopsNothing(material))
        return {flat(Qt::white, width + 1), flat(QColor(wallInk), 1, Qt::DotLine)};
    if (namedLike(material, {"door", "gate"}))
        return {flat(Qt::white, width + 2), flat(QColor(0xB8935A), width + 1)};
    if (namedLike(material, {"glass", "window", "glaz"}))
        return {flat(QColor(0x0B4F8A), width + 2), flat(QColor(0xC8ECFF), width)};
    return {QPen(colourOfSolid(material), width, Qt::SolidLine, Qt::SquareCap)};
}

void appendIfSeen(QList<QLineF>& lines, const QLineF& line, const QRectF& clip) {
    if (QRectF(line.p1(), line.p2()).normalized().adjusted(-4, -4, 4, 4).intersects(clip))
        lines.append(line);
}

void appendIfSeen(QList<QLineF>& lines, const wsn::WallLine& wall, const Viewport& view, const QRectF& clip) {
    for (std::size_t i = 1; i < wall.points.size(); ++i)
        appendIfSeen(lines, {view.toDevice(wall.points[i - 1]), view.toDevice(wall.points[i])}, clip);
}

bool showsThickness(const wsn::WallLine& wall, const Viewport& view, double thinWidth) {
    return wall.thickness * view.perMetre > thinWidth;
}

/// Dark walls would be lost on a shortfall.
void paintCasing(QPainter& painter, const Viewport& view, const QRectF& clip, const wsn::Scenario& scenario,
                 double width) {
    QList<QLineF> lines;
    for (const wsn::WallLine& wall : scenario.walls)
        if (!showsThickness(wall, view, width))
            appendIfSeen(lines, wall, view, clip);
    painter.setPen(QPen(QColor(255, 255, 255, 190), width + 2));
    painter.drawLines(lines);
}

/// Solid ones have the round ends that the estimators give them. Doors and windows follow, at their true
/// length.
void paintThickWalls(QPainter& painter, const Viewport& view, const QRectF& clip,
                     const wsn::Scenario& scenario, std::span<const wsn::WallLine> thick, double thinWidth) {
    for (const bool solids : {true, false}) {
        for (const wsn::WallLine& wall : thick) {
            const double width = wall.thickness * view.perMetre;
            QList<QLineF> lines;
            appendIfSeen(lines, wall, view, clip.adjusted(-width, -width, width, width));
            if (lines.isEmpty() || !showsThickness(wall, view, thinWidth))
                continue;
            QList<QPen> pens =
                pensOf(*std::ranges::find(scenario.materials, wall.material, &wsn::Material::name), width);
            if (solids != (pens.size() == 1))
                continue;
            for (QPen& pen : pens) {
                pen.setCapStyle(solids ? Qt::RoundCap : Qt::FlatCap);
                painter.setPen(pen);
                painter.drawLines(lines);
            }
        }
    }
}

} // namespace

void paintWallLines(QPainter& painter, const QList<QLineF>& lines, const wsn::Material& material,
                    double width) {
    for (const QPen& pen : pensOf(material, width)) {
        painter.setPen(pen);
        painter.drawLines(lines);
    }
}

void paintWalls(QPainter& painter, const Viewport& view, const QRectF& clip, const wsn::Scenario& scenario,
                std::span<const wsn::WallLine> thick) {
    constexpr double usualThickness = 0.12; // Metres.
    constexpr std::size_t manyWalls = 5000; // Wide lines take Qt many times as long as hairlines.
    const double width =
        scenario.walls.size() > manyWalls ? 1 : std::clamp(usualThickness * view.perMetre, 2.0, 5.0);
    painter.save();
    painter.setClipRect(clip, Qt::IntersectClip);
    painter.setRenderHint(QPainter::Antialiasing);
    if (width > 1)
        paintCasing(painter, view, clip, scenario, width);
    paintThickWalls(painter, view, clip, scenario, thick, width);
    for (auto wall = scenario.walls.begin(); wall != scenario.walls.end();) {
        const std::string& name = wall->material;
        const auto material = std::ranges::find(scenario.materials, name, &wsn::Material::name);
        const bool known = material != scenario.materials.end();
        QList<QLineF> lines;
        for (; wall != scenario.walls.end() && wall->material == name; ++wall)
            if (known && (material->lossDb <= 0 || !showsThickness(*wall, view, width)))
                appendIfSeen(lines, *wall, view, clip);
        if (!lines.isEmpty())
            paintWallLines(painter, lines, *material, width);
    }
    painter.restore();
}

void paintWallEdges(QPainter& painter, const Viewport& view, const QRectF& clip,
                    const wsn::Scenario& scenario, std::span<const wsn::EdgeRun> runs) {
    QList<QLineF> lines;
    for (const wsn::EdgeRun& run : runs)
        if (!stopsNothing(scenario.materials[run.material]))
            appendIfSeen(lines, {view.toDevice(run.from), view.toDevice(run.to)}, clip);
    painter.setPen(QPen(QColor(0x00D060), 2, Qt::DotLine, Qt::FlatCap));
    painter.drawLines(lines);
}

std::vector<wsn::Material> materialsInUse(const wsn::Scenario& scenario) {
    std::set<std::string_view> names;
    for (const wsn::WallLine& wall : scenario.walls)
        names.insert(wall.material);
    std::vector<wsn::Material> used = scenario.materials;
    std::erase_if(used, [&names](const wsn::Material& material) { return !names.contains(material.name); });
    return used;
}

} // namespace picket::app
