#include "wsn/detail/planner/margin.h"

#include "wsn/detail/estimate/exact.h"
#include "wsn/detail/planner/tuning.h"
#include "wsn/model/normal.h"

namespace picket::wsn {

Margin falseAlarmMargin(const Task& task) {
    const auto measure = [&task](const Layout& layout) {
        constexpr double noLevel = 0.999; // Worse than any that is found.
        return logit(lowestLevel(task.sensing(), task.withPins(layout), task.site().strictestLevel(),
                                 task.late().token(), tuning::levelPrecision)
                         .value_or(noLevel));
    };
    return {measure, &Aim::level, logistic, lowestLevelSought};
}

Margin detectionMargin(const BestLayout& best) {
    const auto measure = [&best](const Layout& layout) {
        const Task& task = best.task();
        CellFigures cells;
        updateCells({task.sensing(),
                     best.criteria().rule(),
                     task.withPins(layout),
                     {Scrutiny::Depth::Estimate},
                     task.late().token()},
                    {}, cells);
        double slack = logit(probabilityTolerance);
        for (int cell = 0; cell < task.site().grid().cellCount(); ++cell) {
            const double detection =
                std::clamp(cells.detection[cell], probabilityTolerance, 1 - probabilityTolerance);
            if (const double required = cells.requiredIn(task.scenario(), cell); required > 0)
                slack = std::max(slack, logit(required) - logit(detection));
        }
        return slack;
    };
    const double certain =
        logit(best.task().scenario().requirements.minDetection) - logit(1 - probabilityTolerance);
    return {measure, &Aim::slack, [](double slack) { return slack; }, certain};
}

Record::Record(BestLayout& best, const Margin& margin)
    : m_best(best), m_margin(margin), m_figure(margin.measure(best.layout())),
      m_reached(std::min(tuning::widestAim, m_figure)) {}

Criteria Record::criteriaFor(double target) const {
    Aim aim = m_best.criteria().aim();
    aim.*m_margin.aimed = m_margin.toAim(target);
    return {m_best.task(), aim};
}

double Record::offer(const Layout& layout, double target) {
    if (m_best.task().prices().of(layout) > m_best.cost() ||
        (m_best.task().prices().allAlike() && std::ssize(layout) != m_best.count()) ||
        (m_best.feasible() && !m_best.passesExactCheck(layout)))
        return 0;
    const double figure = m_margin.measure(layout);
    const double gain = m_figure - figure;
    if (gain > 0) {
        m_best.replace(layout);
        m_figure = figure;
        m_reached = std::min(target, figure);
    }
    return gain;
}

} // namespace picket::wsn
