#include "app/gdal/properties.h"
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

/// The line that an upright face of a mesh stands on. Null for a face that is seen from above.
std::unique_ptr<OGRLineString> footOf(const OGRPolygon& face) {
    constexpr double flattest = 1e-6; // Its area on the plan, over the square of its length.
    const OGRLinearRing* ring = face.getExteriorRing();
    if (ring == nullptr || face.get_Area() > flattest * ring->get_Length() * ring->get_Length())
        return nullptr;
    auto foot = std::make_unique<OGRLineString>();
    foot->addSubLineString(ring);
    return foot;
}

class ShapeList {
public:
    explicit ShapeList(const Source& source) : m_source(source), m_properties(source) {}

    [[nodiscard]] bool empty() const { return m_shapes.isEmpty(); }

    void addLayer(OGRLayer& layer, const QString& file) {
        const bool isCad = m_source.ending == "dxf";
        const bool placed = !isCad && hasPlaceOnEarth(layer);
        OGRSpatialReference degrees;
        degrees.SetWellKnownGeogCS("WGS84");
        degrees.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
        CPLErrorReset();
        for (const auto& feature : layer) {
            const std::optional<QJsonObject> properties =
                feature->GetGeometryRef() == nullptr ? std::nullopt
                                                     : m_properties.of(*feature, layer.GetName(), file);
            if (!properties)
                continue;
            const OGRGeometryUniquePtr geometry(feature->GetGeometryRef()->getLinearGeometry(arcStepDegrees));
            if (!geometry)
                continue;
            if (placed && layer.GetSpatialRef() != nullptr)
                toDegrees(*geometry, *layer.GetSpatialRef(), degrees);
            if (!m_shapes.isEmpty() && placed != m_inDegrees)
                throw Refusal{"only some layers have a projection", "Give all of them one"};
            m_inDegrees = placed;
            add(*geometry, *properties);
        }
        m_unnamedSystem = m_unnamedSystem || (placed && layer.GetSpatialRef() == nullptr);
        if (const OGRSpatialReference* system = layer.GetSpatialRef();
            system != nullptr && system->IsLocal() != 0 &&
            !QString(system->GetName()).startsWith("Undefined"))
            m_unit = system->GetLinearUnits();
        m_transform.reset();
        requireNoFailure();
    }

    [[nodiscard]] QJsonObject result() const {
        QJsonArray notes = QJsonArray::fromStringList(m_source.notes + warnings());
        if (!m_meshLayers.isEmpty())
            notes << "Of the meshes on " + m_meshLayers.join(", ") + ", only upright faces were read";
        if (passedOverLink())
            notes << QString("The file links to its projection, and no link is followed. Its numbers were "
                             "read as %1")
                         .arg(m_inDegrees ? "WGS 84 degrees" : "lengths");
        if (m_unnamedSystem)
            notes << "The file names no projection, and its numbers look like degrees, so they were read as "
                     "WGS 84";
        QJsonObject answer{{"shapes", m_shapes}, {"degrees", m_inDegrees}, {"notes", notes}};
        if (m_unit)
            answer["unit"] = *m_unit;
        return answer;
    }

private:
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

    void addMesh(const OGRPolyhedralSurface& mesh, const QJsonObject& shape) {
        for (const OGRPolygon* face : mesh) {
            if (const auto foot = footOf(*face))
                add(*foot, shape);
            else if (!m_meshLayers.contains(shape["layer"].toString()))
                m_meshLayers << shape["layer"].toString();
        }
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
            shape["form"] = shape.contains("size") ? "text" : "spot";
        } else if (type == wkbLineString) {
            parts.append(partOf(*geometry.toLineString()));
            shape["form"] = "line";
        } else if (type == wkbPolygon) {
            for (const OGRLinearRing* ring : *geometry.toPolygon())
                if (ring->IsEmpty() == 0)
                    parts.append(partOf(*ring));
            shape["form"] = "area";
        } else if (OGR_GT_IsSubClassOf(type, wkbPolyhedralSurface) != 0) {
            addMesh(*geometry.toPolyhedralSurface(), shape);
        } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
            for (const OGRGeometry* member : *geometry.toGeometryCollection())
                add(*member, shape);
        }
        shape["parts"] = parts;
        if (!parts.isEmpty())
            m_shapes << shape;
    }

    const Source& m_source;
    Properties m_properties;
    QJsonArray m_shapes;
    QStringList m_meshLayers;
    std::optional<double> m_unit; ///< Metres, of a grid that has no place on Earth.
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
    ShapeList list(source);
    for (const auto& [file, dataset] : source.datasets)
        for (OGRLayer* layer : dataset->GetLayers())
            // GPX has each route and track twice, as a line and as points. Waypoints come first, and are
            // meant.
            if (source.ending != "gpx" || (QString(layer->GetName()).contains("points") && list.empty()))
                list.addLayer(*layer, file);
    QJsonObject answer = list.result();
    answer["files"] = QJsonArray::fromStringList(source.files);
    return answer;
}

QJsonObject tableOf(const Source& source) {
    GDALDataset& book = *source.datasets.front().second;
    for (OGRLayer* sheet : book.GetLayers()) {
        const QJsonArray rows = rowsOf(*sheet);
        requireNoFailure();
        if (rows.isEmpty())
            continue;
        QJsonArray notes = QJsonArray::fromStringList(warnings());
        if (book.GetLayerCount() > 1)
            notes << QString("Only the sheet \"%1\" was read").arg(sheet->GetName());
        return {{"rows", rows}, {"notes", notes}};
    }
    throw Refusal{"every sheet is empty", "Add a row for each position"};
}

} // namespace picket::gdal
