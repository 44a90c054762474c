#pragma once

#include "wsn/detail/geometry/obstacles.h"
#include "wsn/detail/site/pose.h"
#include "wsn/detail/site/tiling.h"
#include "wsn/model/measures.h"

namespace picket::wsn {

/// A scenario laid out for the estimators: its obstacles, its ground, and its judged floor in tiles. Copies
/// share all three.
class Site {
public:
    explicit Site(Scenario scenario);

    [[nodiscard]] const Scenario& scenario() const { return *m_scenario; }
    [[nodiscard]] const Grid& grid() const { return m_scenario->grid; }
    [[nodiscard]] Box bounds() const { return {grid().origin, grid().farCorner()}; }
    [[nodiscard]] bool isDrawn() const { return m_scenario->geometry == Geometry::Drawn; }
    [[nodiscard]] bool survivesLoss() const { return m_scenario->requirements.tolerateFailures > 0; }
    [[nodiscard]] bool guaranteesArea() const {
        return m_scenario->requirements.guarantee == Guarantee::Area;
    }
    [[nodiscard]] bool hasWalls() const { return m_obstacles->affects(Medium::Signal); }

    [[nodiscard]] const Obstacles& obstacles() const { return *m_obstacles; }
    [[nodiscard]] const GroundMap& ground() const { return *m_ground; }
    [[nodiscard]] const Tiling& tiling() const { return *m_tiling; }

    /// The squares with a point in `box` that decides who votes.
    [[nodiscard]] TileBox squaresIn(const Box& box) const;
    [[nodiscard]] Box boundsOf(const TileBox& squares) const;
    /// Of a piece, in metres.
    [[nodiscard]] Point anchorOf(int piece) const;
    /// The judged area in cells, rounded up. It says how large the site is.
    [[nodiscard]] int watchedCount() const { return static_cast<int>(std::ceil(m_tiling->judgedArea())); }
    /// How many of the tiling's units of area may fall short.
    [[nodiscard]] int allowance() const;
    /// The false-alarm level if every piece has a test of its own, as no layout can have more.
    [[nodiscard]] double strictestLevel() const {
        return falseAlarmLevel(scenario(), m_tiling->pieceCount());
    }

    /// In cells from the grid's origin, and back.
    [[nodiscard]] Point toCells(Point point) const { return wsn::toCells(grid(), point); }
    [[nodiscard]] Point toMetres(Point cells) const { return wsn::toMetres(grid(), cells); }

    /// The decibels that a signal loses between two points.
    [[nodiscard]] double signalLoss(Point a, Point b) const {
        return m_obstacles->loss({toCells(a), toCells(b)}, Medium::Signal);
    }
    /// The distance between two radios, lengthened by what lies between them. Needs a network.
    [[nodiscard]] double radioDistance(Point a, Point b) const;

    /// Whether the ground there, which must be on the grid, is of a kind that takes a sensor.
    [[nodiscard]] bool isMountable(Point point) const;
    /// Whether it is plain which side of every wall that reaches `height` a mark there is on.
    [[nodiscard]] bool isClearOfWalls(Point point, double height = 0) const;
    /// Whether an unpinned sensor may be marked there.
    [[nodiscard]] bool mayMountAt(Point point, double height = 0) const;
    [[nodiscard]] double heightOf(int type) const;

private:
    std::shared_ptr<const Scenario> m_scenario;
    std::shared_ptr<const Obstacles> m_obstacles;
    std::shared_ptr<const GroundMap> m_ground;
    std::shared_ptr<const Tiling> m_tiling;
};

/// The factor by which a loss lengthens a path, for energy that falls with distance to the power `decay`.
[[nodiscard]] double stretchByLoss(double decibels, double decay);

} // namespace picket::wsn
