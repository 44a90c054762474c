#include "app/gdal/source.h"

#include <QJsonArray>

#include <cmath>
#include <ogrsf_frmts.h>

// The features of a file, as shapes or as a table.
namespace picket::gdal {
namespace {

/// A few nested blocks can stand for any number of points. This is ten for each wall segment allowed.
constexpr qsizetype maxPoints = 2'000'000;
constexpr double arcStepDegrees = 4; ///< A chord then strays less than a thousandth of the radius.

QString fieldOf(const OGRFeature& feature, std::initializer_list<const char*> names) {
    for (const char* name : names)
        if (const int field = feature.GetFieldIndex(name); field >= 0 && feature.IsFieldSetAndNotNull(field))
            if (QString text = feature.GetFieldAsString(field); !text.isEmpty())
                return text;
    return {};
}

/// GeoJSON is in degrees by definition, yet indoor plans are often written in it in metres.
bool hasPlaceOnEarth(OGRLayer& layer) {
    const OGRSpatialReference* system = layer.GetSpatialRef();
    if (system != nullptr && (system->IsProjected() != 0 || system->IsGeographic() == 0))
        return system->IsProjected() != 0;
    OGREnvelope box;
    if (layer.GetExtent(&box) != OGRERR_NONE)
        return system != nullptr;
    const bool inRange = box.MinX >= -180 && box.MaxX <= 360 && box.MinY >= -90 && box.MaxY <= 90;
    const bool named = system != nullptr && !QString(system->GetName()).startsWith("Undefined");
    const double widest = named ? 5 : 0.5; // Degrees. No site is 500 km from north to south.
    return inRange && box.MaxY - box.MinY < widest;
}

/// Annotation, the layout of a sheet, and the points that place texts and empty blocks.
bool isAnnotation(const OGRFeature& feature) {
    const QString classes = fieldOf(feature, {"SubClasses"});
    return fieldOf(feature, {"PaperSpace"}) == "1" || classes.contains("Dimension") ||
           classes.contains("Leader") || wkbFlatten(feature.GetGeometryRef()->getGeometryType()) == wkbPoint;
}

class ShapeList {
public:
    void addLayer(OGRLayer& layer, bool isCad) {
        const bool placed = !isCad && hasPlaceOnEarth(layer);
        OGRSpatialReference degrees;
        degrees.SetWellKnownGeogCS("WGS84");
        degrees.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
        CPLErrorReset();
        for (const auto& feature : layer) {
            if (feature->GetGeometryRef() == nullptr || (isCad && isAnnotation(*feature)) ||
                fieldOf(*feature, {"role"}) == "gateway")
                continue;
            const OGRGeometryUniquePtr geometry(feature->GetGeometryRef()->getLinearGeometry(arcStepDegrees));
            if (!geometry)
                continue;
            if (placed && layer.GetSpatialRef() != nullptr)
                toDegrees(*geometry, *layer.GetSpatialRef(), degrees);
            if (!m_shapes.isEmpty() && placed != m_inDegrees)
                throw Refusal{"only some layers have a projection", "Give all of them one"};
            m_inDegrees = placed;
            add(*geometry, propertiesOf(*feature, layer.GetName()));
        }
        m_unnamedSystem = m_unnamedSystem || (placed && layer.GetSpatialRef() == nullptr);
        m_transform.reset();
        requireNoFailure();
    }

    [[nodiscard]] QJsonObject result() const {
        QJsonArray notes;
        if (passedOverLink())
            notes << QString("The file links to its projection, and no link is followed. Its numbers were "
                             "read as %1")
                         .arg(m_inDegrees ? "WGS 84 degrees" : "lengths");
        if (m_unnamedSystem)
            notes << "The file names no projection, and its numbers look like degrees, so they were read as "
                     "WGS 84";
        return {{"shapes", m_shapes}, {"degrees", m_inDegrees}, {"notes", notes}};
    }

private:
    static QJsonObject propertiesOf(const OGRFeature& feature, const QString& layer) {
        const QString own = fieldOf(feature, {"layer"});
        QJsonObject properties{{"layer", own.isEmpty() ? layer : own},
                               {"name", fieldOf(feature, {"name", "id", "label"})}};
        if (fieldOf(feature, {"role"}) == "sensor") // One of Picket's own exports.
            for (const char* key : {"x", "y", "type", "heading_deg"})
                properties[key] = fieldOf(feature, {key});
        return properties;
    }

    void toDegrees(OGRGeometry& geometry, const OGRSpatialReference& from, const OGRSpatialReference& to) {
        if (!m_transform)
            m_transform.reset(OGRCreateCoordinateTransformation(&from, &to));
        if (!m_transform || geometry.transform(m_transform.get()) != OGRERR_NONE)
            throw Refusal{
                QString("its coordinates cannot be placed by its projection, %1").arg(from.GetName()),
                "Export it again in WGS 84"};
    }

    QJsonArray partOf(const OGRSimpleCurve& curve) {
        QJsonArray numbers;
        for (const OGRPoint& point : curve)
            append(numbers, point);
        return numbers;
    }

    void append(QJsonArray& numbers, const OGRPoint& point) {
        if (!std::isfinite(point.getX()) || !std::isfinite(point.getY()))
            throw Refusal{"a coordinate is not a number", "Export it again from the program that made it"};
        if (++m_points > maxPoints)
            throw Refusal{"the file is past the limit of 2 million points",
                          "Export only the layers that you need"};
        numbers << point.getX() << point.getY();
    }

    void add(const OGRGeometry& geometry, QJsonObject shape) {
        if (geometry.IsEmpty() != 0)
            return;
        const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
        QJsonArray parts;
        if (type == wkbPoint) {
            QJsonArray numbers;
            append(numbers, *geometry.toPoint());
            parts.append(numbers);
            shape["form"] = "spot";
        } else if (type == wkbLineString) {
            parts.append(partOf(*geometry.toLineString()));
            shape["form"] = "line";
        } else if (type == wkbPolygon) {
            for (const OGRLinearRing* ring : *geometry.toPolygon())
                if (ring->IsEmpty() == 0)
                    parts.append(partOf(*ring));
            shape["form"] = "area";
        } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
            for (const OGRGeometry* member : *geometry.toGeometryCollection())
                add(*member, shape);
        }
        shape["parts"] = parts;
        if (!parts.isEmpty())
            m_shapes << shape;
    }

    QJsonArray m_shapes;
    qsizetype m_points = 0;
    bool m_inDegrees = false;
    bool m_unnamedSystem = false;
    std::unique_ptr<OGRCoordinateTransformation> m_transform;
};

QJsonArray rowsOf(OGRLayer& sheet) {
    QJsonArray rows;
    for (const auto& feature : sheet) {
        QJsonArray row;
        for (int field = 0; field < feature->GetFieldCount(); ++field)
            row << feature->GetFieldAsString(field);
        rows.append(row);
    }
    return rows;
}

} // namespace

QJsonObject shapesOf(const Source& source) {
    ShapeList list;
    for (OGRLayer* layer : source.dataset->GetLayers()) {
        // GPX has each route and track twice, as a line and as points. Waypoints come first, and are meant.
        if (source.ending == "gpx" &&
            (!QString(layer->GetName()).contains("points") || !list.result()["shapes"].toArray().isEmpty()))
            continue;
        list.addLayer(*layer, source.ending == "dxf");
    }
    QJsonObject answer = list.result();
    answer["files"] = QJsonArray::fromStringList(source.files);
    if (source.unit)
        answer["unit"] = *source.unit;
    return answer;
}

QJsonObject tableOf(const Source& source) {
    for (OGRLayer* sheet : source.dataset->GetLayers()) {
        const QJsonArray rows = rowsOf(*sheet);
        requireNoFailure();
        if (rows.isEmpty())
            continue;
        QJsonArray notes;
        if (source.dataset->GetLayerCount() > 1)
            notes << QString("Only the sheet \"%1\" was read").arg(sheet->GetName());
        return {{"rows", rows}, {"notes", notes}};
    }
    throw Refusal{"every sheet is empty", "Add a row for each position"};
}

} // namespace picket::gdal
