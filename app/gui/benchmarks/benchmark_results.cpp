#include "app/gui/benchmarks/benchmark_results.h"

#include "app/gui/benchmarks/tables.h"
#include "app/gui/widgets/common.h"
#include "app/shared/wording/benchmark_table.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QTableWidget>

namespace picket::gui {
namespace {

constexpr int bestColumn = 4;
constexpr int averageColumn = 5;
constexpr int firstPaperColumn = app::benchmarkColumns.size() - 2;

QWidget* tableOverNote(QTableWidget* table, QLabel* note) {
    auto* widget = new QWidget;
    auto* layout = new QVBoxLayout(widget);
    layout->setContentsMargins(4, 4, 4, 4);
    layout->addWidget(table, 1);
    layout->addWidget(note);
    return widget;
}

/// The first `names` cells are words, and the others figures.
void setCells(QTableWidget& table, int row, std::span<const std::string> cells, int names) {
    for (int column = 0; column < std::ssize(cells); ++column) {
        auto* item = new QTableWidgetItem(QString::fromStdString(cells[column]));
        item->setTextAlignment((column < names ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter);
        table.setItem(row, column, item);
    }
}

} // namespace

BenchmarkResults::BenchmarkResults()
    : m_table(figureTable("benchmarkTable", {app::benchmarkColumns.begin(), app::benchmarkColumns.end()})),
      m_paperNotes(plainLabel("paperNotes")),
      m_methods(figureTable("methodTable", {app::methodColumns.begin(), app::methodColumns.end()})),
      m_methodsNote(plainLabel("methodsNote")) {
    setObjectName("benchmarkResults");
    m_table->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    m_table->resizeColumnsToContents();
    m_methods->setSelectionMode(QAbstractItemView::NoSelection);
    m_methods->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    addTab(tableOverNote(m_table, m_paperNotes), "By problem");
    addTab(tableOverNote(m_methods, m_methodsNote), "By method");
    m_paperNotes->hide();
    connect(m_table, &QTableWidget::currentCellChanged, this, &BenchmarkResults::rowChosen);
}

void BenchmarkResults::start(const std::vector<core::BenchmarkRow>& rows) {
    m_table->setRowCount(0);
    m_table->setRowCount(static_cast<int>(rows.size()));
    m_shownRuns.assign(rows.size(), std::numeric_limits<std::size_t>::max());
    QStringList notes;
    for (const std::string& note : app::paperNotesOf(rows))
        notes << "* " + QString::fromStdString(note);
    m_paperNotes->setText(notes.join('\n'));
    m_paperNotes->setVisible(!notes.isEmpty());
    m_methodsNote->setText(QString::fromStdString(app::methodsKeyOf(rows)).replace('\n', ' '));
    catchUp(rows);
    m_table->selectRow(0);
}

std::vector<int> BenchmarkResults::catchUp(const std::vector<core::BenchmarkRow>& rows) {
    std::vector<int> changed;
    for (int index = 0; index < std::ssize(rows); ++index) {
        const std::size_t runs = rows[index].runs.size();
        if (std::exchange(m_shownRuns[index], runs) == runs)
            continue;
        showRow(index, rows[index]);
        changed.push_back(index);
    }
    if (!changed.empty()) {
        m_table->resizeColumnsToContents();
        showMethods(rows);
    }
    return changed;
}

int BenchmarkResults::chosenRow() const {
    return m_table->currentRow();
}

void BenchmarkResults::showRow(int index, const core::BenchmarkRow& row) {
    setCells(*m_table, index, app::cellsOf(row), 2);
    if (core::summarise(row).unboundedRuns > 0) {
        m_table->item(index, bestColumn)->setText("seems unbounded");
        m_table->item(index, averageColumn)->setText("-");
    }
    if (row.benchmark.paperNote.empty())
        return;
    for (int column = firstPaperColumn; column < m_table->columnCount(); ++column) {
        QTableWidgetItem& item = *m_table->item(index, column);
        item.setText(item.text() + "*");
        item.setToolTip(plainTip(QString::fromStdString(row.benchmark.paperNote)));
    }
}

void BenchmarkResults::showMethods(const std::vector<core::BenchmarkRow>& rows) {
    const std::vector<core::MethodSummary> summaries = core::summariseMethods(rows);
    m_methods->setRowCount(static_cast<int>(summaries.size()));
    for (int row = 0; row < m_methods->rowCount(); ++row)
        setCells(*m_methods, row, app::cellsOf(summaries[row]), 1);
}

} // namespace picket::gui
