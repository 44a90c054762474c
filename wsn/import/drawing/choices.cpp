#include "wsn/import/drawing/choices.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/tuning.h"

#include <fmt/format.h>

#include <set>

namespace picket::wsn::drawn {
namespace {

constexpr double largestEmblem = 10; ///< Square metres. A logo or a north arrow 3 cm wide, at 1:100.
constexpr double emblemShare = 0.1;  ///< Of the largest part. In a smaller building, that is a room.
constexpr std::size_t partsNamed = 6;

double heightOf(const std::string& level) {
    return core::parseFiniteNumber(level).value_or(std::numeric_limits<double>::max());
}

/// Outside an indoor map, a field named "level" that holds words may mean anything.
std::vector<std::string> levelsOf(const Sheet& sheet) {
    std::set<std::string> names;
    for (const Shape& shape : sheet.shapes)
        names.insert(shape.levels.begin(), shape.levels.end());
    std::vector<std::string> levels(names.begin(), names.end());
    std::ranges::stable_sort(levels, {}, heightOf);
    if (!levels.empty() && !core::parseFiniteNumber(levels.back()) && !isIndoorMap(sheet.shapes))
        levels.clear();
    return levels;
}

/// Largest first, and equal ones from the west.
std::vector<Region> partsOf(const Region& ground) {
    std::vector<Region> parts = ground.parts();
    std::erase_if(parts, [](const Region& part) { return !part.isWiderThan(thickestWall); });
    std::ranges::stable_sort(parts, {}, [](const Region& part) {
        return std::tuple(-std::round(part.area()), std::round(part.bounds().low.x), -part.bounds().low.y);
    });
    return parts;
}

std::string partsInWords(const std::vector<SitePart>& parts) {
    std::vector<std::string> words;
    for (std::size_t i = 0; i < std::min(parts.size(), partsNamed); ++i)
        words.push_back(fmt::format("{} has {:.0f} m² at {}", i + 1, parts[i].area,
                                    placeInWords(midpoint(parts[i].extent.low, parts[i].extent.high))));
    return fmt::format("There are {} separate parts: {}{}", parts.size(), fmt::join(words, ", "),
                       parts.size() > partsNamed ? ", and so on" : "");
}

/// Walls go whole, by their middles. `keepsNear` says whether those near the ground stay, or the others.
void keepWalls(Layout& layout, const Region& ground, bool keepsNear) {
    const Region near = ground.mitred(thickestWall);
    for (Strokes* strokes : {&layout.walls, &layout.openings}) {
        std::vector<Point> middles;
        for (const Stroke& stroke : *strokes)
            middles.push_back(midpoint(stroke.from, stroke.to));
        const std::vector<bool> isNear = near.holdsEach(middles);
        Strokes kept;
        for (std::size_t i = 0; i < middles.size(); ++i)
            if (isNear[i] == keepsNear)
                kept.push_back((*strokes)[i]);
        *strokes = std::move(kept);
    }
}

bool leaveOutEmblems(Layout& layout, std::vector<Region>& parts, std::vector<std::string>& notes) {
    const auto first = std::ranges::find_if(parts, [&parts](const Region& part) {
        return part.area() < std::min(largestEmblem, emblemShare * parts.front().area());
    });
    std::vector<Region> emblems(first, parts.end());
    parts.erase(first, parts.end());
    // A pier that stands apart is still in the way.
    std::erase_if(emblems, [&layout](const Region& part) { return layout.masonry.holds(part.innerPoint()); });
    if (emblems.empty())
        return false;
    const Region all = Region::unionOf(emblems);
    keepWalls(layout, all.without(Region::unionOf(parts).mitred(2 * thickestWall)), false);
    layout.ground = layout.ground.without(all);
    notes.push_back(fmt::format("Left out as symbols: {} apart from the building, as at {}",
                                core::counted(emblems.size(), "small outline"),
                                placeInWords(emblems.front().innerPoint())));
    return true;
}

} // namespace

void chooseLevel(Sheet& sheet, const std::optional<std::string>& level, ShapeSite& site) {
    const std::vector<std::string>& levels = site.reading.levels = levelsOf(sheet);
    if (level && std::ranges::count(levels, *level) == 0)
        throw core::InputError(
            {.field = "level",
             .problem = "the file has no level " + core::inQuotes(*level),
             .remedy = levels.empty() ? "Leave out --level. Storeys side by side are chosen with --part"
                                      : fmt::format("Choose among {}", fmt::join(levels, ", "))});
    if (levels.empty())
        return;
    const auto ground =
        std::ranges::find_if(levels, [](const std::string& name) { return heightOf(name) >= 0; });
    const std::string& chosen = site.reading.level =
        level.value_or(ground == levels.end() ? levels.back() : *ground);
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (const Shape& shape = sheet.shapes[i];
            !shape.levels.empty() && std::ranges::count(shape.levels, chosen) == 0)
            sheet.materials[i].clear();
    if (!level && levels.size() > 1)
        site.doubts.push_back({.kind = Doubt::Kind::Levels,
                               .problem = fmt::format("There are {} levels, {}, and only level {} was read",
                                                      levels.size(), fmt::join(levels, ", "), chosen),
                               .remedy = "Choose one with --level",
                               .option = "--level"});
}

bool cropShapes(Sheet& sheet, const Box& crop) {
    const Split split = splitBy(sheet.wallStrokes(), Region(crop));
    const auto isCut = [inner = crop.grown(-touching)](const Stroke& line) {
        return !inner.holds(line.from) || !inner.holds(line.to);
    };
    if (split.inside.empty() || std::ranges::any_of(split.inside, isCut))
        return false;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (const Box box = boundsOf(sheet.shapes[i]); isWallMaterial(sheet.materials[i])
                                                           ? !crop.holds(box.low) || !crop.holds(box.high)
                                                           : !crop.overlaps(box))
            sheet.materials[i].clear();
    return true;
}

Layout cropped(Layout layout, const Region& crop) {
    layout.walls = splitBy(layout.walls, crop).inside;
    layout.openings = splitBy(layout.openings, crop).inside;
    layout.ground = layout.ground.within(crop);
    layout.masonry = layout.masonry.within(crop);
    if (layout.ground.empty())
        throw core::InputError({.field = "crop",
                                .problem = "there is no floor within it",
                                .remedy = "Give two corners in the site's metres, as --image shows them"});
    return layout;
}

bool choosePart(Layout& layout, std::optional<int> part, bool isCad, ShapeSite& site) {
    std::vector<Region> parts = partsOf(layout.ground);
    const bool hadEmblems = isCad && leaveOutEmblems(layout, parts, site.notes);
    for (const Region& each : parts)
        site.reading.parts.push_back({{each.bounds().low, each.bounds().high}, each.area()});
    if (part && (*part < 1 || *part > std::ssize(parts)))
        throw core::InputError({.field = "part",
                                .problem = fmt::format("there is no part {}", *part),
                                .remedy = fmt::format("Give a number from 1 to {}", parts.size())});
    if (parts.size() < 2)
        return hadEmblems;
    const std::string words = partsInWords(site.reading.parts);
    if (part) {
        layout.ground = parts[*part - 1];
        keepWalls(layout, layout.ground, true);
        layout.masonry = layout.masonry.within(layout.ground);
        site.notes.push_back(fmt::format("{}. Only part {} was read", words, *part));
    } else if (isCad) {
        site.doubts.push_back({.kind = Doubt::Kind::Parts,
                               .problem = words + ". All were read as one site",
                               .remedy = "If they are storeys, choose one with --part",
                               .place = parts[1].innerPoint(),
                               .option = "--part"});
    } else {
        site.notes.push_back(words + ". To take only one, give --part");
    }
    return hadEmblems || part;
}

} // namespace picket::wsn::drawn
