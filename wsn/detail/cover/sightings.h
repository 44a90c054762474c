#pragma once

#include "wsn/detail/cover/station.h"

namespace picket::wsn::cover {

/// That a station sees a witness. In the list of either, `index` is that of the other.
struct Sighting {
    int index = 0;
    Headings headings{};
};

/// Which stations see which witnesses. Both can be added at any time.
class Sightings {
public:
    /// `bounds` is in cells, and should hold most of them. The model must outlive it.
    Sightings(const SensingModel& model, const Box& bounds);

    /// These return its index.
    int add(const Witness& witness);
    int add(Station station);
    /// Takes back a sighting that the proof has refuted.
    void strike(int station, int witness);

    [[nodiscard]] double reach() const { return m_reach; }
    [[nodiscard]] int witnessCount() const { return static_cast<int>(m_witnesses.size()); }
    [[nodiscard]] int stationCount() const { return static_cast<int>(m_stations.size()); }
    [[nodiscard]] const Witness& witness(int index) const { return m_witnesses[index]; }
    [[nodiscard]] const Station& station(int index) const { return m_stations[index]; }
    /// In the order of the witnesses.
    [[nodiscard]] const std::vector<Sighting>& seenFrom(int station) const { return m_byStation[station]; }
    [[nodiscard]] const std::vector<Sighting>& seeing(int witness) const { return m_byWitness[witness]; }

private:
    void link(int station, int witness);

    const SensingModel& m_model;
    double m_reach; ///< In cells.
    std::vector<Witness> m_witnesses;
    std::vector<Station> m_stations;
    PointIndex m_witnessIndex, m_stationIndex;
    std::vector<std::vector<Sighting>> m_byWitness, m_byStation;
};

} // namespace picket::wsn::cover
