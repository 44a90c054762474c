#include "wsn/detail/cover/room_plan.h"

#include "core/detail/threads.h"
#include "wsn/detail/cover/room_search.h"
#include "wsn/detail/cover/tuning.h"

namespace picket::wsn::cover {
namespace {

Box boundsOf(const Room& room) {
    Box box = Box::around(room.witnesses[0].at, 1);
    for (const Witness& witness : room.witnesses)
        box = box.joined(Box::around(witness.at, 1));
    return box;
}

} // namespace

RoomPlan::RoomPlan(const Task& task, const FusionRule& rule, Room room, std::uint64_t seed)
    : m_task(task), m_random(seed), m_cover(task, rule, boundsOf(room)), m_proof(task, rule, room.pieces) {
    for (Station& station : room.stations)
        m_cover.addStation(std::move(station));
    RoomSearch first(task, m_cover, m_proof, m_random());
    m_proved = first.findFirst(room.witnesses);
    m_multipliers = first.multipliers();
}

std::vector<Watch> RoomPlan::watches() const {
    const Tiling& tiling = m_task.site().tiling();
    std::vector<Watch> all;
    all.reserve(m_cover.choices().size());
    for (const Choice choice : m_cover.choices()) {
        Watch watch{.pieces = m_proof.piecesOf(m_cover.poseOf(choice)),
                    .isDue = std::ranges::find(m_searched, choice) == m_searched.end()};
        for (const int piece : watch.pieces)
            watch.middle = watch.middle + 1.0 / static_cast<double>(watch.pieces.size()) *
                                              tiling.anchorOf(piece / tileCells, piece % tileCells);
        all.push_back(std::move(watch));
    }
    return all;
}

RoomPlan::Finds RoomPlan::search(std::span<const Choice> freed, double movesPerSensor,
                                 std::uint64_t seed) const {
    Cover window(m_cover, freed);
    RoomProof proof = m_proof;
    const Sightings& sightings = window.sightings();
    const int known = sightings.witnessCount();
    RoomSearch own(m_task, window, proof, seed);
    Finds finds;
    if (const auto cheaper = own.reduce(std::llround(movesPerSensor * static_cast<double>(freed.size())))) {
        finds.cheaper.emplace();
        for (const auto [station, heading] : *cheaper)
            finds.cheaper->push_back({sightings.station(station), sightings.originOf(station), heading});
    }
    for (int witness = known; witness < sightings.witnessCount(); ++witness)
        finds.witnesses.push_back(sightings.witness(witness));
    finds.multipliers = own.multipliers();
    return finds;
}

// Another window may have taken the last of the stock, or a place too near.
void RoomPlan::replace(std::span<const Choice> freed, std::span<const Finds::Sensor> sensors) {
    for (const Choice choice : freed)
        m_cover.remove(choice);
    std::vector<Choice> added;
    for (const auto& [station, index, heading] : sensors) {
        if (!m_cover.admits(station.poseAt(heading)))
            break;
        added.push_back({index ? *index : m_cover.addStation(station), heading});
        m_cover.add(added.back());
    }
    if (added.size() == sensors.size())
        return;
    for (const Choice choice : added)
        m_cover.remove(choice);
    for (const Choice choice : freed)
        m_cover.add(choice);
}

void RoomPlan::searchTogether(std::span<const Window> windows, double movesPerSensor) {
    std::vector<std::vector<Choice>> freed(windows.size());
    for (std::size_t i = 0; i < windows.size(); ++i)
        for (const int sensor : windows[i].sensors)
            freed[i].push_back(m_cover.choices()[sensor]);
    std::vector<Finds> finds(windows.size());
    const std::uint64_t seed = m_random();
    core::parallelFor(windows.size(), [&](std::size_t i) {
        finds[i] =
            search(freed[i], movesPerSensor * (windows[i].isClosed ? tuning::closedPatience : 1), seed + i);
    });

    std::vector<Witness> witnesses;
    for (std::size_t i = 0; i < windows.size(); ++i) {
        const double share = windows[i].isClosed ? 1 : tuning::windowMiddle;
        const auto middle =
            static_cast<std::ptrdiff_t>(std::ceil(share * static_cast<double>(freed[i].size())));
        m_searched.insert(m_searched.end(), freed[i].begin(), freed[i].begin() + middle);
        if (const auto& cheaper = finds[i].cheaper)
            replace(freed[i], *cheaper);
        std::ranges::copy(finds[i].witnesses, std::back_inserter(witnesses));
        std::ranges::copy(finds[i].multipliers, std::back_inserter(m_multipliers));
    }
    m_cover.addWitnesses(witnesses);
    m_proof.accept(m_cover.allSensors());
}

bool RoomPlan::improve(int pass) {
    const double before = m_cover.cost();
    const auto size = static_cast<std::size_t>(tuning::firstWindow * std::pow(tuning::windowGrowth, pass));
    m_searched.clear();
    m_multipliers.clear();
    while (m_proved && !m_task.stopped()) {
        const std::vector<Window> windows = separateWindows(watches(), size, m_random);
        if (windows.empty())
            break;
        searchTogether(windows, std::ldexp(tuning::firstPassMoves, pass));
    }
    return m_cover.cost() < before;
}

} // namespace picket::wsn::cover
