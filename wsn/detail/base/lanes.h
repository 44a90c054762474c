#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

/// The estimators work on tiles of 4 × 4 cells, one cell or piece of a cell to a vector lane.
namespace picket::wsn {

inline constexpr int tileSide = 4;
inline constexpr int tileCells = tileSide * tileSide;

/// Bit i stands for lane i, which is column i % 4 and row i / 4 of a tile whose cells are whole.
using LaneMask = std::uint16_t;
inline constexpr LaneMask everyLane = 0xFFFF;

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

/// A copy of a group in the other precision.
template <class T>
class ConvertedGroup {
public:
    template <class Other>
    explicit ConvertedGroup(Group<Other> source, std::size_t layers = 1) : m_lanes(source.size() * layers) {
        for (std::size_t i = 0; i < m_lanes.size(); ++i)
            std::ranges::copy(source[i / layers][i % layers], m_lanes[i].begin());
        for (std::size_t member = 0; member < source.size(); ++member)
            m_group.push_back(&m_lanes[member * layers]);
    }
    [[nodiscard]] Group<T> group() const { return m_group; }

private:
    std::vector<Lanes<T>> m_lanes;
    std::vector<const Lanes<T>*> m_group;
};

template <class T>
[[nodiscard]] LaneMask votingLanes(const Lanes<T>& amplitudes) {
    unsigned lanes = 0;
    for (unsigned lane = 0; lane < tileCells; ++lane)
        lanes |= (amplitudes[lane] >= 0 ? 1U : 0U) << lane;
    return static_cast<LaneMask>(lanes);
}

} // namespace picket::wsn
