#pragma once

#include "app/shared/painting/heat_map.h"

/// What the map says of the spot under the pointer, in plain text.
namespace picket::gui {

/// Such as "detection 0.6214, needs 0.9".
[[nodiscard]] QString detectionAgainstNeed(const wsn::Scenario& scenario, const app::MapFigures& figures,
                                           int cell);
/// The cell's position, kind and figures.
[[nodiscard]] QStringList cellInWords(const wsn::Scenario& scenario, const app::MapFigures& figures,
                                      int cell);
[[nodiscard]] QString sensorInWords(const wsn::Scenario& scenario, const wsn::Sensor& sensor);
/// Why a cell falls short, in a sentence. Too slow for every frame.
[[nodiscard]] QString dipInWords(const wsn::Scenario& scenario, int cell);

} // namespace picket::gui
