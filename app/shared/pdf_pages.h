#pragma once

#include <QPainter>
#include <QPdfWriter>

namespace picket::app {

/// Lays plain text and tables down A4 pages, starting a new one where the last is full. Nothing is read as
/// markup, so users' text appears as they wrote it.
class PdfPages {
public:
    PdfPages(QIODevice& output, const QString& title, const QString& footer);

    void newPage(bool landscape = false);
    void heading(const QString& text, int size = 15);
    void paragraph(const QString& text, const QColor& colour = Qt::black, bool bold = false);
    /// The first row is the header, repeated on each page. `widths` are relative.
    void table(const QList<QStringList>& rows, const QList<double>& widths);

    [[nodiscard]] QPainter& painter() { return m_painter; }
    /// What is left of the page.
    [[nodiscard]] QRectF rest() const;
    void advance(double height) { m_y += height; }

private:
    void paintFooter();
    void write(const QString& text, double after);
    void row(const QStringList& cells, const QList<double>& edges, bool header, bool shaded);
    [[nodiscard]] double heightOf(const QString& text, double width);

    QPdfWriter m_writer;
    QPainter m_painter;
    QString m_footer;
    int m_page = 1;
    double m_y = 0;
};

} // namespace picket::app
