#include "wsn/import/drawing/reading.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/import/drawing/choices.h"
#include "wsn/import/drawing/layers.h"
#include "wsn/import/drawing/roofs.h"
#include "wsn/import/drawing/symbols.h"
#include "wsn/import/drawing/units.h"

#include <fmt/format.h>

namespace picket::wsn::drawn {
namespace {

constexpr double widestOnEarth = 0.5; ///< Degrees. A wider site is likelier to be in metres.

Sheet sheetOf(ShapeFile source, const ShapeOptions& options, const std::vector<LayerUse>& uses) {
    Sheet sheet{std::move(source.shapes)};
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        const Shape& shape = sheet.shapes[i];
        const auto own = options.shapeMaterials.find(i);
        const auto use = std::ranges::lower_bound(uses, shape.layer, {}, &LayerUse::name);
        const bool isText = shape.form == Shape::Form::Text;
        if (own != options.shapeMaterials.end())
            requireMaterial(own->second);
        sheet.materials.push_back(isText                                ? ""
                                  : own != options.shapeMaterials.end() ? own->second
                                                                        : use->material);
        sheet.chosen.push_back(isText || own != options.shapeMaterials.end() || use->chosen);
    }
    return sheet;
}

Box boundsInUse(const Sheet& sheet, const std::vector<LayerUse>& uses) {
    if (const std::optional<Box> box = sheet.bounds())
        return *box;
    std::vector<std::string> names;
    names.reserve(uses.size());
    for (const LayerUse& use : uses)
        names.push_back(use.name);
    throw core::InputError(
        {.problem = uses.empty() ? "the file holds no lines or outlines" : "no layer seems to hold walls",
         .remedy = uses.empty() ? "Export it again with the plan in it; in CAD, in model space"
                                : fmt::format("Choose with --layers among {}", fmt::join(names, ", "))});
}

void bringToMetres(Sheet& sheet, const ShapeFile& scale, const ShapeOptions& options, ShapeSite& site) {
    const Box box = boundsInUse(sheet, site.reading.layers);
    const bool isTooWide = box.high.y - box.low.y > widestOnEarth;
    if (scale.inDegrees && options.unit && !isTooWide)
        throw core::InputError({.field = "unit",
                                .problem = "the file has a place on Earth, which gives its scale",
                                .remedy = "Leave out the unit"});
    if (!scale.inDegrees || options.unit) {
        site.scenario.drawingUnit = scaleToMetres(sheet.shapes, box, scale, options.unit, site.notes);
        return;
    }
    site.scenario.geoOrigin = projectToMetres(sheet.shapes);
    if (const Box metres = boundsInUse(sheet, site.reading.layers); isTooWide)
        site.doubts.push_back({.problem = fmt::format("Read as degrees, the site is {:.0f} km wide",
                                                      (metres.high.x - metres.low.x) / 1000),
                               .remedy = "If its numbers are metres, give --unit m",
                               .option = "--unit m"});
}

/// A layer that was left out by its name may have been taken in by its shape.
void noteLayers(const Sheet& sheet, bool isCad, ShapeSite& site) {
    std::vector<LayerUse>& uses = site.reading.layers;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (!sheet.chosen[i] && !sheet.materials[i].empty())
            if (LayerUse& use = *std::ranges::lower_bound(uses, sheet.shapes[i].layer, {}, &LayerUse::name);
                use.material.empty())
                use.material = sheet.materials[i];
    std::vector<std::string> read;
    std::vector<std::string> left;
    for (const LayerUse& use : uses)
        (use.material.empty() ? left : read)
            .push_back(use.material.empty() ? use.name : use.name + " as " + use.material);
    if (isCad || uses.size() > 1)
        site.notes.push_back(fmt::format("Layers read: {}", fmt::join(read, ", ")));
    if (!left.empty())
        site.notes.push_back(
            fmt::format("Layers left out: {}. Choose others with --layers", fmt::join(left, ", ")));
}

} // namespace

Sheet readSheet(ShapeFile source, const ShapeOptions& options, ShapeSite& site) {
    const ShapeFile scale{{}, source.isCad, source.inDegrees, source.unit};
    site.reading.layers = layerUses(source, options);
    Sheet sheet = sheetOf(std::move(source), options, site.reading.layers);
    chooseLevel(sheet, options.level, site);
    bringToMetres(sheet, scale, options, site);
    std::vector<std::string> found;
    if (scale.isCad) {
        requireFewLines(static_cast<double>(sheet.wallStrokes().size()), options.geometry);
        readBlocksAndDashes(sheet, found);
        findDoorSwings(sheet, found);
        if (std::ranges::all_of(options.layers, givesMaterial))
            findShellAndFloor(sheet, found);
        if (const std::vector<Doubt> doubts = leaveOutFrames(sheet, found); !options.crop)
            site.doubts.insert(site.doubts.end(), doubts.begin(), doubts.end());
        doubtVoids(sheet, site.doubts);
    } else if (isIndoorMap(sheet.shapes)) {
        keepIndoors(sheet, found);
    }
    noteLayers(sheet, scale.isCad, site);
    site.notes.insert(site.notes.end(), found.begin(), found.end());
    std::ignore = boundsInUse(sheet, site.reading.layers);
    return sheet;
}

} // namespace picket::wsn::drawn
