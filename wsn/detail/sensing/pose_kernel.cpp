#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/sensing/pose_kernel.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/sensing/pose_kernel.h"
#include "wsn/detail/sensing/worst-inl.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

using V = Vec<float>;

/// Whether two boxes are on the same side of each line, which is given by twice its middle and its direction.
HWY_INLINE auto leavesToOneSide(V twiceX, V twiceY, V run, V rise, const Box& first, const Box& second) {
    constexpr double rounding = 1e-4;
    const auto twiceSideOf = [&](const Box& box) HWY_ATTR {
        const V side = hn::MulSub(run, all<float>(box.low.y + box.high.y) - twiceY,
                                  rise * (all<float>(box.low.x + box.high.x) - twiceX));
        const V breadth = hn::MulAdd(run, all<float>(box.high.y - box.low.y + rounding),
                                     hn::Abs(rise) * all<float>(box.high.x - box.low.x + rounding));
        return hn::IfThenElseZero(hn::Abs(side) > breadth, side);
    };
    return twiceSideOf(first) * twiceSideOf(second) > all<float>(0);
}

/// A wall is clear of the beam if it is off the box round both ends, or wholly to one side of the line
/// between their middles, or if both ends are to one side of the wall.
std::size_t pickInBeam(const WallPacks& walls, const Box& from, const Box& to, int* out) {
    constexpr double rounding = 1e-4; // Cells. Floats must not cull a wall that a ray just touches.
    const Box span = from.joined(to).grown(rounding);
    const Point start = from.middle();
    const Point normal{to.middle().y - start.y, start.x - to.middle().x};
    const auto breadthOf = [&](const Box& box) {
        return std::abs(normal.x) * (box.high.x - box.low.x + 2 * rounding) +
               std::abs(normal.y) * (box.high.y - box.low.y + 2 * rounding);
    };
    const V breadth = all<float>(std::max(breadthOf(from), breadthOf(to)));
    const V normalX = all<float>(normal.x), normalY = all<float>(normal.y);
    const V line = all<float>(-2 * (normal.x * start.x + normal.y * start.y));
    const auto lanesMet = [&](const BoxPacks::Pack& pack) HWY_ATTR {
        unsigned met = 0;
        for (int lane = 0; lane < tileCells; lane += width<float>) {
            const V left = load(pack.left, lane), right = load(pack.right, lane);
            const V bottom = load(pack.bottom, lane), top = load(pack.top, lane);
            const V outside =
                hn::Max(hn::Max(left - all<float>(span.high.x), all<float>(span.low.x) - right),
                        hn::Max(bottom - all<float>(span.high.y), all<float>(span.low.y) - top));
            const V aside =
                hn::Abs(hn::MulAdd(normalX, left + right, hn::MulAdd(normalY, bottom + top, line)));
            const V slope = load(pack.slope, lane);
            const V run = right - left, rise = top - bottom;
            const V room =
                hn::IfThenElse(slope == all<float>(0),
                               hn::MulAdd(hn::Abs(normalX), run, hn::MulAdd(hn::Abs(normalY), rise, breadth)),
                               hn::Abs(hn::MulAdd(normalX, run, normalY * rise * slope)) + breadth);
            auto meets = hn::And(outside <= all<float>(0), aside <= room);
            if (!hn::AllFalse(Tag<float>(), hn::And(meets, slope != all<float>(0))))
                meets =
                    hn::AndNot(hn::And(slope != all<float>(0), leavesToOneSide(left + right, bottom + top,
                                                                               run, rise * slope, from, to)),
                               meets);
            met |= bitsOf<float>(meets) << lane;
        }
        return met;
    };
    std::size_t count = 0;
    const auto pickFrom = [&](int pack) HWY_ATTR {
        forEachLane(lanesMet(walls.walls.packs()[pack]),
                    [&](int lane) { out[count++] = pack * tileCells + lane; });
    };
    if (walls.walls.packs().size() == 1) {
        pickFrom(0);
        return count;
    }
    for (int group = 0; group < std::ssize(walls.groups.packs()); ++group)
        for (unsigned lanes = lanesMet(walls.groups.packs()[group]); lanes != 0; lanes &= lanes - 1)
            pickFrom(group * tileCells + std::countr_zero(lanes));
    return count;
}

LaneMask traceOneTile(const SignalLaw& law, const View& view, const Nearby<float>& near, TileRay tile,
                      Lanes<float>& out) {
    constexpr double rounding = 1e-6; // A centre exactly at the radius has a vote.
    const Propagation<float> propagation(law);
    const V radius = all<float>(std::min(law.radius * (1 + rounding), 1e38));
    // Negative where it does not reach.
    const auto traceTo = [&](const PointLanes<float>& points, int lane) HWY_ATTR {
        const auto [x, y] = offsetsTo<float>(points, {tile.x, tile.y}, lane);
        auto votes = maskOf<float>(tile.cells, lane);
        if (!view.isUnlimited())
            votes = hn::And(votes, Sight<float>(view).sees(x, y));
        const V length = lengthOf<float>(x, y);
        V effective = propagation.effective(length);
        if (!near.empty()) {
            RayLosses<float> losses(x, y, quickReciprocal<float>(x), quickReciprocal<float>(y), length);
            for (const Block<float>& block : near.blocks)
                losses.clip(block);
            for (const Wall<float>& wall : near.walls)
                losses.clip(wall);
            effective = propagation.effective(length, losses.total());
        }
        return hn::IfThenElse(hn::And(votes, effective <= radius),
                              propagation.amplitudeAt(effective) + all<float>(law.lift), all<float>(-1));
    };
    const TilePoints<float>& points = tile.shape->floats;
    unsigned voting = 0;
    for (int lane = 0; lane < tileCells; lane += width<float>) {
        V amplitude = traceTo(points.anchors, lane);
        for (std::size_t i = 0; law.sharesPieces && i < points.corners.size(); ++i)
            if (const auto left = amplitude < all<float>(0);
                !hn::AllFalse(Tag<float>(), hn::And(left, maskOf<float>(tile.cells, lane))))
                amplitude = hn::IfThenElse(left, traceTo(points.corners[i], lane), amplitude);
        store(amplitude, out, lane);
        voting |= bitsOf<float>(amplitude >= all<float>(0)) << lane;
    }
    return static_cast<LaneMask>(voting);
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(pickInBeam);
HWY_EXPORT(traceOneTile);

std::size_t wallsInBeam(const WallPacks& walls, const Box& from, const Box& to, int* out) {
    return HWY_DYNAMIC_DISPATCH(pickInBeam)(walls, from, to, out);
}

LaneMask traceQuickly(const SignalLaw& law, const View& view, const Nearby<float>& near, TileRay tile,
                      Lanes<float>& out) {
    return HWY_DYNAMIC_DISPATCH(traceOneTile)(law, view, near, tile, out);
}

} // namespace picket::wsn::simd
#endif
