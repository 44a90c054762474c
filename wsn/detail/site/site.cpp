#include "wsn/detail/site/site.h"

#include "wsn/detail/site/ground_map.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/limits.h"

#include <numbers>

namespace picket::wsn {

Site::Site(Scenario scenario)
    : m_scenario(std::make_shared<const Scenario>(std::move(scenario))),
      m_obstacles(std::make_shared<const Obstacles>(*m_scenario)),
      m_ground(std::make_shared<const GroundMap>(*m_scenario, *m_obstacles)),
      m_tiling(std::make_shared<const Tiling>(*m_scenario, *m_obstacles, *m_ground)) {}

int Site::allowance() const {
    const double excused = 1 - m_scenario->requirements.coverage;
    return excused > 0 ? static_cast<int>(m_tiling->judgedArea() * m_tiling->unitsPerCell() *
                                          (excused + probabilityTolerance))
                       : 0;
}

TileBox Site::squaresIn(const Box& box) const {
    const Point low = toCells(box.low);
    const Point high = toCells(box.high);
    constexpr double slack = 1e-6;
    const double rim = tileSide / 2.0 - m_tiling->votingExtent();
    const TileBox& all = m_tiling->squares();
    return {clampedFloor((low.x + rim - slack) / tileSide, all.right),
            clampedFloor((low.y + rim - slack) / tileSide, all.top),
            clampedFloor((high.x - rim + slack) / tileSide + 1, all.right),
            clampedFloor((high.y - rim + slack) / tileSide + 1, all.top)};
}

Box Site::boundsOf(const TileBox& squares) const {
    constexpr double side = tileSide;
    return {toMetres({squares.left * side, squares.bottom * side}),
            toMetres({squares.right * side, squares.top * side})};
}

Point Site::anchorOf(int piece) const {
    return toMetres(m_tiling->anchorOf(piece / tileCells, piece % tileCells));
}

double Site::radioDistance(Point a, Point b) const {
    if (!m_obstacles->affects(Medium::Radio) || !m_scenario->network)
        return distance(a, b);
    return distance(a, b) * stretchByLoss(m_obstacles->loss({toCells(a), toCells(b)}, Medium::Radio),
                                          m_scenario->network->decay);
}

bool Site::isMountable(Point point) const {
    const std::optional<int> cell = grid().cellAt(point);
    return cell && (m_scenario->zones.empty() ? m_scenario->kindOf(*cell) : m_ground->kindAt(point)).mount;
}

bool Site::isClearOfWalls(Point point, double height) const {
    const Point at = toCells(point);
    if (!isDrawn())
        return m_obstacles->edges().empty() || !m_obstacles->edges().partsFromCentre(
                                                   at, grid().nearestCell(toMetres(m_obstacles->owned(at))));
    const double gap =
        (markGap - samePlace / 10) / grid().cellSize; // A mark at just that gap may be rounded nearer.
    thread_local std::vector<const SiteWall*> walls;
    m_obstacles->wallsIn(Box::around(at, gap), walls);
    return std::ranges::none_of(
        walls, [&](const SiteWall* wall) { return wall->reaches(height) && wall->gapTo(at) < gap; });
}

bool Site::mayMountAt(Point point, double height) const {
    const Point owned = m_obstacles->edges().empty()
                            ? point
                            : grid().centre(grid().nearestCell(toMetres(m_obstacles->owned(toCells(point)))));
    return grid().cellAt(point) && isMountable(owned) && isClearOfWalls(point, height);
}

double Site::heightOf(int type) const {
    return typesOf(*m_scenario)[type].height.value_or(m_scenario->signal.sensorHeight);
}

double stretchByLoss(double decibels, double decay) {
    return decibels > 0 ? std::exp(std::min(decibels * std::numbers::ln10 / (10 * decay), 300.0)) : 1;
}

} // namespace picket::wsn
