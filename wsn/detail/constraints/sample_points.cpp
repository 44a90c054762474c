#include "wsn/detail/constraints/sample_points.h"

namespace picket::wsn {
namespace {

constexpr double sameWitness = 2e-3; ///< Cells. A point so near another would fail by less than the guard.

} // namespace

void SamplePoints::addWitness(int lane, Point point) {
    const auto near = [&](const PointLanes<float>& layer) {
        return distance({layer.x[lane], layer.y[lane]}, point) < sameWitness;
    };
    if (std::ranges::any_of(layers(), near))
        return;
    if (m_layers.empty())
        m_layers.assign(m_shape->floats.corners.begin(), m_shape->floats.corners.end());
    const std::size_t layer = corners + m_nextWitness[lane];
    m_nextWitness[lane] = (m_nextWitness[lane] + 1) % mostWitnesses;
    if (layer == m_layers.size())
        m_layers.push_back(m_shape->floats.anchors);
    m_layers[layer].x[lane] = static_cast<float>(point.x);
    m_layers[layer].y[lane] = static_cast<float>(point.y);
}

} // namespace picket::wsn
