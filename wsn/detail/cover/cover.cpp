#include "wsn/detail/cover/cover.h"

#include "wsn/model/measures.h"

#include <numeric>

namespace picket::wsn::cover {
namespace {

constexpr int mostVoters = 40; ///< A type of which a point needs more is of no use there.

PointIndex indexOfPinsIfNeeded(const Task& task) {
    return task.scenario().minSpacing > 0 || task.choosesCandidates()
               ? task.places().indexOfPins()
               : PointIndex(task.site().bounds(), 0, 1);
}

template <class Items, class Projection>
std::vector<int> numbersOf(const Items& items, const Projection& projection) {
    std::vector<int> numbers(items.size());
    std::ranges::transform(items, numbers.begin(), projection);
    return numbers;
}

} // namespace

Cover::Cover(const Task& task, const FusionRule& rule, const Box& bounds)
    : m_task(task), m_rule(rule), m_sightings(task.sensing(), bounds),
      m_counts(task.sensing().types().size()), m_placed(indexOfPinsIfNeeded(task)) {
    for (const Pose& pin : task.pins())
        m_fixed.push_back({{task.sensing(), pin.type, {pin.position, pin.type, pin.heading}}, 0});
}

Cover::Cover(const Cover& room, std::span<const Choice> freed)
    : Cover(room, freed, room.lacksWithout(freed)) {}

Cover::Cover(const Cover& room, std::span<const Choice> freed, const Lacks& lacks)
    : m_task(room.m_task), m_rule(room.m_rule),
      m_sightings(room.m_sightings, numbersOf(lacks, &Lacks::value_type::first),
                  numbersOf(freed, &Choice::station)),
      m_fixed(room.m_fixed), m_counts(room.m_counts.size()), m_placed(indexOfPinsIfNeeded(m_task)) {
    for (const auto& [witness, lack] : lacks)
        ask(static_cast<int>(m_lack.size()), lack);
    std::vector<Choice> others = room.m_choices;
    for (const Choice choice : freed) {
        others.erase(std::ranges::find(others, choice));
        int station = 0;
        while (m_sightings.originOf(station) != choice.station)
            ++station;
        add({station, choice.heading});
    }
    for (const Choice choice : others) {
        const Station& station = room.m_sightings.station(choice.station);
        m_fixed.push_back({station, choice.heading});
        m_placed.insert(-1, station.position());
        ++m_counts[station.type()];
    }
}

// The sensors have passed the proof, so a witness that seems short with them all is served.
Cover::Lacks Cover::lacksWithout(std::span<const Choice> freed) const {
    Lacks lacks;
    for (const Choice choice : freed)
        for (const auto [witness, headings] : m_sightings.seenFrom(choice.station))
            if (headings.hold(choice.heading))
                lacks.try_emplace(witness, std::min(0, m_lack[witness])).first->second +=
                    shareOf(witness, m_sightings.station(choice.station).type());
    std::erase_if(lacks, [](const auto& entry) { return entry.second <= 0; });
    return lacks;
}

const std::vector<int>& Cover::sharesFor(double required) {
    std::vector<int>& shares = m_sharesByRequirement[required];
    for (std::size_t index = shares.size(); index < m_counts.size(); ++index) {
        const SensorModel& type = m_task.sensing().types()[index];
        const double amplitude = type.amplitudeAt(type.signal().referenceDistance) + type.law().lift;
        int count = 1;
        while (count <= mostVoters && fallsShort(m_rule.alarmChance(count, amplitude), required))
            ++count;
        count += m_task.site().survivesLoss() ? 1 : 0;
        shares.push_back(count > mostVoters ? 0 : (whole + count - 1) / count);
    }
    return shares;
}

void Cover::supply(int witness, int amount) {
    const bool wasShort = m_lack[witness] > 0;
    m_lack[witness] -= amount;
    if (wasShort == (m_lack[witness] > 0))
        return;
    if (wasShort) {
        m_placeInShort[m_short.back()] = m_placeInShort[witness];
        m_short[m_placeInShort[witness]] = m_short.back();
        m_short.pop_back();
    } else {
        m_placeInShort[witness] = static_cast<int>(m_short.size());
        m_short.push_back(witness);
    }
}

std::vector<Choice> Cover::watchersOf(int witness) const {
    std::vector<Choice> watchers;
    for (const Choice choice : m_choices) {
        const std::vector<Sighting>& seen = m_sightings.seenFrom(choice.station);
        const auto found = std::ranges::lower_bound(seen, witness, {}, &Sighting::index);
        if (found != seen.end() && found->index == witness && found->headings.hold(choice.heading))
            watchers.push_back(choice);
    }
    return watchers;
}

void Cover::ask(int witness, int amount) {
    m_shares.push_back(&sharesFor(m_task.site().tiling().required(m_sightings.witness(witness).piece)));
    m_lack.push_back(0);
    m_placeInShort.push_back(0);
    supply(witness, -amount);
}

int Cover::addWitnesses(std::span<const Witness> witnesses) {
    const int first = m_sightings.witnessCount();
    m_sightings.add(witnesses);
    for (int index = first; index < m_sightings.witnessCount(); ++index) {
        ask(index, whole);
        for (const auto& [station, heading] : m_fixed)
            if (const auto headings = station.sightOf(m_sightings.witness(index));
                headings && headings->hold(heading))
                supply(index, shareOf(index, station.type()));
        for (const Choice choice : watchersOf(index))
            supply(index, shareOf(index, poseOf(choice).type));
    }
    return first;
}

void Cover::makeShort(int witness, core::Random& random) {
    for (std::vector<Choice> watchers = watchersOf(witness); m_lack[witness] <= 0 && !watchers.empty();
         watchers = watchersOf(witness)) {
        const int station = random.pick(watchers).station;
        const auto sensors = static_cast<int>(std::ranges::count(watchers, station, &Choice::station));
        supply(witness, -sensors * shareOf(witness, m_sightings.station(station).type()));
        m_sightings.strike(station, witness);
    }
    if (m_lack[witness] <= 0) // The fixed sensors do less than they seem to.
        supply(witness, m_lack[witness] - 1);
}

void Cover::supplyFrom(Choice choice, int sign) {
    const int type = m_sightings.station(choice.station).type();
    for (const Sighting& seen : m_sightings.seenFrom(choice.station))
        if (seen.headings.hold(choice.heading))
            supply(seen.index, sign * shareOf(seen.index, type));
    m_counts[type] += sign;
    m_cost += sign * priceOf(type);
}

void Cover::add(Choice choice) {
    m_choices.push_back(choice);
    m_placed.insert(choice.station, poseOf(choice).position);
    supplyFrom(choice, 1);
}

void Cover::remove(Choice choice) {
    m_choices.erase(std::ranges::find(m_choices, choice));
    m_placed.erase(choice.station, poseOf(choice).position);
    for (const Choice other : m_choices)
        if (other.station == choice.station)
            m_placed.insert(other.station, poseOf(other).position);
    supplyFrom(choice, -1);
}

bool Cover::admits(const Pose& pose) const {
    return m_counts[pose.type] < m_task.prices().stock()[pose.type] &&
           std::reduce(m_counts.begin(), m_counts.end()) < m_task.capacity() &&
           m_task.places().allows(pose, m_placed);
}

Layout Cover::layoutOf(std::span<const Choice> choices) const {
    Layout layout(choices.size());
    std::ranges::transform(choices, layout.begin(), [this](Choice choice) { return poseOf(choice); });
    return layout;
}

Layout Cover::allSensors() const {
    Layout layout = layoutOf(m_choices);
    for (const auto& [station, heading] : m_fixed)
        layout.push_back(station.poseAt(heading));
    return layout;
}

} // namespace picket::wsn::cover
