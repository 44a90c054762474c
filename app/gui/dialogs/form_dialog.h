#pragma once

#include "app/gui/widgets/form.h"

#include <QDialog>

namespace picket::gui {

/// A form with OK and Cancel. It stays open, with the cause in view, for as long as `onAccept` throws.
class FormDialog : public QDialog {
public:
    FormDialog(QWidget* parent, const QString& title, std::function<void()> onAccept);

    [[nodiscard]] Form& form() { return *m_form; }
    void accept() override;

private:
    Form* m_form;
    QLabel* m_error;
    std::function<void()> m_onAccept;
};

} // namespace picket::gui
