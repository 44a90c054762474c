#include "wsn/detail/cover/sightings.h"

#include "core/detail/threads.h"

namespace picket::wsn::cover {
namespace {

constexpr double bucketsPerReach = 3; ///< So that a query meets few points that are out of range.

Box boundsOf(const Sightings& whole, std::span<const int> witnesses) {
    Box box = Box::around(witnesses.empty() ? Point{} : whole.witness(witnesses[0]).at, whole.reach());
    for (const int witness : witnesses)
        box = box.joined(Box::around(whole.witness(witness).at, whole.reach()));
    return box;
}

} // namespace

Sightings::Sightings(const SensingModel& model, const Box& bounds)
    : m_model(model), m_reach(model.reach() / model.site().grid().cellSize),
      m_witnessIndex(bounds, m_reach / bucketsPerReach), m_stationIndex(bounds, m_reach / bucketsPerReach) {}

Sightings::Sightings(const Sightings& whole, std::span<const int> witnesses, std::span<const int> stations)
    : Sightings(whole.m_model, boundsOf(whole, witnesses)) {
    std::vector<int> own(whole.stationCount(), -1);
    const auto ownIndexOf = [&](int station) {
        if (own[station] < 0) {
            own[station] = list(whole.station(station));
            m_origins.push_back(station);
        }
        return own[station];
    };
    std::ranges::for_each(stations, ownIndexOf);
    for (const int witness : witnesses) {
        list(whole.witness(witness));
        m_byWitness.back() = whole.seeing(witness);
        for (Sighting& station : m_byWitness.back()) {
            station.index = ownIndexOf(station.index);
            m_byStation[station.index].push_back({witnessCount() - 1, station.headings});
        }
    }
}

void Sightings::list(const Witness& witness) {
    m_witnessIndex.insert(witnessCount(), witness.at);
    m_witnesses.push_back(witness);
    m_byWitness.emplace_back();
}

int Sightings::list(Station station) {
    m_stationIndex.insert(stationCount(), station.mark());
    m_stations.push_back(std::move(station));
    m_byStation.emplace_back();
    return stationCount() - 1;
}

void Sightings::add(std::span<const Witness> witnesses) {
    const int first = witnessCount();
    for (const Witness& witness : witnesses)
        list(witness);
    core::parallelFor(witnesses.size(), [&](std::size_t i) {
        m_stationIndex.forEach(Box::around(witnesses[i].at, m_reach), [&](int station, Point) {
            if (const std::optional<Headings> headings = m_stations[station].sightOf(witnesses[i]))
                m_byWitness[first + i].push_back({station, *headings});
        });
    });
    for (int witness = first; witness < witnessCount(); ++witness)
        for (const auto [station, headings] : m_byWitness[witness])
            m_byStation[station].push_back({witness, headings});
}

int Sightings::add(Station station) {
    const int index = list(std::move(station));
    const Station& own = m_stations[index];
    const double reach = m_model.types()[own.type()].law().radius;
    m_witnessIndex.forEach(Box::around(own.mark(), reach), [&](int witness, Point) {
        if (const std::optional<Headings> headings = own.sightOf(m_witnesses[witness])) {
            m_byStation[index].push_back({witness, *headings});
            m_byWitness[witness].push_back({index, *headings});
        }
    });
    std::ranges::sort(m_byStation[index], {}, &Sighting::index);
    return index;
}

void Sightings::strike(int station, int witness) {
    std::erase_if(m_byStation[station], [witness](const Sighting& own) { return own.index == witness; });
    std::erase_if(m_byWitness[witness], [station](const Sighting& own) { return own.index == station; });
}

} // namespace picket::wsn::cover
