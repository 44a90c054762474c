#include "app/gui/document/figures.h"

#include "app/shared/wording/geometry_words.h"
#include "app/shared/wording/summary.h"

namespace picket::gui {

Figures::Figures(Document& document) : m_document(document) {
    m_pause.setSingleShot(true);
    m_pause.setInterval(150);
    connect(&m_pause, &QTimer::timeout, this, &Figures::assess);
    connect(&document, &Document::opened, this, [this] {
        ++m_design;
        m_map.reset();
        m_mapJob.stop();
    });
    connect(&document, &Document::changed, this, [this] {
        // A quick update is left to finish, or the map would stand still for as long as a drag lasts.
        if (m_mapJob.running() && m_mapAge.elapsed() > 200)
            m_mapJob.stop();
        dropAssessment();
    });
    connect(&document, &Document::shownChanged, this, &Figures::updateMap);
}

void Figures::setOptions(const wsn::AssessOptions& options) {
    m_options = options;
    dropAssessment();
}

void Figures::updateMap() {
    if (m_mapJob.running())
        return;
    m_mapAge.start();
    const auto next = std::make_shared<Map>(Map{m_document.shown(), {}});
    m_mapJob.start(
        [this, next](const Job::Context& context) { next->frame = m_live.update(*next->of, context.stop); },
        [this, next, design = m_design](const QString& error) {
            const bool stopped = m_mapJob.stopping();
            if (design == m_design && (error.isEmpty() || !stopped)) {
                m_map = error.isEmpty() ? next : nullptr; // The assessment will give the cause.
                Q_EMIT mapChanged();
            }
            if (stopped || next->of != m_document.shown())
                updateMap();
        });
}

void Figures::dropAssessment() {
    m_assessJob.abandon();
    m_pause.start();
    if (!m_assessment && m_remark.isEmpty())
        return;
    m_assessment.reset();
    m_remark.clear();
    Q_EMIT assessmentChanged();
}

void Figures::assess() {
    const auto result = std::make_shared<wsn::Assessment>();
    const auto scope = std::make_shared<std::vector<std::string>>();
    const auto work = [this, result, scope, scenario = m_document.snapshot(),
                       options = m_options](const Job::Context& context) {
        const std::vector<wsn::Sensor> sensors = scenario->enabledSensors();
        const std::string warning =
            app::longWorkWarning(wsn::estimateAssessSeconds(*scenario, sensors.size(), options));
        if (!warning.empty()) {
            context.post([this, warning] {
                m_remark = QString::fromStdString(warning);
                Q_EMIT assessmentChanged();
            });
        }
        *result = wsn::assess(*scenario, sensors, options, context.stop);
        *scope = app::scopeOf(*scenario, *result);
        if (const std::vector<std::string> idle = app::idleOpeningsInWords(*scenario); !idle.empty())
            scope->push_back("\n" + idle.front() + ".");
    };
    m_assessJob.start(work, [this, result, scope](const QString& error) {
        m_scope = std::move(*scope);
        m_assessment = error.isEmpty() ? result : nullptr;
        m_remark = error;
        Q_EMIT assessmentChanged();
    });
}

} // namespace picket::gui
