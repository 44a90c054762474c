#pragma once

#include "wsn/detail/sensing/installation.h"
#include "wsn/detail/sensing/signal_law.h"
#include "wsn/detail/site/site.h"

namespace picket::wsn {

/// A sensor's amplitudes on the tiles where it votes.
template <class T>
struct Footprint {
    std::vector<int> tiles{};           ///< As the site numbers them.
    std::size_t walls = 0;              ///< How many were in the way, which is what tracing costs.
    std::vector<Lanes<T>> amplitudes{}; ///< May be longer than `tiles`, to spare reallocation.
};

/// What sensors hear on a site. Every estimator and search gets its amplitudes from here.
class SensingModel {
public:
    explicit SensingModel(Scenario scenario);

    [[nodiscard]] const Site& site() const { return m_site; }
    [[nodiscard]] const Scenario& scenario() const { return m_site.scenario(); }
    /// In the order of the catalogue.
    [[nodiscard]] const std::vector<SensorModel>& types() const { return m_types; }
    [[nodiscard]] const SensorModel& typeOf(const Pose& sensor) const { return m_types[sensor.type]; }
    /// How far any sensor can vote, in metres; infinite if one has no radius.
    [[nodiscard]] double reach() const { return m_reach; }
    [[nodiscard]] bool everyoneVotes() const { return m_everyoneVotes; }
    /// Whether the chance of a false yes differs from that of the highest fixed threshold for some type.
    [[nodiscard]] bool hasLifts() const { return m_hasLifts; }

    /// The same model, whose kernels give the law's own amplitudes and not the steady ones.
    [[nodiscard]] SensingModel withoutFading() const {
        SensingModel model = *this;
        for (SensorModel& type : model.m_types)
            type.leaveOutFading();
        return model;
    }

    /// Round all that a sensor with that view could vote on.
    [[nodiscard]] TileBox squaresInView(const Pose& sensor, const View& view) const;
    /// The footprint of a sensor on some squares.
    template <class T>
    void trace(const Pose& sensor, const TileBox& squares, Footprint<T>& out) const;

    /// The obstacles between a sensor, given in cells, and some squares.
    template <class T>
    void obstaclesToward(const SensorModel& type, Point sensor, const TileBox& squares, Nearby<T>& out) const;

    /// How a sensor may be installed, without its walls.
    template <class T>
    void mount(const Pose& sensor, Installation<T>& out) const;
    /// The same with the walls on its way to `events`, a box in cells.
    template <class T>
    void install(const Pose& sensor, const Box& events, Installation<T>& out) const;

private:
    Site m_site;
    std::vector<SensorModel> m_types;
    double m_reach = 0;
    bool m_everyoneVotes;
    bool m_hasLifts = false;
};

} // namespace picket::wsn
