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

/// The obstacles that any ray from the mounting into `events` can meet, in their order.
template <class T>
HWY_INLINE const Nearby<T>& obstaclesInTheWay(const Installation<T>& sensor, const Box& events) {
    thread_local Nearby<T> near;
    if (sensor.near.empty())
        return sensor.near;
    const Box mounting = sensor.mountingBox();
    const Box span = events.joined(mounting);
    near.clear();
    for (const Block<T>& block : sensor.near.blocks)
        if (span.overlaps({{block.left, block.bottom}, {block.right, block.top}}))
            near.blocks.push_back(block);
    for (const Wall<T>& wall : sensor.near.walls) {
        const Point normal{wall.nx, wall.ny};
        const auto isLeft = [&](const Box& box) {
            return dot(normal, {normal.x > 0 ? box.low.x : box.high.x,
                                normal.y > 0 ? box.low.y : box.high.y}) > wall.offset;
        };
        if (span.overlaps(wall.box()) && !(isLeft(events) && isLeft(mounting)))
            near.walls.push_back(wall);
    }
    return near;
}

/// The greatest effective distance to each lane's event from the N x N mountings at the crossings of `xs` and
/// `ys`.
template <class T, std::size_t N>
HWY_INLINE Vec<T> effectiveFrom(const Propagation<T>& propagation, const Nearby<T>& near,
                                std::array<double, N> xs, std::array<double, N> ys, Vec<T> x, Vec<T> y) {
    const RayBundle<T, N> rays(near, xs, ys, x, y);
    Vec<T> worst = all<T>(0);
    for (std::size_t i = 0; i < N * N; ++i)
        worst = hn::Max(worst, propagation.effective(rays.length[i], rays.loss[i]));
    return worst;
}

/// Stands for the effective distance of an event that is not seen.
template <class T>
constexpr double outOfSight = sizeof(T) == 4 ? 1e35 : 1e300;

/// `effective`, unless the sensor cannot see the event from `mount`.
template <class T>
HWY_INLINE Vec<T> ifSeen(const Installation<T>& sensor, Point mount, Vec<T> x, Vec<T> y, Vec<T> effective) {
    if (sensor.view.isUnlimited())
        return effective;
    return hn::IfThenElse(Sight<T>(sensor.view).sees(x - all<T>(mount.x), y - all<T>(mount.y)), effective,
                          all<T>(outOfSight<T>));
}

template <class T>
HWY_INLINE Vec<T> furthestFrom(const Quad& part, Vec<T> x, Vec<T> y) {
    Vec<T> squared = all<T>(0);
    for (const Point corner : part.corners) {
        const Vec<T> dx = x - all<T>(corner.x);
        const Vec<T> dy = y - all<T>(corner.y);
        squared = hn::Max(squared, hn::MulAdd(dx, dx, dy * dy));
    }
    return rootOf<T>(squared);
}

/// The greatest over the corners of the mounting. All round and in the open, that is the greatest of all.
template <class T>
HWY_INLINE Vec<T> effectiveFromCorners(const Propagation<T>& propagation, const Nearby<T>& near,
                                       const Installation<T>& sensor, Vec<T> x, Vec<T> y) {
    Vec<T> worst = all<T>(0);
    for (const Quad& part : sensor.mounting) {
        const auto& [low, southEast, northWest, high] = part.corners;
        if (!sensor.view.isUnlimited())
            for (const Point corner : part.corners)
                worst = ifSeen<T>(sensor, corner, x, y, worst);
        if (near.empty())
            worst = hn::Max(worst, propagation.effective(furthestFrom<T>(part, x, y)));
        else if (part.isUpright() && low != high)
            worst = hn::Max(worst,
                            effectiveFrom<T, 2>(propagation, near, {low.x, high.x}, {low.y, high.y}, x, y));
        else
            for (int i = 0; i < std::ssize(part.corners); ++i)
                if (part.isNewCorner(i))
                    worst = hn::Max(worst, effectiveFrom<T, 1>(propagation, near, {part.corners[i].x},
                                                               {part.corners[i].y}, x, y));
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
