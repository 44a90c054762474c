#include "app/gui/document/planning.h"

#include "app/shared/alternatives.h"
#include "app/shared/wording/headline.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/type_words.h"
#include "core/base/text.h"
#include "wsn/editing/editing.h"

#include <algorithm>
#include <utility>

namespace picket::gui {
namespace {

QString countOf(const QString& method, const wsn::Plan& plan, bool priced) {
    const QString sensors =
        QString::fromStdString(core::counted(plan.sensors.size(), "sensor") +
                               (priced ? " costing " + app::costInWords(plan.assessment.cost) : ""));
    if (plan.assessment.feasible())
        return method + (plan.stopped ? " was stopped at " : " needs ") + sensors + ".";
    return method + (plan.stopped ? " was stopped at " : " gave up at ") + sensors +
           ", short of the requirements.";
}

/// A search that was cut short must not pass for the method's best.
std::string plannedName(const std::string& name, const wsn::Plan& plan) {
    return plan.stopped ? name + ", stopped early" : name;
}

} // namespace

Planning::Planning(Document& document, Notices& notices)
    : m_document(document), m_notices(notices), m_outdoors(document) {
    connect(&document, &Document::opened, this, [this] {
        m_outcome.reset();
        m_lastEffort.reset();
        m_outdoors.reset();
        abandon();
    });
    connect(&document, &Document::changed, this, &Planning::giveWayToEdit);
}

const Planning::Outcome* Planning::outcome() const {
    return m_outcome && wsn::sameProblem(*m_outcome->planned, m_document.scenario()) ? &*m_outcome : nullptr;
}

const Planning::Outcome* Planning::outcomeInPlace() const {
    const Outcome* last = outcome();
    return last != nullptr && last->planned->sensors == m_document.scenario().sensors ? last : nullptr;
}

void Planning::abandon() {
    m_job.abandon();
    m_document.preview({});
    Q_EMIT ended({});
}

void Planning::giveWayToEdit() {
    if (!running())
        return;
    abandon();
    m_notices.warn("Planning was stopped, because the design changed.",
                   {{"Plan Again", [this] { start(); }}});
}

wsn::Plan Planning::search(const wsn::Scenario& scenario, const wsn::PlanOptions& options,
                           const Job::Context& context, bool preview) {
    if (const std::string warning = app::longWorkWarning(wsn::estimatePlanSeconds(scenario, options));
        !warning.empty())
        context.post([this, warning] {
            m_notices.warn(QString::fromStdString(warning), {{"Stop", [this] { stop(); }}});
        });
    const auto onProgress = [&](const wsn::PlanProgress& progress) {
        context.post([this, progress, preview] {
            if (preview)
                showBest(progress);
            Q_EMIT progressed(progress);
        });
    };
    return wsn::plan(scenario, options, onProgress, context.stop);
}

void Planning::showBest(const wsn::PlanProgress& progress) {
    if (progress.sensors.empty() || progress.sensors == m_shown)
        return;
    m_shown = progress.sensors;
    wsn::Scenario scenario = m_document.scenario();
    scenario.sensors = scenario.pinnedSensors();
    for (std::size_t i = scenario.sensors.size(); i < m_shown.size(); ++i)
        scenario.sensors.push_back(m_shown[i]);
    m_document.preview(std::make_shared<const wsn::Scenario>(std::move(scenario)));
}

void Planning::begin(std::function<void(const Job::Context&)> work, std::function<QString()> conclude) {
    m_shown.clear();
    m_job.start(std::move(work), [this, conclude = std::move(conclude)](const QString& error) {
        const QString summary = m_notices.passed(error) ? conclude() : QString();
        m_document.preview({});
        Q_EMIT ended(summary);
    });
    Q_EMIT started();
}

void Planning::start() {
    planWith(m_options);
}

void Planning::keepImproving() {
    constexpr double mostEffort = 1e3; // The planner refuses more.
    wsn::PlanOptions options = m_options;
    options.effort = std::min(mostEffort, 2 * m_lastEffort.value_or(m_options.effort));
    options.improve = true;
    if (options.method == wsn::PlanMethod::Greedy) // It has no use for effort.
        options.method = wsn::PlanMethod::Eds;
    planWith(options);
}

void Planning::planWith(wsn::PlanOptions options) {
    m_lastEffort = options.effort;
    m_document.select({});
    QString floorChange;
    m_notices.guard([&] { floorChange = m_outdoors.settle(); });
    if (!options.sensors && !options.budget) // Nothing is rationed, so there is nothing to choose.
        options.goal.reset();
    const auto result = std::make_shared<wsn::Plan>();
    begin([this, result, scenario = m_document.snapshot(),
           options](const Job::Context& context) { *result = search(*scenario, options, context, true); },
          [this, result, options, floorChange] {
              const std::string claim =
                  app::plainVerdictOf(*m_document.inShownUnits(), result->assessment) +
                  (result->keptGiven ? " Nothing better was found, so the layout stays." : "");
              QString summary = QString("Planned in %1 s.").arg(result->seconds, 0, 'f', 1);
              const bool feasible = result->assessment.feasible();
              const std::vector<Notice::Choice> choices = offerToCompare(options);
              adopt(std::move(*result), options);
              Notice notice{.level = feasible ? Notice::Level::Info : Notice::Level::Warning,
                            .text = (floorChange + " " + QString::fromStdString(claim)).trimmed(),
                            .choices = choices,
                            .endsWithEdit = true};
              offerIndoorsOnly(notice);
              Q_EMIT m_notices.posted(notice);
              return summary;
          });
    if (!floorChange.isEmpty())
        m_notices.inform(floorChange);
}

void Planning::offerIndoorsOnly(Notice& notice) {
    if (!m_outdoors.watched())
        return;
    notice.level = Notice::Level::Warning;
    notice.text = "The ground outside the walls is watched too. " + notice.text;
    notice.choices.push_back({"Plan Indoors Only", [this] {
                                  if (m_notices.guard([this] { m_outdoors.leaveOut(); }))
                                      start();
                              }});
}

std::vector<Notice::Choice> Planning::offerToCompare(const wsn::PlanOptions& options) {
    const std::vector<wsn::Sensor>& before = m_document.scenario().sensors;
    if (before.empty() || (!options.sensors && !options.budget))
        return {};
    return {{"Compare with Previous", [this, before] {
                 compare({.sensors = m_document.scenario().sensors}, {"Previous layout", before});
             }}};
}

wsn::PlanOptions Planning::unrationedOptions() const {
    wsn::PlanOptions options = m_options;
    options.sensors.reset();
    options.budget.reset();
    options.goal.reset();
    if (options.method == wsn::PlanMethod::Greedy)
        options.method = wsn::PlanMethod::Eds;
    return options;
}

void Planning::compareWithGreedy() {
    const wsn::PlanOptions options = unrationedOptions();
    const Outcome* last = outcome();
    const bool known = last != nullptr && !last->options.sensors && !last->options.budget &&
                       last->options.method == options.method && !last->plan.stopped;
    const auto ours = std::make_shared<wsn::Plan>(known ? last->plan : wsn::Plan{});
    const auto theirs = std::make_shared<wsn::Plan>();
    const auto work = [this, ours, theirs, known, scenario = m_document.snapshot(),
                       options](const Job::Context& context) {
        wsn::PlanOptions greedy = options;
        greedy.method = wsn::PlanMethod::Greedy;
        *theirs = search(*scenario, greedy, context, false);
        if (!known)
            *ours = search(*scenario, options, context, false);
    };
    begin(work, [this, ours, theirs] {
        const bool priced = !m_document.scenario().types.empty();
        QString text = countOf("EDS", *ours, priced) + " " + countOf("Greedy", *theirs, priced);
        if (compare({plannedName("EDS", *ours), layoutOf(*ours)},
                    {plannedName("Greedy", *theirs), layoutOf(*theirs)}))
            m_notices.inform(text);
        return text;
    });
}

void Planning::planAlternative(double budget) {
    wsn::PlanOptions options = unrationedOptions();
    options.budget = budget;
    options.goal = wsn::PlanGoal::Area;
    const auto result = std::make_shared<wsn::Plan>();
    const auto work = [this, result, scenario = m_document.snapshot(), options](const Job::Context& context) {
        *result = search(*scenario, options, context, false);
    };
    begin(work, [this, result, budget] {
        compare({.sensors = m_document.scenario().sensors},
                {plannedName("Budget " + app::costInWords(budget), *result), layoutOf(*result)});
        return QString("Planned an alternative in %1 s.").arg(result->seconds, 0, 'f', 1);
    });
}

std::vector<wsn::Sensor> Planning::layoutOf(const wsn::Plan& plan) const {
    return wsn::withPlan(m_document.scenario(), plan, {}).sensors;
}

bool Planning::compare(const wsn::Alternative& left, const wsn::Alternative& right) {
    const auto keep = [](wsn::Scenario& scenario, const wsn::Alternative& layout) {
        return layout.sensors == scenario.sensors ? currentLayout
                                                  : static_cast<int>(app::keepLayout(scenario, layout));
    };
    std::array<int, 2> shown{};
    const auto change = [&](wsn::Scenario& scenario) {
        shown = {keep(scenario, left), keep(scenario, right)};
    };
    const bool kept = m_notices.guard([&] { m_document.edit("Keep Alternative", change); });
    if (kept)
        Q_EMIT comparisonWanted(shown[0], shown[1]);
    return kept;
}

void Planning::adopt(wsn::Plan plan, const wsn::PlanOptions& options) {
    const auto planned = std::make_shared<wsn::Scenario>(wsn::withPlan(m_document.scenario(), plan, options));
    // Alternatives then has the full layout to compare with. Later budgets do not pile up more of them.
    const std::vector<wsn::Sensor>& before = m_document.scenario().sensors;
    if (options.budget && planned->alternatives.empty() && !before.empty() && before != planned->sensors)
        app::keepLayout(*planned, {"Previous layout", before});
    m_outcome = {planned, options, std::move(plan)};
    m_document.select({});
    m_notices.guard([&] { m_document.replace("Plan", *planned); });
}

} // namespace picket::gui
