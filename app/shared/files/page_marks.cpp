#include "app/shared/files/page_marks.h"

#include "app/shared/files/files.h"

#include <QDir>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

namespace picket::app {
namespace {

constexpr int pagePatienceMs = 60'000; ///< Several times what a page at the limit takes.

QJsonObject askAboutPage(const QString& question, const QString& path, int number) {
    // It lies beside the programs in a build, and with picket-gdal once installed.
    const QDir folder = QFileInfo(QFileInfo("/proc/self/exe").canonicalFilePath()).dir();
    QProcess process;
    process.start(folder.filePath(folder.exists("picket-pages") ? "picket-pages"
                                                                : PICKET_GDAL_FROM_BIN "/picket-pages"),
                  {question, path, QString::number(number)});
    if (!process.waitForStarted())
        refuseFile(path, "this format needs " + process.program() + ", which does not start",
                   "Install Picket again");
    process.waitForFinished(pagePatienceMs);
    QJsonObject answer = QJsonDocument::fromJson(process.readAllStandardOutput()).object();
    if (answer.isEmpty())
        refuseFile(path, "the page could not be read within a minute and 2 GB",
                   "Export it again with only the plan, or save it as a PNG picture");
    if (answer.contains("problem"))
        refuseFile(path, answer.value("problem").toString(), answer.value("remedy").toString().toStdString());
    return answer;
}

wsn::Mark markFrom(const QJsonObject& json) {
    using Paint = wsn::Mark::Paint;
    wsn::Mark mark{.paint = json["hatched"].toBool() ? Paint::Hatch : Paint::Fill,
                   .colour = static_cast<std::uint32_t>(json["colour"].toInt()),
                   .pen = json["pen"].toDouble(),
                   .evenOdd = json["evenOdd"].toBool(),
                   .translucent = json["translucent"].toBool()};
    if (json.contains("pen"))
        mark.paint = json["dashed"].toBool() ? Paint::Dashes : Paint::Line;
    for (const auto& part : json["parts"].toArray()) {
        const QJsonArray numbers = part.toArray();
        std::vector<wsn::Point>& points = mark.parts.emplace_back();
        for (qsizetype i = 1; i < numbers.size(); i += 2)
            points.push_back({numbers[i - 1].toDouble(), numbers[i].toDouble()});
    }
    return mark;
}

} // namespace

void readMarks(const QString& path, const QString& format, int number, Page& page) {
    const QJsonObject answer = askAboutPage(format, path, number);
    if (format == "svg") // A PDF's pixels stay whole points, as its picture has them.
        page.filePixels = answer["pixels"].toDouble();
    page.paperWidth = answer["paper"].isDouble() ? std::optional(answer["paper"].toDouble()) : std::nullopt;
    page.sheet = {.height = answer["height"].toDouble(), .pictured = answer["pictured"].toDouble()};
    for (const auto& mark : answer["marks"].toArray())
        page.sheet.marks.push_back(markFrom(mark.toObject()));
    for (const auto& value : answer["texts"].toArray()) {
        const QJsonObject text = value.toObject();
        page.sheet.texts.push_back({text["text"].toString().toStdString(),
                                    {text["x"].toDouble(), text["y"].toDouble()},
                                    text["size"].toDouble()});
    }
}

Page renderSvg(const QString& path) {
    const QByteArray png = askAboutPage("picture", path, 1).value("png").toString().toLatin1();
    return {QImage::fromData(QByteArray::fromBase64(png), "png")};
}

} // namespace picket::app
