#include "app/gui/document/surveying.h"

namespace picket::gui {

Surveying::Surveying(Document& document) : m_document(document) {
    constexpr int pauseMilliseconds = 150; // Longer than the gaps in a drag.
    m_pause.setSingleShot(true);
    m_pause.setInterval(pauseMilliseconds);
    connect(&m_pause, &QTimer::timeout, this, &Surveying::startCheck);
    connect(&document, &Document::opened, this, [this] { open(nullptr); });
    connect(&document, &Document::changed, this, [this] {
        if (m_survey)
            dropCheck();
    });
}

void Surveying::open(std::shared_ptr<const wsn::Survey> survey) {
    m_survey = std::move(survey);
    dropCheck();
}

void Surveying::dropCheck() {
    m_job.abandon();
    m_check.reset();
    m_error.clear();
    m_survey ? m_pause.start() : m_pause.stop();
    Q_EMIT changed();
}

void Surveying::startCheck() {
    const auto check = std::make_shared<wsn::SurveyCheck>();
    m_job.start(
        [check, scenario = m_document.snapshot(), survey = m_survey](const Job::Context& context) {
            *check = wsn::checkSurvey(*scenario, *survey, context.stop);
        },
        [this, check](const QString& error) {
            m_check = error.isEmpty() ? check : nullptr;
            m_error = error;
            Q_EMIT changed();
        });
}

} // namespace picket::gui
