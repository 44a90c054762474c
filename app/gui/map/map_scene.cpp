#include "app/gui/map/map_scene.h"

#include "app/gui/document/position_lists.h"
#include "app/gui/map/tool.h"
#include "app/shared/site_import.h"
#include "app/shared/summary.h"
#include "wsn/toolkit/editing.h"
#include "wsn/toolkit/type_editing.h"

#include <algorithm>

namespace picket::gui {
namespace {

QString detectionInWords(const wsn::Scenario& scenario, double detection, bool estimated) {
    if (estimated)
        return QString("about %1 (estimate)").arg(detection, 0, 'f', 2);
    if (app::guaranteesArea(scenario))
        return "at least " + QString::fromStdString(app::lowerBoundInWords(detection));
    return QString::number(detection, 'f', 4);
}

QString sensorInWords(const wsn::Scenario& scenario, const wsn::Sensor& sensor) {
    const wsn::SensorType& type = wsn::typeOf(scenario, sensor);
    QString words =
        QString::fromStdString("sensor " + sensor.id + (type.name.empty() ? "" : ", " + type.name));
    if (wsn::isDirectional(type))
        words += QString(", heading %1°").arg(sensor.heading.value_or(0));
    return words.simplified();
}

/// What each selected sensor covers alone.
void paintCoverage(QPainter& painter, const app::Viewport& view, const Document& document) {
    constexpr std::size_t most = 12; // More outlines could not be told apart.
    const wsn::Scenario& scenario = document.scenario();
    if (scenario.types.empty() || document.previewing() || document.selection().empty() ||
        document.selection().size() > most)
        return;
    const wsn::Scenario model = wsn::sensorModelOf(scenario);
    QColor colour(selectionColour);
    painter.setPen(QPen(colour, 1.5));
    colour.setAlpha(45);
    painter.setBrush(colour);
    for (const int index : document.selection()) {
        const wsn::Sensor& sensor = scenario.sensors[index];
        const double range = wsn::typeRange(model, wsn::typeOf(model, sensor)).value_or(0);
        QPolygonF outline;
        for (const wsn::Point at : wsn::coverageOutline(scenario, sensor, range))
            outline << view.toDevice(at);
        painter.drawPolygon(outline);
    }
}

} // namespace

MapScene::MapScene(Document& document) : m_document(document), m_shown(document.shown()) {
    connect(&document, &Document::shownChanged, this, &MapScene::followDesign);
    connect(&document, &Document::changed, this, &MapScene::loadUnderlay);
    connect(&document, &Document::selectionChanged, this, &MapScene::changed);
    connect(&document, &Document::wallSelectionChanged, this, &MapScene::changed);
}

MapScene::MapScene(Workspace& workspace) : MapScene(workspace.document) {
    m_workspace = &workspace;
    connect(&workspace.figures, &Figures::mapChanged, this, &MapScene::invalidate);
    connect(&workspace.figures, &Figures::assessmentChanged, this, [this] {
        if (quickIsEstimate())
            invalidate();
    });
    connect(&workspace.planning, &Planning::ended, this, &MapScene::invalidate);
}

void MapScene::invalidate() {
    m_stale = true;
    Q_EMIT changed();
}

// Colouring a large site takes longer than a frame, so an edit keeps the picture until its figures arrive,
// and only the cells that were drawn on are touched up.
void MapScene::followDesign() {
    const Snapshot before = std::exchange(m_shown, m_document.shown());
    m_stale = m_stale || figures() == nullptr || m_heat.legend.estimated != shownFigures().estimated ||
              before->grid != m_shown->grid || before->kinds != m_shown->kinds ||
              before->cells.size() != m_shown->cells.size();
    if (before->grid != m_shown->grid || before->walls != m_shown->walls ||
        before->materials != m_shown->materials)
        m_edges.reset();
    const std::vector<std::uint8_t>& cells = m_shown->cells;
    const int width = m_shown->grid.width;
    for (int first = 0; !m_stale && first < std::ssize(cells); first += width) {
        if (std::equal(&cells[first], &cells[first] + width, &before->cells[first]))
            continue;
        for (int cell = first; cell < first + width; ++cell)
            if (cells[cell] != before->cells[cell])
                m_heat.image.setPixelColor(cell - first, m_shown->grid.height - 1 - first / width,
                                           app::colourOf(m_shown->kindOf(cell)));
    }
    Q_EMIT changed();
}

void MapScene::setLayer(app::Layer layer) {
    m_layer = layer;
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

void MapScene::setHovered(std::optional<wsn::Point> at, double tolerance) {
    m_hovered = at;
    m_tolerance = tolerance;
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

const Figures::Map* MapScene::figures() const {
    const Figures::Map* map = m_workspace != nullptr ? m_workspace->figures.map() : nullptr;
    const bool usable = map != nullptr && map->frame.grid == m_document.shown()->grid &&
                        std::ranges::any_of(map->of->sensors, &wsn::Sensor::enabled);
    return usable ? map : nullptr;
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
        shown.worstPoint = map->frame.grid.centre(map->frame.worstCell);
    if (const auto proved = m_workspace->figures.assessment();
        proved && shown.estimated && !m_document.previewing())
        shown = {&proved->cells, proved->worstPoint};
    if (const Planning::Outcome* outcome =
            m_layer == app::Layer::Cost ? m_workspace->planning.outcome() : nullptr)
        shown.multipliers = outcome->plan.multipliers;
    return shown;
}

const app::HeatMap& MapScene::heatMap() {
    if (!std::exchange(m_stale, false))
        return m_heat;
    const app::MapFigures shown = shownFigures();
    return m_heat = app::heatMapOf(*m_document.shown(), shown.cells != nullptr ? m_layer : app::Layer::Site,
                                   shown);
}

QString MapScene::description() const {
    const wsn::Scenario& scenario = *m_document.shown();
    const std::optional<int> cell = m_hovered ? scenario.grid.cellAt(*m_hovered) : std::nullopt;
    if (!m_hovered || !cell)
        return {};
    const wsn::Point centre = scenario.grid.centre(*cell);
    const wsn::CellKind& kind = scenario.kindOf(*cell);
    QStringList parts{QString("Cell (%1, %2) m").arg(centre.x, 0, 'g', 10).arg(centre.y, 0, 'g', 10),
                      QString::fromStdString(app::nameOf(kind)).simplified()};
    const app::MapFigures shown = shownFigures();
    if (!kind.watch) {
        parts << "needs no detection";
    } else if (shown.cells == nullptr) {
        parts << QString("needs detection %1").arg(scenario.required(*cell));
    } else {
        const wsn::CellFigures& cells = *shown.cells;
        parts << QString("detection %1, needs %2")
                     .arg(detectionInWords(scenario, cells.detection[*cell], shown.estimated))
                     .arg(scenario.required(*cell))
              << QString(shown.estimated ? "false alarm about %1" : "false alarm %1")
                     .arg(cells.falseAlarm(*cell), 0, 'g', 3)
              << QString("voters: %1").arg(cells.voters[*cell]);
    }
    if (const int sensor = entryNear(scenario, List::Sensors, *m_hovered, m_tolerance); sensor >= 0)
        parts << sensorInWords(scenario, scenario.sensors[sensor]);
    return parts.join("  ·  ");
}

void MapScene::paintHover(QPainter& painter, const app::Viewport& view, const QRectF& area,
                          double radius) const {
    const wsn::Scenario& scenario = *m_document.shown();
    const std::optional<int> cell = m_hovered ? scenario.grid.cellAt(*m_hovered) : std::nullopt;
    if (!cell)
        return;
    const QRectF box = view.rectOf(scenario.grid, *cell);
    const std::vector<int> voters =
        scenario.kindOf(*cell).watch ? wsn::votersOf(scenario, *cell) : std::vector<int>();
    const QColor orange(0xFF7A00);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(orange, 1));
    painter.setBrush(orange);
    for (const int voter : voters) {
        const QPointF at = view.toDevice(scenario.sensors[voter].position);
        if (voters.size() <= 40)
            painter.drawLine(box.center(), at);
        if (area.contains(at))
            painter.drawEllipse(at, radius + 2.5, radius + 2.5);
    }
    painter.setBrush(Qt::NoBrush);
    for (const QPen& pen : {QPen(Qt::white, 3), QPen(Qt::black, 1)}) {
        painter.setPen(pen);
        painter.drawRect(box);
    }
}

void MapScene::paint(QPainter& painter, const app::Viewport& view, const QRectF& area) {
    const wsn::Scenario& scenario = *m_document.shown();
    const app::HeatMap& heat = heatMap();
    const double radius = app::MapPainter::markRadius(view, scenario.grid, scenario.sensors.size());
    app::MapPainter site(painter, view, area);
    site.setMarkRadius(radius);
    site.cells(heat);
    if (scenario.underlay && m_underlayShown && !m_underlay.isNull())
        site.underlay(m_underlay, *scenario.underlay);
    site.gridLines(scenario.grid);
    site.zones(scenario);
    app::paintWalls(painter, view, area, scenario);
    if (m_edgesShown) {
        if (!m_edges)
            m_edges = wsn::edgeRunsOf(scenario);
        app::paintWallEdges(painter, view, area, scenario, *m_edges);
    }
    if (const Figures::Map* map = figures();
        map != nullptr && scenario.network && m_layer != app::Layer::Site)
        site.links(app::linksOf(*map->of, map->of->enabledSensors(), map->frame.routes),
                   m_layer == app::Layer::Radio);
    site.fixtures(scenario);
    paintHover(painter, view, area, radius);

    painter.setRenderHint(QPainter::Antialiasing);
    paintCoverage(painter, view, m_document);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(selectionColour));
    for (const int sensor : m_document.selection())
        if (const QPointF at = view.toDevice(m_document.scenario().sensors[sensor].position);
            !m_document.previewing() && area.contains(at))
            painter.drawEllipse(at, radius + 5, radius + 5);
    const auto inView = std::ranges::count_if(scenario.sensors, [&](const wsn::Sensor& sensor) {
        return area.contains(view.toDevice(sensor.position));
    });
    site.worstPoint(heat);
    site.sensors(scenario, scenario.sensors,
                 inView <= 60 && !m_document.previewing() ? app::MapPainter::Labels::Ids
                                                          : app::MapPainter::Labels::None);
}

} // namespace picket::gui
