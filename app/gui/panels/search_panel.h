#pragma once

#include "app/gui/document/planning.h"
#include "app/gui/widgets/chart.h"

namespace picket::gui {

/// Charts of a running plan: the counts that it tried, and its shortfall and penalties over time.
class SearchPanel : public QWidget {
public:
    explicit SearchPanel(Planning& planning);

private:
    void record(const wsn::PlanProgress& progress);

    Chart* m_counts;
    Chart* m_progress;
    std::vector<wsn::Probe> m_probes;
    QList<QPointF> m_shortfall, m_penalty;
};

} // namespace picket::gui
