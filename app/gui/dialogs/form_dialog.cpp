#include "app/gui/dialogs/form_dialog.h"

#include "app/gui/document/job.h"
#include "app/gui/widgets/common.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QVBoxLayout>

namespace picket::gui {

FormDialog::FormDialog(QWidget* parent, const QString& title, std::function<void()> onAccept)
    : QDialog(parent), m_form(new Form), m_error(plainLabel("dialogError")), m_onAccept(std::move(onAccept)) {
    setWindowTitle(title);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    setTone(*m_error, Tone::Bad);
    m_error->hide();
    m_form->setMinimumWidth(48 * fontMetrics().averageCharWidth());
    auto* layout = new QVBoxLayout(this);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addWidget(m_form);
    layout->addWidget(m_error);
    layout->addWidget(buttons);
}

void FormDialog::accept() {
    if (!Form::commitAll(*this))
        return;
    m_error->setText(errorOf(m_onAccept));
    if (m_error->text().isEmpty())
        QDialog::accept();
    else
        m_error->show();
}

} // namespace picket::gui
