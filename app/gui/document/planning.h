#pragma once

#include "app/gui/document/document.h"
#include "app/gui/document/job.h"
#include "app/gui/document/notices.h"
#include "app/gui/document/outdoors.h"
#include "wsn/plan.h"

namespace picket::gui {

/// Plans a document in the background. An edit abandons the run, so its result never replaces newer work.
class Planning : public QObject {
    Q_OBJECT
public:
    struct Outcome {
        Snapshot planned; ///< The design with the plan's sensors.
        wsn::PlanOptions options;
        wsn::Plan plan;
    };

    /// Stands beside the indices of alternatives.
    static constexpr int currentLayout = -1;

    Planning(Document& document, Notices& notices);

    [[nodiscard]] wsn::PlanOptions& options() { return m_options; }
    [[nodiscard]] bool running() const { return m_job.running(); }
    /// The last plan, for as long as the design poses the same problem; otherwise null.
    [[nodiscard]] const Outcome* outcome() const;
    /// The same, but only while the design holds that plan's sensors.
    [[nodiscard]] const Outcome* outcomeInPlace() const;

    void start();
    /// Plans again with twice the last effort. A layout that meets the requirements is replaced only by one
    /// as good.
    void keepImproving();
    /// Plans with EDS and greedily, and compares the two. The current layout stays.
    void compareWithGreedy();
    /// Plans the most floor for `budget`, and compares that with the current layout, which stays.
    void planAlternative(double budget);
    /// Keeps as alternatives those of the two that the design does not hold yet, and asks to show them.
    bool compare(const wsn::Alternative& left, const wsn::Alternative& right);
    /// The sensors that the design would have with a plan of its present problem.
    [[nodiscard]] std::vector<wsn::Sensor> layoutOf(const wsn::Plan& plan) const;
    /// The best layout so far is kept.
    void stop() { m_job.stop(); }
    /// Nothing is kept.
    void abandon();
    /// Blocks until every search has returned. Its result then waits in the GUI thread's event queue.
    void waitUntilIdle() { m_job.waitUntilIdle(); }

Q_SIGNALS:
    void started();
    void progressed(const picket::wsn::PlanProgress& progress);
    /// `summary` is empty if the run failed or was abandoned.
    void ended(const QString& summary);
    /// Each is an index of an alternative, or `currentLayout`.
    void comparisonWanted(int left, int right);

private:
    [[nodiscard]] wsn::Plan search(const wsn::Scenario& scenario, const wsn::PlanOptions& options,
                                   const Job::Context& context, bool preview);
    void planWith(wsn::PlanOptions options);
    void begin(std::function<void(const Job::Context&)> work, std::function<QString()> conclude);
    /// Makes a plan of the present problem the design's layout, as one undo step.
    void adopt(wsn::Plan plan, const wsn::PlanOptions& options);
    /// The options, for the best method and with nothing rationed.
    [[nodiscard]] wsn::PlanOptions unrationedOptions() const;
    /// The offer to compare a rationed plan with the layout that it is about to replace.
    [[nodiscard]] std::vector<Notice::Choice> offerToCompare(const wsn::PlanOptions& options);
    /// Adds to a plan's notice, if the plan had to serve the ground round the building too.
    void offerIndoorsOnly(Notice& notice);
    void showBest(const wsn::PlanProgress& progress);
    void giveWayToEdit();

    Document& m_document;
    Notices& m_notices;
    Outdoors m_outdoors;
    wsn::PlanOptions m_options{.goal = wsn::PlanGoal::Area};
    std::optional<Outcome> m_outcome;
    std::optional<double> m_lastEffort;
    std::vector<wsn::Sensor> m_shown;
    Job m_job;
};

} // namespace picket::gui
