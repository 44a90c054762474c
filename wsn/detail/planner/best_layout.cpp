#include "wsn/detail/planner/best_layout.h"

#include "wsn/detail/estimate/verdict.h"
#include "wsn/detail/planner/aims.h"
#include "wsn/detail/planner/tuning.h"

namespace picket::wsn {
namespace {

/// One measure for the failures of every search, whose own units differ: the detection that the cells lack,
/// and one for each sensor without a route and each requirement broken.
double shortfallOf(const Scenario& scenario, const Assessment& assessment) {
    auto sum = static_cast<double>(assessment.findings.size());
    for (int cell = 0; cell < scenario.grid.cellCount(); ++cell)
        sum += std::max(0.0, assessment.cells.requiredIn(scenario, cell) - assessment.cells.detection[cell]);
    if (scenario.network)
        sum += static_cast<double>(std::ranges::count(assessment.sensors, 0, &SensorFigures::hops));
    return sum;
}

} // namespace

BestLayout::BestLayout(const Task& task)
    : m_task(task), m_criteria(std::make_unique<Criteria>(task, firstAim(task))),
      m_verdict(judge(task.sensing(), sensorsOf(task.scenario(), task.pins()), {.waived = task.waived()})),
      m_pinsSuffice(m_verdict.feasible()), m_multipliers(task.site().grid().cellCount()) {}

Assessment BestLayout::check(const Layout& layout) const {
    return judge(m_task.sensing(), sensorsOf(m_task.scenario(), m_task.withPins(layout)),
                 {.waived = m_task.waived()}, m_task.overdue().token());
}

bool BestLayout::passesExactCheck(const Layout& layout) const {
    return layout.empty() ? m_pinsSuffice : check(layout).feasible();
}

void BestLayout::aimAt(const Aim& aim) {
    if (aim != m_criteria->aim())
        m_criteria = std::make_unique<Criteria>(m_task, aim);
}

void BestLayout::keep(Layout layout, const Assessment& assessment) {
    m_layout = std::move(layout);
    m_verdict = assessment;
    m_feasible = assessment.feasible();
    m_shortfall = shortfallOf(m_task.scenario(), assessment);
    setStage({});
}

Attempt BestLayout::probe(const Layout& start, const Search& search, std::optional<double> budget) {
    Attempt attempt{.layout = start};
    for (int round = 0; round < tuning::guardWidenings; ++round) {
        attempt = search(*m_criteria, attempt.layout);
        const bool claimed = attempt.met;
        consider(attempt);
        if (attempt.met || !claimed || m_task.stopped())
            break;
    }
    // A search may have found no room for all, and then only what it placed has been tried.
    if (!attempt.layout.empty() && (attempt.met || !m_task.stopped()))
        note(static_cast<int>(attempt.layout.size()), attempt.met,
             attempt.met || !budget ? m_task.prices().of(attempt.layout) : *budget);
    return attempt;
}

std::optional<Assessment> BestLayout::consider(Attempt& attempt) {
    if (!attempt.multipliers.empty())
        for (double& multiplier : m_multipliers)
            multiplier *= 1 - tuning::multiplierMemory;
    for (const auto& [cell, multiplier] : attempt.multipliers)
        m_multipliers[cell] += tuning::multiplierMemory * multiplier;

    const bool claimed = attempt.met;
    if (!claimed && m_feasible)
        return std::nullopt;
    Assessment assessment = check(attempt.layout);
    attempt.met = assessment.feasible();
    const bool better = attempt.met ? !m_feasible || m_task.prices().of(attempt.layout) <= cost()
                                    : !m_feasible && shortfallOf(m_task.scenario(), assessment) < m_shortfall;
    if (better)
        keep(attempt.layout, assessment);
    if (attempt.met)
        aimAt(informedAim(m_task, m_criteria->aim(), assessment));
    else if (claimed)
        aimAt(stricterAim(m_task, m_criteria->aim(), attempt.layout, assessment));
    return assessment;
}

void BestLayout::note(int count, bool feasible, double cost) {
    Probe probe{count + static_cast<int>(m_task.pins().size()), feasible};
    if (!m_task.scenario().types.empty() && !m_task.options().sensors)
        probe.cost = m_task.prices().moneyFor(cost);
    if (m_probes.empty() || m_probes.back() != probe)
        m_probes.push_back(probe);
    m_task.report([this](PlanProgress& progress) { progress.probes = m_probes; });
}

void BestLayout::replace(Layout layout) {
    const Assessment assessment = check(layout);
    keep(std::move(layout), assessment);
}

void BestLayout::settleOn(Layout layout) {
    replace(std::move(layout));
    noteBest();
}

void BestLayout::withdraw() {
    keep({}, judge(m_task.sensing(), sensorsOf(m_task.scenario(), m_task.pins()), {}));
}

void BestLayout::setStage(const std::string& stage) const {
    m_task.report(
        [&](PlanProgress& progress) {
            progress.stage = stage.empty() ? progress.stage : stage;
            progress.sensors = sensorsOf(m_task.scenario(), m_task.withPins(m_layout));
            progress.best = positionsOf(progress.sensors);
            progress.feasible = m_feasible;
        },
        !stage.empty());
}

} // namespace picket::wsn
