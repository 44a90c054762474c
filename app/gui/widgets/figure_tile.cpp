#include "app/gui/widgets/figure_tile.h"

#include "app/gui/widgets/common.h"

#include <QLabel>
#include <QPainter>
#include <QVBoxLayout>

namespace picket::gui {

FigureTile::FigureTile(const QString& name, const QString& title)
    : m_figure(plainLabel(name)), m_note(plainLabel(name + "Note")) {
    m_figure->setWordWrap(false);
    m_figure->setAccessibleDescription(title);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(10, 6, 6, 6);
    layout->setSpacing(0);
    layout->addWidget(new QLabel(title));
    layout->addWidget(m_figure);
    layout->addWidget(m_note);
    layout->addStretch();
}

void FigureTile::present(const QString& figure, const QString& note) {
    constexpr int mostLarge = 8; // Characters that fit half of the panel at the large size.
    m_figure->setFont(emphasised(font(), figure.size() <= mostLarge ? 1.5 : 1));
    m_figure->setText(figure);
    m_note->setText(note);
}

void FigureTile::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    QColor edge = palette().color(QPalette::WindowText);
    edge.setAlpha(40);
    painter.setPen(edge);
    painter.setBrush(palette().brush(QPalette::Active, QPalette::Base));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

} // namespace picket::gui
