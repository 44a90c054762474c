// Effective distances from a sensor that may be off its mark. Highway includes this once per instruction set.
#if defined(PICKET_WORST_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PICKET_WORST_INL_H
#undef PICKET_WORST_INL_H
#else
#define PICKET_WORST_INL_H
#endif

#include "wsn/detail/sensing/installation.h"
#include "wsn/detail/sensing/signal_law-inl.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// The walls that any ray from the mounting into `events` can meet, in their order.
template <class T>
HWY_INLINE std::span<const Wall<T>> wallsInTheWay(const Installation<T>& sensor, Box events) {
    thread_local std::vector<Wall<T>> near;
    if (sensor.walls.empty())
        return {};
    if (near.size() < sensor.walls.size())
        near.resize(sensor.walls.size());
    for (const Box& piece : sensor.mounting)
        events = events.joined(piece);
    std::size_t count = 0;
    for (const Wall<T>& wall : sensor.walls) {
        near[count] = wall;
        count += events.overlaps({{wall.left, wall.bottom}, {wall.right, wall.top}}) ? 1 : 0;
    }
    return {near.data(), count};
}

/// The largest gap along one axis between two intervals.
template <class T>
HWY_INLINE Vec<T> furthest(Vec<T> low, Vec<T> high, double otherLow, double otherHigh) {
    return hn::Max(high - all<T>(otherLow), all<T>(otherHigh) - low);
}

template <class T>
HWY_INLINE Vec<T> lengthOf(Vec<T> x, Vec<T> y) {
    const Vec<T> squared = hn::MulAdd(x, x, y * y);
    if constexpr (std::is_same_v<T, float>)
        return squared * inverseRoot<T>(hn::Max(squared, all<T>(1e-30)));
    else
        return hn::Sqrt(squared);
}

/// The greatest effective distance to each lane's event from the N x N mountings at the crossings of `xs` and
/// `ys`. Those in one row or column share half their work.
template <class T, std::size_t N>
HWY_INLINE Vec<T> effectiveFrom(const Propagation<T>& propagation, std::span<const Wall<T>> walls,
                                std::array<double, N> xs, std::array<double, N> ys, Vec<T> x, Vec<T> y) {
    std::array<Vec<T>, N> dx, dy, perX, perY;
    std::array<Vec<T>, N * N> loss, thinLoss;
    loss.fill(all<T>(0));
    thinLoss = loss;
    for (std::size_t i = 0; i < N; ++i) {
        dx[i] = x - all<T>(xs[i]);
        dy[i] = y - all<T>(ys[i]);
        perX[i] = quickReciprocal<T>(dx[i]);
        perY[i] = quickReciprocal<T>(dy[i]);
    }
    for (const Wall<T>& wall : walls) {
        if (wall.isThin()) { // A ray exactly through a corner slips by, which only makes it a poor sample.
            for (std::size_t i = 0; i < N * N; ++i) {
                const auto fromX = static_cast<T>(xs[i % N]);
                const auto fromY = static_cast<T>(ys[i / N]);
                const auto crossed = wall.liesAcrossX()
                                         ? crosses<T>(wall.left - fromX, wall.bottom - fromY,
                                                      wall.top - fromY, perX[i % N], dy[i / N], all<T>(0))
                                         : crosses<T>(wall.bottom - fromY, wall.left - fromX,
                                                      wall.right - fromX, perY[i / N], dx[i % N], all<T>(0));
                thinLoss[i] = thinLoss[i] + hn::IfThenElseZero(crossed, hn::Set(Tag<T>(), wall.loss));
            }
            continue;
        }
        std::array<Stretch<T>, N> across, up;
        for (std::size_t i = 0; i < N; ++i) {
            across[i] = Stretch<T>::between(wall.left - static_cast<T>(xs[i]),
                                            wall.right - static_cast<T>(xs[i]), perX[i])
                            .onTheWay();
            up[i] = Stretch<T>::between(wall.bottom - static_cast<T>(ys[i]), wall.top - static_cast<T>(ys[i]),
                                        perY[i]);
        }
        for (std::size_t i = 0; i < N * N; ++i)
            loss[i] =
                hn::MulAdd(across[i % N].within(up[i / N]).length(), hn::Set(Tag<T>(), wall.loss), loss[i]);
    }
    Vec<T> worst = all<T>(0);
    for (std::size_t i = 0; i < N * N; ++i) {
        const Vec<T> length = lengthOf<T>(dx[i % N], dy[i / N]);
        worst = hn::Max(worst, propagation.effective(length, hn::MulAdd(loss[i], length, thinLoss[i])));
    }
    return worst;
}

/// Stands for the effective distance of an event that is not seen.
template <class T>
constexpr double outOfSight = sizeof(T) == 4 ? 1e35 : 1e300;

/// `effective`, unless the sensor cannot see the event from `mount`.
template <class T>
HWY_INLINE Vec<T> ifSeen(const Installation<T>& sensor, Point mount, Vec<T> x, Vec<T> y, Vec<T> effective) {
    if (sensor.view.allRound)
        return effective;
    return hn::IfThenElse(Sight<T>(sensor.view, sensor.law).sees(x - all<T>(mount.x), y - all<T>(mount.y)),
                          effective, all<T>(outOfSight<T>));
}

/// The greatest over the corners of the mounting. All round and in the open, that is the greatest of all.
template <class T>
HWY_INLINE Vec<T> effectiveFromCorners(const Propagation<T>& propagation, std::span<const Wall<T>> walls,
                                       const Installation<T>& sensor, Vec<T> x, Vec<T> y) {
    Vec<T> worst = all<T>(0);
    for (const auto& [low, high] : sensor.mounting) {
        if (!sensor.view.allRound)
            for (const Point corner : Box{low, high}.corners())
                worst = ifSeen<T>(sensor, corner, x, y, worst);
        if (walls.empty())
            worst = hn::Max(worst, propagation.effective(lengthOf<T>(furthest<T>(x, x, low.x, high.x),
                                                                     furthest<T>(y, y, low.y, high.y))));
        else if (low == high)
            worst = hn::Max(worst, effectiveFrom<T, 1>(propagation, walls, {low.x}, {low.y}, x, y));
        else
            worst = hn::Max(worst,
                            effectiveFrom<T, 2>(propagation, walls, {low.x, high.x}, {low.y, high.y}, x, y));
    }
    return worst;
}

template <class T>
HWY_INLINE void storeAmplitudes(const Propagation<T>& propagation, double lift, Vec<T> effective,
                                const Lanes<T>& centres, Lanes<T>& out, int lane) {
    const Vec<T> amplitude =
        hn::IfThenElseZero(effective < all<T>(outOfSight<T>), propagation.amplitudeAt(effective)) +
        all<T>(lift);
    store(hn::IfThenElse(load(centres, lane) < all<T>(0), all<T>(-1), amplitude), out, lane);
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
