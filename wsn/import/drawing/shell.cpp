#include "core/base/text.h"
#include "wsn/import/drawing/centre_lines.h"
#include "wsn/import/drawing/layers.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/symbols.h"
#include "wsn/import/drawing/tuning.h"

#include <fmt/core.h>

namespace picket::wsn::drawn {
namespace {

constexpr double heldShare = 0.9;         ///< Of the known walls. A few may stand outside the building.
constexpr double rimShare = 0.4;          ///< Of an outline. The rest may be windows, doors and recesses.
constexpr double longestShell = 2.5;      ///< Times its hull, in single lines. More is a pattern.
constexpr std::size_t mostLines = 20'000; ///< On a layer that is tried. More are furniture or hatching.

class ShellFinder {
public:
    explicit ShellFinder(const Sheet& sheet) : m_walls(sheet.wallStrokes()), m_near(m_walls) {}

    [[nodiscard]] bool mayLieIn(const Box& box) const {
        const Box wider = box.grown(thickestWall);
        double held = 0;
        for (const Stroke& wall : m_walls)
            held += wider.holds(midpoint(wall.from, wall.to)) ? wall.length() : 0;
        return held > 0 && held >= heldShare * m_length;
    }

    /// The known walls end at it, and do not run along it.
    [[nodiscard]] bool isShell(const Strokes& lines) const {
        const Region hull = Region::hullOf(segmentsOf(lines));
        const Nearness near(lines);
        const auto touches = [&near](const Stroke& wall) {
            return near.nearest(wall.to, thickestWall) != nullptr ||
                   near.nearest(wall.from, thickestWall) != nullptr;
        };
        if (!holdsWalls(hull) || std::ranges::none_of(m_walls, touches) || isTraced(hull))
            return false;
        const Strokes middles = centreLines(lines);
        const Strokes rim = splitBy(middles, hull.mitred(-thickestWall)).outside;
        return m_near.lengthBeyond(rim, thickestWall) >= rimShare * hull.perimeter() &&
               (solidShareOf(rim) > 0.5 || lengthOf(lines) <= longestShell * hull.perimeter());
    }

    [[nodiscard]] bool holdsWalls(const Region& ground) const {
        return lengthOf(splitBy(m_walls, ground.mitred(thickestWall)).inside) >= heldShare * m_length;
    }

    /// Whether the known walls run along its edge.
    [[nodiscard]] bool isTraced(const Region& ground) const {
        const Strokes edges = edgesOf(ground);
        return m_near.lengthBeyond(edges, thickestWall / 2) <= (1 - rimShare) * lengthOf(edges);
    }

private:
    Strokes m_walls;
    Nearness m_near;
    double m_length = lengthOf(m_walls);
};

} // namespace

void findShellAndFloor(Sheet& sheet, std::vector<std::string>& notes) {
    std::map<std::string, std::vector<std::size_t>> unknown;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (sheet.materials[i].empty() && !sheet.chosen[i] && sheet.shapes[i].form != Shape::Form::Text)
            unknown[sheet.shapes[i].layer].push_back(i);
    std::erase_if(unknown, [](const auto& entry) {
        return isClutterName(entry.first) || !materialOfName(entry.first).empty();
    });
    if (unknown.empty())
        return;
    const ShellFinder finder(sheet);
    for (const auto& [layer, shapes] : unknown) {
        Strokes lines;
        for (const std::size_t i : shapes)
            addStrokes(lines, sheet.shapes[i], {});
        if (lines.empty() || lines.size() > mostLines || !finder.mayLieIn(boundsOf(lines)))
            continue;
        std::vector<Region> closed;
        for (const std::size_t i : shapes)
            if (isClosed(sheet.shapes[i]))
                closed.push_back(groundOf(sheet.shapes[i]));
        const Region ground = Region::unionOf(closed);
        const bool isFloor = finder.holdsWalls(ground) && (namesFloor(layer) || finder.isTraced(ground));
        if (!isFloor && !finder.isShell(lines))
            continue;
        for (const std::size_t i : shapes)
            sheet.materials[i] = isFloor ? floorMaterial : "brick";
        notes.push_back(
            fmt::format("The layer {} was taken for {}, by its shape. If it is not, give --layers '{}='",
                        core::inQuotes(layer), isFloor ? "the floor's outline" : "the outer walls", layer));
    }
}

} // namespace picket::wsn::drawn
