#pragma once

#include "app/shared/painting/heat_map.h"
#include "wsn/editing/judged_spot.h"

/// What the map says of the spot under the pointer, in plain text.
namespace picket::gui {

/// Such as "detection 0.6214, needs 0.9".
[[nodiscard]] QString detectionAgainstNeed(const wsn::Scenario& scenario, const app::MapFigures& figures,
                                           const wsn::JudgedSpot& spot);
/// The position, kind and figures.
[[nodiscard]] QStringList spotInWords(const wsn::Scenario& scenario, const app::MapFigures& figures,
                                      wsn::Point at);
[[nodiscard]] QString sensorInWords(const wsn::Scenario& scenario, const wsn::Sensor& sensor);
/// Why a spot falls short, in a sentence. Too slow for every frame.
[[nodiscard]] QString dipInWords(const wsn::Scenario& scenario, wsn::Point anchor);

} // namespace picket::gui
