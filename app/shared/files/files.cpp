#include "app/shared/files/files.h"

#include "app/shared/files/gdal_files.h"
#include "app/shared/files/pages.h"
#include "app/shared/files/streams.h"
#include "core/input_error.h"

#include <QDir>
#include <QFileInfo>
#include <QSaveFile>
#include <QStringDecoder>

#include <algorithm>
#include <filesystem>

namespace picket::app {
namespace {

constexpr qint64 maxTextBytes = qint64{64} << 20;

/// Text in Latin letters has a zero in every other byte of UTF-16.
std::optional<QStringConverter::Encoding> unmarkedUtf16(const QByteArray& bytes) {
    const qsizetype pairs = std::min<qsizetype>(bytes.size(), 4096) / 2;
    std::array<qsizetype, 2> zeros{};
    for (qsizetype i = 0; i < 2 * pairs; ++i)
        zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    if (2 * std::max(zeros[0], zeros[1]) <= pairs || 8 * std::min(zeros[0], zeros[1]) > pairs)
        return std::nullopt;
    return zeros[1] > zeros[0] ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

/// Qt has this code page only where it was built with ICU. It is Latin-1 but for these 32 characters.
QString fromWindows1252(const QByteArray& bytes) {
    constexpr QStringView upper = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    QString text = QString::fromLatin1(bytes);
    for (QChar& character : text)
        if (character.unicode() >= 0x80 && character.unicode() < 0xA0)
            character = upper[character.unicode() - 0x80];
    return text;
}

bool isDevice(const QFileInfo& info) {
    return info.exists() && !info.isFile() && !info.isDir();
}

/// Such as a pipe, which must not be replaced by a file.
void writeInPlace(const QString& path, std::string_view bytes) {
    const auto size = static_cast<qint64>(bytes.size());
    const std::optional<int> descriptor = descriptorOf(path);
    QFile device(path);
    const bool open =
        descriptor ? device.open(*descriptor, QIODevice::WriteOnly) : device.open(QIODevice::WriteOnly);
    if (!open || device.write(bytes.data(), size) != size || !device.flush())
        refuseFile(path, "cannot write: " + device.errorString(), "Choose another place");
}

void requireUsableStream(const QString& path, int descriptor, const QStringList& inputs) {
    if (!isOpenForWriting(descriptor))
        refuseFile(path, "this stream is not open for writing",
                   "Redirect it in the shell, or give a file name");
    for (const QString& input : inputs)
        if (const QFileInfo info(input); info.isFile() && shareStream(path, info.absoluteFilePath()))
            refuseFile(path, "this output would be written into the input " + input,
                       "Redirect it to another file");
}

void requireUsableFile(const QString& path, const QStringList& inputs, const QStringList& otherOutputs) {
    const QFileInfo info(path);
    const auto same = [&path](const QString& other) { return sameFile(path, other); };
    if (std::ranges::any_of(inputs, same))
        refuseFile(path, "this output would overwrite an input", "Give it another name");
    if (std::ranges::any_of(otherOutputs,
                            [&](const QString& other) { return !descriptorOf(other) && same(other); }))
        refuseFile(path, "two outputs have this name", "Give each its own");
    if (info.isDir())
        refuseFile(path, "this is a folder", "Give a file name in it");
    if (!info.dir().exists())
        refuseFile(path, "its folder does not exist", "Create the folder, or choose another");
    if (QSaveFile trial(path); !trial.open(QIODevice::WriteOnly))
        refuseFile(path, "cannot write the file: " + trial.errorString(),
                   "Check the permissions, or choose another place");
}

/// The folder that holds the file once every link is followed. It is the same by whatever name the file is
/// opened.
QDir realFolderOf(const QString& path) {
    std::error_code error;
    const auto real =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path.toStdString(), error), error);
    return error ? QFileInfo(path).absoluteDir() : QDir(real.parent_path());
}

/// The shortest relative path that leads from the scenario's real folder to the picture.
QString routeToPicture(const QString& scenario, const QString& picture) {
    const QDir folder = realFolderOf(scenario);
    QString best = folder.relativeFilePath(picture);
    for (const QString& route :
         {QFileInfo(scenario).absoluteDir().relativeFilePath(picture),
          folder.relativeFilePath(realFolderOf(picture).filePath(QFileInfo(picture).fileName()))})
        if (route.size() < best.size() && sameFile(folder.filePath(route), picture))
            best = route;
    return best;
}

/// A route may also have been written from the folder as it was named, so that is tried if the real one
/// fails.
QString findPicture(const QString& scenario, const QString& route) {
    const QString real = QDir::cleanPath(realFolderOf(scenario).absoluteFilePath(route));
    const QString named = QDir::cleanPath(QFileInfo(scenario).dir().absoluteFilePath(route));
    return sameFile(named, real) || (!QFileInfo::exists(real) && QFileInfo::exists(named)) ? named : real;
}

/// Puts the file of each picture through `move`, and keeps its page.
void movePictures(wsn::Scenario& scenario, const std::function<QString(const QString&)>& move) {
    const auto relink = [&move](std::string& stored) {
        const QString link = QString::fromStdString(stored);
        const QString file = fileOfLink(link);
        stored = (move(file) + link.mid(file.size())).toStdString();
    };
    if (scenario.underlay)
        relink(scenario.underlay->image);
    if (!scenario.titleBlock.logo.empty())
        relink(scenario.titleBlock.logo);
}

} // namespace

void refuseFile(const QString& path, const QString& problem, const std::string& remedy) {
    throw core::InputError({.file = path.toStdString(), .problem = problem.toStdString(), .remedy = remedy});
}

std::string decodeText(const QByteArray& bytes, const std::string& file, std::vector<std::string>* notes) {
    std::optional<QStringConverter::Encoding> marked = QStringConverter::encodingForData(bytes);
    if (!marked)
        marked = unmarkedUtf16(bytes);
    QStringDecoder decoder(marked.value_or(QStringConverter::Utf8), QStringConverter::Flag::Stateless);
    QString text = decoder(bytes);
    if (decoder.hasError() && marked)
        throw core::InputError({.file = file,
                                .problem = "the text is damaged, or not in the encoding that it starts in",
                                .remedy = "Save it again as UTF-8"});
    if (decoder.hasError()) {
        text = fromWindows1252(bytes);
        if (notes != nullptr)
            notes->emplace_back("The file is not UTF-8, so it was read as Windows-1252. If any id looks "
                                "wrong, save it as UTF-8");
    }
    if (text.contains(QChar(0)))
        throw core::InputError({.file = file,
                                .problem = "this is not a text file",
                                .remedy = "If it is a spreadsheet, save it as CSV"});
    return text.toStdString();
}

std::string readText(const QString& path, std::vector<std::string>* notes) {
    if (QFileInfo(path).isDir())
        refuseFile(path, "this is a folder", "Give a file in it");
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        refuseFile(path, "cannot read the file: " + file.errorString(), "Check its name and permissions");
    QByteArray bytes; // A pipe has no size to ask for, so the limit is checked on the way as well.
    while (std::max<qint64>(file.size(), bytes.size()) <= maxTextBytes) {
        const QByteArray part = file.read(qint64{1} << 20);
        if (file.error() != QFile::NoError)
            refuseFile(path, "cannot read the file: " + file.errorString(), "Check the disk, and try again");
        if (part.isEmpty())
            return decodeText(bytes, path.toStdString(), notes);
        bytes += part;
    }
    refuseFile(path, "the file is past the limit of 64 MB for text", "Use a smaller one");
}

void writeFile(const QString& path, std::string_view bytes) {
    if (descriptorOf(path) || isDevice(QFileInfo(path)))
        return writeInPlace(path, bytes);
    const auto size = static_cast<qint64>(bytes.size());
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes.data(), size) != size || !file.flush() ||
        !file.commit())
        refuseFile(
            path, "cannot write the file: " + file.errorString(),
            "Any earlier version is unchanged. Check the folder's permissions and free space, or choose "
            "another");
}

void writeCsv(const QString& path, const std::string& text) {
    const bool plain =
        std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 128; });
    writeFile(path, plain ? text : "\xEF\xBB\xBF" + text);
}

bool sameFile(const QString& a, const QString& b) {
    std::error_code error;
    const auto resolved = [&error](const QString& path) {
        return std::filesystem::weakly_canonical(QFileInfo(path).filesystemAbsoluteFilePath(), error);
    };
    return !a.isEmpty() && !b.isEmpty() &&
           (resolved(a) == resolved(b) || std::filesystem::equivalent(resolved(a), resolved(b), error));
}

void requireWritable(const QStringList& outputs, const QStringList& inputs) {
    QStringList earlier;
    for (const QString& path : outputs) {
        if (path.isEmpty())
            continue;
        if (const std::optional<int> descriptor = descriptorOf(path))
            requireUsableStream(path, *descriptor, inputs);
        else if (!isDevice(QFileInfo(path)))
            requireUsableFile(path, inputs, earlier);
        if (std::ranges::any_of(earlier, [&path](const QString& other) { return shareStream(path, other); }))
            refuseFile(path, "two outputs would share this stream", "Give one of them a file of its own");
        earlier << path;
    }
}

QStringList picturesOf(const wsn::Scenario& scenario) {
    QStringList files;
    for (const std::string& link :
         {scenario.underlay.value_or(wsn::Underlay{}).image, scenario.titleBlock.logo})
        if (!link.empty())
            files << fileOfLink(QString::fromStdString(link));
    return files;
}

void blaming(const QString& path, const std::function<void()>& work) {
    try {
        work();
    } catch (const core::InputError& error) {
        core::Fault fault = error.fault();
        if (fault.file.empty())
            fault.file = path.toStdString();
        throw core::InputError(fault);
    }
}

wsn::Scenario loadScenario(const QString& path) {
    wsn::Scenario scenario = wsn::parseScenario(readText(path), path.toStdString());
    movePictures(scenario, [&path](const QString& route) { return findPicture(path, route); });
    return scenario;
}

void saveScenario(const QString& path, wsn::Scenario scenario) {
    if (!descriptorOf(path)) // A stream is in no folder.
        movePictures(scenario, [&path](const QString& picture) { return routeToPicture(path, picture); });
    writeFile(path, wsn::writeScenario(scenario));
}

wsn::PositionList loadPositions(const QString& path, const wsn::Scenario* scenario) {
    std::vector<std::string> notes;
    refuseForeignFormat(path);
    const std::string text =
        needsGdal(path) ? readAsTable(path, scenario != nullptr, notes) : readText(path, &notes);
    wsn::PositionList list = wsn::parsePositions(text, path.toStdString(), scenario);
    list.notes.insert(list.notes.begin(), notes.begin(), notes.end());
    return list;
}

} // namespace picket::app
