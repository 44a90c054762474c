// The loss on a vector of rays. Highway includes this once per instruction set.
#if defined(PICKET_RAY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PICKET_RAY_INL_H
#undef PICKET_RAY_INL_H
#else
#define PICKET_RAY_INL_H
#endif

#include "wsn/detail/base/vectors-inl.h"
#include "wsn/detail/geometry/nearby.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// The smallest box that holds a sensor and some cells, relative to the sensor.
template <class T>
struct Span {
    T left, bottom, right, top;
};

/// Shares of the way from the sensor to the event. It is empty if `leave` is not above `enter`.
template <class T>
struct Stretch {
    Vec<T> enter, leave;

    /// Where a ray is between two lines, given relative to its start. `perRun` is one over its run across
    /// them.
    [[nodiscard]] static HWY_INLINE Stretch between(T from, T to, Vec<T> perRun) {
        const Vec<T> first = hn::Set(Tag<T>(), from) * perRun;
        const Vec<T> second = hn::Set(Tag<T>(), to) * perRun;
        return {hn::Min(first, second), hn::Max(first, second)};
    }
    [[nodiscard]] HWY_INLINE Stretch within(const Stretch& other) const {
        return {hn::Max(enter, other.enter), hn::Min(leave, other.leave)};
    }
    [[nodiscard]] HWY_INLINE Stretch onTheWay() const { return within({all<T>(0), all<T>(1)}); }
    [[nodiscard]] HWY_INLINE Vec<T> length() const { return hn::Max(leave - enter, all<T>(0)); }
};

template <class T>
HWY_INLINE Vec<T> rootOf(Vec<T> squared) {
    if constexpr (std::is_same_v<T, float>)
        return squared * inverseRoot<T>(hn::Max(squared, all<T>(1e-30)));
    else
        return hn::Sqrt(squared);
}

template <class T>
HWY_INLINE Vec<T> lengthOf(Vec<T> x, Vec<T> y) {
    return rootOf<T>(hn::MulAdd(x, x, y * y));
}

/// How far each point is to the left of a wall's line.
template <class T>
HWY_INLINE Vec<T> sideOf(const Wall<T>& wall, Vec<T> x, Vec<T> y) {
    return hn::MulAdd(x, hn::Set(Tag<T>(), wall.nx),
                      hn::MulSub(y, hn::Set(Tag<T>(), wall.ny), hn::Set(Tag<T>(), wall.offset)));
}

/// Whether rays cross a low wall's line where they are below its top, from how far their ends are to its
/// left.
template <class T>
HWY_INLINE auto passesBelowTop(const Wall<T>& wall, T before, Vec<T> after) {
    const auto sideAt = [&](T share) HWY_ATTR {
        return hn::MulAdd(after, hn::Set(Tag<T>(), share), hn::Set(Tag<T>(), before * (1 - share)));
    };
    return sideAt(wall.from) * sideAt(wall.to) < all<T>(0);
}

/// How far a point is to the left of each direction, times the direction's length. Every wall at a joint gets
/// the same answer, so no ray slips between them.
template <class T>
HWY_INLINE Vec<T> leftOfRay(Vec<T> x, Vec<T> y, T pointX, T pointY) {
    return hn::MulSub(x, hn::Set(Tag<T>(), pointY), y * hn::Set(Tag<T>(), pointX));
}

/// What the rays from the sensor's mark to (x, y) lose in the obstacles that they are clipped against.
template <class T>
class RayLosses {
public:
    HWY_INLINE RayLosses(Vec<T> x, Vec<T> y, Vec<T> perX, Vec<T> perY, Vec<T> length)
        : m_x(x), m_y(y), m_perX(perX), m_perY(perY), m_length(length) {}

    HWY_INLINE void clip(const Block<T>& block) {
        const Stretch<T> inside = Stretch<T>::between(block.left, block.right, m_perX)
                                      .within(Stretch<T>::between(block.bottom, block.top, m_perY));
        m_mean = hn::MulAdd(inside.onTheWay().length(), hn::Set(Tag<T>(), block.loss), m_mean);
    }

    HWY_INLINE void clip(const Wall<T>& wall) {
        const Vec<T> side = sideOf(wall, m_x, m_y);
        const auto crossesLine =
            wall.isLow() ? passesBelowTop<T>(wall, -wall.offset, side) : side < hn::Set(Tag<T>(), -wall.tie);
        const Vec<T> loss = hn::IfThenElseZero(crossesLine, hn::Set(Tag<T>(), wall.loss));
        const Vec<T> a = leftOfRay<T>(m_x, m_y, wall.ax, wall.ay);
        const Vec<T> b = leftOfRay<T>(m_x, m_y, wall.bx, wall.by);
        const Vec<T> tie = m_length * hn::Set(Tag<T>(), wall.tie);
        m_left = m_left + hn::IfThenElseZero(hn::And(a < tie, b >= tie), loss);
        m_right = m_right + hn::IfThenElseZero(hn::And(a < hn::Neg(tie), b >= hn::Neg(tie)), loss);
    }

    [[nodiscard]] HWY_INLINE Vec<T> total() const {
        return hn::Min(hn::MulAdd(m_mean, m_length, hn::Min(m_left, m_right)), all<T>(1e4));
    }
    /// Not 0 where the ray is at a wall's end or joint.
    [[nodiscard]] HWY_INLINE Vec<T> sideways() const { return m_left - m_right; }

private:
    Vec<T> m_x, m_y, m_perX, m_perY, m_length;
    Vec<T> m_mean = all<T>(0); ///< In blocks, divided by the ray's length.
    /// In walls, with the ray moved slightly to that side.
    Vec<T> m_left = all<T>(0), m_right = all<T>(0);
};

template <class T>
HWY_INLINE T gapTo(const Block<T>& block, const Span<T>& span) {
    return std::max(std::max(block.left - span.right, span.left - block.right),
                    std::max(block.bottom - span.top, span.bottom - block.top));
}

template <class T>
HWY_INLINE T gapTo(const Wall<T>& wall, const Span<T>& span) {
    const Block<T> box{std::min(wall.ax, wall.bx), std::min(wall.ay, wall.by), std::max(wall.ax, wall.bx),
                       std::max(wall.ay, wall.by), 0};
    return gapTo(box, span) - static_cast<T>(onGridLine);
}

template <class T, class Obstacle>
HWY_INLINE void clipAll(RayLosses<T>& sum, std::span<const Obstacle> obstacles, const Span<T>& span) {
    if (obstacles.size() <= 8) {
        for (const Obstacle& obstacle : obstacles)
            sum.clip(obstacle);
        return;
    }
    // Which are in the way is hard to predict, so they are listed without a branch and then clipped.
    std::array<const Obstacle*, 64> near;
    for (std::size_t first = 0; first < obstacles.size(); first += near.size()) {
        std::size_t count = 0;
        for (const Obstacle& obstacle :
             obstacles.subspan(first, std::min(near.size(), obstacles.size() - first))) {
            near[count] = &obstacle;
            count += static_cast<std::size_t>(gapTo(obstacle, span) <= 0);
        }
        for (const Obstacle* obstacle : std::span(near).first(count))
            sum.clip(*obstacle);
    }
}

/// Each ray is clipped against each obstacle in `span`.
template <class T>
HWY_INLINE RayLosses<T> lossesOf(const Nearby<T>& near, Vec<T> x, Vec<T> y, Vec<T> length,
                                 const Span<T>& span) {
    RayLosses<T> sum(x, y, reciprocal<T>(x), reciprocal<T>(y), length);
    clipAll<T, Block<T>>(sum, near.blocks, span);
    clipAll<T, Wall<T>>(sum, near.walls, span);
    return sum;
}

/// The rays to each lane's event from the N x N places at the crossings of `xs` and `ys`. Those in one row or
/// column share half their work. A ray exactly through a joint takes either side, which a sample may.
template <class T, std::size_t N>
struct RayBundle {
    std::array<Vec<T>, N * N> length, loss;

    HWY_INLINE RayBundle(const Nearby<T>& near, std::array<double, N> xs, std::array<double, N> ys, Vec<T> x,
                         Vec<T> y) {
        std::array<Vec<T>, N> dx, dy;
        for (std::size_t i = 0; i < N; ++i) {
            dx[i] = x - all<T>(xs[i]);
            dy[i] = y - all<T>(ys[i]);
        }
        for (std::size_t i = 0; i < N * N; ++i) {
            length[i] = lengthOf<T>(dx[i % N], dy[i / N]);
            loss[i] = all<T>(0);
        }
        if (!near.blocks.empty())
            clipBlocks(near.blocks, xs, ys, dx, dy);
        for (std::size_t i = 0; i < N * N && !near.walls.empty(); ++i)
            loss[i] =
                loss[i] + lossInWalls(near.walls, static_cast<T>(xs[i % N]), static_cast<T>(ys[i / N]), x, y);
    }

private:
    HWY_INLINE void clipBlocks(std::span<const Block<T>> blocks, std::array<double, N> xs,
                               std::array<double, N> ys, const std::array<Vec<T>, N>& dx,
                               const std::array<Vec<T>, N>& dy) {
        std::array<Vec<T>, N> perX, perY;
        for (std::size_t i = 0; i < N; ++i) {
            perX[i] = quickReciprocal<T>(dx[i]);
            perY[i] = quickReciprocal<T>(dy[i]);
        }
        for (const Block<T>& block : blocks) {
            std::array<Stretch<T>, N> across, up;
            for (std::size_t i = 0; i < N; ++i) {
                across[i] = Stretch<T>::between(block.left - static_cast<T>(xs[i]),
                                                block.right - static_cast<T>(xs[i]), perX[i])
                                .onTheWay();
                up[i] = Stretch<T>::between(block.bottom - static_cast<T>(ys[i]),
                                            block.top - static_cast<T>(ys[i]), perY[i]);
            }
            for (std::size_t i = 0; i < N * N; ++i)
                loss[i] = hn::MulAdd(across[i % N].within(up[i / N]).length(), hn::Set(Tag<T>(), block.loss),
                                     loss[i]);
        }
        for (std::size_t i = 0; i < N * N; ++i)
            loss[i] = loss[i] * length[i];
    }

    static HWY_INLINE Vec<T> lossInWalls(std::span<const Wall<T>> walls, T fromX, T fromY, Vec<T> x,
                                         Vec<T> y) {
        const Vec<T> dx = x - hn::Set(Tag<T>(), fromX);
        const Vec<T> dy = y - hn::Set(Tag<T>(), fromY);
        const Vec<T> start = leftOfRay<T>(dx, dy, fromX, fromY);
        Vec<T> sum = all<T>(0);
        for (const Wall<T>& wall : walls) {
            const T before = fromX * wall.nx + fromY * wall.ny - wall.offset;
            const Vec<T> after = sideOf(wall, x, y);
            const auto crossesLine = wall.isLow() ? passesBelowTop<T>(wall, before, after)
                                                  : after * hn::Set(Tag<T>(), before) < all<T>(0);
            const auto partsEnds = hn::Xor(leftOfRay<T>(dx, dy, wall.ax, wall.ay) < start,
                                           leftOfRay<T>(dx, dy, wall.bx, wall.by) < start);
            sum = sum + hn::IfThenElseZero(hn::And(crossesLine, partsEnds), hn::Set(Tag<T>(), wall.loss));
        }
        return sum;
    }
};

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
