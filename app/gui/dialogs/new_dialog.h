#pragma once

#include "wsn/scenario.h"

class QWidget;

namespace picket::gui {

/// The empty site that the editor starts on.
[[nodiscard]] wsn::Scenario defaultSite();
/// Absent if the user cancels.
[[nodiscard]] std::optional<wsn::Scenario> askForNewSite(QWidget* parent);

} // namespace picket::gui
