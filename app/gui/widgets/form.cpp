#include "app/gui/widgets/form.h"

#include "app/gui/widgets/common.h"
#include "app/gui/widgets/typed_quantity.h"
#include "core/base/text.h"
#include "core/input_error.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace picket::gui {

namespace {

constexpr const char* unitsProperty = "imperial";
constexpr const char* numberProperty = "holdsNumber";

/// Whether a key is the window's shortcut, although a text field would claim it.
bool belongsToWindow(const QKeyEvent& key, const QLineEdit& line) {
    if (key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo))
        return !line.isModified(); // Once a value is entered, Undo belongs to the design.
    if (key.key() < Qt::Key_A || key.key() > Qt::Key_Z)
        return false;
    if (key.modifiers().testFlag(Qt::ControlModifier))
        return !key.matches(QKeySequence::Copy) && !key.matches(QKeySequence::Cut) &&
               !key.matches(QKeySequence::Paste) && !key.matches(QKeySequence::SelectAll);
    return line.property(numberProperty).toBool() && !line.isModified(); // No number starts with a letter.
}

} // namespace

void reject(const std::string& problem, const std::string& remedy) {
    throw core::InputError({.problem = problem, .remedy = remedy});
}

Form::Form() : m_grid(new QGridLayout(this)) {
    m_grid->setContentsMargins(6, 4, 6, 4);
    m_grid->setVerticalSpacing(3);
    m_grid->setColumnStretch(1, 1);
    m_grid->setAlignment(Qt::AlignTop);
}

void Form::addHeading(const QString& text) {
    auto* heading = new QLabel(text);
    heading->setFont(emphasised(font()));
    heading->setContentsMargins(0, m_grid->count() > 0 ? 8 : 0, 0, 0);
    addWide(heading);
}

void Form::addGroup(const QString& title, const std::function<bool()>& shown) {
    m_fold = nullptr;
    auto* heading = new QLabel(title);
    heading->setFont(emphasised(font()));
    m_groupHeading = new QHBoxLayout;
    m_groupHeading->setContentsMargins(0, m_grid->count() > 0 ? 3 : 0, 0, 0);
    m_groupHeading->addWidget(heading, 1);
    makeHideable(heading, shown);
    m_grid->addLayout(m_groupHeading, m_grid->rowCount(), 0, 1, 2);
}

void Form::foldRest(const QString& name, const std::function<bool()>& shown) {
    m_fold = new QToolButton;
    m_fold->setObjectName(name);
    m_fold->setText("More ▾");
    m_fold->setCheckable(true);
    m_fold->setAutoRaise(true);
    m_fold->setFocusPolicy(Qt::StrongFocus); // So that a click on it enters what was being typed.
    m_fold->setFixedHeight(fontMetrics().height() + 4);
    m_groupHeading->addWidget(m_fold);
    if (shown)
        m_hideables.push_back({m_fold, nullptr, shown});
    connect(m_fold, &QToolButton::toggled, this, [this, fold = m_fold](bool open) {
        fold->setText(open ? "Less ▴" : "More ▾");
        refresh();
    });
}

void Form::makeHideable(QWidget* widget, const std::function<bool()>& shown) {
    if (m_fold != nullptr) {
        widget->hide();
        widget->setProperty("fold", m_fold->objectName());
    }
    if (m_fold != nullptr || shown)
        m_hideables.push_back({widget, m_fold, shown});
}

void Form::addWide(QWidget* widget, const std::function<bool()>& shown) {
    m_grid->addWidget(widget, m_grid->rowCount(), 0, 1, 2);
    makeHideable(widget, shown);
}

Form::Row& Form::addRow(const Field& field, QWidget* editor, const QString& unit) {
    Row& row = m_rows.emplace_back(Row{field, editor, nullptr, plainLabel(field.name + "Error")});
    editor->setObjectName(field.name);
    editor->setAccessibleName(field.label);
    editor->setToolTip(field.help.isEmpty() ? "" : plainTip(field.help));
    editor->installEventFilter(this);
    const std::function<bool()>& shown = field.hiddenIfMoot ? field.applies : field.shown;
    if (qobject_cast<QCheckBox*>(editor) != nullptr) {
        addWide(editor, shown);
    } else {
        row.label = new QLabel(unit.isEmpty() ? field.label : field.label + " (" + unit + ")");
        row.label->setTextFormat(Qt::PlainText);
        row.label->setToolTip(editor->toolTip());
        row.label->setBuddy(editor);
        const int line = m_grid->rowCount();
        m_grid->addWidget(row.label, line, 0);
        m_grid->addWidget(editor, line, 1);
        makeHideable(row.label, shown);
        makeHideable(editor, shown);
    }
    m_grid->addWidget(row.error, m_grid->rowCount(), 0, 1, 2);
    row.error->hide();
    return row;
}

void Form::addLine(const Field& field, QLineEdit* line, const QString& unit, const Binding<QString>& value) {
    Row& row = addRow(field, line, unit);
    line->setMinimumWidth(70);
    row.load = [line, value] {
        if (const QString text = value.get(); text != line->text() || line->isModified()) {
            line->setText(text);
            line->setCursorPosition(0);
        }
    };
    row.store = [line, value] {
        if (line->isModified())
            value.set(line->text());
    };
    if (m_appliesWhileTyping)
        connect(line, &QLineEdit::textEdited, this, [this, &row] { applyQuietly(row); });
    connect(line, &QLineEdit::editingFinished, this, [this, &row, line] {
        if (line->isModified())
            commit(row);
    });
    row.load();
}

void Form::addText(const Field& field, const Binding<QString>& value) {
    addLine(field, new QLineEdit, {}, value);
}

void Form::addNumber(const Field& field, const Quantity& quantity, const Binding<Number>& value) {
    const auto typed = [this, quantity] { return TypedQuantity{quantity.range, quantity.unit, m_units}; };
    const auto accepted = [typed, required = quantity.blank.isEmpty()] {
        return "Give " + typed().described() + (required ? "" : ", or leave it empty");
    };
    const auto set = [quantity, value, typed, accepted](const QString& text) {
        const Number number = typed().parse(text);
        if (text.trimmed().isEmpty() ? quantity.blank.isEmpty() : !number || !quantity.range.holds(*number))
            reject(core::inQuotes(text.toStdString()) +
                       (number ? " is out of range" : " is not a plain number"),
                   accepted());
        value.set(number);
    };
    const auto get = [value, typed, inFull = quantity.inFull] {
        const Number number = value.get();
        return number ? typed().text(*number, inFull) : QString();
    };
    auto* line = new QLineEdit;
    line->setPlaceholderText(quantity.blank);
    line->setProperty(numberProperty, true);
    Field explained = field;
    const bool isLength = quantity.unit == "m";
    const QString hint =
        isLength ? "You can add a unit, as in 40 ft or 25 cm" : QString::fromStdString(accepted());
    explained.help = (field.help + "\n" + hint + ".").trimmed();
    if (isLength)
        explained.unit = [typed] { return typed().shownUnit(); };
    addLine(explained, line, typed().shownUnit(), {get, set});
}

void Form::addCheck(const Field& field, const Binding<bool>& value) {
    auto* box = new QCheckBox(field.label);
    Row& row = addRow(field, box);
    row.load = [box, value] { box->setChecked(value.get()); };
    row.store = [box, value] { value.set(box->isChecked()); };
    connect(box, &QCheckBox::clicked, this, [this, &row] { commit(row); });
    row.load();
}

void Form::addChoice(const Field& field, const QStringList& choices, const Binding<int>& value) {
    auto* box = new QComboBox;
    box->addItems(choices);
    box->setFocusPolicy(Qt::StrongFocus);
    box->setMinimumWidth(70);
    Row& row = addRow(field, box);
    row.load = [box, value] { box->setCurrentIndex(value.get()); };
    row.store = [box, value] { value.set(box->currentIndex()); };
    connect(box, &QComboBox::activated, this, [this, &row] { commit(row); });
    row.load();
}

void Form::applyQuietly(const Row& row) {
    try {
        row.store();
    } catch (const core::InputError&) {
        return; // It may be half typed. If it stays so, entering it gives the error.
    }
    Q_EMIT edited();
}

bool Form::commit(Row& row) {
    try {
        row.store();
    } catch (const core::InputError& error) {
        row.error->setText(QString::fromStdString(
            core::Fault{.problem = error.fault().problem, .remedy = error.fault().remedy}.message()));
        setTone(*row.error, Tone::Bad);
        row.error->show();
        return false;
    }
    refresh();
    Q_EMIT edited();
    return true;
}

void Form::setUnits(QWidget& root, wsn::Units units) {
    root.setProperty(unitsProperty, units == wsn::Units::Imperial);
    for (Form* form : root.findChildren<Form*>())
        if (form->m_units != form->inheritedUnits())
            form->refresh();
}

wsn::Units Form::inheritedUnits() const {
    for (const QWidget* holder = this; holder != nullptr; holder = holder->parentWidget())
        if (const QVariant imperial = holder->property(unitsProperty); imperial.isValid())
            return imperial.toBool() ? wsn::Units::Imperial : wsn::Units::Metric;
    return wsn::Units::Metric;
}

void Form::showEvent(QShowEvent*) {
    if (m_units != inheritedUnits())
        refresh();
}

void Form::refresh() {
    m_units = inheritedUnits();
    for (const Row& row : m_rows) {
        row.load();
        row.error->hide();
        const bool applies = !row.field.applies || row.field.applies();
        row.editor->setEnabled(applies);
        if (row.label == nullptr)
            continue;
        row.label->setEnabled(applies);
        if (row.field.unit)
            row.label->setText(row.field.label + " (" + row.field.unit() + ")");
    }
    for (const auto& [widget, fold, shown] : m_hideables)
        widget->setVisible((fold == nullptr || fold->isChecked()) && (!shown || shown()));
}

bool Form::commitAll(QWidget& root) {
    for (Form* form : root.findChildren<Form*>()) {
        for (Row& row : form->m_rows) {
            const auto* line = qobject_cast<QLineEdit*>(row.editor);
            if (line != nullptr && line->isModified() && form->window() == root.window() &&
                !form->commit(row)) {
                row.editor->setFocus();
                return false;
            }
        }
    }
    return true;
}

bool Form::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Wheel && qobject_cast<QComboBox*>(watched) != nullptr) {
        event->ignore(); // Scrolling past a choice must not change it.
        return true;
    }
    const auto* line = qobject_cast<QLineEdit*>(watched);
    if (line == nullptr || (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress))
        return false;
    const auto* key = static_cast<QKeyEvent*>(event);
    if (key->key() == Qt::Key_Escape && line->isModified()) {
        event->accept();
        if (event->type() == QEvent::KeyPress)
            refresh();
        return true;
    }
    return event->type() == QEvent::ShortcutOverride && belongsToWindow(*key, *line);
}

} // namespace picket::gui
