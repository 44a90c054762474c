#include "wsn/detail/constraints/sample_points.h"

namespace picket::wsn {
namespace {

constexpr double sameWitness = 2e-3; ///< Cells. A point so near another would fail by less than the guard.

} // namespace

std::span<const PointLanes<float>> SamplePoints::layers() const {
    static const std::vector<PointLanes<float>> cornersOnly = cellCorners<float>();
    return m_layers.empty() ? cornersOnly : m_layers;
}

void SamplePoints::addWitness(int lane, Point point) {
    const auto near = [&](const PointLanes<float>& layer) {
        return distance({layer.x[lane], layer.y[lane]}, point) < sameWitness;
    };
    if (std::ranges::any_of(layers(), near))
        return;
    if (m_layers.empty())
        m_layers = cellCorners<float>();
    const std::size_t layer = corners + m_nextWitness[lane];
    m_nextWitness[lane] = (m_nextWitness[lane] + 1) % mostWitnesses;
    if (layer == m_layers.size())
        m_layers.push_back(inEachCell<float>({0.5, 0.5}));
    m_layers[layer].x[lane] = static_cast<float>(point.x);
    m_layers[layer].y[lane] = static_cast<float>(point.y);
}

} // namespace picket::wsn
