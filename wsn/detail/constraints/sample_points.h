#pragma once

#include "wsn/detail/sensing/installation.h"

namespace picket::wsn {

/// The points of a tile's cells at which a search judges detection under the area guarantee: the corners, and
/// then the *witnesses*, at which a proof found a cell short although its corners were not.
class SamplePoints {
public:
    static constexpr std::size_t corners = 4;
    /// For each cell. A gap between ranges wanders as the sensors move, so the oldest gives way.
    static constexpr std::size_t mostWitnesses = 8;
    static constexpr std::size_t mostLayers = corners + mostWitnesses;

    explicit SamplePoints(const TileShape& shape) : m_shape(&shape) {}

    [[nodiscard]] std::span<const PointLanes<float>> layers() const {
        return m_layers.empty() ? std::span<const PointLanes<float>>(m_shape->floats.corners) : m_layers;
    }
    /// `point` is in cells from the tile's corner. One that is as good as known is passed over.
    void addWitness(int lane, Point point);

private:
    const TileShape* m_shape;
    std::vector<PointLanes<float>> m_layers; ///< Empty until there is a witness, as on most tiles.
    std::array<std::uint8_t, tileCells> m_nextWitness{};
};

} // namespace picket::wsn
