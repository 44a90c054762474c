#include "wsn/detail/upgrade/to_drawn.h"

#include "wsn/detail/site/wall_faces.h"
#include "wsn/model/catalogue.h"

#include <map>
#include <numbers>

namespace picket::wsn {
namespace {

constexpr double firstMove = 0.001;   ///< Metres.
constexpr double nextMove = 1.15;     ///< Times the last.
constexpr double furthestMove = 0.25; ///< Metres: out of the tip of a wedge as sharp as 5°.
constexpr int directions = 32;

class MarkMover {
public:
    MarkMover(const Scenario& drawn, const Scenario& snapped) : m_site(drawn), m_snapped(snapped) {}

    /// A candidate without a type serves wall types only if it is on a wall.
    [[nodiscard]] bool needsWall(const Sensor& mark, bool isCandidate) const {
        const Scenario& scenario = m_site.scenario();
        if (isCandidate && mark.type.empty())
            return std::ranges::count(scenario.types, Mount::Wall, &SensorType::mount) > 0 &&
                   isOnWall(m_snapped, mark.position);
        return typeOf(scenario, mark).mount == Mount::Wall;
    }

    [[nodiscard]] Point placeFor(Point mark, bool onWall) const {
        if (!m_site.grid().cellAt(mark))
            return mark;
        const Point clear = offWalls(mark);
        return onWall && !isOnWall(m_site, clear) ? ontoWall(clear) : clear;
    }

private:
    [[nodiscard]] static Point tidy(Point at) { // Tenths of a millimetre keep the file short.
        return {std::round(at.x * 1e4) / 1e4, std::round(at.y * 1e4) / 1e4};
    }

    [[nodiscard]] bool isInSight(Point from, Point to) const {
        return !m_site.obstacles().crossesWall({m_site.toCells(from), m_site.toCells(to)});
    }

    /// On a wall's very line, a mark has the side of its cell's centre.
    [[nodiscard]] Point offWalls(Point mark) const {
        if (m_site.isClearOfWalls(mark))
            return mark;
        const Grid& grid = m_site.grid();
        const Point centre =
            grid.centre(grid.nearestCell(m_site.toMetres(m_snapped.obstacles().owned(m_site.toCells(mark)))));
        const Point side = mark + firstMove / 10 * unitVector(centre - mark);
        for (const auto suits : {&Site::mayMountAt, &Site::isClearOfWalls}) {
            for (int ring = 0; firstMove * std::pow(nextMove, ring) <= furthestMove; ++ring) {
                for (int i = 0; i < directions; ++i) {
                    const double angle = 2 * std::numbers::pi * i / directions;
                    const Point tried = tidy(mark + firstMove * std::pow(nextMove, ring) *
                                                        Point{std::cos(angle), std::sin(angle)});
                    if (grid.cellAt(tried) && (m_site.*suits)(tried, 0) && isInSight(side, tried))
                        return tried;
                }
            }
        }
        return mark;
    }

    /// A snapped wall was up to half a cell from its line, and a sensor on it up to `wallReach` more.
    [[nodiscard]] Point ontoWall(Point mark) const {
        double nearest = wallReach + m_site.grid().cellSize;
        Point best = mark;
        for (const WallFace& face : wallFacesIn(m_site, Box::around(mark, nearest))) {
            const Segment line{face.at(0, wallTypeGap), face.at(1, wallTypeGap)};
            const double margin =
                std::min(0.5, 2 * wallTypeGap / line.length()); // Clear of a wall that meets it.
            const Point spot = tidy(line.at(std::clamp(line.shareOf(mark), margin, 1 - margin)));
            if (distance(spot, mark) < nearest && m_site.mayMountAt(spot) && isInSight(mark, spot)) {
                nearest = distance(spot, mark);
                best = spot;
            }
        }
        return best;
    }

    Site m_site, m_snapped;
};

template <class Visit>
void forEachMark(Scenario& scenario, const Visit& visit) {
    for (Sensor& sensor : scenario.sensors)
        visit(sensor, false);
    for (Sensor& candidate : scenario.candidates)
        visit(candidate, true);
    for (Alternative& alternative : scenario.alternatives)
        for (Sensor& sensor : alternative.sensors)
            visit(sensor, false);
}

} // namespace

void moveMarksOffWalls(Scenario& scenario, const Scenario& snapped) {
    if (scenario.walls.empty() && scenario.types.empty())
        return;
    const MarkMover mover(scenario, snapped);
    // Marks in one place move as one, so that a sensor stays on its candidate.
    std::map<std::pair<double, double>, bool> onWall;
    forEachMark(scenario, [&](const Sensor& mark, bool isCandidate) {
        onWall[{mark.position.x, mark.position.y}] |= mover.needsWall(mark, isCandidate);
    });
    forEachMark(scenario, [&](Sensor& mark, bool) {
        mark.position = mover.placeFor(mark.position, onWall.at({mark.position.x, mark.position.y}));
    });
}

} // namespace picket::wsn
