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
    void setVisible(bool visible) override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fitToForm();

    Form* m_form;
    QWidget* m_frame; ///< Scrolls the form where the screen is too low for it.
    QLabel* m_error;
    std::function<void()> m_onAccept;
};

} // namespace picket::gui
