#pragma once

#include "app/gui/panels/position_table.h"

#include <QWidget>

class QTableView;

namespace picket::gui {

/// The table of sensors, candidates or gateways. Its selection of sensors is the map's.
class SensorsPanel : public QWidget {
public:
    struct Target {
        List list;
        std::vector<int> rows; ///< Rising.
    };

    explicit SensorsPanel(Workspace& workspace);

    /// What the Edit menu acts on: the table's rows while it has the focus, and otherwise the selected
    /// sensors.
    [[nodiscard]] Target target() const;
    void selectAll();

private:
    [[nodiscard]] std::vector<int> selectedRows() const;
    void showSelection();
    void sizeColumns();

    Document& m_document;
    PositionTable m_table;
    QTableView* m_view;
    bool m_syncing = false;
};

} // namespace picket::gui
