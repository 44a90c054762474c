#include "app/shared/report/pdf_pages.h"

#include "app/shared/painting/figure.h"

#include <numeric>

namespace picket::app {
namespace {

constexpr double footerRoom = 24;
constexpr double cellMargin = 5;
constexpr double handwritingRoom = 44;
constexpr int tableFontSize = 10;
constexpr int screenResolution = 96; // So that sizes mean the same as on a screen.
constexpr int a3Resolution = 80;     // A sheet that is pinned up is read from further away.

QTextOption wrapped(Qt::Alignment alignment = Qt::AlignLeft) {
    QTextOption option(alignment);
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    return option;
}

} // namespace

PdfPages::PdfPages(QIODevice& output, QPageSize::PageSizeId paper, const QString& title, QString footer)
    : m_writer(&output), m_footer(std::move(footer)) {
    m_writer.setResolution(paper == QPageSize::A3 ? a3Resolution : screenResolution);
    m_writer.setPageSize(QPageSize(paper));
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
    m_painter.setPen(printGrey);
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

void PdfPages::makeRoom(double height) {
    if (m_y > 0 && height > rest().height())
        newPage();
}

double PdfPages::heightOf(const QString& text, double width, const Style& style) {
    m_painter.setFont(fontOfSize(style.size, style.bold));
    return m_painter.boundingRect(QRectF(0, 0, width, 1e5), text, wrapped()).height();
}

double PdfPages::write(const QRectF& box, const QString& text, const Style& style) {
    const double height = heightOf(text, box.width(), style);
    m_painter.setPen(style.colour);
    m_painter.drawText(QRectF(box.topLeft(), QSizeF(box.width(), height + 1)), text, wrapped());
    return height;
}

void PdfPages::heading(const QString& text, int size) {
    makeRoom(100); // A heading stays with what follows it.
    m_y += m_y > 0 ? 10 : 0;
    m_y += write(rest(), text, {size, true}) + 6;
}

void PdfPages::paragraph(const QString& text) {
    makeRoom(heightOf(text, rest().width(), {}));
    m_y += write(rest(), text, {}) + 6;
}

void PdfPages::items(const QStringList& texts) {
    constexpr double indent = 14;
    for (const QString& text : texts) {
        makeRoom(heightOf(text, rest().width() - indent, {}));
        write(rest(), "•", {});
        m_y += write(rest().adjusted(indent, 0, 0, 0), text, {}) + 4;
    }
    m_y += 2;
}

void PdfPages::command(const QString& text) {
    QFont font("DejaVu Sans Mono");
    font.setStyleHint(QFont::Monospace, QFont::PreferNoShaping); // A ligature would be copied as one letter.
    font.setPixelSize(tableFontSize);
    m_painter.setFont(font);
    const double width = rest().width() - 2 * cellMargin;
    const double height = m_painter.boundingRect(QRectF(0, 0, width, 1e5), text, wrapped()).height();
    makeRoom(height + 2 * cellMargin);
    m_painter.fillRect(QRectF(0, m_y, rest().width(), height + 2 * cellMargin), printShade);
    m_painter.setFont(font);
    m_painter.setPen(Qt::black);
    m_painter.drawText(QRectF(cellMargin, m_y + cellMargin, width, height + 1), text, wrapped());
    m_y += height + 2 * cellMargin + 8;
}

double PdfPages::heightOf(const Row& row, const QList<Column>& columns) {
    double height = 0;
    for (qsizetype i = 0; i < columns.size(); ++i)
        height = std::max(
            height, heightOf(row.cells[i], columns[i].width - 2 * cellMargin, {tableFontSize, row.bold}));
    return std::max(height + 2 * row.padding, row.boxed ? handwritingRoom : 0);
}

void PdfPages::paint(const Row& row, const QList<Column>& columns) {
    QRectF cell(0, m_y, 0, heightOf(row, columns));
    if (row.shade.alpha() > 0)
        m_painter.fillRect(QRectF(0, m_y, rest().width(), cell.height()), row.shade);
    for (qsizetype i = 0; i < columns.size(); ++i) {
        cell = {cell.right(), m_y, columns[i].width, cell.height()};
        m_painter.setPen(Qt::black);
        m_painter.drawText(cell.adjusted(cellMargin, row.padding, -cellMargin, 0), row.cells[i],
                           wrapped(columns[i].alignment));
        if (row.boxed && row.cells[i].isEmpty()) {
            m_painter.setPen(QPen(printGrey, 0.6));
            m_painter.setBrush(Qt::white);
            m_painter.drawRect(cell.adjusted(cellMargin, 4, -cellMargin, -4));
        }
    }
    m_y += cell.height();
}

void PdfPages::table(const QList<Column>& columns, const QList<QStringList>& rows, Rows kind) {
    const double total = std::accumulate(columns.begin(), columns.end(), 0.0,
                                         [](double sum, const Column& column) { return sum + column.width; });
    QList<Column> fitted = columns;
    Row header{.cells = {}, .bold = true, .shade = QColor(0xDD, 0xE2, 0xE8)};
    for (Column& column : fitted) {
        column.width *= rest().width() / total;
        header.cells << column.title;
    }
    for (qsizetype i = 0; i < rows.size(); ++i) {
        const Row row{.cells = rows[i],
                      .bold = kind == Rows::Totalled && i + 1 == rows.size(),
                      .padding = kind == Rows::ToFillIn ? 11.0 : 3.0,
                      .shade = i % 2 == 1 ? printShade : QColor(Qt::transparent),
                      .boxed = kind == Rows::ToFillIn};
        makeRoom(heightOf(row, fitted) + (i == 0 ? heightOf(header, fitted) : 0));
        if (i == 0 || m_y == 0)
            paint(header, fitted);
        paint(row, fitted);
    }
    m_y += 8;
}

} // namespace picket::app
