#pragma once

#include "wsn/detail/geometry/obstacles.h"

namespace picket::wsn {

/// A rectangle of equal loss for each cell's length inside it.
template <class T>
struct Block {
    T left, bottom, right, top;
    T loss;
};

/// A wall from (ax, ay) to (bx, by), which has the sensor on its left.
template <class T>
struct Wall {
    T ax, ay, bx, by;
    T nx, ny, offset; ///< A point is to its left by x × nx + y × ny − offset.
    T loss;           ///< For each crossing.
    T tie;            ///< A ray that passes an end this closely goes through it.
    std::array<int, 2> joints;
    int lineNumber;
    T from = 0, to = 1; ///< Shares of the way from the sensor between which a ray is below its top.

    [[nodiscard]] bool isLow() const { return from > 0 || to < 1; }
    [[nodiscard]] Box box() const { return Box::of({{ax, ay}, {bx, by}}); }
};

/// The obstacles round one sensor as the kernels take them. Lengths are in cells from the sensor, and a loss
/// is what it adds to the logarithm of the effective distance.
template <class T>
struct Nearby {
    std::vector<Block<T>> blocks{};
    std::vector<Wall<T>> walls{}; ///< Those on one line follow each other.

    [[nodiscard]] std::size_t size() const { return blocks.size() + walls.size(); }
    [[nodiscard]] bool empty() const { return blocks.empty() && walls.empty(); }
    void clear() {
        blocks.clear();
        walls.clear();
    }
};

/// Turns a site's obstacles into those of one sensor.
class Viewpoint {
public:
    Viewpoint() = default;
    /// `perDecibel` is the loss of a cell's length at 1 dB a metre.
    Viewpoint(const Obstacles& obstacles, const Exposure& exposure, Point sensor, double perDecibel)
        : m_obstacles(&obstacles), m_exposure(&exposure), m_sensor(sensor), m_owned(obstacles.owned(sensor)),
          m_perDecibel(perDecibel) {}

    template <class T>
    void add(const LossyBlock& block, Nearby<T>& out) const {
        if (m_exposure->kinds[block.kind] == 0)
            return;
        const auto [low, high] = block.cells.shifted(-m_sensor);
        out.blocks.push_back({static_cast<T>(low.x), static_cast<T>(low.y), static_cast<T>(high.x),
                              static_cast<T>(high.y),
                              static_cast<T>(m_exposure->kinds[block.kind] * m_perDecibel)});
    }

    template <class T>
    void add(const SiteWall& wall, Nearby<T>& out) const {
        constexpr double tie = sizeof(T) == 4 ? 2e-5 : onGridLine; // A float cannot tell less.
        const Exposure::Crossing& crossing = m_exposure->materials[wall.materialIndex];
        if (crossing.decibels == 0)
            return;
        const double side = wall.sideOf(m_owned);
        const bool onLeft = side >= 0;
        const Point a = (onLeft ? wall.line.from : wall.line.to) - m_owned;
        const Point b = (onLeft ? wall.line.to : wall.line.from) - m_owned;
        const Point normal = onLeft ? wall.normal : -wall.normal;
        out.walls.push_back({static_cast<T>(a.x),
                             static_cast<T>(a.y),
                             static_cast<T>(b.x),
                             static_cast<T>(b.y),
                             static_cast<T>(normal.x),
                             static_cast<T>(normal.y),
                             static_cast<T>(-std::abs(side)),
                             static_cast<T>(crossing.decibels / m_obstacles->cellSize() * m_perDecibel),
                             // A sensor on the wall's line is on its owner's side, and has no choice.
                             static_cast<T>(std::abs(side) < onGridLine ? 0 : tie),
                             {wall.joints[onLeft ? 0 : 1], wall.joints[onLeft ? 1 : 0]},
                             wall.lineNumber,
                             static_cast<T>(crossing.from),
                             static_cast<T>(crossing.to)});
    }

    /// All that touch a box, which is in cells from the grid's origin.
    template <class T>
    void gather(const Box& box, Nearby<T>& out) const {
        out.clear();
        if (!m_obstacles->affects(Medium::Signal) || m_perDecibel == 0)
            return;
        m_obstacles->forEachBlockIn(box, [&](const LossyBlock& block) { add(block, out); });
        thread_local std::vector<const SiteWall*> walls;
        m_obstacles->wallsIn(box, walls);
        for (const SiteWall* wall : walls)
            add(*wall, out);
    }

private:
    const Obstacles* m_obstacles = nullptr;
    const Exposure* m_exposure = nullptr;
    Point m_sensor, m_owned;
    double m_perDecibel = 0;
};

} // namespace picket::wsn
