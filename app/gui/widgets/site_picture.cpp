#include "app/gui/widgets/site_picture.h"

#include "app/shared/painting/figure.h"
#include "app/shared/painting/floor_painter.h"
#include "app/shared/painting/legend_painter.h"
#include "app/shared/painting/wall_painter.h"

namespace picket::gui {
namespace {

constexpr double pictureMargin = 6; // Room for a sensor on the outer wall.

app::Viewport viewOfWhole(const wsn::Scenario& site, const QRectF& area) {
    return app::Viewport::fitting(
        site.grid, area.adjusted(pictureMargin, pictureMargin, -pictureMargin, -pictureMargin));
}

} // namespace

void paintSitePicture(QPainter& painter, const QRectF& area, const wsn::Scenario& site,
                      const app::HeatMap& map) {
    constexpr double widthPerMarkRadius = 90; // Larger marks would hide the rooms of a small picture.
    constexpr double leastWidthForNames = 400;
    const app::Viewport view = viewOfWhole(site, area);
    const std::vector<wsn::Sensor> sensors = site.enabledSensors();
    painter.save();
    app::MapPainter plan(painter, view, area);
    plan.setMarkRadius(std::min(app::MapPainter::markRadius(view, site.grid, sensors.size()),
                                area.width() / widthPerMarkRadius));
    app::FloorPainter floor(painter, view, area, site);
    floor.colours(map);
    floor.kindOutlines();
    app::paintWalls(painter, view, area, site, wsn::thickWallsOf(site));
    plan.fixtures(site);
    if (area.width() >= leastWidthForNames)
        plan.roomNames(site);
    plan.unrouted(map.unrouted);
    plan.worstPoint(map);
    plan.sensors(site, sensors, app::MapPainter::Labels::None);
    painter.restore();
}

SitePicture::SitePicture() {
    setMinimumSize(240, 160);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void SitePicture::display(Snapshot site, app::HeatMap map) {
    m_site = std::move(site);
    m_map = std::move(map);
    update();
}

void SitePicture::paintEvent(QPaintEvent*) {
    if (!m_site)
        return;
    QPainter painter(this);
    painter.setFont(app::fontOfSize(10));
    const QRectF inside = QRectF(rect()).adjusted(pictureMargin, 0, -pictureMargin, 0);
    // The legend's height is known only once it has been drawn.
    const double legend =
        app::paintLegend(painter, inside, m_map.legend, *m_site, viewOfWhole(*m_site, rect()));
    painter.fillRect(rect(), palette().color(QPalette::Base));
    const QRectF area = QRectF(rect()).adjusted(0, 0, 0, -std::min(legend, height() / 2.0));
    paintSitePicture(painter, area, *m_site, m_map);
    painter.setPen(palette().color(QPalette::Text));
    app::paintLegend(painter, inside.adjusted(0, area.height(), 0, 0), m_map.legend, *m_site,
                     viewOfWhole(*m_site, area));
}

} // namespace picket::gui
