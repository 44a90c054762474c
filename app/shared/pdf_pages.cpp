#include "app/shared/pdf_pages.h"

#include "app/shared/figure.h"

#include <numeric>

namespace picket::app {
namespace {

constexpr int wrapping = Qt::TextWordWrap;
constexpr double footerRoom = 24;

} // namespace

PdfPages::PdfPages(QIODevice& output, const QString& title, const QString& footer)
    : m_writer(&output), m_footer(footer) {
    m_writer.setResolution(96); // So that sizes mean the same as on a screen.
    m_writer.setPageSize(QPageSize(QPageSize::A4));
    m_writer.setPageMargins({16, 14, 16, 10}, QPageLayout::Millimeter);
    m_writer.setTitle(title);
    m_writer.setCreator("Picket");
    m_painter.begin(&m_writer);
    m_painter.setRenderHint(QPainter::LosslessImageRendering);
    paintFooter();
}

QRectF PdfPages::rest() const {
    return {0, m_y, static_cast<double>(m_writer.width()), m_writer.height() - footerRoom - m_y};
}

void PdfPages::paintFooter() {
    const QRectF line(0, m_writer.height() - 14, m_writer.width(), 14);
    m_painter.setFont(fontOfSize(9));
    m_painter.setPen(Qt::darkGray);
    m_painter.drawText(line, Qt::AlignLeft,
                       m_painter.fontMetrics().elidedText(m_footer, Qt::ElideMiddle, m_writer.width() - 70));
    m_painter.drawText(line, Qt::AlignRight, QString("Page %1").arg(m_page));
}

void PdfPages::newPage(bool landscape) {
    m_writer.setPageOrientation(landscape ? QPageLayout::Landscape : QPageLayout::Portrait);
    m_writer.newPage();
    ++m_page;
    m_y = 0;
    paintFooter();
}

double PdfPages::heightOf(const QString& text, double width) {
    return m_painter.boundingRect(QRectF(0, 0, width, 1e5), wrapping, text).height();
}

void PdfPages::write(const QString& text, double after) {
    const double height = heightOf(text, rest().width());
    if (height > rest().height()) {
        m_painter.save();
        newPage();
        m_painter.restore();
    }
    m_painter.drawText(rest(), wrapping, text);
    m_y += height + after;
}

void PdfPages::heading(const QString& text, int size) {
    if (rest().height() < 90) // A heading stays with what follows it.
        newPage();
    m_y += m_y > 0 ? 10 : 0;
    m_painter.setFont(fontOfSize(size, true));
    m_painter.setPen(Qt::black);
    write(text, 6);
}

void PdfPages::paragraph(const QString& text, const QColor& colour, bool bold) {
    m_painter.setFont(fontOfSize(bold ? 13 : 11, bold));
    m_painter.setPen(colour);
    write(text, 6);
}

void PdfPages::row(const QStringList& cells, const QList<double>& edges, bool header, bool shaded) {
    m_painter.setFont(fontOfSize(10, header));
    double height = 0;
    for (qsizetype i = 0; i < cells.size(); ++i)
        height = std::max(height, heightOf(cells[i], edges[i + 1] - edges[i] - 8));
    if (header || shaded)
        m_painter.fillRect(QRectF(0, m_y, edges.back(), height + 5),
                           header ? QColor(0xDD, 0xE2, 0xE8) : QColor(0xF4, 0xF5, 0xF7));
    m_painter.setPen(Qt::black);
    for (qsizetype i = 0; i < cells.size(); ++i)
        m_painter.drawText(QRectF(edges[i] + 4, m_y + 2.5, edges[i + 1] - edges[i] - 8, height), wrapping,
                           cells[i]);
    m_y += height + 5;
}

void PdfPages::table(const QList<QStringList>& rows, const QList<double>& widths) {
    const double total = std::accumulate(widths.begin(), widths.end(), 0.0);
    QList<double> edges{0};
    for (const double width : widths)
        edges << edges.back() + width / total * rest().width();
    for (qsizetype i = 1; i < rows.size(); ++i) {
        const bool full = rest().height() < 44;
        if (full)
            newPage();
        if (full || i == 1)
            row(rows[0], edges, true, false);
        row(rows[i], edges, false, i % 2 == 0);
    }
    m_y += 8;
}

} // namespace picket::app
