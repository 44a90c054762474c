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

    /// The part of `whole` that concerns some witnesses, in rising order. `stations` come first, and then the
    /// others that see any of them.
    Sightings(const Sightings& whole, std::span<const int> witnesses, std::span<const int> stations);

    /// They are numbered on from the last, and looked at in parallel.
    void add(std::span<const Witness> witnesses);
    /// Returns its index.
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

    /// Its index in the whole, if this is a part and the station came from there.
    [[nodiscard]] std::optional<int> originOf(int station) const {
        return station < std::ssize(m_origins) ? std::optional(m_origins[station]) : std::nullopt;
    }

private:
    void list(const Witness& witness);
    int list(Station station);

    const SensingModel& m_model;
    double m_reach; ///< In cells.
    std::vector<Witness> m_witnesses;
    std::vector<Station> m_stations;
    std::vector<int> m_origins;
    PointIndex m_witnessIndex, m_stationIndex;
    std::vector<std::vector<Sighting>> m_byWitness, m_byStation;
};

} // namespace picket::wsn::cover
