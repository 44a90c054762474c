#pragma once

#include "wsn/detail/constraints/sample_points.h"
#include "wsn/detail/sensing/sensing_model.h"

namespace picket::wsn {

/// A sensor's amplitudes as a search sees them: from the cells' centres and, under the area guarantee, from
/// each tile's sample points at the worst corner of its mounting.
class SampledFootprint {
public:
    /// `samples` has an entry for each tile of `region`, or none if only centres are judged.
    /// Returns the work done, in units of about the time to trace one tile.
    std::int64_t trace(const SensingModel& model, const Pose& pose, const TileRegion& region,
                       std::span<const SamplePoints> samples);
    /// Takes in a change to the points of one of its tiles, which may move that tile's layers.
    void resample(std::size_t index, const TilePlace& tile, const SamplePoints& samples);

    /// Numbered within the region.
    [[nodiscard]] const std::vector<int>& tiles() const { return m_centres.tiles; }
    /// On `tiles()[index]`, as for a member of a group.
    [[nodiscard]] const Lanes<float>* layers(std::size_t index) const {
        return m_layers.empty() ? &m_centres.amplitudes[index] : m_layers[index].data();
    }

private:
    Footprint<float> m_centres;
    Installation<float> m_installation;
    std::vector<std::vector<Lanes<float>>> m_layers;
};

} // namespace picket::wsn
