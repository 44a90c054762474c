#include "app/shared/files/pages.h"

#include "app/shared/files/files.h"
#include "app/shared/files/page_marks.h"
#include "core/input_error.h"

#include <QFileInfo>
#include <QImageReader>
#include <QPainter>
#include <QRegularExpression>
#include <QSvgRenderer>
#include <QXmlStreamReader>

#include <map>

namespace picket::app {
namespace {

constexpr int renderedSide = 2400;            // Pixels: 2 cm each for a building of 50 m.
constexpr qint64 largestPageFile = 256 << 20; // Bytes.
constexpr double metresPerPoint = 0.0254 / 72;
constexpr int coarsestScan =
    150 * 10000 / 254; // Dots a metre. Less is a screen's default, and not a measure.

QSize renderedSize(QSizeF size) {
    return size.scaled(renderedSide, renderedSide, Qt::KeepAspectRatio).toSize().expandedTo({1, 1});
}

void requirePage(const QString& path, int number, int count) {
    if (number > count)
        refuseFile(path, QString("there is no page %1").arg(number),
                   count > 1 ? "Choose one from 1 to " + std::to_string(count) : "Leave out the page");
}

QImage decoded(QImageReader& reader, const std::string& remedy) {
    QImage image = reader.read();
    if (image.isNull())
        refuseFile(reader.fileName(),
                   "cannot read the picture: " +
                       (QFileInfo::exists(reader.fileName()) ? reader.errorString() : "File not found"),
                   remedy);
    return image;
}

Page pixelPage(const QString& path, int number) {
    QImageReader::setAllocationLimit(800); // Megabytes: 100 megapixels of the deepest format.
    QImageReader reader(path);
    reader.setDecideFormatFromContent(true);
    reader.setAutoTransform(true);
    Page page{.count = std::max(1, reader.imageCount())};
    requirePage(path, number, page.count);
    if (number > 1)
        reader.jumpToImage(number - 1);
    if (const QSize size = reader.size(); qint64{size.width()} * size.height() > 100'000'000)
        refuseFile(
            path, QString("%1 x %2 is past the limit of 100 megapixels").arg(size.width()).arg(size.height()),
            "Scale the picture down");
    page.image = decoded(reader, "Give a whole PNG, JPEG, TIFF or PGM file");
    page.filePixels = page.image.width();
    const int dots = page.image.dotsPerMeterX();
    if (dots >= coarsestScan && dots != QImage(1, 1, QImage::Format_Mono).dotsPerMeterX())
        page.paperWidth = page.filePixels / dots;
    return page;
}

/// Qt's PDF library is large, so it comes as a plug-in that is loaded only here.
Page pdfPage(const QString& path, int number) {
    if (!QImageReader::supportedImageFormats().contains("pdf"))
        refuseFile(path, "Qt's PDF plug-in is not installed",
                   "Install qt6-image-formats-plugin-pdf, or save the page as a PNG picture");
    const std::string remedy = "Give a whole PDF file that needs no password";
    QImageReader reader(path, "pdf");
    const int count = reader.imageCount();
    if (count < 1)
        refuseFile(path, "cannot read the PDF", remedy);
    requirePage(path, number, count);
    reader.jumpToImage(number - 1);
    const QSize points = reader.size();
    if (points.isEmpty())
        refuseFile(path, QString("page %1 has no size").arg(number), remedy);
    reader.setScaledSize(renderedSize(points));
    return {decoded(reader, remedy), 1.0 * points.width(), points.width() * metresPerPoint, count};
}

std::optional<double> metresOfSvgLength(const QString& length) {
    const std::map<QString, double> units{
        {"mm", 0.001}, {"cm", 0.01}, {"in", 0.0254}, {"pt", metresPerPoint}, {"pc", 12 * metresPerPoint}};
    const auto unit = units.find(length.right(2));
    const double number = unit == units.end() ? 0 : length.chopped(2).toDouble();
    return number > 0 && std::isfinite(number) ? std::optional(number * unit->second) : std::nullopt;
}

bool linksToAFile(const QXmlStreamReader& reader) {
    return reader.name() == u"image" && std::ranges::any_of(reader.attributes(), [](const auto& attribute) {
               return attribute.name() == u"href" && !attribute.value().trimmed().startsWith(u"data:");
           });
}

/// The drawing without its text, which is no wall, and without the other files that it links to, which an
/// import must not open.
QByteArray selfContainedSvg(const QString& path, QString& width) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        refuseFile(path, "cannot read the drawing: " + file.errorString(), "Check its permissions");
    QXmlStreamReader reader(&file);
    reader.setNamespaceProcessing(false);
    QByteArray kept;
    QXmlStreamWriter writer(&kept);
    while (!reader.atEnd()) {
        reader.readNext();
        if (reader.isStartElement()) {
            if (kept.isEmpty())
                width = reader.attributes().value("width").trimmed().toString();
            if (linksToAFile(reader) || reader.name().startsWith(u"text")) {
                reader.skipCurrentElement();
                continue;
            }
            writer.writeStartElement(reader.qualifiedName().toString());
            for (const QXmlStreamAttribute& attribute : reader.attributes())
                writer.writeAttribute(attribute.qualifiedName().toString(), attribute.value().toString());
        } else if (reader.isEndElement() || (reader.isCharacters() && !kept.isEmpty())) {
            writer.writeCurrentToken(reader);
        }
    }
    if (reader.hasError())
        refuseFile(path,
                   QString("line %1 is not valid XML: %2").arg(reader.lineNumber()).arg(reader.errorString()),
                   "Save the drawing again as plain SVG");
    return kept;
}

Page tinySvgPage(const QString& path) {
    QString width;
    QSvgRenderer renderer(selfContainedSvg(path, width));
    const QSizeF size = renderer.defaultSize();
    if (!renderer.isValid() || size.isEmpty())
        refuseFile(path, "this is not an SVG drawing with a size", "Save it again as plain SVG");
    QImage image(renderedSize(size), QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::white);
    QPainter painter(&image);
    renderer.render(&painter);
    painter.end();
    return {image, size.width(), metresOfSvgLength(width)};
}

/// A fax or a scanner may take more dots across than down.
void makePixelsSquare(QImage& image) {
    constexpr double mostStretch = 4; // A fax's is 2. More is a mistake in the file.
    const double stretch = 1.0 * image.dotsPerMeterX() / std::max(1, image.dotsPerMeterY());
    const auto height = static_cast<int>(std::lround(image.height() * std::min(stretch, mostStretch)));
    if (stretch <= mostStretch && stretch >= 1 / mostStretch && height != image.height())
        image =
            image.scaled(image.width(), std::max(1, height), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

/// "pdf" or "svg", and otherwise empty.
QString vectorFormatOf(const QString& path, int number) {
    const QFileInfo info(path);
    QString ending = info.suffix().toLower();
    if (!info.isFile() || (ending != "pdf" && ending != "svg"))
        return {};
    if (info.size() > largestPageFile)
        refuseFile(path, "the file is past the limit of 256 MB", "Save only the plan's page");
    if (ending == "svg")
        requirePage(path, number, 1);
    return ending;
}

Page shownPage(const QString& path, int number) {
    const QString format = vectorFormatOf(path, number);
    if (format.isEmpty())
        return pixelPage(path, number);
    return format == "pdf" ? pdfPage(path, number) : renderSvg(path);
}

QRegularExpressionMatch pageIn(const QString& link) {
    return QRegularExpression("^(.*)#page=([1-9][0-9]{0,5})$").match(link);
}

} // namespace

Page readPixels(const QString& path, int number) {
    return vectorFormatOf(path, number) == "svg" ? tinySvgPage(path) : shownPage(path, number);
}

Page readPage(const QString& path, int number) {
    Page page = shownPage(path, number);
    if (const QString format = vectorFormatOf(path, number); format.isEmpty())
        makePixelsSquare(page.image);
    else
        readMarks(path, format, number, page);
    return page;
}

QString linkToPage(const QString& path, int number) {
    return number == 1 ? path : path + "#page=" + QString::number(number);
}

QString fileOfLink(const QString& link) {
    const QRegularExpressionMatch page = pageIn(link);
    return page.hasMatch() ? page.captured(1) : link;
}

QImage readImage(const QString& link) {
    const QRegularExpressionMatch page = pageIn(link);
    return shownPage(fileOfLink(link), page.hasMatch() ? page.captured(2).toInt() : 1).image;
}

std::vector<std::string> notesOnUnderlay(const std::string& link) {
    try {
        if (!link.empty())
            std::ignore = readImage(QString::fromStdString(link));
        return {};
    } catch (const core::InputError& error) {
        return {"The picture under the map was left out. " + error.fault().file + ": " +
                error.fault().problem};
    }
}

} // namespace picket::app
