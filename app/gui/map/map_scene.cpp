#include "app/gui/map/map_scene.h"

#include "app/gui/document/position_lists.h"
#include "app/gui/map/spot_words.h"
#include "app/gui/map/tool.h"
#include "app/shared/import/site_import.h"
#include "app/shared/painting/floor_painter.h"
#include "app/shared/painting/survey_painter.h"
#include "app/shared/wording/summary.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/site_queries.h"
#include "wsn/editing/type_editing.h"
#include "wsn/model/measures.h"

#include <QGuiApplication>

#include <algorithm>

namespace picket::gui {
namespace {

constexpr int restMilliseconds =
    200; // Longer than the gaps in a movement, and shorter than a tooltip's wait.

} // namespace

MapScene::MapScene(Document& document) : m_document(document), m_shown(document.shown()) {
    m_rest.setSingleShot(true);
    m_rest.setInterval(restMilliseconds);
    connect(&m_rest, &QTimer::timeout, this, &MapScene::explain);
    connect(&document, &Document::shownChanged, this, &MapScene::followDesign);
    connect(&document, &Document::changed, this, &MapScene::loadUnderlay);
    connect(&document, &Document::selectionChanged, this, &MapScene::changed);
    connect(&document, &Document::wallSelectionChanged, this, &MapScene::changed);
    connect(&document, &Document::zoneSelectionChanged, this, &MapScene::changed);
}

MapScene::MapScene(Workspace& workspace) : MapScene(workspace.document) {
    m_workspace = &workspace;
    connect(&workspace.figures, &Figures::mapChanged, this, &MapScene::invalidate);
    connect(&workspace.figures, &Figures::assessmentChanged, this, [this] {
        followPlan();
        if (quickIsEstimate())
            invalidate();
    });
    connect(&workspace.surveying, &Surveying::changed, this, &MapScene::changed);
    connect(&workspace.planning, &Planning::ended, this, [this] {
        followPlan();
        invalidate();
    });
    offerLayers();
}

void MapScene::followPlan() {
    const Planning::Outcome* outcome = m_workspace->planning.outcome();
    m_planned = outcome != nullptr &&
                std::ranges::any_of(outcome->plan.multipliers, [](double price) { return price > 0; });
    offerLayers();
}

void MapScene::offerLayers() {
    using enum app::Layer;
    const wsn::Scenario& scenario = *m_document.shown();
    std::vector<app::Layer> layers;
    if (m_workspace != nullptr && std::ranges::any_of(scenario.sensors, &wsn::Sensor::enabled)) {
        layers = {Detection, Margin};
        if (wsn::falseAlarmsAreAssessed(scenario, scenario.sensors))
            layers.push_back(FalseAlarm);
        if (!wsn::everyoneVotes(scenario))
            layers.push_back(Voters);
        if (m_planned)
            layers.push_back(Cost);
        if (scenario.network)
            layers.push_back(Radio);
    }
    layers.push_back(Site);
    if (std::exchange(m_layers, layers) == layers)
        return;
    Q_EMIT layersChanged();
    invalidate();
}

app::Layer MapScene::layer() const {
    return std::ranges::count(m_layers, m_layer) > 0 ? m_layer : m_layers.front();
}

void MapScene::invalidate() {
    m_stale = true;
    awaitRest();
    Q_EMIT changed();
}

// Colouring a large site takes longer than a frame, so an edit keeps the picture until its figures arrive,
// and only the cells that were drawn on are touched up.
void MapScene::followDesign() {
    const Snapshot before = std::exchange(m_shown, m_document.shown());
    m_stale = m_stale || figures() == nullptr || m_heatMap.legend.estimated != shownFigures().estimated ||
              before->grid != m_shown->grid || before->kinds != m_shown->kinds ||
              before->cells.size() != m_shown->cells.size() || before->geometry != m_shown->geometry;
    if (before->grid != m_shown->grid || before->walls != m_shown->walls ||
        before->materials != m_shown->materials || before->geometry != m_shown->geometry) {
        m_edges.reset();
        m_thickWalls.reset();
    }
    const std::vector<std::uint8_t>& cells = m_shown->cells;
    const int width = m_shown->grid.width;
    for (int first = 0; !m_stale && first < std::ssize(cells); first += width) {
        if (std::equal(&cells[first], &cells[first] + width, &before->cells[first]))
            continue;
        for (int cell = first; cell < first + width; ++cell)
            if (cells[cell] != before->cells[cell])
                app::repaintCell(m_heatMap, *m_shown, cell);
    }
    m_rooms.reset();
    offerLayers();
    awaitRest();
    Q_EMIT changed();
}

void MapScene::setLayer(app::Layer layer) {
    m_layer = layer;
    Q_EMIT layersChanged();
    invalidate();
}

void MapScene::setUnderlayShown(bool shown) {
    m_underlayShown = shown;
    Q_EMIT changed();
}

void MapScene::setEdgesShown(bool shown) {
    m_edgesShown = shown;
    Q_EMIT changed();
}

void MapScene::setFootprintsShown(bool shown) {
    m_footprintsShown = shown;
    Q_EMIT changed();
}

void MapScene::setHovered(std::optional<wsn::Point> at, double tolerance) {
    m_hovered = at;
    m_tolerance = tolerance;
    awaitRest();
    Q_EMIT changed();
}

void MapScene::awaitRest() {
    m_room.clear();
    m_explanation.clear();
    m_rest.start();
}

void MapScene::explain() {
    const wsn::Scenario& scenario = *m_document.shown();
    const std::optional<int> cell = m_hovered ? scenario.grid.cellAt(*m_hovered) : std::nullopt;
    if (!cell || m_document.previewing() || QGuiApplication::mouseButtons() != Qt::NoButton)
        return;
    if (!m_rooms)
        m_rooms.emplace(scenario);
    m_room = QString::fromStdString(m_rooms->nameAt(*m_hovered)).simplified();
    const app::MapFigures shown = shownFigures();
    const bool current = shown.cells != nullptr && figures()->of == m_document.shown();
    if (const auto spot = current ? wsn::judgedSpotAt(scenario, *shown.cells, *m_hovered) : std::nullopt;
        spot && !heatMap().fallsShort.empty() && wsn::fallsShort(spot->detection, spot->required))
        m_explanation = (m_room.isEmpty() ? "Falls short: " : m_room + " falls short here: ") +
                        detectionAgainstNeed(scenario, shown, *spot) + ".\n" +
                        dipInWords(scenario, spot->anchor);
    Q_EMIT changed();
}

void MapScene::loadUnderlay() {
    const std::string path = m_document.scenario().underlay.value_or(wsn::Underlay{}).image;
    if (std::exchange(m_underlayPath, path) == path)
        return;
    m_underlay = {};
    m_loading.abandon();
    if (path.empty())
        return;
    const auto picture = std::make_shared<QImage>();
    const auto load = [picture, path](const Job::Context&) {
        constexpr int largest = 4096; // More would slow every repaint.
        *picture = app::readImage(QString::fromStdString(path));
        if (std::max(picture->width(), picture->height()) > largest)
            *picture = picture->scaled(largest, largest, Qt::KeepAspectRatio, Qt::SmoothTransformation);
        picture->convertTo(QImage::Format_ARGB32_Premultiplied);
    };
    m_loading.start(load, [this, picture](const QString& error) {
        m_underlay = *picture;
        if (!error.isEmpty())
            Q_EMIT underlayFailed("The underlay is not shown. " + error);
        Q_EMIT changed();
    });
}

const Figures::Map* MapScene::latestMap() const {
    const Figures::Map* map = m_workspace != nullptr ? m_workspace->figures.map() : nullptr;
    const wsn::Scenario& shown = *m_document.shown();
    return map != nullptr && map->frame.grid == shown.grid && map->of->geometry == shown.geometry ? map
                                                                                                  : nullptr;
}

const Figures::Map* MapScene::figures() const {
    const Figures::Map* map = latestMap();
    return map != nullptr && std::ranges::any_of(map->of->sensors, &wsn::Sensor::enabled) ? map : nullptr;
}

bool MapScene::quickIsEstimate() const {
    // The frame may lag the edit that asked for the area guarantee.
    const Figures::Map* map = figures();
    return map != nullptr && (map->frame.estimated || app::guaranteesArea(*m_document.shown()));
}

app::MapFigures MapScene::shownFigures() const {
    const Figures::Map* map = figures();
    if (map == nullptr)
        return {};
    app::MapFigures shown{.cells = &map->frame.cells, .estimated = quickIsEstimate()};
    if (map->frame.worstCell >= 0)
        shown.worstPoint = wsn::worstAnchorIn(map->frame.grid, map->frame.cells, map->frame.worstCell);
    if (const auto proved = m_workspace->figures.assessment();
        proved && shown.estimated && !m_document.previewing())
        shown = {&proved->cells, proved->worstPoint};
    if (const Planning::Outcome* outcome =
            layer() == app::Layer::Cost ? m_workspace->planning.outcome() : nullptr)
        shown.multipliers = outcome->plan.multipliers;
    return shown;
}

const app::HeatMap& MapScene::heatMap() {
    if (!std::exchange(m_stale, false))
        return m_heatMap;
    app::MapFigures shown = shownFigures();
    if (const Figures::Map* map = figures();
        map != nullptr && map->of->network && layer() != app::Layer::Site)
        shown.unrouted = app::unroutedOf(*map->of, map->of->enabledSensors(), map->frame.routes);
    const app::Layer shownLayer = shown.cells != nullptr ? layer() : app::Layer::Site;
    if (shown.cells == nullptr && latestMap() != nullptr) // Even without sensors it tells what is judged.
        shown.cells = &latestMap()->frame.cells;
    return m_heatMap = app::heatMapOf(*m_document.shown(), shownLayer, shown);
}

QString MapScene::description() const {
    const wsn::Scenario& scenario = *m_document.shown();
    const std::optional<int> cell = m_hovered ? scenario.grid.cellAt(*m_hovered) : std::nullopt;
    if (!m_hovered || !cell)
        return {};
    QStringList parts = spotInWords(scenario, shownFigures(), *m_hovered);
    if (const int sensor = entryNear(scenario, List::Sensors, *m_hovered, m_tolerance); sensor >= 0) {
        const bool unrouted = std::ranges::count(m_heatMap.unrouted, scenario.sensors[sensor].position) > 0;
        parts << sensorInWords(scenario, scenario.sensors[sensor]) + (unrouted ? ", no radio route" : "");
    }
    if (!m_room.isEmpty())
        parts << "in " + m_room;
    return parts.join("  ·  ");
}

void MapScene::paintHover(QPainter& painter, const app::Viewport& view, const QRectF& area, double radius) {
    const wsn::Scenario& scenario = *m_document.shown();
    const std::optional<int> cell = m_hovered ? scenario.grid.cellAt(*m_hovered) : std::nullopt;
    if (!cell)
        return;
    const wsn::CellFigures none;
    const wsn::CellFigures& cells = latestMap() != nullptr ? latestMap()->frame.cells : none;
    const std::optional<wsn::JudgedSpot> spot = wsn::judgedSpotAt(scenario, cells, *m_hovered);
    const std::vector<int> voters = spot ? m_voters.at(scenario, spot->anchor) : std::vector<int>();
    const QColor slate(0x33414E);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(slate, 1));
    painter.setBrush(slate);
    for (const int voter : voters) {
        const QPointF at = view.toDevice(scenario.sensors[voter].position);
        if (voters.size() <= 40)
            painter.drawLine(view.toDevice(spot->anchor), at);
        if (area.contains(at))
            painter.drawEllipse(at, radius + 2.5, radius + 2.5);
    }
    painter.setBrush(Qt::NoBrush);
    for (const QPen& pen : {QPen(Qt::white, 3), QPen(Qt::black, 1)}) {
        painter.setPen(pen);
        if (spot && !spot->outline.empty())
            painter.drawPolygon(view.polygonOf(spot->outline));
        else
            painter.drawRect(view.rectOf(scenario.grid, *cell));
    }
}

void MapScene::paint(QPainter& painter, const app::Viewport& view, const QRectF& area) {
    const wsn::Scenario& scenario = *m_document.shown();
    const app::HeatMap& shownMap = heatMap();
    const double radius = app::MapPainter::markRadius(view, scenario.grid, scenario.sensors.size());
    app::MapPainter site(painter, view, area);
    site.setMarkRadius(radius);
    site.setStubsHollow(m_footprintsShown);
    app::FloorPainter floor(painter, view, area, scenario);
    floor.colours(shownMap);
    if (scenario.underlay && m_underlayShown && !m_underlay.isNull())
        site.underlay(m_underlay, *scenario.underlay);
    site.gridLines(scenario.grid);
    floor.kindOutlines();
    if (m_footprintsShown && !m_document.previewing())
        m_footprints.paintAll(painter, view, area, m_document.shown());
    if (!m_thickWalls)
        m_thickWalls = wsn::thickWallsOf(scenario);
    app::paintWalls(painter, view, area, scenario, *m_thickWalls);
    if (m_edgesShown) {
        if (!m_edges)
            m_edges = wsn::edgeRunsOf(scenario);
        app::paintWallEdges(painter, view, area, scenario, *m_edges);
    }
    if (const Figures::Map* map = figures();
        map != nullptr && scenario.network && layer() != app::Layer::Site)
        site.links(app::linksOf(*map->of, map->of->enabledSensors(), map->frame.routes),
                   layer() == app::Layer::Radio);
    site.fixtures(scenario);
    if (m_workspace != nullptr && m_workspace->surveying.check() != nullptr && !m_document.previewing())
        app::paintSurvey(painter, view, area, *m_workspace->surveying.check());
    site.roomNames(scenario);
    paintHover(painter, view, area, radius);
    site.unrouted(shownMap.unrouted);

    painter.setRenderHint(QPainter::Antialiasing);
    m_footprints.paintSelected(painter, view, m_document);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(selectionColour));
    for (const int sensor : m_document.selection())
        if (const QPointF at = view.toDevice(m_document.scenario().sensors[sensor].position);
            !m_document.previewing() && area.contains(at))
            painter.drawEllipse(at, radius + 5, radius + 5);
    const auto inView = std::ranges::count_if(scenario.sensors, [&](const wsn::Sensor& sensor) {
        return area.contains(view.toDevice(sensor.position));
    });
    site.worstPoint(shownMap);
    site.sensors(scenario, scenario.sensors,
                 inView <= 60 && !m_document.previewing() ? app::MapPainter::Labels::WhereRoom
                                                          : app::MapPainter::Labels::None);
}

} // namespace picket::gui
