#include "app/shared/import/picture_import.h"

#include "app/shared/files/files.h"
#include "wsn/import/pictures.h"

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

} // namespace

std::optional<double> groundWidthOf(const Page& page, const ImportOptions& options) {
    if (options.pixelSize)
        return *options.pixelSize * page.filePixels;
    if (page.paperWidth && (options.paperScale || *page.paperWidth > widestPaper))
        return *page.paperWidth * options.paperScale.value_or(1);
    return std::nullopt;
}

ImportedSite importFloorPlan(const QString& path, const ImportOptions& options) {
    if (options.pixelSize && options.paperScale)
        refuseFile(path, "both a scale and a pixel size were given", "Leave one out");
    const Page page = readPage(path, options.page);
    const std::optional<double> width = groundWidthOf(page, options);
    if (!width)
        askForScale(path, page, options);
    wsn::PlanReading reading = options.plan;
    // The ratio is exactly 1 for a picture, whose pixel size then stays as it was typed.
    reading.pixelSize = options.pixelSize ? *options.pixelSize * (page.filePixels / page.image.width())
                                          : *width / page.image.width();
    reading.cellSize = options.cellSize;
    reading.keepOutside = options.keepOutside;
    reading.geometry = options.geometry();
    const wsn::Picture picture = pictureOf(page.image);
    wsn::TracedSite site =
        options.formatVersion > 1
            ? wsn::siteOfFloorPlan(picture, reading, path.toStdString())
            : asCells(wsn::rasterOfFloorPlan(picture, reading.pixelSize, options.keepOutside), path, options);
    if (!options.pixelSize)
        site.notes.push_back(fmt::format("The file gives its page as {:.4g} m wide, which was read at 1:{:g}",
                                         *page.paperWidth, options.paperScale.value_or(1)));
    if (page.count > 1)
        site.notes.push_back(fmt::format("Page {} of {} was read", options.page, page.count));
    if (options.keepUnderlay)
        site.scenario.underlay =
            underlayOf(linkToPage(path, options.page), {}, page.image.size(), reading.pixelSize);
    return {std::move(site.scenario), site.notes, {path}};
}

ImportedSite importRosMap(const QString& path, const ImportOptions& options) {
    const wsn::RosMap map = wsn::parseRosMap(readText(path), path.toStdString());
    if (options.paperScale || (options.pixelSize && *options.pixelSize != map.resolution))
        refuseFile(path, "a ROS map has a scale of its own",
                   "Leave out the pixel size, or change the file's resolution");
    const QString source = QFileInfo(path).dir().filePath(QString::fromStdString(map.image));
    const wsn::Picture picture = pictureOf(readPage(source, 1).image);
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
