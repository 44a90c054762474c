#include "app/gui/dialogs/layout_pane.h"

#include "app/gui/widgets/common.h"
#include "app/gui/widgets/site_picture.h"
#include "app/shared/painting/map_painter.h"
#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/headline.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/type_words.h"
#include "wsn/editing/editing.h"

#include <QGridLayout>
#include <QLabel>

namespace picket::gui {

LayoutPane::LayoutPane()
    : m_picture(new SitePicture), m_verdict(plainLabel("layoutVerdict")),
      m_served(plainLabel("layoutServed")), m_falseAlarms(plainLabel("layoutFalseAlarms")),
      m_sensors(plainLabel("layoutSensors")), m_cost(plainLabel("layoutCost")) {
    constexpr int pauseMs = 150; // Longer than the gap between the moves of a drag.
    m_pause.setSingleShot(true);
    m_pause.setInterval(pauseMs);
    connect(&m_pause, &QTimer::timeout, this, &LayoutPane::judge);

    // Both panes keep room for two lines, so that their maps are of one size.
    m_verdict->setFixedHeight(2 * fontMetrics().lineSpacing());
    m_verdict->setAlignment(Qt::AlignVCenter);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setVerticalSpacing(2);
    layout->setHorizontalSpacing(14);
    layout->addWidget(m_verdict, 0, 0, 1, 4);
    for (int column = 0; const auto& [caption, value] : {std::pair("Area served", m_served),
                                                         {"False alarms", m_falseAlarms},
                                                         {"Sensors", m_sensors},
                                                         {"Cost", m_cost}}) {
        value->setFont(emphasised(font()));
        value->setWordWrap(false);
        value->setMinimumWidth(0); // Its text then sets it, so no figure is cut short.
        layout->addWidget(new QLabel(caption), 1, column);
        layout->addWidget(value, 2, column++);
    }
    layout->addWidget(m_picture, 3, 0, 1, 4);
    layout->setRowStretch(3, 1);
}

void LayoutPane::display(Snapshot site) {
    const bool holds = m_site && m_site->sensors == site->sensors && wsn::sameProblem(*m_site, *site);
    if (!holds) {
        clear();
        m_pause.start();
    }
    m_site = std::move(site);
    if (!holds || m_assessment)
        showFigures();
}

void LayoutPane::clear() {
    m_pause.stop();
    m_job.abandon();
    m_assessment.reset();
    m_site.reset();
}

void LayoutPane::judge() {
    const auto result = std::make_shared<wsn::Assessment>();
    const auto work = [result, site = m_site](const Job::Context& context) {
        *result = wsn::assess(*site, site->enabledSensors(), {.trials = 0}, context.stop);
    };
    m_job.start(work, [this, result](const QString& error) {
        if (!error.isEmpty()) {
            m_verdict->setText(error);
            m_verdict->setToolTip(plainTip(error));
            return setTone(*m_verdict, Tone::Bad);
        }
        m_assessment = result;
        showFigures();
    });
}

void LayoutPane::showFigures() {
    if (!m_assessment) {
        m_verdict->setText("Checking…");
        m_verdict->setToolTip({});
        setTone(*m_verdict, Tone::Plain);
        for (QLabel* value : {m_served, m_falseAlarms, m_sensors, m_cost})
            value->setText("–");
        return m_picture->display(m_site, app::heatMapOf(*m_site, app::Layer::Site));
    }
    const wsn::Assessment& result = *m_assessment;
    QStringList reasons;
    for (const std::string& reason : app::reasonsOf(result))
        reasons << QString::fromStdString(reason);
    m_verdict->setText(QString::fromStdString(app::verdictOf(*m_site, result)));
    m_verdict->setToolTip(reasons.isEmpty() ? QString() : plainTip(reasons.join('\n')));
    const Tone met = app::guaranteesArea(*m_site) ? Tone::Good : Tone::Warning;
    setTone(*m_verdict, result.feasible() ? met : Tone::Bad);
    m_served->setText(
        QString::fromStdString(app::servedInWords(result) + ", " + app::servedAreaOf(*m_site, result)));
    m_falseAlarms->setText(QString::fromStdString(
        m_site->recordsOnly          ? "–"
        : result.falseAlarmsAssessed ? app::monthlyBoundOf(result.falseAlarmsPerDay) + " a month"
                                     : app::notAssessed));
    m_sensors->setText(QString::number(result.sensors.size()));
    m_cost->setText(QString::fromStdString(app::costInWords(*m_site, result.cost)));
    const app::MapFigures figures{.cells = &result.cells,
                                  .worstPoint = result.worstPoint,
                                  .unrouted =
                                      app::unroutedOf(*m_site, m_site->enabledSensors(), result.sensors)};
    m_picture->display(m_site, app::heatMapOf(*m_site, app::Layer::Detection, figures));
}

} // namespace picket::gui
