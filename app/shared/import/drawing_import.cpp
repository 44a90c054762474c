#include "app/shared/import/drawing_import.h"

#include "app/shared/files/files.h"
#include "app/shared/files/gdal_files.h"
#include "wsn/import/starter.h"

#include <QFileInfo>

namespace picket::app {
namespace {

void convertSpots(const QString& path, const ImportOptions& options, ImportedSite& site) {
    const wsn::PositionList list = loadPositions(path, nullptr);
    site.scenario = wsn::scenarioOfPositions(list, options.asCandidates, {}, options.cellSize);
    site.notes = list.notes;
    site.scenario.geometry = options.geometry();
    if (options.formatVersion > 1)
        wsn::upgradeStarterOfPositions(site.scenario, options.sendsReadings);
}

} // namespace

void convertShapes(wsn::ShapeFile file, const ImportOptions& options, const std::string& scaleOption,
                   ImportedSite& site) {
    wsn::ShapeSite made = wsn::importShapes(std::move(file), {.cellSize = options.cellSize,
                                                              .unit = options.unit,
                                                              .layers = options.layers,
                                                              .layerMaterials = options.layerMaterials,
                                                              .keepOutside = options.keepOutside,
                                                              .asCandidates = options.asCandidates,
                                                              .geometry = options.geometry(),
                                                              .crop = options.crop,
                                                              .part = options.part,
                                                              .level = options.level,
                                                              .flippedRooms = options.flippedRooms,
                                                              .shapeMaterials = options.shapeMaterials,
                                                              .scaleOption = scaleOption});
    site.scenario = std::move(made.scenario);
    site.reading = std::move(made.reading);
    site.notes.insert(site.notes.end(), made.notes.begin(), made.notes.end());
    site.doubts.insert(site.doubts.end(), made.doubts.begin(), made.doubts.end());
    if (options.formatVersion > 1)
        wsn::upgradeStarter(site.scenario, options.sendsReadings);
    else
        wsn::thickenWalls(site.scenario);
}

ImportedSite importDrawing(const QString& path, const ImportOptions& options) {
    if (options.pixelSize)
        refuseFile(path, "a drawing has no pixels", "Leave out the pixel size, and give its unit if need be");
    ImportedSite site;
    wsn::ShapeFile file = readShapes(path, site.notes, site.sources, [&options](const auto& segments) {
        wsn::requireFewWalls(segments, {.layers = options.layers,
                                        .layerMaterials = options.layerMaterials,
                                        .geometry = options.geometry()});
    });
    const auto isSpot = [](const wsn::Shape& shape) { return shape.form == wsn::Shape::Form::Spot; };
    blaming(path, [&] {
        if (!file.shapes.empty() && std::ranges::all_of(file.shapes, isSpot))
            convertSpots(path, options, site);
        else
            convertShapes(std::move(file), options, "--unit", site);
    });
    site.scenario.name = QFileInfo(path).completeBaseName().toStdString();
    return site;
}

} // namespace picket::app
