#pragma once

#include "app/gui/document/workspace.h"
#include "app/gui/map/footprints.h"
#include "app/shared/painting/wall_painter.h"
#include "wsn/editing/judged_spot.h"
#include "wsn/editing/rooms.h"
#include "wsn/editing/site_queries.h"

namespace picket::gui {

/// What the map shows of a design: one layer of its figures, its marks, and the cell under the pointer.
class MapScene : public QObject {
    Q_OBJECT
public:
    explicit MapScene(Workspace& workspace);
    /// The site alone, without figures.
    explicit MapScene(Document& document);

    [[nodiscard]] Document& document() const { return m_document; }
    /// Those with something to show, in order.
    [[nodiscard]] const std::vector<app::Layer>& layers() const { return m_layers; }
    /// The chosen one, or the first on offer for as long as that has nothing to show.
    [[nodiscard]] app::Layer layer() const;
    void setLayer(app::Layer layer);
    void setUnderlayShown(bool shown);
    /// Whether to show the edges between cells on which the walls act.
    void setEdgesShown(bool shown);
    /// Whether to outline what every sensor covers, and not only the selected ones.
    void setFootprintsShown(bool shown);
    void setHovered(std::optional<wsn::Point> at, double tolerance);
    [[nodiscard]] std::optional<wsn::Point> hovered() const { return m_hovered; }

    /// The position, figures and requirement of the hovered cell, and the sensor there.
    [[nodiscard]] QString description() const;
    /// Why the hovered cell falls short. Empty if it does not, and until the pointer rests.
    [[nodiscard]] const QString& explanation() const { return m_explanation; }
    [[nodiscard]] const app::HeatMap& heatMap();
    void paint(QPainter& painter, const app::Viewport& view, const QRectF& area);

Q_SIGNALS:
    void changed();
    void layersChanged(); ///< Those on offer, or the one shown.
    void underlayFailed(const QString& error);

private:
    void invalidate();
    void followDesign();
    void loadUnderlay();
    void offerLayers();
    void followPlan();
    void awaitRest();
    void explain();
    /// Null unless it is of this grid and geometry.
    [[nodiscard]] const Figures::Map* latestMap() const;
    /// The same, but only if there are sensors to give any.
    [[nodiscard]] const Figures::Map* figures() const;
    /// Whether the quick figures of what is shown are only an estimate.
    [[nodiscard]] bool quickIsEstimate() const;
    /// The assessment's figures once they are in, and until then the quick ones.
    [[nodiscard]] app::MapFigures shownFigures() const;
    void paintHover(QPainter& painter, const app::Viewport& view, const QRectF& area, double radius);

    Document& m_document;
    Snapshot m_shown;
    Workspace* m_workspace = nullptr;
    app::Layer m_layer = app::Layer::Detection;
    std::vector<app::Layer> m_layers{app::Layer::Site};
    bool m_planned = false; ///< Whether a plan of this design says what drives its count.
    app::HeatMap m_heatMap;
    bool m_stale = true;
    std::optional<wsn::Point> m_hovered;
    double m_tolerance = 0;
    QTimer m_rest; ///< Rooms and causes are too slow for every frame, so they wait for the pointer to rest.
    std::optional<wsn::Rooms> m_rooms;
    QString m_room, m_explanation;
    bool m_underlayShown = true;
    bool m_edgesShown = false;
    bool m_footprintsShown = false;
    Footprints m_footprints;
    std::optional<std::vector<wsn::EdgeRun>> m_edges;       ///< Found when they are first painted.
    std::optional<std::vector<wsn::WallLine>> m_thickWalls; ///< Likewise.
    wsn::VoterFinder m_voters;
    std::string m_underlayPath;
    QImage m_underlay;
    Job m_loading;
};

} // namespace picket::gui
