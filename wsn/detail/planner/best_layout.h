#pragma once

#include "wsn/detail/search/attempt.h"

#include <memory>

namespace picket::wsn {

/// What a planning run has found so far. No layout counts as feasible here without the exact check.
class BestLayout {
public:
    explicit BestLayout(const Task& task);

    /// The scenario's own requirements, held a little tighter after each layout that only seemed to meet
    /// them.
    [[nodiscard]] const Criteria& criteria() const { return *m_criteria; }
    [[nodiscard]] bool feasible() const { return m_feasible; }
    [[nodiscard]] const Layout& best() const { return m_best; }
    [[nodiscard]] int count() const { return static_cast<int>(m_best.size()); }
    [[nodiscard]] const std::vector<Probe>& probes() const { return m_probes; }
    [[nodiscard]] const std::vector<double>& multipliers() const { return m_multipliers; }

    [[nodiscard]] bool passesExactCheck(const Layout& layout) const;
    /// Runs `search`, again with a wider guard while its success fails the exact check, and notes the result.
    Attempt probe(int count, const std::function<Attempt(const Criteria&, const Layout& start)>& search);
    /// Keeps an attempt if it is the best so far, and sets its `met` by the exact check.
    void consider(Attempt& attempt);
    void note(int count, bool feasible);
    /// Makes `layout` the answer, whatever its size.
    void replace(Layout layout);
    void setStage(const std::string& stage) const;

private:
    const Task& m_task;
    std::unique_ptr<Criteria> m_criteria;
    Layout m_best;
    bool m_feasible = false;
    double m_shortfall = std::numeric_limits<double>::infinity();
    std::vector<Probe> m_probes;
    std::vector<double> m_multipliers;
};

} // namespace picket::wsn
