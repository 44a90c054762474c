#include "wsn/import/drawing/symbols.h"

#include "core/base/text.h"
#include "wsn/import/drawing/layers.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/tuning.h"

#include <fmt/core.h>

namespace picket::wsn::drawn {
namespace {

constexpr double radiusSlack = 0.02; ///< Of the radius, by which a swing's corners may stray.
constexpr double leastSweep = 0.25;  ///< Radians. A door that stands ajar.
constexpr double leastBareSweep =
    1;                            ///< For an arc without its leaf, which could be a piece of a curved wall.
constexpr double mostSweep = 1.8; ///< A little over a right angle.
constexpr double thickestLeaf = 0.12; ///< Metres, with its distance from the hinge.

struct Swing {
    Point hinge{};
    std::array<Point, 2> tips{};
    bool hasLeaf = false;

    [[nodiscard]] double radius() const { return distance(hinge, tips[0]); }
};

std::optional<Swing> swingAbout(Point hinge, std::span<const Point> arc, bool hasLeaf) {
    const Swing swing{hinge, {arc.front(), arc.back()}, hasLeaf};
    const auto strays = [&swing](Point at) {
        return !(std::abs(distance(swing.hinge, at) - swing.radius()) < radiusSlack * swing.radius());
    };
    double sweep = 0;
    for (std::size_t i = 1; i < arc.size(); ++i)
        sweep +=
            std::atan2(cross(arc[i - 1] - hinge, arc[i] - hinge), dot(arc[i - 1] - hinge, arc[i] - hinge));
    // Two equal sides at a right angle are the corner of a wall.
    const double most = arc.size() > 2 ? mostSweep : leastBareSweep;
    if (std::ranges::any_of(arc, strays) || std::abs(sweep) > most ||
        std::abs(sweep) < (hasLeaf ? leastSweep : leastBareSweep))
        return std::nullopt;
    return swing;
}

/// An arc, with or without the leaf from its centre.
std::optional<Swing> swingOf(const Shape& shape) {
    constexpr std::size_t fewestOfBareArc = 5; // Corners. Any three lie on some circle.
    std::span<const Point> line = shape.parts.front();
    if (shape.form != Shape::Form::Line || line.size() < 3)
        return std::nullopt;
    if (line.size() > fewestOfBareArc && line.front() == line.back())
        line = line.first(line.size() - 1);
    if (const auto swing = swingAbout(line.front(), line.subspan(1), true))
        return swing;
    if (const auto swing = swingAbout(line.back(), line.first(line.size() - 1), true))
        return swing;
    const Point a = line[line.size() / 2] - line.front();
    const Point b = line.back() - line.front();
    if (line.size() < fewestOfBareArc || cross(a, b) == 0)
        return std::nullopt;
    const Point centre = (0.5 / cross(a, b)) * turnedLeft(dot(b, b) * a - dot(a, a) * b);
    return swingAbout(line.front() + centre, line, false);
}

/// A line or a thin outline from the hinge to the tip.
bool isLeaf(const Shape& shape, Point hinge, Point tip) {
    const auto reaches = [&shape](Point end) {
        return std::ranges::any_of(shape.parts.front(),
                                   [end](Point at) { return distance(at, end) < thickestLeaf; });
    };
    const auto isAlong = [&](Point at) { return Segment{hinge, tip}.distanceTo(at) < thickestLeaf; };
    return reaches(tip) && reaches(hinge) && std::ranges::all_of(shape.parts.front(), isAlong);
}

} // namespace

void readBlocksAndDashes(Sheet& sheet, std::vector<std::string>& notes) {
    std::vector<std::size_t> dashed;
    std::size_t walls = 0;
    std::size_t furniture = 0;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        const Shape& shape = sheet.shapes[i];
        std::string& material = sheet.materials[i];
        if (sheet.chosen[i] || material.empty())
            continue;
        if (const std::string named = materialOfName(shape.category); named == "door" || named == "glass") {
            material = named;
        } else if (isFurnitureName(shape.category)) {
            material.clear();
            ++furniture;
        }
        walls += isWallMaterial(material) ? 1 : 0;
        if (isWallMaterial(material) && shape.style.starts_with("dashed"))
            dashed.push_back(i);
    }
    if (furniture > 0)
        notes.push_back(fmt::format("Left out as furniture, by the names of their blocks: {}",
                                    core::counted(furniture, "line")));
    if (dashed.empty() || 2 * dashed.size() > walls)
        return;
    for (const std::size_t i : dashed)
        sheet.materials[i].clear();
    notes.push_back(
        fmt::format("Left out as overhead or removed: {}", core::counted(dashed.size(), "dashed line")));
}

void findDoorSwings(Sheet& sheet, std::vector<std::string>& notes) {
    const auto isCandidate = [&sheet](std::size_t i) {
        return sheet.materials[i] == "door" || (isWallMaterial(sheet.materials[i]) && !sheet.chosen[i]);
    };
    Strokes lines;
    std::vector<std::size_t> owners;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        if (isCandidate(i))
            addStrokes(lines, sheet.shapes[i], {});
        owners.resize(lines.size(), i);
    }
    const StrokeIndex index(lines);
    std::size_t amongWalls = 0;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        const std::optional<Swing> swing = isCandidate(i) ? swingOf(sheet.shapes[i]) : std::nullopt;
        if (!swing || swing->radius() < narrowestDoor || swing->radius() > widestLeaf)
            continue;
        std::vector<std::size_t> door{i};
        std::array isOpen{swing->hasLeaf && swing->hinge == sheet.shapes[i].parts[0].front(), false};
        isOpen[1] = swing->hasLeaf && !isOpen[0];
        for (const int line : index.near(swing->hinge, swing->hinge, thickestLeaf)) {
            for (const int tip : {0, 1}) {
                if (isLeaf(sheet.shapes[owners[line]], swing->hinge, swing->tips[tip])) {
                    door.push_back(owners[line]);
                    isOpen[tip] = true;
                }
            }
        }
        if (!isOpen[0] && !isOpen[1] && sheet.materials[i] != "door")
            continue;
        if (isOpen[0] != isOpen[1])
            sheet.shutDoors.push_back({swing->hinge, swing->tips[isOpen[0] ? 1 : 0], "door"});
        amongWalls += sheet.materials[i] == "door" ? 0 : 1;
        for (const std::size_t part : door)
            sheet.materials[part] = sheet.shapes[part].category = "door";
    }
    if (amongWalls > 0)
        notes.push_back(
            fmt::format("Taken for doors, and not for walls: {}", core::counted(amongWalls, "swing")));
}

std::vector<Measured> doorWidthsOf(const Sheet& sheet) {
    std::vector<Measured> widths;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (const auto swing = sheet.materials[i] == "door" ? swingOf(sheet.shapes[i]) : std::nullopt)
            widths.push_back({swing->radius(), swing->hinge});
    return widths;
}

} // namespace picket::wsn::drawn
