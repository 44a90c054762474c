#include "wsn/detail/cover/room_search.h"

#include "wsn/detail/cover/tuning.h"

namespace picket::wsn::cover {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

Box boundsOf(const Room& room) {
    Box box = Box::around(room.witnesses[0].at, 1);
    for (const Witness& witness : room.witnesses)
        box = box.joined(Box::around(witness.at, 1));
    return box;
}

} // namespace

RoomSearch::RoomSearch(const Task& task, const FusionRule& rule, Room room, std::uint64_t seed)
    : m_task(task), m_random(seed), m_cover(task, rule, boundsOf(room)), m_proof(task, rule, room.pieces),
      m_cheapest(never) {
    for (const int type : task.prices().usableTypes())
        m_cheapest = std::min(m_cheapest, m_cover.priceOf(type));
    for (Station& station : room.stations)
        m_cover.addStation(std::move(station));
    for (std::size_t i = 0; i < room.witnesses.size() && !task.stopped(); ++i)
        admit(room.witnesses[i], false);
}

void RoomSearch::admit(const Witness& witness, bool refuted) {
    const int index = m_cover.addWitness(witness);
    if (refuted)
        m_cover.makeShort(index, m_random);
    if (m_cover.lackOf(index) <= 0)
        return;
    const bool isSeen = std::ssize(m_cover.sightings().seeing(index)) >= tuning::nookStations ||
                        m_picker.addStationsFor(index) || !m_cover.sightings().seeing(index).empty();
    if (m_proved && !isSeen) { // The best layout does serve it, so only the guess of who sees it is wrong.
        m_cover.giveUp(index);
    } else if (!m_proved && (!isSeen || ++m_refutations[witness.piece] > tuning::mostRefutations)) {
        m_cover.giveUp(index);
        m_proof.giveUp(witness.piece);
    }
}

double RoomSearch::penalty() const {
    double sum = 0;
    for (const int witness : m_cover.shortWitnesses())
        sum += m_picker.weightOf(witness) * m_cover.lackOf(witness);
    return sum;
}

double RoomSearch::lossOf(Choice choice) const {
    const int type = m_cover.poseOf(choice).type;
    double loss = 0;
    for (const auto& [witness, headings] : m_cover.sightings().seenFrom(choice.station)) {
        const int share = m_cover.shareOf(witness, type);
        if (headings.hold(choice.heading))
            loss += m_picker.weightOf(witness) * std::clamp(m_cover.lackOf(witness) + share, 0, share);
    }
    return loss / m_cover.priceOf(type);
}

Choice RoomSearch::leastMissed() {
    const std::vector<Choice>& choices = m_cover.choices();
    const bool all = std::ssize(choices) <= tuning::removalSample || m_cover.shortWitnesses().empty();
    std::pair<double, Choice> least{never, choices[0]};
    for (int i = 0; i < (all ? std::ssize(choices) : tuning::removalSample); ++i) {
        const Choice choice = all ? choices[i] : m_random.pick(choices);
        if (const double loss = lossOf(choice); loss < least.first)
            least = {loss, choice};
    }
    return least.second;
}

// One that watches ground which could be watched together with the witness.
Choice RoomSearch::neighbourOf(int witness) {
    constexpr int tries = 4;
    const Sightings& sightings = m_cover.sightings();
    for (int i = 0; i < tries && !sightings.seeing(witness).empty(); ++i) {
        const int station = m_random.pick(sightings.seeing(witness)).index;
        if (const std::vector<Choice> watchers =
                m_cover.watchersOf(m_random.pick(sightings.seenFrom(station)).index);
            !watchers.empty())
            return m_random.pick(watchers);
    }
    return leastMissed();
}

// A sensor that leaves too little for another costs all that there is.
std::vector<double> RoomSearch::pricesWithin(double money) {
    const std::vector<int>& types = m_task.prices().usableTypes();
    const int only = m_random.chance(tuning::oneTypeOnly) ? m_random.pick(types) : -1;
    std::vector<double> prices(m_task.sensing().types().size(), never);
    for (const int type : types)
        if (const double price = m_cover.priceOf(type);
            price <= money && (only < 0 || type == only || m_cover.priceOf(only) > money))
            prices[type] = money - price < m_cheapest ? money : price;
    return prices;
}

void RoomSearch::move() {
    const double before = penalty();
    int target = m_random.pick(m_cover.shortWitnesses());
    std::vector<Choice> removed;
    std::vector<Choice> added;
    const auto money = [this] { return m_budget - m_cover.cost(); };
    while (!m_cover.choices().empty() && (money() < m_cheapest || m_random.chance(tuning::secondRemoval))) {
        removed.push_back(m_random.chance(tuning::farRemoval) ? leastMissed() : neighbourOf(target));
        m_cover.remove(removed.back());
    }
    while (money() >= m_cheapest && !m_cover.shortWitnesses().empty()) {
        if (m_cover.lackOf(target) <= 0)
            target = m_random.pick(m_cover.shortWitnesses());
        const bool isLast = money() < 2 * m_cheapest;
        const std::optional<Choice> choice =
            m_picker.pick({target, pricesWithin(money()), isLast ? penalty() - before : 0, removed});
        if (!choice)
            break;
        added.push_back(*choice);
        m_cover.add(*choice);
    }
    if (penalty() <= before * (1 + lengthTolerance))
        return;
    for (const Choice choice : added)
        m_cover.remove(choice);
    for (const Choice choice : removed)
        m_cover.add(choice);
}

void RoomSearch::buyOne() {
    const int target = m_random.pick(m_cover.shortWitnesses());
    const std::optional<Choice> choice =
        m_picker.pick({target, pricesWithin(std::numeric_limits<double>::max())});
    m_failedAdditions = choice ? 0 : m_failedAdditions + 1;
    if (choice)
        m_cover.add(*choice);
    else
        m_picker.addStationsFor(target);
    m_budget = std::max(m_budget, m_cover.cost());
}

void RoomSearch::keepAndLowerBudget() {
    m_best = m_cover.choices();
    m_proved = true;
    m_budget = m_cover.cost() - Cover::leastPrice;
    m_lastGain = m_moves;
    if (!m_best.empty())
        m_cover.remove(leastMissed());
}

void RoomSearch::prove() {
    const std::int64_t before = m_proof.work();
    const std::vector<Witness> shortfalls =
        m_proof.refute(m_task.withPins(m_cover.layoutOf(m_cover.choices())), m_random);
    m_moves += tuning::movesPerProvedTile * (m_proof.work() - before);
    for (const Witness& witness : shortfalls)
        admit(witness, true);
    if (shortfalls.empty() && !m_task.stopped())
        keepAndLowerBudget();
}

bool RoomSearch::isSpent() const {
    if (m_task.stopped() || m_cover.sightings().witnessCount() + tuning::roomForWitnesses / 2 > m_constraints)
        return true;
    if (!m_proved)
        return m_failedAdditions > tuning::mostFailedAdditions;
    return m_moves - m_lastGain >= m_patience || m_budget < 0 ||
           (m_budget < m_cheapest && !m_cover.shortWitnesses().empty());
}

core::Minimum RoomSearch::minimise(const core::Penalties& penalties) {
    m_picker.setMultipliers(penalties.multipliers);
    ++m_moves;
    if (m_cover.shortWitnesses().empty())
        prove();
    else if (!m_proved && (m_moves % tuning::movesPerAddition == 0 || m_cover.choices().empty()))
        buyOne();
    else
        move();
    core::Minimum minimum{.settled = false, .spent = isSpent()};
    minimum.violations.reserve(m_cover.shortWitnesses().size());
    for (const int witness : m_cover.shortWitnesses())
        minimum.violations.push_back(
            {static_cast<std::size_t>(witness), 1.0 * m_cover.lackOf(witness) / Cover::whole});
    return minimum;
}

void RoomSearch::run() {
    m_constraints = m_cover.sightings().witnessCount() + tuning::roomForWitnesses;
    m_lastGain = m_moves;
    const core::EdsOutcome outcome = core::runEds(*this, m_task.scheduleFrom(tuning::schedule), m_random());
    m_picker.setMultipliers({});
    m_multipliers.clear();
    for (int witness = 0; witness < m_cover.sightings().witnessCount(); ++witness)
        if (outcome.multipliers[witness] > 0)
            m_multipliers.emplace_back(
                m_task.site().tiling().cellOf(m_cover.sightings().witness(witness).piece),
                outcome.multipliers[witness]);
}

void RoomSearch::findFirst() {
    while (!m_cover.shortWitnesses().empty() && m_failedAdditions == 0 && !m_task.stopped())
        buyOne();
    m_patience = 0;
    while (!m_proved && m_failedAdditions <= tuning::mostFailedAdditions && !m_task.stopped())
        run();
}

bool RoomSearch::reduce(double movesPerSensor) {
    const double before = m_budget;
    const auto sensors = static_cast<double>(m_best.size());
    m_patience = static_cast<std::int64_t>(movesPerSensor *
                                           std::min(sensors, std::sqrt(sensors * tuning::fullPatienceUpTo)));
    if (m_proved && m_budget >= 0)
        run();
    return m_budget < before;
}

} // namespace picket::wsn::cover
