#include "app/gdal/source.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include <cpl_http.h>
#include <map>
#include <ogrsf_frmts.h>

namespace picket::gdal {
namespace {

constexpr qint64 maxBytes = qint64{256} << 20;
constexpr const char* memoryFolder = "/vsimem/picket/";

constexpr const char* linkSeen = "PICKET_LINK_SEEN";

/// Stands in for every download. Only old GeoJSON asks for one, for its projection, and gets that format's
/// default: no answer at all would count as damage.
CPLHTTPResult* answerLocally(const char*, CSLConstList, GDALProgressFunc, void*, CPLHTTPFetchWriteFunc, void*,
                             void*) {
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->pabyData = reinterpret_cast<GByte*>(CPLStrdup(SRS_WKT_WGS84_LAT_LONG));
    result->nDataLen = sizeof(SRS_WKT_WGS84_LAT_LONG) - 1;
    CPLSetConfigOption(linkSeen, "YES");
    return result;
}

void requireWithinLimit(double bytes, const QString& state) {
    if (bytes > maxBytes)
        throw Refusal{state + "the file is past the limit of 256 MB", "Export only the part that you need"};
}

QByteArray bytesOf(const QString& path) {
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
        throw Refusal{"cannot read the file", "Check its name and permissions"};
    requireWithinLimit(static_cast<double>(file.size()), {});
    return file.read(maxBytes);
}

QByteArray copyToMemory(const QByteArray& bytes, const QString& ending) {
    QByteArray name = memoryFolder + ("file." + ending).toUtf8();
    VSILFILE* file = VSIFOpenL(name.constData(), "wb");
    VSIFWriteL(bytes.constData(), 1, bytes.size(), file);
    VSIFCloseL(file);
    return name;
}

/// A shapefile keeps its index, attributes, projection and encoding in files of the same name.
void copyCompanions(const QString& path, Source& source) {
    const QFileInfo info(path);
    auto total = static_cast<double>(info.size());
    for (const QString ending : {"shx", "dbf", "prj", "cpg"}) {
        const QString stem = info.dir().filePath(info.completeBaseName() + ".");
        const QFileInfo companion(stem + (QFileInfo::exists(stem + ending) ? ending : ending.toUpper()));
        if (!companion.isFile())
            continue;
        requireWithinLimit(total += static_cast<double>(companion.size()), "with its companions, ");
        copyToMemory(bytesOf(companion.filePath()), ending);
        source.files << companion.filePath();
    }
}

/// The paths of its files. @throws Refusal if they are too large together.
QStringList contentsOf(const QByteArray& archive) {
    const QByteArray root = "/vsizip/{" + archive + "}/";
    const CPLStringList names(VSIReadDirRecursive(root.chopped(1).constData()));
    QStringList paths;
    double total = 0;
    for (int i = 0; i < names.size(); ++i) {
        if (VSIStatBufL entry; VSIStatL((root + names[i]).constData(), &entry) == 0)
            requireWithinLimit(total += static_cast<double>(entry.st_size), "once unpacked, ");
        if (const QString path = root + names[i]; !path.contains("__MACOSX"))
            paths << path;
    }
    paths.sort();
    return paths;
}

/// GDAL would join a cell's comment to its text. Returns the name of a copy without any.
QByteArray sheetsWithoutComments(const QByteArray& archive) {
    GByte* bytes = nullptr;
    const QByteArray path = "/vsizip/{" + archive + "}/content.xml";
    if (VSIIngestFile(nullptr, path.constData(), &bytes, nullptr, maxBytes) == 0)
        return archive;
    QString xml = reinterpret_cast<const char*>(bytes);
    VSIFree(bytes);
    xml.remove(QRegularExpression(R"(<office:annotation[\s>].*?</office:annotation>)",
                                  QRegularExpression::DotMatchesEverythingOption));
    return "ODS:" + copyToMemory(xml.toUtf8(), "ods/content.xml");
}

QByteArray standardInput() {
    QFile input;
    return input.open(stdin, QIODevice::ReadOnly) ? input.readAll() : QByteArray();
}

QStringList& warningsSoFar() {
    static QStringList all;
    return all;
}

void CPL_STDCALL keepWarning(CPLErr level, CPLErrorNum, const char* message) {
    constexpr int mostWarnings = 1000; // Different ones. A file can give one for each feature.
    if (level == CE_Warning && warningsSoFar().size() < mostWarnings && !warningsSoFar().contains(message))
        warningsSoFar() << message;
}

const char* driverFor(const QString& ending) {
    const std::map<QString, const char*> drivers{{"dxf", "DXF"},      {"geojson", "GeoJSON"},
                                                 {"json", "GeoJSON"}, {"kml", "LIBKML"},
                                                 {"kmz", "LIBKML"},   {"shp", "ESRI Shapefile"},
                                                 {"gpkg", "GPKG"},    {"gpx", "GPX"},
                                                 {"xlsx", "XLSX"},    {"ods", "ODS"}};
    const auto driver = drivers.find(ending);
    if (driver == drivers.end())
        throw Refusal{"the file's ending names no format that Picket reads", "Give it its usual ending"};
    return driver->second;
}

QString forUser(QString message) {
    return message.remove(memoryFolder).simplified().left(200);
}

QString lastError() {
    return forUser(CPLGetLastErrorMsg());
}

void open(Source& source, const QByteArray& name, const QString& ending) {
    const std::array<const char*, 2> drivers{driverFor(ending), nullptr};
    CPLErrorReset();
    GDALDatasetUniquePtr dataset(GDALDataset::Open(name.constData(), GDAL_OF_VECTOR, drivers.data()));
    if (!dataset)
        throw Refusal{QString("this is not a whole %1 file").arg(QString(drivers[0]).remove("LIB")) +
                          (lastError().isEmpty() ? "" : " (" + lastError() + ")"),
                      "Export it again from the program that made it"};
    CPLErrorReset();
    source.datasets.emplace_back(QFileInfo(name).completeBaseName(), std::move(dataset));
}

/// Shapefiles in any folder, or the GeoJSON files of IMDF.
void openArchive(Source& source, const QStringList& paths) {
    CPLSetConfigOption("SHAPE_RESTORE_SHX", "NO"); // An archive cannot take a rebuilt index.
    QStringList skipped;
    for (const QString& path : paths) {
        const QString ending = QFileInfo(path).suffix().toLower();
        if (ending == "shp" || ending == "geojson")
            open(source, path.toUtf8(), ending);
        else if (QStringList{"dxf", "dwg", "gpkg", "kml", "kmz", "pdf", "zip"}.contains(ending))
            skipped << QFileInfo(path).fileName();
    }
    if (source.datasets.empty())
        throw Refusal{"the archive holds no shapefile and no GeoJSON", "Unpack it, and give the file itself"};
    if (!skipped.isEmpty())
        source.notes << "Skipped in the archive: " + skipped.join(", ");
}

} // namespace

void confine() {
    CPLSetErrorHandler(keepWarning);
    CPLHTTPSetFetchCallback(answerLocally, nullptr);
    OSRSetPROJEnableNetwork(FALSE);
    for (const auto& [key, value] : {std::pair{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
                                     {"LIBKML_EXTERNAL_STYLE", "NO"},
                                     {"LIBKML_READ_GROUND_OVERLAY", "NO"},
                                     {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
                                     {"SHAPE_RESTORE_SHX", "YES"},
                                     {"OGR_XLSX_HEADERS", "DISABLE"}, // The list reader finds the header.
                                     {"OGR_XLSX_FIELD_TYPES", "STRING"},
                                     {"OGR_ODS_HEADERS", "DISABLE"},
                                     {"OGR_ODS_FIELD_TYPES", "STRING"},
                                     {"DXF_FEATURE_LIMIT_PER_BLOCK", "-1"},    // Picket has counted them.
                                     {"DXF_MERGE_BLOCK_GEOMETRIES", "FALSE"}}) // Their layers differ.
        CPLSetConfigOption(key, value);
    RegisterOGRDXF();
    RegisterOGRGeoJSON();
    RegisterOGRLIBKML();
    RegisterOGRShape();
    RegisterOGRGeoPackage();
    RegisterOGRGPX();
    RegisterOGRXLSX();
    RegisterOGRODS();
}

Source openSource(const QString& path) {
    Source source{.files = {path}, .ending = QFileInfo(path).suffix().toLower()};
    const QByteArray bytes = source.ending == "dxf" ? standardInput() : bytesOf(path);
    const QByteArray name = copyToMemory(bytes, source.ending);
    const bool isArchive = QStringList{"kmz", "zip", "xlsx", "ods"}.contains(source.ending);
    const QStringList contents = isArchive ? contentsOf(name) : QStringList();
    if (source.ending == "shp")
        copyCompanions(path, source);
    // From 2007 on DXF is UTF-8, whatever code page it names. Text in a code page is hardly ever valid UTF-8.
    if (source.ending == "dxf" && CPLIsUTF8(bytes.constData(), static_cast<int>(bytes.size())) != 0)
        CPLSetConfigOption("DXF_ENCODING", "UTF-8");
    source.hasIds = source.ending.endsWith("json") && bytes.contains("\"id\"");
    if (source.ending == "zip")
        openArchive(source, contents);
    else
        open(source, source.ending == "ods" ? sheetsWithoutComments(name) : name, source.ending);
    return source;
}

QStringList warnings() {
    constexpr int mostShown = 5;
    QStringList notes;
    for (const QString& warning : warningsSoFar().mid(0, mostShown))
        notes << "GDAL, which read the file, warns: " + forUser(warning).remove(QRegularExpression("\\.$"));
    if (warningsSoFar().size() > mostShown)
        notes << QString("GDAL gave at least %1 more warnings, which ogrinfo shows")
                     .arg(warningsSoFar().size() - mostShown);
    return notes;
}

bool passedOverLink() {
    return CPLGetConfigOption(linkSeen, nullptr) != nullptr;
}

void requireNoFailure() {
    if (CPLGetLastErrorType() >= CE_Failure)
        throw Refusal{"the file is damaged (" + lastError() + ")",
                      "Export it again from the program that made it"};
}

} // namespace picket::gdal
