#pragma once

#include "wsn/toolkit/limits.h"

#include <QWidget>

#include <functional>
#include <list>
#include <optional>

class QGridLayout;
class QLabel;
class QLineEdit;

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
    };
    struct Quantity {
        wsn::Range range;
        QString unit{};
        QString blank{}; ///< What an empty field means. Without it, a number is required.
    };
    template <class T>
    struct Binding {
        std::function<T()> get;
        std::function<void(const T&)> set;
    };
    using Number = std::optional<double>;

    Form();

    void addHeading(const QString& text);
    void addWide(QWidget* widget);
    void addNumber(const Field& field, const Quantity& quantity, const Binding<Number>& value);
    void addText(const Field& field, const Binding<QString>& value);
    void addCheck(const Field& field, const Binding<bool>& value);
    void addChoice(const Field& field, const QStringList& choices, const Binding<int>& value);

    /// Shows the values as they now stand, in place of any rejected ones.
    void refresh();
    /// Applies what is typed but not yet entered, in each form inside `root`. If a value is rejected, it
    /// gets the focus and the result is false.
    static bool commitAll(QWidget& root);

Q_SIGNALS:
    void edited();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Row {
        Field field;
        QWidget* editor;
        QLabel* label;
        QLabel* error;
        std::function<void()> load{}, store{};
    };

    Row& addRow(const Field& field, QWidget* editor, const QString& unit = {});
    void addLine(const Field& field, QLineEdit* line, const QString& unit, const Binding<QString>& value);
    bool commit(Row& row);

    QGridLayout* m_grid;
    std::list<Row> m_rows;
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
