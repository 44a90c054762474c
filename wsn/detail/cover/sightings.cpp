#include "wsn/detail/cover/sightings.h"

namespace picket::wsn::cover {
namespace {

constexpr double bucketsPerReach = 3; ///< So that a query meets few points that are out of range.

} // namespace

Sightings::Sightings(const SensingModel& model, const Box& bounds)
    : m_model(model), m_reach(model.reach() / model.site().grid().cellSize),
      m_witnessIndex(bounds, m_reach / bucketsPerReach), m_stationIndex(bounds, m_reach / bucketsPerReach) {}

void Sightings::link(int station, int witness) {
    if (const std::optional<Headings> headings = m_stations[station].sightOf(m_witnesses[witness])) {
        m_byStation[station].push_back({witness, *headings});
        m_byWitness[witness].push_back({station, *headings});
    }
}

int Sightings::add(const Witness& witness) {
    const int index = witnessCount();
    m_witnesses.push_back(witness);
    m_byWitness.emplace_back();
    m_witnessIndex.insert(index, witness.at);
    m_stationIndex.forEach(Box::around(witness.at, m_reach),
                           [&](int station, Point) { link(station, index); });
    return index;
}

int Sightings::add(Station station) {
    const int index = stationCount();
    const Point mark = station.mark();
    const double reach = m_model.types()[station.type()].law().radius;
    m_stations.push_back(std::move(station));
    m_byStation.emplace_back();
    m_stationIndex.insert(index, mark);
    m_witnessIndex.forEach(Box::around(mark, reach), [&](int witness, Point) { link(index, witness); });
    std::ranges::sort(m_byStation[index], {}, &Sighting::index);
    return index;
}

void Sightings::strike(int station, int witness) {
    std::erase_if(m_byStation[station], [witness](const Sighting& own) { return own.index == witness; });
    std::erase_if(m_byWitness[witness], [station](const Sighting& own) { return own.index == station; });
}

} // namespace picket::wsn::cover
