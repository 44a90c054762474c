#pragma once

#include "app/gui/document/document.h"
#include "app/shared/report/report.h"

class QWidget;

namespace picket::gui {

/// Lets the user fill in the title block, which goes into the design, and choose the paper. Absent if they
/// cancel.
[[nodiscard]] std::optional<app::Paper> askAboutReport(QWidget* parent, Document& document);

} // namespace picket::gui
