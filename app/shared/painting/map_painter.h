#pragma once

#include "app/shared/painting/heat_map.h"

#include <QLineF>
#include <QPainter>

namespace picket::app {

/// Maps site metres to a device's units, with north up.
struct Viewport {
    QPointF corner{}; ///< Where `origin` appears.
    wsn::Point origin{};
    double perMetre = 1;

    [[nodiscard]] static Viewport fitting(const wsn::Grid& grid, const QRectF& area);
    [[nodiscard]] QPointF toDevice(wsn::Point at) const {
        return {corner.x() + (at.x - origin.x) * perMetre, corner.y() - (at.y - origin.y) * perMetre};
    }
    [[nodiscard]] wsn::Point toSite(QPointF at) const {
        return {origin.x + (at.x() - corner.x()) / perMetre, origin.y + (corner.y() - at.y()) / perMetre};
    }
    [[nodiscard]] QRectF rectOf(const wsn::Grid& grid) const {
        return QRectF(toDevice(grid.origin), toDevice(grid.farCorner())).normalized();
    }
    [[nodiscard]] QRectF rectOf(const wsn::Grid& grid, int cell) const;
    /// The columns and rows that show in `area`, with row 0 at the bottom.
    [[nodiscard]] QRect cellsIn(const wsn::Grid& grid, const QRectF& area) const;
    [[nodiscard]] QPolygonF polygonOf(std::span<const wsn::Point> points) const;
};

using Link = std::pair<wsn::Point, wsn::Point>;
/// Each sensor's link to its next hop.
[[nodiscard]] std::vector<Link> linksOf(const wsn::Scenario& scenario, std::span<const wsn::Sensor> sensors,
                                        std::span<const wsn::SensorFigures> figures);

/// Where the sensors are that reach no gateway.
[[nodiscard]] std::vector<wsn::Point> unroutedOf(const wsn::Scenario& scenario,
                                                 std::span<const wsn::Sensor> sensors,
                                                 std::span<const wsn::SensorFigures> figures);

/// Draws what stands on a site, the same way on screen and in pictures and reports. Only what lies in `clip`
/// costs time.
class MapPainter {
public:
    MapPainter(QPainter& painter, const Viewport& view, const QRectF& clip)
        : m_painter(painter), m_view(view), m_clip(clip) {}

    void underlay(const QImage& picture, const wsn::Underlay& place);
    void gridLines(const wsn::Grid& grid);
    void links(std::span<const Link> links, bool bold);
    void fixtures(const wsn::Scenario& scenario); ///< Candidates and gateways.
    /// In the painter's font. Sensors that are drawn later keep their labels clear of these.
    void roomNames(const wsn::Scenario& scenario);
    /// Goes under the sensors' own marks.
    void unrouted(std::span<const wsn::Point> sensors);
    /// A label is the sensor's id.
    enum class Labels {
        None,
        WhereRoom, ///< Cut short, and left out where it would cover another.
        All
    };
    /// In the colours of their types in `scenario`, each with a stub of its field of view.
    void sensors(const wsn::Scenario& scenario, std::span<const wsn::Sensor> sensors, Labels labels);
    void worstPoint(const HeatMap& map);
    /// The radius of a sensor's mark, which shrinks when there are many in view.
    [[nodiscard]] static double markRadius(const Viewport& view, const wsn::Grid& grid, std::size_t sensors);
    void setMarkRadius(double radius) { m_radius = radius; }
    /// For where footprints are drawn, whose blind spots a filled stub would hide.
    void setStubsHollow(bool hollow) { m_stubsHollow = hollow; }

private:
    void fieldsOfView(const wsn::Scenario& scenario, std::span<const wsn::Sensor> sensors);
    void label(QPointF at, const QString& text, std::vector<QRectF>& taken, bool always);

    QPainter& m_painter;
    Viewport m_view;
    QRectF m_clip;
    double m_radius = 5;
    bool m_stubsHollow = false;
    std::vector<QRectF> m_names; ///< The room names drawn so far.
};

/// A length of 1, 2 or 5 times a power of ten that spans at least `units` on the device.
[[nodiscard]] double roundLength(const Viewport& view, double units);

} // namespace picket::app
