#pragma once

#include <QPainter>
#include <QPdfWriter>

namespace picket::app {

/// Lays plain text and tables down pages, starting a new one where the last is full. Nothing is read as
/// markup, so users' text appears as they wrote it.
class PdfPages {
public:
    struct Style {
        int size = 11;
        bool bold = false;
        QColor colour = Qt::black;
    };
    struct Column {
        QString title;
        double width = 1; ///< Relative to the others.
        Qt::Alignment alignment = Qt::AlignLeft;
    };
    enum class Rows {
        Plain,
        Totalled, ///< The last is the total.
        ToFillIn  ///< With room for a pen, and a box in each empty cell.
    };

    PdfPages(QIODevice& output, QPageSize::PageSizeId paper, const QString& title, QString footer);

    void newPage(bool landscape = false);
    void heading(const QString& text, int size = 15);
    void paragraph(const QString& text);
    /// A list, with a mark before each item.
    void items(const QStringList& texts);
    /// Letter for letter, so that it can be copied into a terminal.
    void command(const QString& text);
    /// The header is repeated on each page.
    void table(const QList<Column>& columns, const QList<QStringList>& rows, Rows kind = Rows::Plain);

    /// Wraps text from the top of `box` down, without moving on. Returns its height.
    double write(const QRectF& box, const QString& text, const Style& style);
    [[nodiscard]] double heightOf(const QString& text, double width, const Style& style);

    [[nodiscard]] QPainter& painter() { return m_painter; }
    /// What is left of the page.
    [[nodiscard]] QRectF rest() const;
    /// The painter's units in a metre of paper.
    [[nodiscard]] double unitsPerMetre() const { return m_writer.resolution() / 0.0254; }
    void advance(double height) { m_y += height; }

private:
    struct Row {
        QStringList cells;
        bool bold = false;
        double padding = 3;
        QColor shade = Qt::transparent;
        bool boxed = false;
    };

    void paintFooter();
    void makeRoom(double height);
    [[nodiscard]] double heightOf(const Row& row, const QList<Column>& columns);
    void paint(const Row& row, const QList<Column>& columns);

    QPdfWriter m_writer;
    QPainter m_painter;
    QString m_footer;
    int m_page = 1;
    double m_y = 0;
};

inline constexpr QColor printGrey(0x55, 0x5B, 0x63);
inline constexpr QColor printShade(0xF2, 0xF4, 0xF6);

} // namespace picket::app
