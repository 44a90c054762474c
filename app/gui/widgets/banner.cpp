#include "app/gui/widgets/banner.h"

#include "app/gui/widgets/common.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace picket::gui {

Banner::Banner() : m_layout(new QHBoxLayout(this)), m_label(plainLabel("notice")) {
    setObjectName("banner");
    setAutoFillBackground(true);
    m_layout->setContentsMargins(8, 3, 6, 3);
    m_layout->addWidget(m_label, 1);
    m_label->setMinimumHeight(2 * fontMetrics().lineSpacing() + 2);
}

void Banner::setHint(const QString& hint) {
    m_hint = hint;
    if (m_buttons.size() <= 1)
        dismiss();
}

void Banner::post(const Notice& notice) {
    present(notice, false);
}

void Banner::expire() {
    if (!m_isHint && (m_buttons.size() <= 1 || m_endsWithEdit))
        dismiss();
}

void Banner::dismiss() {
    present({.text = m_hint}, true);
}

void Banner::dismissError() {
    if (m_isError)
        dismiss();
}

void Banner::present(const Notice& notice, bool isHint) {
    m_isHint = isHint;
    m_endsWithEdit = notice.endsWithEdit;
    m_isError = notice.level == Notice::Level::Error;
    for (QWidget* old : std::exchange(m_buttons, {})) {
        old->hide();
        old->setObjectName({});
        old->deleteLater(); // It may be the one whose click led here.
    }
    m_label->setText(notice.text);
    setPalette({});
    if (isHint)
        return;

    const QColor base = palette().color(QPalette::Base);
    const QColor tint = notice.level == Notice::Level::Error     ? QColor(0xE5342B)
                        : notice.level == Notice::Level::Warning ? QColor(0xF2B01E)
                                                                 : QColor(0x2F8FE0);
    QPalette tinted;
    tinted.setColor(QPalette::Window,
                    QColor((3 * base.red() + tint.red()) / 4, (3 * base.green() + tint.green()) / 4,
                           (3 * base.blue() + tint.blue()) / 4));
    setPalette(tinted);
    std::vector<Notice::Choice> choices = notice.choices;
    choices.push_back({"Dismiss", [] {}});
    for (const Notice::Choice& choice : choices) {
        m_buttons << button(choice.label, choice.label, this, [this, action = choice.action] {
            dismiss();
            action();
        });
        m_layout->addWidget(m_buttons.last());
    }
}

} // namespace picket::gui
