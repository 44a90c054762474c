#include "app/gdal/source.h"

#include <QFile>

#include <cmath>
#include <ogr_spatialref.h>

namespace picket::gdal {
namespace {

constexpr qint64 longestProjection = 1 << 16; ///< Bytes. Real ones have a few hundred.

OGRSpatialReference readProjection(const QString& path) {
    QFile file(path);
    const QByteArray text = file.open(QIODevice::ReadOnly) ? file.read(longestProjection).trimmed() : "";
    CPLStringList lines(CSLTokenizeString2(text.constData(), "\r\n", 0));
    OGRSpatialReference system;
    if (lines.empty() || system.importFromESRI(lines.List()) != OGRERR_NONE)
        throw Refusal{"this is not a projection that Picket knows",
                      "Export it again, or give the pixel size in metres"};
    // PROJ knows ESRI's name for Web Mercator only with every parameter, and they are often left out.
    if (text.contains("Mercator_Auxiliary_Sphere")) {
        constexpr int webMercator = 3857;
        const double unit = system.GetLinearUnits();
        system.importFromEPSG(webMercator);
        system.SetLinearUnits("unit", unit);
    }
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

/// The ground metres of a step east and a step north, or nothing if the place is not on the map.
QJsonObject groundSteps(const OGRSpatialReference& system, double x, double y) {
    OGRSpatialReference earth; // Metres from the Earth's centre, in which a short chord is the distance.
    constexpr int geocentric = 4978;
    earth.importFromEPSG(geocentric);
    const std::unique_ptr<OGRCoordinateTransformation> transform(
        OGRCreateCoordinateTransformation(&system, &earth));
    const double step = 1 / system.GetLinearUnits();
    std::array xs{x, x + step, x};
    std::array ys{y, y, y + step};
    std::array zs{0.0, 0.0, 0.0};
    if (!transform || transform->Transform(3, xs.data(), ys.data(), zs.data()) == 0)
        return {};
    const auto metres = [&](int to) {
        return std::hypot(xs[to] - xs[0], ys[to] - ys[0], zs[to] - zs[0]) / step;
    };
    if (!std::isnormal(metres(1)) || !std::isnormal(metres(2)))
        return {};
    return {{"east", metres(1)}, {"north", metres(2)}};
}

} // namespace

QJsonObject scaleOf(const QString& projectionFile, double x, double y) {
    const OGRSpatialReference system = readProjection(projectionFile);
    if (system.IsGeographic() != 0)
        throw Refusal{"the grid's unit is degrees",
                      "Reproject it to metres, as with gdalwarp, or give the pixel size in metres"};
    QJsonObject answer = groundSteps(system, x, y);
    answer["unit"] = system.GetLinearUnits();
    return answer;
}

} // namespace picket::gdal
