#pragma once

#include "wsn/detail/base/box.h"
#include "wsn/detail/sensing/trace_kernel.h"

#include <limits>

/// Kernels for one tile at a time.
namespace picket::wsn::simd {

/// Boxes, one to a lane. A wall is a diagonal of its box.
class BoxPacks {
public:
    struct Pack {
        Lanes<float> left, bottom, right, top;
        Lanes<float> slope; ///< 1 for a rising diagonal, -1 for a falling one and 0 for the whole box.
    };

    void clear() {
        m_packs.clear();
        m_count = 0;
    }
    void add(const Box& box, float slope = 0) {
        const std::size_t lane = m_count++ % tileCells;
        if (lane == 0) // A spare lane lies beyond every beam.
            m_packs.emplace_back().left.fill(std::numeric_limits<float>::max());
        m_packs.back().left[lane] = static_cast<float>(box.low.x);
        m_packs.back().bottom[lane] = static_cast<float>(box.low.y);
        m_packs.back().right[lane] = static_cast<float>(box.high.x);
        m_packs.back().top[lane] = static_cast<float>(box.high.y);
        m_packs.back().slope[lane] = slope;
    }
    [[nodiscard]] std::span<const Pack> packs() const { return m_packs; }

private:
    std::vector<Pack> m_packs;
    std::size_t m_count = 0;
};

/// A box for each wall, and one round each pack of those, so that a beam passes over whole packs.
struct WallPacks {
    BoxPacks walls, groups;
};

/// Writes the numbers of the walls that a line from one box to the other might meet, and returns how many.
std::size_t wallsInBeam(const WallPacks& walls, const Box& from, const Box& to, int* out);

/// Like `trace`, with estimated roots and quotients. Returns the lanes where the sensor votes.
LaneMask traceQuickly(const SignalLaw& law, const View& view, const Nearby<float>& near, TileRay tile,
                      Lanes<float>& out);

} // namespace picket::wsn::simd
