#include "wsn/import/drawing/roofs.h"

#include "core/base/text.h"
#include "wsn/detail/floor/faces.h"
#include "wsn/import/drawing/layers.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/tuning.h"

#include <fmt/core.h>

namespace picket::wsn::drawn {

/// Such layers also mark rooms that were not surveyed, so the name alone is not enough to leave ground out.
void doubtVoids(const Sheet& sheet, std::vector<Doubt>& doubts) {
    std::map<std::string, std::vector<Region>> voids;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (const Shape& shape = sheet.shapes[i];
            sheet.materials[i].empty() && !sheet.chosen[i] && isClosed(shape) && namesVoid(shape.layer))
            voids[shape.layer].push_back(groundOf(shape));
    for (const auto& [layer, areas] : voids) {
        const Region all = Region::unionOf(areas);
        if (all.area() < leastDoubtedArea)
            continue;
        const Point place = std::ranges::max(areas, {}, &Region::area).innerPoint();
        const std::string option = fmt::format("--layers '{}={}'", layer, outdoorsMaterial);
        doubts.push_back({Doubt::Kind::Unenclosed,
                          fmt::format("The layer {} marks {:.0f} m² that may have no floor, as at {}",
                                      core::inQuotes(layer), all.area(), placeInWords(place)),
                          "To leave them unwatched, give " + option, place, option});
    }
}

void doubtOpenSky(const Sheet& sheet, const Region& floor, std::vector<Doubt>& doubts) {
    Strokes eaves;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (sheet.materials[i].empty() && !sheet.chosen[i] && namesRoof(sheet.shapes[i].layer))
            addStrokes(eaves, sheet.shapes[i], {});
    if (eaves.empty())
        return;
    const Region open = floor.without(Region::unionOf(enclosedFaces(segmentsOf(eaves))));
    if (open.empty() || open.area() > floor.area() / 2) // Then the lines are of skylights or canopies.
        return;
    const Region court = std::ranges::max(open.parts(), {}, &Region::area);
    if (court.isWiderThan(smallestPlan))
        doubts.push_back({Doubt::Kind::Unenclosed,
                          fmt::format("{:.0f} m² at {} are watched, but lie beyond the roof's outline",
                                      court.area(), placeInWords(court.innerPoint())),
                          "If that is outdoors, leave it out with --crop or --flip-room", court.innerPoint(),
                          "--crop"});
}

} // namespace picket::wsn::drawn
