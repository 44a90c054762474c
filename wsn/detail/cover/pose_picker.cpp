#include "wsn/detail/cover/pose_picker.h"

#include "wsn/detail/cover/first_stations.h"
#include "wsn/detail/cover/tuning.h"

namespace picket::wsn::cover {
namespace {

/// A witness that is served already counts this little. So a sensor that has the choice faces the room.
constexpr double tieBreak = 1e-7;
constexpr double rounding = 1e-5; ///< Of a gain, which is summed in floats.

} // namespace

// A sweep over the allowed headings, with the change in gain at each.
PosePicker::Aimed PosePicker::aim(const Station& station, std::span<const Sighting> seen, Headings allowed) {
    Aimed best;
    if (!station.turns()) {
        for (const Sighting& sighting : seen)
            best.gain += gainOf(sighting.index, station.type());
        return best;
    }
    std::array<double, Headings::all + 1> changes;
    std::fill_n(changes.begin(), allowed.count + 1, 0);
    for (const Sighting& sighting : seen) {
        const double gain =
            m_cover.lackOf(sighting.index) > 0 ? gainOf(sighting.index, station.type()) : tieBreak;
        const int from = allowed.offsetOf(sighting.headings.first);
        const int to = from + sighting.headings.count;
        changes[std::min<int>(from, allowed.count)] += gain;
        changes[std::min<int>(to, allowed.count)] -= gain;
        if (to > Headings::all) {
            changes[0] += gain;
            changes[std::min<int>(to - Headings::all, allowed.count)] -= gain;
        }
    }
    int first = 0;
    int last = 0;
    double gain = 0;
    for (int offset = 0; offset < allowed.count; ++offset) {
        gain += changes[offset];
        if (gain > best.gain + tieBreak / 2)
            std::tie(best.gain, first, last) = std::tuple(gain, offset, offset);
        else if (last == offset - 1 && gain > best.gain - tieBreak / 2)
            last = offset;
    }
    best.heading = (allowed.first + (first + last) / 2) % Headings::all;
    return best;
}

// What a station sees all round bounds its gain, so few of them need to be aimed.
void PosePicker::tryStations(const Vacancy& vacancy, Best& best) {
    const Sightings& sightings = m_cover.sightings();
    const std::vector<Sighting>& stations = sightings.seeing(vacancy.target);
    m_mostGain.resize(sightings.stationCount());
    for (const Sighting& station : stations)
        m_mostGain[station.index] = 0;
    for (const int witness : m_near) {
        const auto gain = static_cast<float>(weightOf(witness) * m_cover.lackOf(witness));
        for (const Sighting& station : sightings.seeing(witness))
            m_mostGain[station.index] += gain;
    }
    struct Hopeful {
        double bound;
        Sighting station;
    };
    std::vector<Hopeful> open;
    for (const Sighting& station : stations) {
        const double gain = m_mostGain[station.index] * (1 + rounding * (1 + m_random.uniform()));
        if (gain >= vacancy.leastGain)
            open.push_back({gain / vacancy.prices[sightings.station(station.index).type()], station});
    }
    std::ranges::make_heap(open, {}, &Hopeful::bound);
    for (; !open.empty() && open.front().bound > best.score * (1 + 3 * rounding); open.pop_back()) {
        std::ranges::pop_heap(open, {}, &Hopeful::bound);
        const auto [index, allowed] = open.back().station;
        const Station& station = sightings.station(index);
        const Aimed aimed = aim(station, sightings.seenFrom(index), allowed);
        const double score = aimed.gain / vacancy.prices[station.type()];
        if (aimed.gain >= vacancy.leastGain && score > best.score &&
            m_cover.shareOf(vacancy.target, station.type()) > 0 &&
            m_cover.admits(station.poseAt(aimed.heading)))
            best = {Choice{index, aimed.heading}, score};
    }
}

void PosePicker::tryNudge(const Vacancy& vacancy, const Station& from, Best& best) {
    const int type = from.type();
    const double step =
        stationStepOf(m_task, type) * m_random.logUniform(tuning::finestNudge, tuning::widestNudge);
    const Point position = m_task.places().shifted(type, from.position(), step, m_random);
    const Sightings& sightings = m_cover.sightings();
    if (!Station::maySee(m_task.sensing(), type, position, sightings.witness(vacancy.target)) ||
        !m_cover.admits({position, type}))
        return;
    Station station(m_task.sensing(), type, {position});
    const std::optional<Headings> allowed = station.sightOf(sightings.witness(vacancy.target));
    if (!allowed)
        return;
    const double needed = std::max(vacancy.leastGain, best.score * vacancy.prices[type] * (1 + 3 * rounding));
    double possible = 0;
    for (const int witness : m_near)
        possible += gainOf(witness, type);
    m_seen.clear();
    for (const int witness : m_near) {
        if (possible < needed)
            return;
        if (const std::optional<Headings> headings = station.sightOf(sightings.witness(witness)))
            m_seen.push_back({witness, *headings});
        else
            possible -= gainOf(witness, type);
    }
    if (aim(station, m_seen, *allowed).gain < needed)
        return;
    const int index = m_cover.addStation(std::move(station));
    const Aimed aimed = aim(sightings.station(index), sightings.seenFrom(index), *allowed);
    best = {Choice{index, aimed.heading}, aimed.gain / vacancy.prices[type]};
}

std::optional<Choice> PosePicker::pick(const Vacancy& vacancy) {
    const Sightings& sightings = m_cover.sightings();
    const Box near = Box::around(sightings.witness(vacancy.target).at, 2 * sightings.reach());
    m_near.clear();
    std::ranges::copy_if(m_cover.shortWitnesses(), std::back_inserter(m_near),
                         [&](int witness) { return near.holds(sightings.witness(witness).at); });
    Best best;
    tryStations(vacancy, best);
    for (const Choice removed : vacancy.removed) {
        const Station from = sightings.station(removed.station); // The list may grow.
        for (int i = 0;
             i < tuning::nudges && !m_task.choosesCandidates() && std::isfinite(vacancy.prices[from.type()]);
             ++i)
            tryNudge(vacancy, from, best);
    }
    return best.choice;
}

bool PosePicker::addStationsFor(int witness) {
    const Witness target = m_cover.sightings().witness(witness);
    const Site& site = m_task.site();
    int found = 0;
    for (int attempt = 0;
         attempt < tuning::nookTries && found < tuning::nookStations && !m_task.choosesCandidates();
         ++attempt) {
        const int type = m_random.pick(m_task.prices().usableTypes());
        const double reach = m_task.sensing().types()[type].reach();
        const double within = m_random.logUniform(std::min(reach, markGap), reach);
        const std::optional<Candidate> place =
            m_task.places().randomPlace(type, Box::around(site.toMetres(target.at), within), m_random);
        if (!place || m_cover.shareOf(witness, type) == 0 ||
            !Station::maySee(m_task.sensing(), type, place->position, target) ||
            !m_cover.admits({place->position, type}))
            continue;
        if (Station station(m_task.sensing(), type, *place); station.sightOf(target)) {
            m_cover.addStation(std::move(station));
            ++found;
        }
    }
    return found > 0;
}

} // namespace picket::wsn::cover
