#include "wsn/import/picture/corrections.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/import/picture/parts.h"
#include "wsn/import/picture/rooms.h"

#include <fmt/core.h>

#include <utility>

namespace picket::wsn::picture {
namespace {

template <class Test>
std::size_t eraseStrokes(Traced& traced, const Test& test) {
    return std::erase_if(traced.walls, test) + std::erase_if(traced.gaps.windows, test) +
           std::erase_if(traced.gaps.doorways, test);
}

Mask maskOf(const Component& piece, const Mask& like) {
    Mask mask(like.width, like.height);
    piece.paint(mask, 1);
    return mask;
}

SitePart describePart(const Component& building, const Placement& placement) {
    return {{placement.toRoundSite({1.0 * building.left, building.bottom + 1.0}),
             placement.toRoundSite({building.right + 1.0, 1.0 * building.top})},
            building.area() * placement.pixel * placement.pixel};
}

Doubt doubtAboutParts(const std::vector<SitePart>& parts) {
    const Point second = midpoint(parts[1].extent.low, parts[1].extent.high);
    return {
        Doubt::Kind::Parts,
        fmt::format("The picture has {} separate parts, which were read as one site. The second is at "
                    "({:.1f}, {:.1f})",
                    parts.size(), second.x, second.y),
        "If they are storeys, or one is a title block, choose with --part 1 for the largest, or with --crop",
        second, "--part"};
}

} // namespace

std::vector<Stroke> Traced::all() const {
    std::vector<Stroke> strokes = walls;
    strokes.insert(strokes.end(), gaps.windows.begin(), gaps.windows.end());
    strokes.insert(strokes.end(), gaps.doorways.begin(), gaps.doorways.end());
    return strokes;
}

void pickLines(Traced& traced, std::vector<Stroke> thin, const std::map<std::size_t, std::string>& materials,
               const Placement& placement, TracedSite& site) {
    ShapeReading& reading = site.reading;
    for (std::vector<Stroke>* strokes : {&traced.walls, &traced.gaps.windows, &thin}) {
        for (Stroke& stroke : *strokes) {
            Shape shape{.layer = stroke.material.empty() ? "thin lines" : stroke.material, .parts = {{}}};
            shape.style = fmt::format("{}, {:.0f} pixels wide", shape.layer, stroke.width);
            for (const Point point : stroke.points)
                shape.parts[0].push_back(placement.toRoundSite(point));
            if (const auto chosen = materials.find(reading.shapes.size()); chosen != materials.end())
                stroke.material = chosen->second;
            reading.shapes.push_back(std::move(shape));
            reading.materials.push_back(stroke.material);
        }
        std::erase_if(*strokes, [](const Stroke& stroke) { return stroke.material.empty(); });
    }
    traced.walls.insert(traced.walls.end(), thin.begin(), thin.end());
}

Mask pickPart(Traced& traced, std::optional<int> part, const Mask& lines, const Placement& placement,
              TracedSite& site) {
    // Light lines hold a building together where its walls were missed.
    const Mask walls = barriersOf(traced.all(), lines);
    const SheetParts found =
        partsOf(where(walls, [&](int i) { return walls[i] || lines[i]; }), placement.pixel);
    if (eraseStrokes(traced,
                     [&found](const Stroke& stroke) { return found.strays.at(stroke.points[0]) != 0; }) > 0)
        site.notes.emplace_back(
            "Small marks that stand apart from the building were taken for logos or lettering, and left out");
    for (const Component& building : found.buildings)
        site.reading.parts.push_back(describePart(building, placement));
    const std::size_t count = std::max<std::size_t>(1, found.buildings.size());
    if (part && (*part < 1 || std::cmp_greater(*part, count)))
        throw core::InputError({.field = "part",
                                .problem = fmt::format("there is no part {}: the picture has {}", *part,
                                                       core::counted(count, "part")),
                                .remedy = "Choose one of those, or leave out --part"});
    if (part && count > 1) {
        const Mask hull = hullOf(maskOf(found.buildings[*part - 1], lines));
        eraseStrokes(traced, [&hull](const Stroke& stroke) { return hull.at(stroke.points[0]) == 0; });
    }
    Mask hull = hullOf(barriersOf(traced.all(), lines));
    if (part || count == 1)
        return hull;
    site.doubts.push_back(doubtAboutParts(site.reading.parts));
    Mask hulls(lines.width, lines.height); // The ground between two parts is not indoors.
    for (const Component& building : found.buildings)
        std::ranges::transform(hullOf(maskOf(building, lines)).pixels, hulls.pixels, hulls.pixels.begin(),
                               std::bit_or());
    return hulls;
}

} // namespace picket::wsn::picture
