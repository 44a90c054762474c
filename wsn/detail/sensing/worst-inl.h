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

/// The effective distance from one mounting to each lane's event.
template <class T>
HWY_INLINE Vec<T> effectiveFrom(const Propagation<T>& propagation, std::span<const Wall<T>> walls,
                                Point mount, Vec<T> x, Vec<T> y) {
    const Vec<T> dx = x - all<T>(mount.x);
    const Vec<T> dy = y - all<T>(mount.y);
    const Rays<T> rays(dx, dy);
    Vec<T> loss = all<T>(0);
    for (const Wall<T>& wall : walls)
        loss = hn::MulAdd(rays.shareIn(wall, static_cast<T>(mount.x), static_cast<T>(mount.y)),
                          hn::Set(Tag<T>(), wall.loss), loss);
    const Vec<T> length = lengthOf<T>(dx, dy);
    return propagation.effective(length, loss * length);
}

/// The greatest over the corners of the mounting. In the open that is the greatest of all.
template <class T>
HWY_INLINE Vec<T> effectiveFromCorners(const Propagation<T>& propagation, std::span<const Wall<T>> walls,
                                       std::span<const Box> mounting, Vec<T> x, Vec<T> y) {
    Vec<T> worst = all<T>(0);
    for (const Box& piece : mounting) {
        if (walls.empty()) {
            const Vec<T> length = lengthOf<T>(furthest<T>(x, x, piece.low.x, piece.high.x),
                                              furthest<T>(y, y, piece.low.y, piece.high.y));
            worst = hn::Max(worst, propagation.effective(length));
            continue;
        }
        const std::array corners = piece.corners();
        for (const Point corner : std::span(corners).first(piece.low == piece.high ? 1 : corners.size()))
            worst = hn::Max(worst, effectiveFrom<T>(propagation, walls, corner, x, y));
    }
    return worst;
}

template <class T>
HWY_INLINE void storeAmplitudes(const Propagation<T>& propagation, Vec<T> effective, const Lanes<T>& centres,
                                Lanes<T>& out, int lane) {
    store(hn::IfThenElse(load(centres, lane) < all<T>(0), all<T>(-1), propagation.amplitudeAt(effective)),
          out, lane);
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
