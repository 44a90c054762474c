#pragma once

#include "wsn/detail/sensing/sensing_model.h"
#include "wsn/detail/sensing/worst_kernels.h"

namespace picket::wsn {

/// The sensors that reach one tile, as they may really be installed.
template <class T>
class InstalledGroup {
public:
    /// `members` indexes `sensors`, and `centres` must outlive this.
    InstalledGroup(const SensingModel& model, int tile, std::span<const Pose> sensors,
                   std::span<const int> members, Group<T> centres)
        : m_place(model.site().tiling(), tile), m_centres(centres), m_sensors(members.size()) {
        for (std::size_t i = 0; i < members.size(); ++i)
            model.install(sensors[members[i]], m_place.shape.boxOf(everyLane).shifted(m_place.corner),
                          m_sensors[i]);
    }

    [[nodiscard]] std::size_t size() const { return m_sensors.size(); }
    [[nodiscard]] Point corner() const { return m_place.corner; }
    [[nodiscard]] const Installation<T>& sensor(std::size_t member) const { return m_sensors[member]; }
    [[nodiscard]] const Lanes<T>& centres(std::size_t member) const { return *m_centres[member]; }

    /// The group with a layer for each of `points`, from layer 1 on. It lasts until the next call.
    [[nodiscard]] Group<T> sampledAt(std::span<const PointLanes<T>> points) {
        m_layers.resize(size() * (1 + points.size()));
        m_group.clear();
        for (std::size_t i = 0; i < size(); ++i) {
            Lanes<T>* layers = &m_layers[i * (1 + points.size())];
            layers[0] = centres(i);
            simd::sampleWorst(m_sensors[i], m_place, points, layers[0], layers + 1);
            m_group.push_back(layers);
        }
        return m_group;
    }

private:
    TilePlace m_place;
    Group<T> m_centres;
    std::vector<Installation<T>> m_sensors;
    std::vector<Lanes<T>> m_layers;
    std::vector<const Lanes<T>*> m_group;
};

} // namespace picket::wsn
