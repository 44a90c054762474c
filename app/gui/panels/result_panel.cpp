#include "app/gui/panels/result_panel.h"

#include "app/gui/widgets/common.h"
#include "app/gui/widgets/form.h"
#include "app/shared/summary.h"
#include "app/shared/type_words.h"

#include <QAction>
#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace picket::gui {
namespace {

QString joinedBy(QChar separator, const std::vector<std::string>& sentences) {
    QStringList parts;
    std::ranges::transform(sentences, std::back_inserter(parts), QString::fromStdString);
    return parts.join(separator);
}

} // namespace

ResultPanel::ResultPanel(Workspace& workspace, QAction* upgrade)
    : m_workspace(workspace), m_verdict(plainLabel("verdict")), m_reasons(plainLabel("reasons")),
      m_bill(plainLabel("bill")), m_scope(plainLabel("scope")),
      m_upgrade(button("upgradeButton", "Upgrade to Every Spot", upgrade, [upgrade] { upgrade->trigger(); })),
      m_figures(new QWidget), m_grid(new QGridLayout(m_figures)) {
    QFont bold = font();
    bold.setBold(true);
    m_verdict->setFont(bold);
    m_upgrade->setToolTip(upgrade->toolTip());
    m_figures->setObjectName("figures");
    m_grid->setContentsMargins({});
    m_grid->setVerticalSpacing(1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 4, 6, 0);
    for (QWidget* part : std::initializer_list<QWidget*>{m_verdict, m_reasons, m_bill, m_scope, m_upgrade,
                                                         m_figures, makeSettings()})
        layout->addWidget(part);
    layout->addStretch();
    connect(&workspace.figures, &Figures::assessmentChanged, this, &ResultPanel::refresh);
    connect(&workspace.document, &Document::shownChanged, this, &ResultPanel::refresh);
    connect(&workspace.planning, &Planning::ended, this, &ResultPanel::refresh);
    refresh();
}

QWidget* ResultPanel::makeSettings() {
    wsn::PlanOptions& options = m_workspace.planning.options();
    auto* form = new Form;
    form->layout()->setContentsMargins(0, 4, 0, 4);
    form->addChoice(
        {"estimator", "Estimator",
         "What guides the search, and whose figures the cell CSV gives. The verdict is always exact."},
        {"Exact", "Monte Carlo"}, bindTo<int>(options.estimator));
    form->addNumber(
        {"trials", "Trials", "Of the Monte Carlo simulation. Four times as many halve its intervals."},
        {{.low = 1, .high = wsn::maxTrials, .whole = true}}, bindTo<Form::Number>(options.trials));
    form->addNumber({"seed", "Seed", "The same seed gives the same plan and the same simulation."},
                    {{.low = 0, .high = 1e9, .whole = true}}, bindTo<Form::Number>(options.seed));
    connect(form, &Form::edited, this, [this, &options] {
        m_workspace.figures.setOptions({options.estimator, options.trials, options.seed});
    });
    return form;
}

void ResultPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        refresh();
}

// The old figures stay, greyed out, so that the panel does not jump during a drag.
void ResultPanel::showPending() {
    const bool planning = m_workspace.document.previewing();
    const QString remark = planning ? QString() : m_workspace.figures.remark();
    m_verdict->setText(!remark.isEmpty() ? remark : planning ? "Planning…" : "Checking…");
    setTone(*m_verdict, remark.isEmpty() ? Tone::Plain : Tone::Warning);
}

void ResultPanel::refresh() {
    const wsn::Scenario& scenario = m_workspace.document.scenario();
    // The verdict on the design is not one on the layout that a running plan shows.
    const auto assessment = m_workspace.document.previewing() ? nullptr : m_workspace.figures.assessment();
    for (QWidget* part : std::initializer_list<QWidget*>{m_figures, m_reasons, m_bill, m_scope})
        part->setEnabled(assessment != nullptr);
    m_upgrade->setVisible(!app::guaranteesArea(scenario));
    if (!assessment)
        return showPending();
    const Planning::Outcome* outcome = m_workspace.planning.outcomeInPlace();
    const bool untouched = assessment->sensors.empty() && outcome == nullptr && !assessment->feasible();
    std::vector<std::string> lines;
    if (outcome != nullptr) {
        lines.push_back(app::claimOf(*outcome->planned, outcome->plan, outcome->options));
        std::ranges::transform(outcome->plan.obstacles, std::back_inserter(lines), app::sentenceOf);
        std::ranges::copy(app::notesOf(outcome->plan), std::back_inserter(lines));
    }
    std::ranges::copy(app::reasonsOf(*assessment), std::back_inserter(lines));

    m_verdict->setText(untouched ? "No sensors yet"
                                 : QString::fromStdString(app::verdictOf(scenario, *assessment)));
    const Tone met = app::guaranteesArea(scenario) ? Tone::Good : Tone::Warning;
    setTone(*m_verdict, untouched ? Tone::Plain : assessment->feasible() ? met : Tone::Bad);
    m_reasons->setText(untouched ? QString("Press Plan to find the %1, or place your own.")
                                       .arg(scenario.types.empty() ? "fewest" : "cheapest")
                                 : joinedBy('\n', lines));
    m_scope->setText(joinedBy(' ', app::scopeOf(scenario, *assessment)));
    m_bill->setText(joinedBy('\n', app::billInWords(scenario, scenario.enabledSensors())));
    m_bill->setVisible(!untouched && !scenario.types.empty());
    m_scope->setVisible(!untouched);
    m_reasons->setVisible(!m_reasons->text().isEmpty());
    m_figures->setVisible(!untouched);
    showFigures(*assessment);
}

void ResultPanel::setRow(int row, const QString& label, const QString& value) {
    if (m_grid->itemAtPosition(row, 0) == nullptr) {
        auto* name = new QLabel;
        auto* figure = new QLabel;
        figure->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        figure->setTextInteractionFlags(Qt::TextSelectableByMouse);
        auto* line = new QHBoxLayout;
        line->addWidget(name);
        line->addWidget(figure, 1);
        m_grid->addLayout(line, row, 0);
    }
    const QLayout* line = m_grid->itemAtPosition(row, 0)->layout();
    auto* name = static_cast<QLabel*>(line->itemAt(0)->widget());
    auto* figure = static_cast<QLabel*>(line->itemAt(1)->widget());
    const bool heading = value.isEmpty();
    name->setFont(heading ? m_verdict->font() : font());
    name->setContentsMargins(0, heading ? 4 : 0, 0, 0);
    name->setText(label);
    figure->setText(value);
    name->setVisible(!label.isEmpty());
    figure->setVisible(!label.isEmpty());
}

void ResultPanel::showFigures(const wsn::Assessment& assessment) {
    const std::vector<app::Figure> figures = app::figuresOf(m_workspace.document.scenario(), assessment);
    const QString exact = QString::fromStdString(app::exactTitleOf(m_workspace.document.scenario()));
    int row = 0;
    for (const auto column : {&app::Figure::exact, &app::Figure::simulated}) {
        setRow(row++, column == &app::Figure::exact ? exact : "Monte Carlo, with 95% intervals", {});
        for (const app::Figure& figure : figures)
            if (!(figure.*column).empty())
                setRow(row++, QString::fromStdString(figure.label), QString::fromStdString(figure.*column));
    }
    for (; row < m_grid->rowCount(); ++row) // Left from a longer list.
        setRow(row, {}, {});
}

} // namespace picket::gui
