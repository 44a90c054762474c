#pragma once

#include "wsn/model/limits.h"
#include "wsn/scenario.h"

#include <QWidget>

#include <functional>
#include <list>
#include <optional>
#include <vector>

class QBoxLayout;
class QGridLayout;
class QLabel;
class QLineEdit;
class QToolButton;

namespace picket::gui {

/// Labelled fields bound to values kept elsewhere. A value that is out of range, or whose setter throws, is
/// explained under its field and changes nothing.
class Form : public QWidget {
    Q_OBJECT
public:
    struct Field {
        QString name;
        QString label;
        QString help{};
        std::function<bool()> applies{}; ///< If it says no, the field is greyed out.
        bool hiddenIfMoot = false;       ///< Not greyed out but hidden.
        std::function<bool()> shown{};   ///< If it says no, the field is hidden.
        std::function<QString()> unit{}; ///< For a unit that can change while the form is open.
    };
    struct Quantity {
        wsn::Range range;
        QString unit{};      ///< "%" and "m" are special: see `TypedQuantity`.
        QString blank{};     ///< What an empty field means. Without it, a number is required.
        bool inFull = false; ///< Never shown rounded, as for a coordinate.
    };
    template <class T>
    struct Binding {
        std::function<T()> get;
        std::function<void(const T&)> set;
    };
    using Number = std::optional<double>;

    Form();

    void addHeading(const QString& text);
    /// A heading that ends any fold before it.
    void addGroup(const QString& title, const std::function<bool()>& shown = {});
    /// What is added to the group from here on is hidden until its button, called `name`, is pressed.
    /// The button is hidden while `shown` says no.
    void foldRest(const QString& name, const std::function<bool()>& shown = {});
    /// It is hidden while `shown` says no.
    void addWide(QWidget* widget, const std::function<bool()>& shown = {});
    void addNumber(const Field& field, const Quantity& quantity, const Binding<Number>& value);
    void addText(const Field& field, const Binding<QString>& value);
    void addCheck(const Field& field, const Binding<bool>& value);
    void addChoice(const Field& field, const QStringList& choices, const Binding<int>& value);

    /// Lines that are added from here on apply each valid value as it is typed, for a preview.
    void applyWhileTyping() { m_appliesWhileTyping = true; }

    /// Shows the values as they now stand, in place of any rejected ones.
    void refresh();
    /// Applies what is typed but not yet entered, in each form inside `root`. If a value is rejected, it
    /// gets the focus and the result is false.
    static bool commitAll(QWidget& root);
    /// Sets the units of the forms inside `root`, and of those in the dialogs that it opens.
    static void setUnits(QWidget& root, wsn::Units units);

Q_SIGNALS:
    void edited();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    struct Row {
        Field field;
        QWidget* editor;
        QLabel* label;
        QLabel* error;
        std::function<void()> load{}, store{};
    };

    /// A widget that is not always in view.
    struct Hideable {
        QWidget* widget;
        QToolButton* fold;
        std::function<bool()> shown;
    };

    Row& addRow(const Field& field, QWidget* editor, const QString& unit = {});
    void addLine(const Field& field, QLineEdit* line, const QString& unit, const Binding<QString>& value);
    [[nodiscard]] wsn::Units inheritedUnits() const;
    bool commit(Row& row);
    void applyQuietly(const Row& row);
    void makeHideable(QWidget* widget, const std::function<bool()>& shown);

    QGridLayout* m_grid;
    std::list<Row> m_rows;
    std::vector<Hideable> m_hideables;
    bool m_appliesWhileTyping = false;
    wsn::Units m_units = wsn::Units::Metric; ///< Those of the labels and values now shown.
    QBoxLayout* m_groupHeading = nullptr;
    QToolButton* m_fold = nullptr; ///< That of the rows now being added.
};

/// A binding to a plain variable, which must outlive the form.
template <class Shown, class Stored>
[[nodiscard]] Form::Binding<Shown> bindTo(Stored& stored) {
    if constexpr (std::is_same_v<Shown, Form::Number> && std::is_arithmetic_v<Stored>)
        return {[&stored] { return static_cast<double>(stored); },
                [&stored](Form::Number value) { stored = static_cast<Stored>(value.value_or(0)); }};
    else
        return {[&stored] { return static_cast<Shown>(stored); },
                [&stored](const Shown& value) { stored = static_cast<Stored>(value); }};
}

/// Throws the error that a form shows under the field being set.
[[noreturn]] void reject(const std::string& problem, const std::string& remedy);

} // namespace picket::gui
