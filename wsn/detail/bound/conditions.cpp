#include "wsn/detail/bound/conditions.h"

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/normal.h"

namespace picket::wsn::bound {
namespace {

double loosestLevel(const Site& site) {
    const Scenario& scenario = site.scenario();
    const int tests = scenario.fusion.combine == Combine::Sum ? site.tiling().pieceCount() : 1;
    const std::optional<double> perDay = scenario.requirements.maxFalseAlarmsPerDay;
    // A limit of one alarm for each decision is none, however noisy the tests.
    if (hasFixedThresholds(scenario) && perDay &&
        withTolerance(scenario, *perDay) >= decisionsPerDay(scenario))
        return withTolerance(scenario, scenario.requirements.maxFalseAlarm);
    return withTolerance(scenario, falseAlarmLevel(scenario, tests));
}

int votesNeeded(const Scenario& scenario) {
    return scenario.fusion.combine == Combine::Votes ? scenario.fusion.k.value_or(1) : 1;
}

} // namespace

Condition::Condition(const SensingModel& model, Measure measure)
    : m_site(model.site()), m_measure(measure), m_level(loosestLevel(m_site)) {
    // The more voters a test has beyond the k that must agree, the higher their automatic threshold is.
    if (measure == Measure::Misses && hasFixedThresholds(model.scenario()))
        setThresholds(model, 0);
    else if (measure == Measure::Misses)
        setThresholds(model,
                      *makeRule(model.scenario(), m_level)->voterThreshold(votesNeeded(model.scenario())));
}

Condition::Condition(const SensingModel& model, const VoteCounts& counts)
    : m_site(model.site()), m_measure(Measure::Sways), m_level(loosestLevel(m_site)),
      m_quietNo(normalCdf(counts.lowestThreshold())), m_swayNeeds(counts.needs()) {
    setThresholds(model, counts.lowestThreshold());
}

void Condition::setThresholds(const SensingModel& model, double automatic) {
    for (const SensorModel& type : model.types()) {
        const Signal& signal = type.signal();
        m_thresholds.push_back(signal.threshold ? *signal.threshold / signal.noiseSigma : automatic);
        m_fadings.push_back(signal.threshold ? nullptr : Fading::of(automatic, signal.fadingDb));
    }
}

Condition::Demand Condition::demandOf(double required, bool strict) const {
    const double detection = leastDetectionFor(required);
    if (detection <= 0)
        return {};
    if (m_measure == Measure::Sways) // A loss changes the size, so only the whole group is looked at.
        return {m_swayNeeds.at(detection)};
    // Different losses may excuse different cells.
    const int lost = m_site.survivesLoss() && (strict || m_site.allowance() == 0) ? 1 : 0;
    if (m_measure == Measure::Energy)
        return {detection > m_level ? std::pow(probit(detection) - probit(m_level), 2) : 0, lost};
    // Even if the strongest k - 1 say yes, one of the others must.
    return {m_measure == Measure::Misses ? -std::log1p(-detection) : 1,
            lost + votesNeeded(m_site.scenario()) - 1};
}

double Condition::swayChance(double excess) const {
    constexpr double doubt =
        2e-6; // Each threshold has its own table of fading, whose chances are within half this.
    const double no = std::max(0.0, normalCdf(-excess) - doubt);
    return no < m_quietNo ? 1 - no / m_quietNo : 0;
}

// The gain is convex, so its chords lie above it.
double Condition::missGain(double excess) {
    constexpr int reach = 8; // Deviations. Beyond them a voter is sure, or adds under 1e-15.
    constexpr int perDeviation = 64;
    static const std::vector<double> gains = [] {
        std::vector<double> table(2 * reach * perDeviation + 2);
        for (std::size_t i = 0; i < table.size(); ++i) {
            const double at = static_cast<double>(i) / perDeviation - reach;
            table[i] = at < 0 ? -std::log1p(-normalCdf(at)) : -std::log(normalCdf(-at));
        }
        return table;
    }();
    const double place = (std::clamp<double>(excess, -reach, reach) + reach) * perDeviation;
    const auto below = static_cast<int>(place);
    return gains[below] + (place - below) * (gains[below + 1] - gains[below]);
}

double leastDetectionFor(double required) {
    return required - 2 * probabilityTolerance;
}

std::vector<Condition> conditionsOf(const SensingModel& model) {
    const Scenario& scenario = model.scenario();
    const bool fixed = hasFixedThresholds(scenario);
    std::vector<Condition> conditions;
    const bool fades = anyFading(scenario);
    // For one vote with fixed thresholds the misses say it all. A rated type's reading is not Gaussian, nor
    // is one that fades. Nuisance only adds false alarms, so it leaves every condition true.
    if (!fades && (!fixed || (scenario.fusion.k != 1 && !anyRated(scenario))))
        conditions.emplace_back(model, Condition::Measure::Energy);
    if (fixed || (fades && scenario.fusion.k && loosestLevel(model.site()) < 1))
        conditions.emplace_back(model, Condition::Measure::Misses);
    else if (fades || votesNeeded(scenario) > 1)
        conditions.emplace_back(model, Condition::Measure::Voters);
    return conditions;
}

} // namespace picket::wsn::bound
