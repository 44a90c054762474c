#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

/// The estimators work on tiles of 4 × 4 cells, one cell to a vector lane.
namespace picket::wsn {

inline constexpr int tileSide = 4;
inline constexpr int tileCells = tileSide * tileSide;

/// Bit i stands for lane i, which is column i % 4 and row i / 4 of a tile.
using LaneMask = std::uint16_t;

template <class T>
struct alignas(64) Lanes : std::array<T, tileCells> {};

template <class Visit>
void forEachLane(unsigned mask, const Visit& visit) {
    for (; mask != 0; mask &= mask - 1)
        visit(std::countr_zero(mask));
}

/// The amplitudes of the sensors that reach a tile. In a lane where a sensor does not vote, its amplitude
/// is negative. A member points at its amplitudes from the cells' centres, which fix the tests. Further
/// layers may follow them in memory, with its amplitudes from other points of the same cells.
template <class T>
using Group = std::span<const Lanes<T>* const>;

template <class T>
[[nodiscard]] LaneMask votingLanes(const Lanes<T>& amplitudes) {
    unsigned lanes = 0;
    for (unsigned lane = 0; lane < tileCells; ++lane)
        lanes |= (amplitudes[lane] >= 0 ? 1U : 0U) << lane;
    return static_cast<LaneMask>(lanes);
}

} // namespace picket::wsn
