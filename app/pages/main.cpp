#include "app/pages/pages.h"

#include <QFile>
#include <QJsonDocument>

#include <sys/resource.h>

namespace picket::pages {
namespace {

constexpr rlim_t mostMemory = rlim_t{2} << 30; // Bytes. A small file can unpack to any size.

QJsonObject answerTo(const QStringList& words) {
    try {
        if (words.size() != 3)
            throw Refusal{"picket-pages is run by Picket itself", "Use picket import"};
        QFile file(words[1]);
        if (!file.open(QIODevice::ReadOnly))
            throw Refusal{"cannot read the drawing: " + file.errorString(), "Check its permissions"};
        if (words[0] == "pdf")
            return marksOfPdf(file.readAll(), words[2].toInt());
        return words[0] == "svg" ? marksOfSvg(file.readAll()) : pictureOfSvg(file.readAll());
    } catch (const Refusal& refusal) {
        return {{"problem", refusal.problem}, {"remedy", refusal.remedy}};
    }
}

} // namespace
} // namespace picket::pages

/// Answers `pdf FILE PAGE`, `svg FILE 1` or `picture FILE 1` with one JSON object.
int main(int argc, char** argv) {
#ifndef __SANITIZE_ADDRESS__ // It reserves terabytes.
    const rlimit memory{picket::pages::mostMemory, picket::pages::mostMemory};
    setrlimit(RLIMIT_DATA, &memory);
#endif
    QStringList words;
    for (int i = 1; i < argc; ++i)
        words << QFile::decodeName(argv[i]);
    const QByteArray answer = QJsonDocument(picket::pages::answerTo(words)).toJson(QJsonDocument::Compact);
    QFile out;
    return out.open(stdout, QIODevice::WriteOnly) && out.write(answer) == answer.size() ? 0 : 1;
}
