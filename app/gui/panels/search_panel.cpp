#include "app/gui/panels/search_panel.h"

#include <QVBoxLayout>

namespace picket::gui {
namespace {

/// Keeps a long run's line quick to draw, by dropping every other point when it is full.
void extend(QList<QPointF>& line, QPointF point) {
    if (line.size() >= 400) {
        for (qsizetype i = 0; 2 * i < line.size(); ++i)
            line[i] = line[2 * i];
        line.resize(line.size() / 2);
    }
    line << point;
}

} // namespace

SearchPanel::SearchPanel(Planning& planning)
    : m_counts(
          new Chart("countsChart", {"Try", Chart::Scale::Whole}, {"Count or cost", Chart::Scale::Whole})),
      m_progress(new Chart("progressChart", {"Seconds"}, {"Shortfall"}, {"Penalty"})) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 2);
    layout->setSpacing(2);
    layout->addWidget(m_counts);
    layout->addWidget(m_progress);
    connect(&planning, &Planning::started, this, [this] { record({}); });
    connect(&planning, &Planning::progressed, this, &SearchPanel::record);
}

void SearchPanel::record(const wsn::PlanProgress& progress) {
    if (!m_shortfall.empty() && progress.seconds < m_shortfall.last().x()) { // Another search has begun.
        m_shortfall.clear();
        m_penalty.clear();
    }
    extend(m_shortfall, {progress.seconds, progress.shortfall});
    extend(m_penalty, {progress.seconds, progress.penalty});
    m_progress->plot(
        {{"shortfall", m_shortfall}, {"largest penalty", m_penalty, Chart::Style::Dashes, true}});
    if (std::exchange(m_probes, progress.probes) == progress.probes)
        return;
    QList<Chart::Series> series{{"feasible", {}, Chart::Style::Dots},
                                {"none found", {}, Chart::Style::Squares}};
    for (int i = 0; i < std::ssize(m_probes); ++i)
        series[m_probes[i].feasible ? 0 : 1].points
            << QPointF(i + 1, m_probes[i].cost.value_or(m_probes[i].sensors));
    m_counts->plot(std::move(series));
}

} // namespace picket::gui
