#include "wsn/detail/bound/refinement.h"

#include "core/detail/threads.h"
#include "wsn/detail/bound/tuning.h"
#include "wsn/detail/bound/weak_spots.h"

#include <numeric>

namespace picket::wsn::bound {
namespace {

int lastStepsFor(const Task& task, const core::Covering& covering) {
    const double wanted = tuning::lastWork * effortOf(task) / (1 + entriesOf(covering));
    return static_cast<int>(std::clamp<double>(wanted, tuning::fewestLastSteps, tuning::mostLastSteps));
}

} // namespace

Refinement::Refinement(const Task& task, Relaxation& relaxation)
    : m_task(task), m_relaxation(relaxation), m_dual(relaxation.covering()) {}

std::vector<int> Refinement::tightColumns() const {
    std::vector<std::pair<double, int>> tight;
    const std::vector<core::Covering::Column>& columns = m_relaxation.covering().columns;
    for (int i = 0; i < std::ssize(columns) && !m_task.stopped(); ++i) {
        const double tightness = m_dual.tightness(columns[i]);
        if (tightness < tuning::tightEnough || !m_relaxation.patchOf(i))
            continue;
        if (const double coarseness = coarsenessOf(m_task, *m_relaxation.patchOf(i));
            coarseness > tuning::finestPatch)
            tight.emplace_back(
                -tightness - tuning::flatteryWeight * std::sqrt(columns[i].amount * coarseness), i);
    }
    std::ranges::sort(tight);
    std::vector<int> order(tight.size());
    std::ranges::transform(tight, order.begin(), &std::pair<double, int>::second);
    return order;
}

double Refinement::growTo(double entries) {
    const auto stopped = [this] { return m_task.stopped(); };
    const core::Covering& covering = m_relaxation.covering();
    const double room = (entries - entriesOf(covering)) / tuning::fewestSplittings;
    double work = tuning::splittingWork * entries;
    while (work > 0 && entriesOf(covering) + room / 2 < entries && !stopped()) {
        work -= entriesOf(covering) + tuning::entriesPerPatch * static_cast<double>(covering.columns.size());
        m_dual.improve(tuning::stepsPerSplitting, stopped);
        const std::vector<int> tight = tightColumns();
        if (tight.empty())
            break;
        m_relaxation.refine(tight, room);
    }
    if (stopped()) // Columns may be missing.
        return 0;
    m_dual.improve(lastStepsFor(m_task, covering), stopped);
    return m_dual.value();
}

void Refinement::addCuts(std::size_t most) {
    const std::vector<core::Cut> cuts =
        core::findCuts(m_relaxation.covering(), [this](int row) { return !m_relaxation.isCut(row); });
    m_relaxation.add(std::span(cuts).first(std::min(most, cuts.size())));
}

double Refinement::tighten(double entries) {
    const auto stopped = [this] { return m_task.stopped(); };
    const double latest =
        m_task.seconds() + tuning::timeLimitShare * m_task.options().timeLimit.value_or(HUGE_VAL);
    const double rounds = std::ceil(tuning::tighteningRounds * std::sqrt(effortOf(m_task)));
    WeakSpots weakSpots(m_task);
    double best = 0;
    for (int round = 0; round < rounds && !stopped() && m_task.seconds() < latest; ++round) {
        m_dual.improve(tuning::stepsPerTightening, stopped);
        best = std::max(best, m_dual.value());
        const bool hasRoom = entriesOf(m_relaxation.covering()) < tuning::mostGrowth * entries;
        const std::vector<Checkpoint> spots =
            hasRoom ? weakSpots.of(m_relaxation) : std::vector<Checkpoint>{};
        const std::vector<char> busy = m_dual.busyRows();
        m_relaxation.dropRows([&busy](int row) { return busy[row] == 0; });
        const std::vector<int> tight = tightColumns();
        if (hasRoom && !stopped() && round >= tuning::roundsBeforeCuts * rounds)
            addCuts(1 + static_cast<std::size_t>(tuning::cutsPerRow *
                                                 static_cast<double>(std::ranges::count(busy, 1))));
        m_relaxation.refine(tight, entries / rounds);
        m_relaxation.add(spots);
    }
    if (stopped()) // Columns may be missing.
        return best;
    m_dual.improve(tuning::stepsAfterTightening, stopped);
    return std::max(best, m_dual.value());
}

double roundedUpByParts(const Task& task, core::Covering covering, double dualValue) {
    const double whole = core::leastWholePrice(covering.kinds, dualValue);
    if (task.stopped()) // Columns may be missing.
        return whole;
    const int steps = std::max(lastStepsFor(task, covering), tuning::partSteps);
    std::vector<core::Covering> parts = core::independentParts(std::move(covering));
    if (parts.size() < 2)
        return whole;
    std::vector<double> prices(parts.size());
    core::parallelFor(parts.size(), [&](std::size_t i) {
        core::CoveringDual dual(parts[i]);
        dual.improve(steps, [&task] { return task.stopped(); });
        prices[i] = core::leastWholePrice(parts[i].kinds, dual.value());
    });
    return std::max(whole, std::reduce(prices.begin(), prices.end()));
}

} // namespace picket::wsn::bound
