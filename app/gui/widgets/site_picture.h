#pragma once

#include "app/gui/document/document.h"
#include "app/shared/painting/heat_map.h"

#include <QWidget>

class QPainter;

namespace picket::gui {

/// A whole site and its sensors, as large as `area` allows.
void paintSitePicture(QPainter& painter, const QRectF& area, const wsn::Scenario& site,
                      const app::HeatMap& map);

/// A map to look at, not to edit, with its legend below.
class SitePicture : public QWidget {
public:
    SitePicture();

    void display(Snapshot site, app::HeatMap map);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Snapshot m_site;
    app::HeatMap m_map;
};

} // namespace picket::gui
