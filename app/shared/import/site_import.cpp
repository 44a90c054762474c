#include "app/shared/import/site_import.h"

#include "app/shared/files/files.h"
#include "app/shared/files/gdal_files.h"
#include "app/shared/import/drawing_import.h"
#include "app/shared/import/picture_import.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/units.h"
#include "core/input_error.h"
#include "wsn/import/adjust.h"
#include "wsn/import/pictures.h"
#include "wsn/import/starter.h"
#include "wsn/model/measures.h"
#include "wsn/model/zones.h"

#include <QDir>
#include <QFileInfo>

#include <algorithm>

namespace picket::app {
namespace {

/// An ESRI grid names no unit, but a projection file beside it may.
wsn::Raster readEsriGrid(const QString& path, std::optional<double> pixelSize) {
    wsn::Raster raster = wsn::parseEsriGrid(readText(path), path.toStdString(), pixelSize);
    if (!pixelSize)
        applyProjection(path, raster);
    return raster;
}

wsn::Raster readRaster(const QString& path, const ImportOptions& options) {
    const std::string file = path.toStdString();
    switch (formatOf(path)) {
    case MapFormat::MovingAi: {
        wsn::Raster raster = wsn::parseMovingAiMap(readText(path), file,
                                                   options.pixelSize ? options.pixelSize : options.cellSize);
        if (options.formatVersion > 1)
            wsn::makeTreesBlock(raster);
        return raster;
    }
    default:
        return readEsriGrid(path, options.pixelSize);
    }
}

ImportedSite importMap(const QString& path, const ImportOptions& options) {
    if (formatOf(path) == MapFormat::Ros)
        return importRosMap(path, options);
    const wsn::Raster raster = readRaster(path, options);
    ImportedSite site{
        wsn::scenarioOfRaster(raster, path.toStdString(), options.cellSize), raster.notes, {path}};
    if (options.geometry() == wsn::Geometry::Drawn)
        wsn::makeStarterDrawn(site.scenario, wsn::spanOf(raster));
    return site;
}

} // namespace

MapFormat formatOf(const QString& path) {
    const QString ending = QFileInfo(path).suffix().toLower();
    if (QStringList{"png", "jpg", "jpeg", "pgm", "pbm", "ppm", "bmp", "tif", "tiff", "pdf", "svg"}.contains(
            ending))
        return MapFormat::FloorPlan;
    if (ending == "yaml" || ending == "yml")
        return MapFormat::Ros;
    if (ending == "map")
        return MapFormat::MovingAi;
    if (ending == "asc" || ending == "grd")
        return MapFormat::Esri;
    QFile file(path); // GIS programs also save their grids as .txt.
    const bool esri = QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) &&
                      file.read(16).trimmed().toLower().startsWith("ncols");
    return esri ? MapFormat::Esri : MapFormat::Positions;
}

ImportedSite importSite(const QString& path, const ImportOptions& options) {
    if (holdsShapes(path))
        return importDrawing(path, options);
    if (formatOf(path) != MapFormat::FloorPlan &&
        (options.part || options.level || !options.flippedRooms.empty()))
        refuseFile(path, "only a floor plan, a drawing or a GIS file has parts, levels and rooms to choose",
                   "Leave out --part, --level and --flip-room");
    ImportedSite site{.sources = {path}};
    if (formatOf(path) == MapFormat::Positions) {
        const wsn::PositionList list = loadPositions(path, nullptr);
        site.scenario =
            wsn::scenarioOfPositions(list, options.asCandidates, path.toStdString(), options.cellSize);
        site.notes = list.notes;
        site.scenario.geometry = options.geometry();
        if (options.formatVersion > 1)
            wsn::upgradeStarterOfPositions(site.scenario, options.sendsReadings);
    } else if (formatOf(path) == MapFormat::FloorPlan) {
        site = importFloorPlan(path, options);
    } else {
        site = importMap(path, options);
        if (wsn::watchedCellsOf(site.scenario) == 0)
            refuseFile(path, "no cell of the map is open ground",
                       "Check its scale and colours, or use smaller cells");
        if (options.formatVersion > 1)
            wsn::upgradeStarter(site.scenario, options.sendsReadings);
    }
    if (options.crop && formatOf(path) != MapFormat::FloorPlan)
        wsn::cropCells(site.scenario, *options.crop);
    site.scenario.name = QFileInfo(path).completeBaseName().toStdString();
    return site;
}

SizeInWords sizeInWords(const wsn::Scenario& scenario, wsn::Units units) {
    const wsn::Grid& grid = scenario.grid;
    const wsn::FloorAreas areas = wsn::floorAreasOf(scenario);
    const auto shownArea = [unit = plainAreaUnit(units)](double squareMetres) {
        const double area = squareMetres / unit.size;
        return QString::number(area, 'f', area < 100 ? 1 : 0) + " " + unit.symbol;
    };
    const auto shownSide = [&](int cells) {
        const double metres = cells * grid.cellSize;
        return units == wsn::Units::Metric ? metres : std::round(metres / metresInAFoot);
    };
    SizeInWords words{QString("The site is %1 × %2 %3, and %4 of it is watched.")
                          .arg(shownSide(grid.width))
                          .arg(shownSide(grid.height))
                          .arg(plainLengthUnit(units).symbol, shownArea(areas.watched))};
    if (areas.leavesMuchOut())
        words.warning = QString("%1 of the %2 inside it is not watched, and a plan promises nothing there. "
                                "Check that no room is missing.")
                            .arg(shownArea(areas.inside - areas.watched), shownArea(areas.inside));
    return words;
}

std::vector<std::pair<std::string, int>> kindCounts(const wsn::Scenario& scenario) {
    std::vector<std::pair<std::string, int>> counts;
    std::vector<int> cells(scenario.kinds.size());
    for (const std::uint8_t kind : wsn::kindsAtCentres(scenario))
        ++cells[kind];
    for (std::size_t i = 0; i < cells.size(); ++i)
        if (cells[i] > 0)
            counts.emplace_back(nameOf(scenario.kinds[i]), cells[i]);
    std::ranges::stable_sort(counts, std::greater(), &std::pair<std::string, int>::second);
    return counts;
}

} // namespace picket::app
