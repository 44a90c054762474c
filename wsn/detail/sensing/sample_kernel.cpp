#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/sensing/sample_kernel.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/sensing/worst-inl.h"
#include "wsn/detail/sensing/worst_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// The cells of a tile in which a sensor votes, from the tile's corner.
inline Box votingCells(unsigned lanes) {
    const unsigned columns = (lanes | lanes >> 4U | lanes >> 8U | lanes >> 12U) & 0xFU;
    const int bottom = std::countr_zero(lanes) / tileSide;
    const int top = (static_cast<int>(std::bit_width(lanes)) + tileSide - 1) / tileSide;
    return {{1.0 * std::countr_zero(columns), 1.0 * bottom}, {1.0 * std::bit_width(columns), 1.0 * top}};
}

template <class T>
HWY_INLINE void sampleTile(const Installation<T>& sensor, Point corner, std::span<const PointLanes<T>> layers,
                           const Lanes<T>& centres, Lanes<T>* out) {
    const Propagation<T> propagation(sensor.law);
    const Point offset{corner.x - sensor.mark.x, corner.y - sensor.mark.y};
    unsigned voting = 0;
    for (int lane = 0; lane < tileCells; lane += width<T>)
        voting |= bitsOf<T>(load(centres, lane) >= all<T>(0)) << lane;
    const std::span<const Wall<T>> walls = wallsInTheWay(sensor, votingCells(voting).shifted(offset));
    for (const PointLanes<T>& points : layers) {
        for (int lane = 0; lane < tileCells; lane += width<T>) {
            const Vec<T> x = load(points.x, lane) + all<T>(offset.x);
            const Vec<T> y = load(points.y, lane) + all<T>(offset.y);
            storeAmplitudes<T>(propagation, sensor.law.lift,
                               effectiveFromCorners<T>(propagation, walls, sensor, x, y), centres, *out,
                               lane);
        }
        ++out;
    }
}

void sampleFloats(const Installation<float>& sensor, Point corner, std::span<const PointLanes<float>> layers,
                  const Lanes<float>& centres, Lanes<float>* out) {
    sampleTile(sensor, corner, layers, centres, out);
}

void sampleDoubles(const Installation<double>& sensor, Point corner,
                   std::span<const PointLanes<double>> layers, const Lanes<double>& centres,
                   Lanes<double>* out) {
    sampleTile(sensor, corner, layers, centres, out);
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(sampleFloats);
HWY_EXPORT(sampleDoubles);

void sampleWorst(const Installation<float>& sensor, Point corner, std::span<const PointLanes<float>> layers,
                 const Lanes<float>& centres, Lanes<float>* out) {
    HWY_DYNAMIC_DISPATCH(sampleFloats)(sensor, corner, layers, centres, out);
}

void sampleWorst(const Installation<double>& sensor, Point corner, std::span<const PointLanes<double>> layers,
                 const Lanes<double>& centres, Lanes<double>* out) {
    HWY_DYNAMIC_DISPATCH(sampleDoubles)(sensor, corner, layers, centres, out);
}

} // namespace picket::wsn::simd
#endif
