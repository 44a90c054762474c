#pragma once

#include "app/gui/document/document.h"
#include "app/shared/painting/coverage_painter.h"

#include <map>
#include <tuple>

namespace picket::gui {

/// Paints what sensors cover alone. An outline is kept for as long as its sensor and the site stay the same.
class Footprints {
public:
    /// Those of all enabled sensors near `area`, unless there are too many to tell apart.
    void paintAll(QPainter& painter, const app::Viewport& view, const QRectF& area, const Snapshot& design);
    void paintSelected(QPainter& painter, const app::Viewport& view, const Document& document);

private:
    using Pose = std::tuple<double, double, std::optional<double>, std::string>;

    [[nodiscard]] const wsn::CoverageOutline& outlineOf(const Snapshot& design, const wsn::Sensor& sensor);

    Snapshot m_design;
    std::map<Pose, wsn::CoverageOutline> m_outlines;
};

} // namespace picket::gui
