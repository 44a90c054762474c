#include "app/gdal/source.h"

#include <QFile>
#include <QJsonDocument>

namespace picket::gdal {
namespace {

QJsonObject answerTo(const QStringList& words) {
    try {
        confine();
        if (words.size() == 2 && words[0] == "shapes")
            return shapesOf(openSource(words[1]));
        if (words.size() == 2 && words[0] == "table")
            return tableOf(openSource(words[1]));
        if (words.size() == 4 && words[0] == "scale")
            return scaleOf(words[1], words[2].toDouble(), words[3].toDouble());
        throw Refusal{"picket-gdal is run by Picket itself", "Use picket import"};
    } catch (const Refusal& refusal) {
        return {{"problem", refusal.problem}, {"remedy", refusal.remedy}};
    }
}

} // namespace
} // namespace picket::gdal

/// Answers `shapes FILE`, `table FILE` or `scale PRJ X Y` with one JSON object.
int main(int argc, char** argv) {
    QStringList words;
    for (int i = 1; i < argc; ++i)
        words << QFile::decodeName(argv[i]);
    const QByteArray answer = QJsonDocument(picket::gdal::answerTo(words)).toJson(QJsonDocument::Compact);
    QFile out;
    return out.open(stdout, QIODevice::WriteOnly) && out.write(answer) == answer.size() ? 0 : 1;
}
