#pragma once

#include "wsn/scenario.h"

class QWidget;

namespace picket::gui {

/// The empty site that the editor starts on.
[[nodiscard]] wsn::Scenario defaultSite();
/// Asks what the job is, and how large the site. Absent if the user cancels.
[[nodiscard]] std::optional<wsn::Scenario> askForNewSite(QWidget* parent);
/// Asks what the job is, and sets an imported site up for it. If the user cancels, it keeps its general
/// sensor.
[[nodiscard]] wsn::Scenario askForJobOf(QWidget* parent, wsn::Scenario imported);

} // namespace picket::gui
