#pragma once

#include "app/gui/document/position_lists.h"
#include "app/gui/document/workspace.h"

#include <QAbstractTableModel>

namespace picket::gui {

/// One of the design's lists of positions, as an editable table.
class PositionTable : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Id, X, Y, Pinned, Enabled, Criticality, Type, Heading, ColumnCount };

    explicit PositionTable(Workspace& workspace);

    [[nodiscard]] List list() const { return m_list; }
    void setList(List list);

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

Q_SIGNALS:
    /// Empty after an edit that was accepted.
    void rejected(const QString& error);

private:
    void followDesign();
    void followAssessment();
    [[nodiscard]] QString aimOf(const wsn::Sensor& entry, int column, bool editing) const;

    Workspace& m_workspace;
    List m_list = List::Sensors;
    wsn::Units m_units = wsn::Units::Metric;
    std::vector<wsn::SensorType> m_types;
    std::vector<wsn::Sensor> m_entries;
    std::vector<QVariant> m_criticality;
};

} // namespace picket::gui
