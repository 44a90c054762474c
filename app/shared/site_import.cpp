#include "app/shared/site_import.h"

#include "app/shared/files.h"
#include "app/shared/summary.h"
#include "core/input_error.h"
#include "wsn/toolkit/starter.h"

#include <QDir>
#include <QFileInfo>
#include <QImageReader>

#include <algorithm>
#include <span>

namespace picket::app {
namespace {

wsn::Picture pictureOf(const QImage& image) {
    wsn::Picture picture{image.width(), image.height()};
    picture.grey.reserve(static_cast<std::size_t>(image.width()) * image.height());
    for (int row = 0; row < image.height(); ++row) { // A row at a time, so that no second full copy is made.
        const QImage line = image.copy(0, row, image.width(), 1).convertToFormat(QImage::Format_ARGB32);
        for (const QRgb pixel : std::span(reinterpret_cast<const QRgb*>(line.constBits()), line.width())) {
            picture.grey.push_back(
                static_cast<std::uint8_t>((qRed(pixel) + qGreen(pixel) + qBlue(pixel)) / 3));
            if (image.hasAlphaChannel())
                picture.alpha.push_back(static_cast<std::uint8_t>(qAlpha(pixel)));
        }
    }
    return picture;
}

/// An ESRI grid names no unit, but a projection file beside it may.
void requireMetres(const QString& grid) {
    const QFileInfo info(grid);
    const QString path = info.dir().filePath(info.completeBaseName() + ".prj");
    if (!QFileInfo::exists(path))
        return;
    const QString text = QString::fromStdString(readText(path)).trimmed().toLower();
    if (text.startsWith("geog") || text.contains("foot") || text.contains("feet"))
        refuseFile(path, "the grid's unit is degrees or feet",
                   "Reproject it to metres, or give the pixel size in metres");
}

/// Sets `picture` if the raster comes from one.
wsn::Raster readRaster(const QString& path, const ImportOptions& options, QString& picture) {
    const std::string file = path.toStdString();
    switch (formatOf(path)) {
    case MapFormat::FloorPlan: {
        const QImage image = readImage(picture = path);
        if (!options.pixelSize)
            refuseFile(
                path, "a picture has no scale",
                "Give the metres that one pixel covers, as in --pixel-size 0.05. For a ROS map, import its "
                ".yaml file");
        return wsn::rasterOfFloorPlan(pictureOf(image), *options.pixelSize, options.keepOutside);
    }
    case MapFormat::Ros: {
        const wsn::RosMap map = wsn::parseRosMap(readText(path), file);
        if (options.pixelSize && *options.pixelSize != map.resolution)
            refuseFile(path, "a ROS map has a scale of its own",
                       "Leave out the pixel size, or change the file's resolution");
        picture = QFileInfo(path).dir().filePath(QString::fromStdString(map.image));
        return wsn::rasterOfRosMap(map, pictureOf(readImage(picture)));
    }
    case MapFormat::MovingAi:
        return wsn::parseMovingAiMap(readText(path), file,
                                     options.pixelSize ? options.pixelSize : options.cellSize);
    default:
        if (!options.pixelSize)
            requireMetres(path);
        return wsn::parseEsriGrid(readText(path), file, options.pixelSize);
    }
}

} // namespace

MapFormat formatOf(const QString& path) {
    const QString ending = QFileInfo(path).suffix().toLower();
    if (QStringList{"png", "jpg", "jpeg", "pgm", "pbm", "ppm", "bmp"}.contains(ending))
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

QImage readImage(const QString& path) {
    QImageReader::setAllocationLimit(800); // Megabytes: 100 megapixels of the deepest format.
    QImageReader reader(path);
    reader.setDecideFormatFromContent(true);
    reader.setAutoTransform(true);
    if (const QSize size = reader.size(); qint64{size.width()} * size.height() > 100'000'000)
        refuseFile(
            path, QString("%1 x %2 is past the limit of 100 megapixels").arg(size.width()).arg(size.height()),
            "Scale the picture down");
    QImage image = reader.read();
    if (image.isNull())
        refuseFile(path,
                   "cannot read the picture: " +
                       (QFileInfo::exists(path) ? reader.errorString() : "File not found"),
                   "Give a whole PNG, JPEG or PGM file");
    return image;
}

ImportedSite importSite(const QString& path, const ImportOptions& options) {
    ImportedSite site{.sources = {path}};
    if (formatOf(path) == MapFormat::Positions) {
        const wsn::PositionList list = loadPositions(path, nullptr);
        site.scenario =
            wsn::scenarioOfPositions(list, options.asCandidates, path.toStdString(), options.cellSize);
        site.notes = list.notes;
        if (options.formatVersion > 1)
            wsn::upgradeStarterOfPositions(site.scenario, options.sendsReadings);
    } else {
        QString picture;
        const wsn::Raster raster = readRaster(path, options, picture);
        site.scenario = wsn::scenarioOfRaster(raster, path.toStdString(), options.cellSize);
        site.notes = raster.notes;
        site.sources << picture;
        if (options.keepUnderlay && !picture.isEmpty() && raster.yaw == 0)
            site.scenario.underlay = wsn::Underlay{
                QDir::cleanPath(QFileInfo(picture).absoluteFilePath()).toStdString(), raster.origin,
                raster.width * raster.pixelWidth, raster.height * raster.pixelHeight};
        const wsn::Scenario& scenario = site.scenario;
        if (std::ranges::none_of(scenario.cells,
                                 [&](std::uint8_t kind) { return scenario.kinds[kind].watch; }))
            refuseFile(path, "no cell of the map is open ground",
                       "Check its scale and colours, or use smaller cells");
        if (options.formatVersion > 1)
            wsn::upgradeStarter(site.scenario, options.sendsReadings);
    }
    site.scenario.name = QFileInfo(path).completeBaseName().toStdString();
    return site;
}

std::vector<std::pair<std::string, int>> kindCounts(const wsn::Scenario& scenario) {
    std::vector<std::pair<std::string, int>> counts;
    const std::vector<int> cells = cellsByKind(scenario);
    for (std::size_t i = 0; i < cells.size(); ++i)
        if (cells[i] > 0)
            counts.emplace_back(nameOf(scenario.kinds[i]), cells[i]);
    std::ranges::stable_sort(counts, std::greater(), &std::pair<std::string, int>::second);
    return counts;
}

} // namespace picket::app
