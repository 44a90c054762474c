#include "wsn/detail/cover/room_search.h"

#include "wsn/detail/cover/tuning.h"

namespace picket::wsn::cover {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

} // namespace

RoomSearch::RoomSearch(const Task& task, Cover& cover, RoomProof& proof, std::uint64_t seed)
    : m_task(task), m_random(seed), m_cover(cover), m_proof(proof), m_cheapest(never) {
    for (const int type : task.prices().usableTypes())
        m_cheapest = std::min(m_cheapest, m_cover.priceOf(type));
}

void RoomSearch::ensureSeen(int witness) {
    const int piece = m_cover.sightings().witness(witness).piece;
    if (m_cover.lackOf(witness) <= 0)
        return;
    const bool isSeen = std::ssize(m_cover.sightings().seeing(witness)) >= tuning::nookStations ||
                        m_picker.addStationsFor(witness) || !m_cover.sightings().seeing(witness).empty();
    if (m_proved && !isSeen) { // The best layout does serve it, so only the guess of who sees it is wrong.
        m_cover.giveUp(witness);
    } else if (!m_proved && (!isSeen || ++m_refutations[piece] > tuning::mostRefutations)) {
        m_cover.giveUp(witness);
        m_proof.giveUp(piece);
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

void RoomSearch::lowerBudget() {
    m_budget = m_cover.cost() - Cover::leastPrice;
    m_lastGain = m_moves;
    if (!m_cover.choices().empty())
        m_cover.remove(leastMissed());
}

void RoomSearch::prove() {
    const std::int64_t before = m_proof.work();
    const std::vector<Witness> shortfalls = m_proof.refute(m_cover.allSensors(), m_random);
    m_moves += (m_proof.work() - before) / tuning::workPerMove;
    for (int index = m_cover.addWitnesses(shortfalls); index < m_cover.sightings().witnessCount(); ++index) {
        m_cover.makeShort(index, m_random);
        ensureSeen(index);
    }
    if (!shortfalls.empty() || m_task.stopped())
        return;
    if (std::exchange(m_proved, true)) {
        m_best = m_cover.choices();
        lowerBudget();
    }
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

bool RoomSearch::findFirst(std::span<const Witness> witnesses) {
    for (int index = m_cover.addWitnesses(witnesses);
         index < m_cover.sightings().witnessCount() && !m_task.stopped(); ++index)
        ensureSeen(index);
    while (!m_cover.shortWitnesses().empty() && m_failedAdditions == 0 && !m_task.stopped())
        buyOne();
    while (!m_proved && m_failedAdditions <= tuning::mostFailedAdditions && !m_task.stopped())
        run();
    return m_proved;
}

std::optional<std::vector<Choice>> RoomSearch::reduce(std::int64_t patience) {
    m_proved = true;
    m_patience = patience;
    lowerBudget();
    if (m_budget >= 0)
        run();
    return m_best;
}

} // namespace picket::wsn::cover
