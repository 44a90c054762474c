#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/sensing/sample_kernel.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/sensing/worst-inl.h"
#include "wsn/detail/sensing/worst_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// An event that some corners of the mounting have in view, and others close by, may be missed from between
/// them. Searches are drawn to such poses, which the proof then refutes, so they take the event as unseen.
template <class T>
HWY_INLINE Vec<T> ifSeenOneWay(const Installation<T>& sensor, Vec<T> x, Vec<T> y, Vec<T> effective) {
    const Sight<T> sight(sensor.view);
    auto inView = hn::FirstN(Tag<T>(), width<T>);
    auto closeBy = inView;
    for (const Quad& part : sensor.mounting) {
        for (const Point corner : part.corners) {
            inView = hn::And(inView, sight.isInView(x - all<T>(corner.x), y - all<T>(corner.y)));
            closeBy = hn::And(closeBy, sight.isCloseBy(x - all<T>(corner.x), y - all<T>(corner.y)));
        }
    }
    return hn::IfThenElse(hn::Or(inView, closeBy), effective, all<T>(outOfSight<T>));
}

template <class T>
HWY_INLINE void sampleTile(const Installation<T>& sensor, const Nearby<T>& near, Point corner,
                           std::span<const PointLanes<T>> layers, const Lanes<T>& centres, Lanes<T>* out) {
    const Propagation<T> propagation(sensor.law);
    for (const PointLanes<T>& points : layers) {
        for (int lane = 0; lane < tileCells; lane += width<T>) {
            const Vec<T> x = load(points.x, lane) + all<T>(corner.x - sensor.mark.x);
            const Vec<T> y = load(points.y, lane) + all<T>(corner.y - sensor.mark.y);
            Vec<T> effective = effectiveFromCorners<T>(propagation, near, sensor, x, y);
            if (std::is_same_v<T, float> && !sensor.view.isUnlimited() && sensor.view.closeBy > 0)
                effective = ifSeenOneWay<T>(sensor, x, y, effective);
            storeAmplitudes<T>(propagation, sensor.law.lift, effective, centres, *out, lane);
        }
        ++out;
    }
}

template <class T>
HWY_INLINE const Nearby<T>& obstaclesBeforeVoters(const Installation<T>& sensor, const TilePlace& tile,
                                                  const Lanes<T>& centres) {
    unsigned voting = 0;
    for (int lane = 0; lane < tileCells; lane += width<T>)
        voting |= bitsOf<T>(load(centres, lane) >= all<T>(0)) << lane;
    return obstaclesInTheWay(sensor, tile.shape.boxOf(voting).shifted(tile.corner - sensor.mark));
}

void samplePicked(const Installation<float>& sensor, Point corner, std::span<const PointLanes<float>> layers,
                  const Lanes<float>& centres, Lanes<float>* out) {
    sampleTile<float>(sensor, sensor.near, corner, layers, centres, out);
}

void sampleFloats(const Installation<float>& sensor, const TilePlace& tile,
                  std::span<const PointLanes<float>> layers, const Lanes<float>& centres, Lanes<float>* out) {
    sampleTile(sensor, obstaclesBeforeVoters(sensor, tile, centres), tile.corner, layers, centres, out);
}

void sampleDoubles(const Installation<double>& sensor, const TilePlace& tile,
                   std::span<const PointLanes<double>> layers, const Lanes<double>& centres,
                   Lanes<double>* out) {
    sampleTile(sensor, obstaclesBeforeVoters(sensor, tile, centres), tile.corner, layers, centres, out);
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(sampleFloats);
HWY_EXPORT(sampleDoubles);
HWY_EXPORT(samplePicked);

void sampleThrough(const Installation<float>& sensor, Point corner, std::span<const PointLanes<float>> layers,
                   const Lanes<float>& centres, Lanes<float>* out) {
    HWY_DYNAMIC_DISPATCH(samplePicked)(sensor, corner, layers, centres, out);
}

void sampleWorst(const Installation<float>& sensor, const TilePlace& tile,
                 std::span<const PointLanes<float>> layers, const Lanes<float>& centres, Lanes<float>* out) {
    HWY_DYNAMIC_DISPATCH(sampleFloats)(sensor, tile, layers, centres, out);
}

void sampleWorst(const Installation<double>& sensor, const TilePlace& tile,
                 std::span<const PointLanes<double>> layers, const Lanes<double>& centres,
                 Lanes<double>* out) {
    HWY_DYNAMIC_DISPATCH(sampleDoubles)(sensor, tile, layers, centres, out);
}

} // namespace picket::wsn::simd
#endif
