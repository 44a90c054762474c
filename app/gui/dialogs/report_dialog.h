#pragma once

#include "app/gui/document/document.h"
#include "app/shared/report/report.h"

class QWidget;

namespace picket::gui {

struct ReportChoice {
    app::Paper paper = app::Paper::A4;
    app::ReportParts parts{};
};

/// Lets the user fill in the title block, which goes into the design, and choose the parts and the paper.
/// Absent if they cancel.
[[nodiscard]] std::optional<ReportChoice> askAboutReport(QWidget* parent, Document& document);

} // namespace picket::gui
