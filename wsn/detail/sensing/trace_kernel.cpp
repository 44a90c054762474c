#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/sensing/trace_kernel.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/sensing/signal_law-inl.h"
#include "wsn/detail/sensing/trace_kernel.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

/// Traces one sensor's rays to the points of one tile.
template <class T>
class TileTracer {
public:
    HWY_INLINE TileTracer(const SignalLaw& law, const View& view, const Nearby<T>& near)
        : m_propagation(law), m_edge(all<T>(1 / law.radius)), m_doubt(all<T>(3e-5 / law.radius)),
          m_sight(view), m_law(law), m_view(view), m_near(near) {}

    HWY_INLINE void trace(TileRay& tile, Lanes<T>& amplitudes) {
        const TilePoints<T>& points = tile.shape->points<T>();
        const auto [low, high] =
            (m_law.sharesPieces ? tile.shape->boxOf(everyLane) : tile.shape->anchorBoxOf(everyLane))
                .shifted({tile.x - 0.5, tile.y - 0.5})
                .joined({});
        m_span = {static_cast<T>(low.x), static_cast<T>(low.y), static_cast<T>(high.x),
                  static_cast<T>(high.y)};
        unsigned voting = 0;
        tile.close = false;
        for (int lane = 0; lane < tileCells; lane += width<T>) {
            Vec<T> amplitude = traceTo(points.anchors, tile, lane, maskOf<T>(tile.cells, lane));
            for (std::size_t i = 0; m_law.sharesPieces && i < points.corners.size(); ++i) {
                const auto left = hn::And(maskOf<T>(tile.cells, lane), amplitude < all<T>(0));
                if (!hn::AllFalse(Tag<T>(), left))
                    amplitude = hn::IfThenElse(left, traceTo(points.corners[i], tile, lane, left), amplitude);
            }
            store(amplitude, amplitudes, lane);
            voting |= bitsOf<T>(amplitude >= all<T>(0)) << lane;
        }
        tile.cells = static_cast<LaneMask>(voting);
    }

private:
    /// Negative where it does not reach.
    template <class Mask>
    HWY_INLINE Vec<T> traceTo(const PointLanes<T>& points, TileRay& tile, int lane, Mask wanted) const {
        const auto [dx, dy] = offsetsTo<T>(points, {tile.x, tile.y}, lane);
        if (!m_view.isUnlimited()) {
            if constexpr (std::is_same_v<T, float>)
                tile.close |= !hn::AllFalse(Tag<T>(), m_sight.doubts(dx, dy));
            wanted = hn::And(wanted, m_sight.sees(dx, dy));
            if (hn::AllFalse(Tag<T>(), wanted))
                return all<T>(-1);
        }
        const auto reading = m_propagation.at(dx, dy, m_near, m_span);
        if constexpr (std::is_same_v<T, float>)
            tile.close |= !hn::AllFalse(Tag<T>(), hn::Or(hn::Abs(reading.nearness - m_edge) < m_doubt,
                                                         reading.sideways != all<T>(0)));
        return hn::IfThenElse(hn::And(wanted, reading.nearness >= m_edge),
                              reading.amplitude + all<T>(m_law.lift), all<T>(-1));
    }

    Propagation<T> m_propagation;
    Vec<T> m_edge, m_doubt;
    Sight<T> m_sight;
    const SignalLaw& m_law;
    const View& m_view;
    const Nearby<T>& m_near;
    Span<T> m_span{};
};

template <class T>
HWY_INLINE void traceTiles(const SignalLaw& law, const View& view, const Nearby<T>& near,
                           std::span<TileRay> tiles, Lanes<T>* amplitudes) {
    TileTracer<T> tracer(law, view, near);
    for (TileRay& tile : tiles)
        tracer.trace(tile, *amplitudes++);
}

void traceFloats(const SignalLaw& law, const View& view, const Nearby<float>& near, std::span<TileRay> tiles,
                 Lanes<float>* amplitudes) {
    traceTiles(law, view, near, tiles, amplitudes);
}

void traceDoubles(const SignalLaw& law, const View& view, const Nearby<double>& near,
                  std::span<TileRay> tiles, Lanes<double>* amplitudes) {
    traceTiles(law, view, near, tiles, amplitudes);
}

const char* targetName() {
    return hwy::TargetName(HWY_TARGET);
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(traceFloats);
HWY_EXPORT(traceDoubles);
HWY_EXPORT(targetName);

void trace(const SignalLaw& law, const View& view, const Nearby<float>& near, std::span<TileRay> tiles,
           Lanes<float>* amplitudes) {
    HWY_DYNAMIC_DISPATCH(traceFloats)(law, view, near, tiles, amplitudes);
}

void trace(const SignalLaw& law, const View& view, const Nearby<double>& near, std::span<TileRay> tiles,
           Lanes<double>* amplitudes) {
    HWY_DYNAMIC_DISPATCH(traceDoubles)(law, view, near, tiles, amplitudes);
}

const char* instructionSet() {
    return HWY_DYNAMIC_DISPATCH(targetName)();
}

} // namespace picket::wsn::simd
#endif
