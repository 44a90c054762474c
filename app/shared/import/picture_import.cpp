#include "app/shared/import/picture_import.h"

#include "app/shared/files/files.h"
#include "app/shared/import/drawing_import.h"
#include "wsn/import/pictures.h"
#include "wsn/import/starter.h"
#include "wsn/model/limits.h"
#include "wsn/model/measures.h"

#include <QDir>
#include <QFileInfo>

#include <fmt/core.h>

#include <span>

namespace picket::app {
namespace {

constexpr double widestPaper = 2; // Metres. A page that claims more is drawn at full size.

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

wsn::TracedSite asCells(const wsn::Raster& raster, const QString& path, const ImportOptions& options) {
    return {wsn::scenarioOfRaster(raster, path.toStdString(), options.cellSize), raster.notes};
}

wsn::Underlay underlayOf(const QString& link, wsn::Point origin, QSize size, double pixel) {
    return {QDir::cleanPath(QFileInfo(link).absoluteFilePath()).toStdString(), origin, size.width() * pixel,
            size.height() * pixel};
}

[[noreturn]] void askForScale(const QString& path, const Page& page, const ImportOptions& options) {
    if (page.paperWidth)
        refuseFile(path, "the page's scale is not known",
                   "Give the one printed on it, as in --scale 100 for 1:100, or give --pixel-size");
    refuseFile(
        path,
        options.paperScale ? "the picture does not say how large it is on paper" : "a picture has no scale",
        fmt::format("Give the metres that one pixel covers, as in --pixel-size 0.05; it is {:g} pixels wide. "
                    "For a ROS map, import its .yaml file",
                    page.filePixels));
}

/// `whole` is the far corner of the picture on the site.
wsn::PlanReading readingOf(const ImportOptions& options, double pixelSize, wsn::Point whole) {
    const auto shareOf = [whole](wsn::Point at) { return wsn::Point{at.x / whole.x, at.y / whole.y}; };
    wsn::PlanReading reading = options.plan;
    reading.pixelSize = pixelSize;
    reading.cellSize = options.cellSize;
    reading.keepOutside = options.keepOutside;
    reading.geometry = options.geometry();
    reading.part = options.part;
    reading.shapeMaterials = options.shapeMaterials;
    if (options.crop) {
        reading.cropLow = shareOf(options.crop->low);
        reading.cropHigh = shareOf(options.crop->high);
    }
    std::ranges::transform(options.flippedRooms, std::back_inserter(reading.flippedRooms), shareOf);
    return reading;
}

std::string scaleOptionOf(const ImportOptions& options) {
    return options.pixelSize ? "--pixel-size" : "--scale";
}

ImportedSite finished(wsn::TracedSite traced, const QString& path, const ImportOptions& options) {
    if (wsn::watchedCellsOf(traced.scenario) == 0)
        refuseFile(path, "no cell of the map is open ground",
                   "Check its scale and colours, or use smaller cells");
    std::ranges::move(wsn::doubtsAbout(traced.scenario, scaleOptionOf(options), options.keepOutside),
                      std::back_inserter(traced.doubts));
    if (options.formatVersion > 1)
        wsn::upgradeStarter(traced.scenario, options.sendsReadings);
    return {std::move(traced.scenario),
            std::move(traced.notes),
            {path},
            std::move(traced.doubts),
            std::move(traced.reading)};
}

ImportedSite siteOfPixels(const QString& path, const Page& page, double pixelSize,
                          const ImportOptions& options) {
    const wsn::Picture picture = pictureOf(page.image);
    const wsn::PlanReading reading =
        readingOf(options, pixelSize, {picture.width * pixelSize, picture.height * pixelSize});
    if (options.crop && (reading.cropLow.x >= 1 || reading.cropLow.y >= 1 || reading.cropHigh.x <= 0 ||
                         reading.cropHigh.y <= 0))
        refuseFile(path, "the crop is off the picture",
                   fmt::format("Give --crop within 0,0,{:.4g},{:.4g}", picture.width * pixelSize,
                               picture.height * pixelSize));
    if (options.part && options.geometry() != wsn::Geometry::Drawn)
        refuseFile(path, "a part of a picture can be chosen only in the newest format",
                   "Leave out --format-version, or use --crop");
    return finished(
        options.formatVersion > 1
            ? wsn::siteOfFloorPlan(picture, reading, path.toStdString())
            : asCells(wsn::rasterOfFloorPlan(picture, pixelSize, options.keepOutside), path, options),
        path, options);
}

ImportedSite siteOfLines(const QString& path, wsn::ShapeFile file, ImportOptions options) {
    ImportedSite site{.sources = {path}};
    if (options.layers.empty())
        options.layerMaterials.merge(wsn::sheetLayerMaterials());
    options.unit = "m";
    blaming(path, [&] { convertShapes(std::move(file), options, scaleOptionOf(options), site); });
    site.scenario.drawingUnit.reset(); // A page has no unit in which an export could be laid over it.
    std::erase_if(site.notes, [](const std::string& note) { return note.starts_with("Layers "); });
    site.notes.insert(site.notes.begin(),
                      "The page's own lines and fills were read. Walls are brick from 0.2 m thick, and "
                      "otherwise drywall. Windows are glass, and other light lines were left out");
    return site;
}

} // namespace

std::optional<double> groundWidthOf(const Page& page, const ImportOptions& options) {
    if (options.pixelSize)
        return *options.pixelSize * page.filePixels;
    if (page.paperWidth && (options.paperScale || *page.paperWidth > widestPaper))
        return *page.paperWidth * options.paperScale.value_or(1);
    return std::nullopt;
}

ImportedSite importFloorPlan(const QString& path, const ImportOptions& options) {
    if (options.level)
        refuseFile(path, "a floor plan names no levels", "Choose its storey with --page, --part or --crop");
    const bool isDrawn = options.geometry() == wsn::Geometry::Drawn;
    if (options.pixelSize && options.paperScale)
        refuseFile(path, "both a scale and a pixel size were given", "Leave one out");
    const Page page = isDrawn ? readPage(path, options.page) : readPixels(path, options.page);
    const std::optional<double> width = groundWidthOf(page, options);
    if (!width)
        askForScale(path, page, options);
    // The ratio is exactly 1 for a picture, whose pixel size then stays as it was typed.
    const double pixelSize = options.pixelSize ? *options.pixelSize * (page.filePixels / page.image.width())
                                               : *width / page.image.width();
    wsn::requireInRange(pixelSize, path.toStdString(), "pixel_size");
    std::optional<wsn::ShapeFile> lines;
    if (options.plan.findWalls)
        lines = wsn::shapesOfSheet(page.sheet, *width, options.plan.thinnestWall);
    ImportedSite site =
        lines ? siteOfLines(path, std::move(*lines), options) : siteOfPixels(path, page, pixelSize, options);
    if (options.paperScale && isDrawn)
        if (const auto doubt = wsn::doubtAboutScale(page.sheet, *width, *options.paperScale))
            site.doubts.insert(site.doubts.begin(), *doubt);
    if (!options.pixelSize)
        site.notes.push_back(fmt::format("The file gives its page as {:.4g} m wide, which was read at 1:{:g}",
                                         *page.paperWidth, options.paperScale.value_or(1)));
    if (page.count > 1)
        site.notes.push_back(fmt::format("Page {} of {} was read", options.page, page.count));
    if (options.keepUnderlay)
        site.scenario.underlay = underlayOf(linkToPage(path, options.page), {}, page.image.size(), pixelSize);
    return site;
}

ImportedSite importRosMap(const QString& path, const ImportOptions& options) {
    const wsn::RosMap map = wsn::parseRosMap(readText(path), path.toStdString());
    if (options.paperScale || (options.pixelSize && *options.pixelSize != map.resolution))
        refuseFile(path, "a ROS map has a scale of its own",
                   "Leave out the pixel size, or change the file's resolution");
    const QString source = QFileInfo(path).dir().filePath(QString::fromStdString(map.image));
    const wsn::Picture picture = pictureOf(readPixels(source, 1).image);
    wsn::TracedSite site =
        options.formatVersion > 1
            ? wsn::siteOfRosMap(map, picture, path.toStdString(), options.cellSize, options.geometry())
            : asCells(wsn::rasterOfRosMap(map, picture), path, options);
    if (options.keepUnderlay && map.yaw == 0)
        site.scenario.underlay =
            underlayOf(source, map.origin, {picture.width, picture.height}, map.resolution);
    return {std::move(site.scenario), site.notes, {path, source}};
}

} // namespace picket::app
