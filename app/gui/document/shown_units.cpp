#include "app/gui/document/shown_units.h"

#include "app/shared/wording/units.h"

#include <QSettings>

namespace picket::gui {

wsn::Units preferredUnits() {
    return QSettings().value("imperial").toBool() ? wsn::Units::Imperial : wsn::Units::Metric;
}

void setPreferredUnits(wsn::Units units) {
    QSettings().setValue("imperial", units == wsn::Units::Imperial);
}

wsn::Units shownUnitsOf(const wsn::Scenario& scenario) {
    return scenario.geometry == wsn::Geometry::Drawn ? scenario.units : preferredUnits();
}

QString shownLength(const wsn::Scenario& scenario, double metres, int decimals) {
    const app::Unit unit = app::plainLengthUnit(shownUnitsOf(scenario));
    return QString::number(metres / unit.size, 'f', decimals) + " " + unit.symbol;
}

} // namespace picket::gui
