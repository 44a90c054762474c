#include "app/shared/files/gdal_files.h"

#include "app/shared/files/files.h"
#include "core/base/text.h"
#include "wsn/import/dxf.h"

#include <QDir>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

namespace picket::app {
namespace {

constexpr int gdalPatienceMs = 300'000; ///< Several times what a file at the size limit takes.

bool endsInOneOf(const QString& path, const QString& endings) {
    return endings.split(' ').contains(QFileInfo(path).suffix().toLower());
}

/// It lies beside the programs in a build, and in a folder of its own once installed.
QString gdalProgram() {
    const QDir folder = QFileInfo(QFileInfo("/proc/self/exe").canonicalFilePath()).dir();
    return folder.filePath(folder.exists("picket-gdal") ? "picket-gdal"
                                                        : PICKET_GDAL_FROM_BIN "/picket-gdal");
}

QJsonObject askGdal(const QString& question, const QString& path, std::vector<std::string>& notes,
                    const QStringList& more = {}, std::string_view input = {}) {
    QProcess process;
    process.start(gdalProgram(), QStringList{question, path} + more);
    if (!process.waitForStarted())
        refuseFile(path, "this format needs " + process.program() + ", which does not start",
                   "Install Picket again");
    process.write(input.data(), std::ssize(input));
    process.closeWriteChannel();
    process.waitForFinished(gdalPatienceMs);
    QJsonObject answer = QJsonDocument::fromJson(process.readAllStandardOutput()).object();
    if (answer.isEmpty())
        refuseFile(path, "GDAL could not finish reading the file",
                   "Export it again, with only the layers that you need");
    if (answer.contains("problem"))
        refuseFile(path, answer.value("problem").toString(), answer.value("remedy").toString().toStdString());
    for (const auto& note : answer.value("notes").toArray())
        notes.push_back(note.toString().toStdString());
    return answer;
}

wsn::VisibleDxf readDxf(const QString& path) {
    constexpr qint64 maxBytes = qint64{256} << 20; // As in picket-gdal.
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
        refuseFile(path, "cannot read the file", "Check its name and permissions");
    if (file.size() > maxBytes)
        refuseFile(path, "the file is past the limit of 256 MB", "Export only the part that you need");
    const QByteArray bytes = file.read(maxBytes);
    wsn::VisibleDxf visible;
    blaming(path, [&] { visible = wsn::visiblePartOfDxf({bytes.begin(), bytes.end()}); });
    return visible;
}

QJsonObject askForShapes(const QString& path, std::vector<std::string>& notes, const SizeCheck& check = {}) {
    if (!endsInOneOf(path, "dxf"))
        return askGdal("shapes", path, notes);
    const wsn::VisibleDxf visible = readDxf(path);
    if (check)
        blaming(path, [&] { check(visible.segments); });
    notes.insert(notes.end(), visible.notes.begin(), visible.notes.end());
    QJsonObject answer = askGdal("shapes", path, notes, {}, visible.text);
    if (visible.unit)
        answer["unit"] = *visible.unit;
    return answer;
}

wsn::Shape shapeFrom(const QJsonObject& json) {
    static const QStringList forms{"spot", "line", "area", "text"};
    const auto text = [&json](const char* key) { return json[QLatin1String(key)].toString().toStdString(); };
    wsn::Shape shape{.form = static_cast<wsn::Shape::Form>(forms.indexOf(json["form"].toString())),
                     .layer = text("layer"),
                     .name = text("name"),
                     .style = text("style"),
                     .category = text("category"),
                     .size = json["size"].toDouble()};
    for (const auto& level : json["levels"].toArray())
        shape.levels.push_back(level.toString().toStdString());
    for (const auto& part : json["parts"].toArray()) {
        const QJsonArray numbers = part.toArray();
        std::vector<wsn::Point>& points = shape.parts.emplace_back();
        for (qsizetype i = 1; i < numbers.size(); i += 2)
            points.push_back({numbers[i - 1].toDouble(), numbers[i].toDouble()});
    }
    return shape;
}

/// Quoted as they are: a guard against formulas would spoil negative numbers.
std::string csvRow(QStringList fields) {
    for (QString& field : fields)
        field = '"' + field.simplified().replace('"', "\"\"") + '"';
    return fields.join(',').toStdString() + "\n";
}

std::string tableOfSpots(const QString& path, const QJsonObject& answer, bool forKnownSite) {
    std::vector<QJsonObject> spots;
    for (const auto& shape : answer["shapes"].toArray())
        if (const QJsonObject json = shape.toObject(); json["form"] == "spot")
            spots.push_back(json);
    if (spots.empty())
        refuseFile(path, "the file holds no points", "Add a point for each position, or import it as a site");
    const auto allHave = [&spots](const QString& key) {
        return std::ranges::none_of(spots,
                                    [&](const QJsonObject& spot) { return spot[key].toString().isEmpty(); });
    };
    const bool exact = forKnownSite && allHave("x") && allHave("y");
    QStringList keys = allHave("name") ? QStringList{"name"} : QStringList();
    if (forKnownSite && allHave("type"))
        keys << "type"
             << "heading_deg";
    const bool degrees = !exact && answer["degrees"].toBool();
    std::string table =
        csvRow(keys + (degrees ? QStringList{"longitude", "latitude"} : QStringList{"x", "y"}));
    for (const QJsonObject& spot : spots) {
        QStringList row;
        for (const QString& key : exact ? keys + QStringList{"x", "y"} : keys)
            row << spot[key].toString();
        if (const wsn::Point at = shapeFrom(spot).parts[0][0]; !exact)
            row << QString::number(at.x, 'f', 10) << QString::number(at.y, 'f', 10);
        table += csvRow(row);
    }
    return table;
}

} // namespace

bool holdsShapes(const QString& path) {
    if (!endsInOneOf(path, "json"))
        return endsInOneOf(path, "dxf geojson kml kmz shp zip gpkg");
    constexpr qint64 opening = 4096; // Bytes, within which GeoJSON names its type.
    QFile file(path);
    const QByteArray start =
        QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) ? file.read(opening) : "";
    return start.contains("\"Feature") || start.contains("\"coordinates\"");
}

bool needsGdal(const QString& path) {
    return holdsShapes(path) || endsInOneOf(path, "xlsx ods gpx");
}

void refuseForeignFormat(const QString& path) {
    struct Foreign {
        const char *endings, *name, *remedy;
    };
    for (const Foreign& format : std::initializer_list<Foreign>{
             {"dwg", "DWG",
              "Save it as DXF in your CAD program, or convert it with dwg2dxf or ODA File Converter"},
             {"dwf dwfx", "DWF", "Ask for the drawing as DXF, or print it to PDF"},
             {"dgn", "MicroStation DGN", "Export it as DXF"},
             {"rvt", "Revit", "Export the floor plan as DXF"},
             {"ifc ifczip", "IFC", "Export the storey's plan as DXF, or as SVG with IfcConvert"},
             {"skp 3dm pln vwx", "3D model", "Export a plan view as DXF"},
             {"sh3d", "Sweet Home 3D", "Choose Plan > Export to SVG format there, or print the plan to PDF"},
             {"vsd vsdx", "Visio", "Save it as SVG or PDF"},
             {"xls xlsb numbers", "spreadsheet of this kind", "Save it as xlsx or CSV"},
             {"gdb gml tab mif osm fgb topojson", "GIS file of this kind",
              "Convert it, as with ogr2ogr site.gpkg FILE"},
             {"shx dbf prj", "companion file", "Give the .shp or .asc file of the same name"}})
        if (endsInOneOf(path, format.endings))
            refuseFile(path, QString("Picket reads no %1").arg(format.name), format.remedy);
}

wsn::ShapeFile readShapes(const QString& path, std::vector<std::string>& notes, QStringList& sources,
                          const SizeCheck& check) {
    const QJsonObject answer = askForShapes(path, notes, check);
    wsn::ShapeFile file{.isCad = endsInOneOf(path, "dxf"), .inDegrees = answer["degrees"].toBool()};
    if (answer.contains("unit"))
        file.unit = answer["unit"].toDouble();
    for (const auto& shape : answer["shapes"].toArray())
        file.shapes.push_back(shapeFrom(shape.toObject()));
    sources << answer["files"].toVariant().toStringList();
    return file;
}

std::string readAsTable(const QString& path, bool forKnownSite, std::vector<std::string>& notes) {
    if (!endsInOneOf(path, "xlsx ods"))
        return tableOfSpots(path, askForShapes(path, notes), forKnownSite);
    std::string table;
    for (const auto& row : askGdal("table", path, notes).value("rows").toArray())
        table += csvRow(row.toVariant().toStringList());
    return table;
}

void applyProjection(const QString& path, wsn::Raster& raster) {
    const QFileInfo info(path);
    const QString stem = info.dir().filePath(info.completeBaseName());
    const QString projection = stem + (QFileInfo::exists(stem + ".prj") ? ".prj" : ".PRJ");
    if (!QFileInfo(projection).isFile())
        return;
    const QJsonObject scale =
        askGdal("scale", projection, raster.notes,
                {QString::number(raster.origin.x + raster.width * raster.pixelWidth / 2, 'g', 17),
                 QString::number(raster.origin.y + raster.height * raster.pixelHeight / 2, 'g', 17)});
    const double unit = scale["unit"].toDouble(1);
    wsn::scaleToGround(raster, unit, {scale["east"].toDouble(unit), scale["north"].toDouble(unit)});
    if (!scale.contains("east"))
        raster.notes.emplace_back(
            "The grid lies off the map of its projection, so only that one's unit was used");
}

} // namespace picket::app
