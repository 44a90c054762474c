#include "app/gui/dialogs/form_dialog.h"

#include "app/gui/document/job.h"
#include "app/gui/widgets/common.h"

#include <QDialogButtonBox>
#include <QEvent>
#include <QLabel>
#include <QStyle>
#include <QVBoxLayout>

namespace picket::gui {

FormDialog::FormDialog(QWidget* parent, const QString& title, std::function<void()> onAccept)
    : QDialog(parent), m_form(new Form), m_frame(scrolling(m_form)), m_error(plainLabel("dialogError")),
      m_onAccept(std::move(onAccept)) {
    setWindowTitle(title);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    setTone(*m_error, Tone::Bad);
    m_error->hide();
    m_form->setMinimumWidth(48 * fontMetrics().averageCharWidth());
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_frame, 1);
    layout->addWidget(m_error);
    layout->addWidget(buttons);
    m_form->installEventFilter(this);
    connect(m_form, &Form::edited, m_error, &QWidget::hide);
}

void FormDialog::fitToForm() {
    const QSize form = m_form->sizeHint().expandedTo(m_form->minimumSize());
    const QMargins margins = layout()->contentsMargins();
    const int width = form.width() + style()->pixelMetric(QStyle::PM_ScrollBarExtent);
    const int height = std::max(form.height(), m_form->heightForWidth(width));
    const int rest = layout()->sizeHint().height() - m_frame->sizeHint().height();
    fitToScreen(*this, {width + margins.left() + margins.right(), height + rest});
}

void FormDialog::setVisible(bool visible) {
    if (visible)
        fitToForm();
    QDialog::setVisible(visible);
}

bool FormDialog::eventFilter(QObject* watched, QEvent* event) {
    if (watched == m_form && event->type() == QEvent::LayoutRequest && isVisible())
        fitToForm();
    return QDialog::eventFilter(watched, event);
}

void FormDialog::accept() {
    if (!Form::commitAll(*this))
        return;
    m_error->setText(errorOf(m_onAccept));
    if (m_error->text().isEmpty())
        return QDialog::accept();
    m_error->show();
    fitToForm();
}

} // namespace picket::gui
