#pragma once

#include "app/gui/document/workspace.h"
#include "app/shared/wall_painter.h"

namespace picket::gui {

/// What the map shows of a design: one layer of its figures, its marks, and the cell under the pointer.
class MapScene : public QObject {
    Q_OBJECT
public:
    explicit MapScene(Workspace& workspace);
    /// The site alone, without figures.
    explicit MapScene(Document& document);

    [[nodiscard]] Document& document() const { return m_document; }
    [[nodiscard]] app::Layer layer() const { return m_layer; }
    void setLayer(app::Layer layer);
    void setUnderlayShown(bool shown);
    /// Whether to show the edges between cells on which the walls act.
    void setEdgesShown(bool shown);
    void setHovered(std::optional<wsn::Point> at, double tolerance);

    /// The position, figures and requirement of the hovered cell, and the sensor there.
    [[nodiscard]] QString description() const;
    [[nodiscard]] const app::HeatMap& heatMap();
    void paint(QPainter& painter, const app::Viewport& view, const QRectF& area);

Q_SIGNALS:
    void changed();
    void underlayFailed(const QString& error);

private:
    void invalidate();
    void followDesign();
    void loadUnderlay();
    /// Null unless the latest figures are of this grid, and there are sensors to give any.
    [[nodiscard]] const Figures::Map* figures() const;
    /// Whether the quick figures of what is shown are only an estimate.
    [[nodiscard]] bool quickIsEstimate() const;
    /// The assessment's figures once they are in, and until then the quick ones.
    [[nodiscard]] app::MapFigures shownFigures() const;
    void paintHover(QPainter& painter, const app::Viewport& view, const QRectF& area, double radius) const;

    Document& m_document;
    Snapshot m_shown;
    Workspace* m_workspace = nullptr;
    app::Layer m_layer = app::Layer::Detection;
    app::HeatMap m_heat;
    bool m_stale = true;
    std::optional<wsn::Point> m_hovered;
    double m_tolerance = 0;
    bool m_underlayShown = true;
    bool m_edgesShown = false;
    std::optional<std::vector<wsn::EdgeRun>> m_edges; ///< Found when they are first painted.
    std::string m_underlayPath;
    QImage m_underlay;
    Job m_loading;
};

} // namespace picket::gui
