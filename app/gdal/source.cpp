#include "app/gdal/source.h"

#include <QDir>
#include <QFileInfo>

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

void requireSmallUnpacked(const QByteArray& archive) {
    const QByteArray root = "/vsizip/{" + archive + "}/";
    const CPLStringList names(VSIReadDirRecursive(root.constData()));
    double total = 0;
    for (int i = 0; i < names.size(); ++i)
        if (VSIStatBufL entry; VSIStatL((root + names[i]).constData(), &entry) == 0)
            requireWithinLimit(total += static_cast<double>(entry.st_size), "once unpacked, ");
}

/// GDAL does not pass on $INSUNITS.
std::optional<double> dxfUnit(const QByteArray& bytes) {
    const std::map<int, double> metres{
        {1, 0.0254}, {2, 0.3048}, {3, 1609.344}, {4, 0.001}, {5, 0.01},
        {6, 1},      {7, 1000},   {10, 0.9144},  {14, 0.1},  {21, 1200.0 / 3937}};
    const qsizetype key = bytes.indexOf("$INSUNITS");
    const QByteArrayList words = key < 0 ? QByteArrayList() : bytes.mid(key, 64).simplified().split(' ');
    const auto unit = metres.find(words.value(2).toInt());
    return unit == metres.end() ? std::nullopt : std::optional(unit->second);
}

const char* driverFor(const QString& ending) {
    const std::map<QString, const char*> drivers{{"dxf", "DXF"},
                                                 {"geojson", "GeoJSON"},
                                                 {"json", "GeoJSON"},
                                                 {"kml", "LIBKML"},
                                                 {"kmz", "LIBKML"},
                                                 {"shp", "ESRI Shapefile"},
                                                 {"zip", "ESRI Shapefile"},
                                                 {"gpkg", "GPKG"},
                                                 {"gpx", "GPX"},
                                                 {"xlsx", "XLSX"},
                                                 {"ods", "ODS"}};
    const auto driver = drivers.find(ending);
    if (driver == drivers.end())
        throw Refusal{"the file's ending names no format that Picket reads", "Give it its usual ending"};
    return driver->second;
}

QString lastError() {
    return QString(CPLGetLastErrorMsg()).remove(memoryFolder).simplified().left(200);
}

} // namespace

void confine() {
    CPLSetErrorHandler(CPLQuietErrorHandler);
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
    const std::array<const char*, 2> drivers{driverFor(source.ending), nullptr};
    const QByteArray bytes = bytesOf(path);
    if (bytes.startsWith("AutoCAD Binary DXF"))
        throw Refusal{"this is binary DXF, which Picket does not read", "Save it as ASCII DXF"};
    QByteArray name = copyToMemory(bytes, source.ending);
    if (QStringList{"kmz", "zip", "xlsx", "ods"}.contains(source.ending))
        requireSmallUnpacked(name);
    if (source.ending == "zip")
        name.prepend("/vsizip/");
    if (source.ending == "shp")
        copyCompanions(path, source);
    if (source.ending == "dxf")
        source.unit = dxfUnit(bytes);
    if (source.ending == "zip") // An archive cannot take a rebuilt index.
        CPLSetConfigOption("SHAPE_RESTORE_SHX", "NO");
    CPLErrorReset();
    source.dataset.reset(GDALDataset::Open(name.constData(), GDAL_OF_VECTOR, drivers.data()));
    if (!source.dataset)
        throw Refusal{QString("this is not a whole %1 file").arg(QString(drivers[0]).remove("LIB")) +
                          (lastError().isEmpty() ? "" : " (" + lastError() + ")"),
                      "Export it again from the program that made it"};
    CPLErrorReset();
    return source;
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
