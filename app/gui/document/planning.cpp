#include "app/gui/document/planning.h"

#include "app/shared/summary.h"
#include "app/shared/type_words.h"
#include "core/toolkit/text.h"
#include "wsn/toolkit/editing.h"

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

} // namespace

Planning::Planning(Document& document, Notices& notices) : m_document(document), m_notices(notices) {
    connect(&document, &Document::opened, this, [this] {
        m_outcome.reset();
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
    m_document.select({});
    wsn::PlanOptions options = m_options;
    if (!options.sensors && !options.budget) // Nothing is rationed, so there is nothing to choose.
        options.goal.reset();
    const auto result = std::make_shared<wsn::Plan>();
    begin([this, result, scenario = m_document.snapshot(),
           options](const Job::Context& context) { *result = search(*scenario, options, context, true); },
          [this, result, options] {
              const std::string claim = app::verdictOf(m_document.scenario(), result->assessment) + ". " +
                                        app::claimOf(m_document.scenario(), *result, options);
              QString summary = QString("Planned in %1 s.").arg(result->seconds, 0, 'f', 1);
              const bool feasible = result->assessment.feasible();
              adopt(std::move(*result), options, true);
              Q_EMIT m_notices.posted(
                  {feasible ? Notice::Level::Info : Notice::Level::Warning, QString::fromStdString(claim)});
              return summary;
          });
}

void Planning::compareWithGreedy() {
    wsn::PlanOptions options = m_options;
    options.sensors.reset();
    options.budget.reset();
    options.goal.reset();
    const bool priced = !m_document.scenario().types.empty();
    if (options.method == wsn::PlanMethod::Greedy)
        options.method = wsn::PlanMethod::Eds;
    const Outcome* last = outcome();
    const bool known = last != nullptr && !last->options.sensors && !last->options.budget &&
                       last->options.method == options.method && !last->plan.stopped;
    const auto text = std::make_shared<QString>(known ? countOf("EDS", last->plan, priced) : "");
    const auto work = [this, text, priced, scenario = m_document.snapshot(),
                       options](const Job::Context& context) {
        wsn::PlanOptions greedy = options;
        greedy.method = wsn::PlanMethod::Greedy;
        const QString theirs = countOf("Greedy", search(*scenario, greedy, context, false), priced);
        if (text->isEmpty())
            *text = countOf("EDS", search(*scenario, options, context, false), priced);
        *text += " " + theirs;
    };
    begin(work, [this, text] {
        m_notices.inform(*text);
        return *text;
    });
}

void Planning::adopt(wsn::Plan plan, const wsn::PlanOptions& options, bool repeatable) {
    const auto planned = std::make_shared<wsn::Scenario>(wsn::withPlan(m_document.scenario(), plan, options));
    if (!repeatable)
        planned->planned.reset();
    m_outcome = {planned, options, std::move(plan)};
    m_document.select({});
    m_notices.guard([&] { m_document.edit("Plan", [&](wsn::Scenario& scenario) { scenario = *planned; }); });
}

} // namespace picket::gui
