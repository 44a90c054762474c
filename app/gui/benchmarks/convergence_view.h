#pragma once

#include "core/comparison/convergence.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace picket::gui {

class Chart;

/// How each method nears one problem's optimum: its violation until it is feasible, and its gap from then on.
class ConvergenceView : public QWidget {
public:
    ConvergenceView();

    /// `rows` are those of one problem. The `chosen` method stands out.
    void present(std::span<const core::BenchmarkRow> rows, core::Method chosen);

private:
    void plot();

    std::array<core::Convergence, 2> m_convergence; ///< Indexed by `core::Effort`.
    core::Method m_chosen = core::Method::Eds;
    QComboBox* m_effort;
    QLabel* m_legend;
    Chart* m_violation;
    Chart* m_gap;
    QLabel* m_note;
};

} // namespace picket::gui
