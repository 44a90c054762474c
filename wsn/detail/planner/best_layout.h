#pragma once

#include "wsn/detail/search/attempt.h"

#include <memory>

namespace picket::wsn {

/// What a planning run has found so far. No layout counts as feasible here without the exact check.
/// A check throws `Cancelled` once the task is overdue, and leaves the best layout and its verdict as they
/// were.
class BestLayout {
public:
    using Search = std::function<Attempt(const Criteria&, const Layout& start)>;

    explicit BestLayout(const Task& task);

    [[nodiscard]] const Task& task() const { return m_task; }
    /// The scenario's own requirements, held a little tighter after each layout that only seemed to meet
    /// them. The reference lasts until the next attempt is considered.
    [[nodiscard]] const Criteria& criteria() const { return *m_criteria; }
    [[nodiscard]] bool feasible() const { return m_feasible; }
    [[nodiscard]] const Layout& layout() const { return m_layout; }
    /// On the pinned sensors and the layout, in that order. It is brief.
    [[nodiscard]] const Assessment& verdict() const { return m_verdict; }
    [[nodiscard]] double cost() const { return m_task.prices().of(m_layout); }
    [[nodiscard]] int count() const { return static_cast<int>(m_layout.size()); }
    [[nodiscard]] const std::vector<Probe>& probes() const { return m_probes; }
    [[nodiscard]] const std::vector<double>& multipliers() const { return m_multipliers; }

    [[nodiscard]] bool passesExactCheck(const Layout& layout) const;
    /// Runs `search`, again with a stricter aim while its success fails the exact check, and notes the
    /// result. Each run starts where the last ended.
    Attempt probe(const Layout& start, const Search& search, std::optional<double> budget = {});
    /// Keeps an attempt if it is the best so far, and sets its `met` by the exact check. Returns the verdict,
    /// unless the attempt was not worth checking.
    std::optional<Assessment> consider(Attempt& attempt);
    void note(int count, bool feasible, double cost);
    void noteBest() { note(count(), m_feasible, cost()); }
    /// Makes `layout` the answer, whatever its size.
    void replace(Layout layout);
    /// The same, and notes its count.
    void settleOn(Layout layout);
    /// Makes a layout the answer whose verdict is known. It is never cancelled.
    void keep(Layout layout, const Assessment& assessment);
    /// Goes back to the pinned sensors alone. It is never cancelled.
    void withdraw();
    void setStage(const std::string& stage) const;

private:
    [[nodiscard]] Assessment check(const Layout& layout) const;
    void aimAt(const Aim& aim);

    const Task& m_task;
    std::unique_ptr<Criteria> m_criteria;
    Layout m_layout;
    Assessment m_verdict;
    bool m_pinsSuffice;
    bool m_feasible = false;
    double m_shortfall = std::numeric_limits<double>::infinity();
    std::vector<Probe> m_probes;
    std::vector<double> m_multipliers;
};

} // namespace picket::wsn
