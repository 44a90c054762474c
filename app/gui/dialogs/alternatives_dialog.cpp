#include "app/gui/dialogs/alternatives_dialog.h"

#include "app/gui/dialogs/alternative_prompts.h"
#include "app/gui/dialogs/layout_pane.h"
#include "app/gui/widgets/common.h"
#include "app/shared/alternatives.h"

#include <QAction>
#include <QComboBox>
#include <QGridLayout>
#include <QHideEvent>
#include <QLabel>
#include <QPushButton>

namespace picket::gui {

int AlternativesDialog::Side::shown() const {
    return choice->currentIndex() - 1; // The current layout is listed first.
}

AlternativesDialog::AlternativesDialog(QWidget* parent, Workspace& workspace)
    : QDialog(parent), m_workspace(workspace), m_status(plainLabel("alternativesStatus")) {
    setObjectName("alternativesDialog");
    setWindowTitle("Alternatives");
    setSizeGripEnabled(true);
    auto* layout = new QGridLayout(this);
    layout->setHorizontalSpacing(18);
    layout->addWidget(buildSide(m_sides[0], "left"), 0, 0);
    layout->addWidget(buildSide(m_sides[1], "right"), 0, 1);
    layout->addLayout(buildFooter(), 1, 0, 1, 2);
    layout->setRowStretch(0, 1);
    fitToScreen(*this, {1180, 620});

    Document& document = workspace.document;
    QUndoStack& history = document.undoStack();
    for (const auto& [action, keys] : {std::pair(history.createUndoAction(this), QKeySequence::Undo),
                                       {history.createRedoAction(this), QKeySequence::Redo}}) {
        action->setShortcuts(keys);
        addAction(action);
    }
    addAction(parent->findChild<QAction*>("save"));
    connect(&document, &Document::opened, this, &QWidget::hide);
    connect(&document, &Document::changed, this, &AlternativesDialog::followDesign);
    connect(&workspace.notices, &Notices::posted, this,
            [this](const Notice& notice) { m_status->setText(notice.text); });
    connect(&workspace.planning, &Planning::started, this, [this] { m_status->setText("Planning…"); });
    connect(&workspace.planning, &Planning::progressed, this, [this](const wsn::PlanProgress& progress) {
        m_status->setText(
            QString("Planning… %1 s. Stop keeps the best so far.").arg(progress.seconds, 0, 'f', 0));
    });
}

QWidget* AlternativesDialog::buildSide(Side& side, const QString& name) {
    Document& document = m_workspace.document;
    side.choice = new QComboBox;
    side.choice->setObjectName("layoutChoice");
    side.choice->setAccessibleName("Layout on the " + name);
    side.choice->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed); // A name may be long.
    side.choice->addItem("Current layout");
    side.pane = new LayoutPane;
    side.keep = button("keepLayout", "Keep as Alternative…", this,
                       [this, &document] { askToKeepLayout(this, document); });
    side.forAlternatives = {
        button("makeCurrent", "Make Current", this, [this, &side] { makeCurrent(side); }),
        button("renameAlternative", "Rename…", this,
               [this, &document, &side] { askToRenameAlternative(this, document, side.shown()); }),
        button("deleteAlternative", "Delete", this, [this, &side] { remove(side); })};
    connect(side.choice, &QComboBox::currentIndexChanged, this, [this, &side] { showSide(side); });

    auto* row = new QHBoxLayout;
    row->addWidget(side.choice, 1);
    row->addWidget(side.keep);
    for (QWidget* control : side.forAlternatives)
        row->addWidget(control);
    auto* column = new QWidget;
    column->setObjectName(name + "Layout");
    column->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred); // So both are equally wide.
    column->setMinimumWidth(400);
    auto* layout = new QVBoxLayout(column);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addLayout(row);
    layout->addWidget(side.pane, 1);
    return column;
}

QLayout* AlternativesDialog::buildFooter() {
    Planning& planning = m_workspace.planning;
    QPushButton* budget = button("planForBudgetButton", "Plan for a Budget…", this,
                                 [this] { askToPlanForBudget(this, m_workspace); });
    QPushButton* stop = button("stopAlternative", "Stop", this, [&planning] { planning.stop(); });
    const auto follow = [&planning, budget, stop] {
        budget->setEnabled(!planning.running());
        stop->setEnabled(planning.running());
    };
    connect(&planning, &Planning::started, this, follow);
    connect(&planning, &Planning::ended, this, follow);
    follow();
    m_status->setFixedHeight(2 * fontMetrics().lineSpacing());
    auto* row = new QHBoxLayout;
    row->setSpacing(8);
    row->addWidget(budget);
    row->addWidget(stop);
    row->addWidget(m_status, 1);
    row->addWidget(button("closeAlternatives", "Close", this, [this] { close(); }));
    return row;
}

void AlternativesDialog::present() {
    show();
    raise();
    activateWindow();
}

void AlternativesDialog::compare(int left, int right) {
    present();
    followDesign(); // A plan that found nothing new has made no edit to end "Planning".
    m_sides[0].choice->setCurrentIndex(left + 1);
    m_sides[1].choice->setCurrentIndex(right + 1);
}

void AlternativesDialog::showEvent(QShowEvent* event) {
    QDialog::showEvent(event);
    if (!event->spontaneous())
        followDesign();
}

void AlternativesDialog::hideEvent(QHideEvent* event) {
    if (event->spontaneous())
        return;
    for (const Side& side : m_sides)
        side.pane->clear();
}

void AlternativesDialog::followDesign() {
    if (isHidden())
        return;
    QStringList names;
    for (const wsn::Alternative& alternative : m_workspace.document.scenario().alternatives)
        names << QString::fromStdString(alternative.name);
    if (names != m_names)
        listLayouts(names);
    for (const Side& side : m_sides)
        showSide(side);
    m_status->setText(names.isEmpty()
                          ? "There are no alternatives yet. Keep this layout before you change "
                            "it, or plan a cheaper one."
                          : "Alternatives are saved with the site, and judged on it as it is now.");
}

// Each side stays with its layout. The right one turns to the newest, if one was added or its own has gone.
void AlternativesDialog::listLayouts(const QStringList& names) {
    const bool renamed = names.size() == m_names.size();
    for (const Side& side : m_sides) {
        const int was = side.shown();
        qsizetype now = renamed || was == Planning::currentLayout ? was : names.indexOf(m_names[was]);
        if (&side == &m_sides[1] && !renamed && (names.size() > m_names.size() || now < 0))
            now = names.size() - 1;
        const QSignalBlocker quiet(side.choice);
        while (side.choice->count() > 1)
            side.choice->removeItem(1);
        side.choice->addItems(names);
        side.choice->setCurrentIndex(static_cast<int>(now) + 1);
    }
    m_names = names;
}

void AlternativesDialog::showSide(const Side& side) {
    const bool current = side.shown() == Planning::currentLayout;
    side.keep->setVisible(current);
    for (QWidget* control : side.forAlternatives)
        control->setVisible(!current);
    if (current)
        return side.pane->display(m_workspace.document.snapshot());
    wsn::Scenario site = m_workspace.document.scenario();
    site.sensors = std::move(site.alternatives.at(side.shown()).sensors);
    site.alternatives.clear();
    side.pane->display(std::make_shared<const wsn::Scenario>(std::move(site)));
}

void AlternativesDialog::edit(const QString& text, const Document::Change& change) {
    m_workspace.notices.guard([&] { m_workspace.document.edit(text, change); });
}

void AlternativesDialog::makeCurrent(const Side& side) {
    const Snapshot before = m_workspace.document.snapshot();
    const int chosen = side.shown();
    m_workspace.document.select({});
    edit("Make Alternative Current", [&](wsn::Scenario& scenario) {
        app::switchLayout(scenario, before->alternatives.at(chosen).sensors);
    });
    if (m_workspace.document.snapshot() == before)
        return;
    const std::vector<wsn::Alternative>& kept = m_workspace.document.scenario().alternatives;
    const auto previous = std::ranges::find(kept, before->sensors, &wsn::Alternative::sensors);
    QString text = "“" + m_names[chosen] + "” is now the current layout.";
    if (previous != kept.end()) {
        compare(Planning::currentLayout, static_cast<int>(previous - kept.begin()));
        text += " The one before is kept as “" + QString::fromStdString(previous->name) + "”.";
    }
    m_status->setText(text);
}

void AlternativesDialog::remove(const Side& side) {
    const int chosen = side.shown();
    const QString name = m_names[chosen];
    edit("Delete Alternative", [chosen](wsn::Scenario& scenario) {
        scenario.alternatives.erase(scenario.alternatives.begin() + chosen);
    });
    m_status->setText("Deleted “" + name + "”. " +
                      QKeySequence(QKeySequence::Undo).toString(QKeySequence::NativeText) +
                      " brings it back.");
}

} // namespace picket::gui
