#include "app/gui/panels/sensors_panel.h"

#include "app/gui/widgets/common.h"

#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QScopedValueRollback>
#include <QTableView>
#include <QVBoxLayout>

#include <numeric>

namespace picket::gui {

SensorsPanel::SensorsPanel(Workspace& workspace)
    : m_document(workspace.document), m_table(workspace), m_view(new QTableView) {
    auto* lists = new QComboBox;
    lists->setObjectName("lists");
    lists->setAccessibleName("List shown");
    lists->addItems({"Sensors", "Candidates", "Gateways"});
    m_view->setObjectName("positions");
    m_view->setAccessibleName("Positions");
    m_view->setModel(&m_table);
    m_view->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_view->setTabKeyNavigation(false);
    m_view->verticalHeader()->hide();
    m_view->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    m_view->horizontalHeader()->setStretchLastSection(true);
    m_view->horizontalHeader()->setHighlightSections(false);
    QLabel* error = plainLabel("positionsError");
    error->hide();
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 4, 6, 4);
    layout->addWidget(lists);
    layout->addWidget(error);
    layout->addWidget(m_view);
    layout->addWidget(plainLabel("positionsHint", "Copy and Paste work with spreadsheets."));

    connect(lists, &QComboBox::currentIndexChanged, this,
            [this](int list) { m_table.setList(static_cast<List>(list)); });
    connect(&m_table, &PositionTable::rejected, error, [error](const QString& text) {
        error->setText(text);
        setTone(*error, Tone::Bad);
        error->setVisible(!text.isEmpty());
    });
    connect(&m_document, &Document::changed, error, &QWidget::hide);
    connect(&m_table, &PositionTable::modelReset, this, &SensorsPanel::sizeColumns);
    connect(&m_table, &PositionTable::modelReset, this, &SensorsPanel::showSelection);
    connect(&m_document, &Document::selectionChanged, this, &SensorsPanel::showSelection);
    connect(m_view->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (m_syncing || m_table.list() != List::Sensors)
            return;
        const QScopedValueRollback syncing(m_syncing, true);
        m_document.select(selectedRows());
    });
    sizeColumns();
}

void SensorsPanel::sizeColumns() {
    QHeaderView& header = *m_view->horizontalHeader();
    for (int column = 0; column < header.count(); ++column) {
        const bool flag = column == PositionTable::Pinned || column == PositionTable::Enabled;
        const int figures = fontMetrics().horizontalAdvance(flag ? "000" : "000.00") + 8;
        header.resizeSection(column, std::max(figures, header.sectionSizeHint(column)));
        header.setSectionHidden(column, m_table.list() != List::Sensors &&
                                            (flag || column == PositionTable::Criticality));
    }
}

std::vector<int> SensorsPanel::selectedRows() const {
    std::vector<int> rows;
    for (const QItemSelectionRange& range : m_view->selectionModel()->selection())
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows.push_back(row);
    std::ranges::sort(rows);
    rows.erase(std::ranges::unique(rows).begin(), rows.end());
    return rows;
}

void SensorsPanel::showSelection() {
    if (m_syncing || m_table.list() != List::Sensors)
        return;
    const QScopedValueRollback syncing(m_syncing, true);
    const std::vector<int>& rows = m_document.selection();
    QItemSelection selection;
    for (std::size_t first = 0, last = 0; first < rows.size(); first = ++last) {
        while (last + 1 < rows.size() && rows[last + 1] == rows[last] + 1)
            ++last;
        selection.select(m_table.index(rows[first], 0),
                         m_table.index(rows[last], m_table.columnCount({}) - 1));
    }
    m_view->selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
    if (!rows.empty())
        m_view->scrollTo(m_table.index(rows[0], 0));
}

SensorsPanel::Target SensorsPanel::target() const {
    if (window()->focusWidget() == m_view && m_table.list() != List::Sensors)
        return {m_table.list(), selectedRows()};
    return {List::Sensors, m_document.selection()};
}

void SensorsPanel::selectAll() {
    if (target().list != List::Sensors)
        return m_view->selectAll();
    std::vector<int> all(m_document.scenario().sensors.size());
    std::iota(all.begin(), all.end(), 0);
    m_document.select(std::move(all));
}

} // namespace picket::gui
