#pragma once

#include "app/shared/report/report_parts.h"
#include "wsn/handover/setting_out.h"

/// Places of the plan, in words that lead to them on site.
namespace picket::app {

struct PlaceInWords {
    wsn::SettingOut method = wsn::SettingOut::Tape;
    QString first{}, second{}; ///< Two tape measures, a latitude and a longitude, or two offsets.
};
/// A tape held at `height` passes over lower walls.
[[nodiscard]] PlaceInWords directionsTo(const wsn::Scenario& scenario, wsn::Point place, double height = 0);
/// The headings of `first` and `second`.
[[nodiscard]] std::array<QString, 2> headingsOf(wsn::SettingOut method);
/// How to find a place that is given so.
[[nodiscard]] QString instructionsFor(const wsn::Scenario& scenario, wsn::SettingOut method);

/// With its unit, in the scenario's system.
[[nodiscard]] QString printedLength(const wsn::Scenario& scenario, double metres);

} // namespace picket::app
