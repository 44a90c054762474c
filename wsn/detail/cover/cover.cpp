#include "wsn/detail/cover/cover.h"

#include "wsn/model/measures.h"

namespace picket::wsn::cover {
namespace {

constexpr int mostVoters = 40; ///< A type of which a point needs more is of no use there.

} // namespace

Cover::Cover(const Task& task, const FusionRule& rule, const Box& bounds)
    : m_task(task), m_rule(rule), m_sightings(task.sensing(), bounds),
      m_counts(task.sensing().types().size()), m_placed(task.site().bounds(), 0, 1) {
    if (task.scenario().minSpacing > 0 || task.choosesCandidates())
        m_placed = task.places().indexOfPins();
    for (const Pose& pin : task.pins())
        m_pins.emplace_back(task.sensing(), pin.type, Candidate{pin.position, pin.type, pin.heading});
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

int Cover::addWitness(const Witness& witness) {
    const int index = m_sightings.add(witness);
    m_shares.push_back(&sharesFor(m_task.site().tiling().required(witness.piece)));
    m_lack.push_back(0);
    m_placeInShort.push_back(0);
    supply(index, -whole);
    for (const Station& pin : m_pins)
        if (pin.sightOf(witness))
            supply(index, shareOf(index, pin.type()));
    for (const Choice choice : watchersOf(index))
        supply(index, shareOf(index, poseOf(choice).type));
    return index;
}

void Cover::makeShort(int witness, core::Random& random) {
    for (std::vector<Choice> watchers = watchersOf(witness); m_lack[witness] <= 0 && !watchers.empty();
         watchers = watchersOf(witness)) {
        const int station = random.pick(watchers).station;
        const auto sensors = static_cast<int>(std::ranges::count(watchers, station, &Choice::station));
        supply(witness, -sensors * shareOf(witness, m_sightings.station(station).type()));
        m_sightings.strike(station, witness);
    }
    if (m_lack[witness] <= 0) // The pinned sensors do less than they seem to.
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
           std::ssize(m_choices) < m_task.capacity() && m_task.places().allows(pose, m_placed);
}

Layout Cover::layoutOf(std::span<const Choice> choices) const {
    Layout layout(choices.size());
    std::ranges::transform(choices, layout.begin(), [this](Choice choice) { return poseOf(choice); });
    return layout;
}

} // namespace picket::wsn::cover
