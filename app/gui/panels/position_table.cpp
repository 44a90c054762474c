#include "app/gui/panels/position_table.h"

#include "app/gui/widgets/common.h"
#include "app/gui/widgets/form.h"
#include "app/gui/widgets/typed_quantity.h"
#include "app/shared/wording/units.h"
#include "core/base/text.h"

namespace picket::gui {
namespace {

double numberIn(const QVariant& value, const std::string& remedy) {
    const std::optional<double> number = parseTyped(value.toString());
    if (!number)
        reject(core::inQuotes(value.toString().toStdString()) + " is not a plain number", remedy);
    return number.value_or(0);
}

double metresIn(const QVariant& value, wsn::Units units) {
    if (const std::optional<double> metres = TypedQuantity{{}, "m", units}.parse(value.toString()))
        return *metres;
    return numberIn(value,
                    units == wsn::Units::Metric ? "Give metres, such as 12.5" : "Give feet, such as 41");
}

void setField(wsn::Sensor& entry, int column, const QVariant& value, wsn::Units units) {
    const std::string text = value.toString().trimmed().toStdString();
    if (column == PositionTable::Id)
        entry.id = value.toString().toStdString();
    else if (column == PositionTable::Type)
        entry.type = text;
    else if (column == PositionTable::Heading && text.empty())
        entry.heading.reset();
    else if (column == PositionTable::Heading)
        entry.heading = numberIn(value, "Give degrees clockwise from north, such as 90");
    else if (column >= PositionTable::Pinned)
        (column == PositionTable::Pinned ? entry.pinned : entry.enabled) = value.toInt() == Qt::Checked;
    else
        (column == PositionTable::X ? entry.position.x : entry.position.y) = metresIn(value, units);
}

} // namespace

PositionTable::PositionTable(Workspace& workspace) : m_workspace(workspace) {
    connect(&workspace.document, &Document::changed, this, &PositionTable::followDesign);
    connect(&workspace.figures, &Figures::assessmentChanged, this, &PositionTable::followAssessment);
    followDesign();
}

void PositionTable::setList(List list) {
    beginResetModel();
    m_list = list;
    m_units = m_workspace.document.units();
    m_types = m_workspace.document.scenario().types;
    m_entries = entriesOf(m_workspace.document.scenario(), list);
    endResetModel();
}

void PositionTable::followDesign() {
    std::vector<wsn::Sensor> entries = entriesOf(m_workspace.document.scenario(), m_list);
    if (entries.size() != m_entries.size() || m_types != m_workspace.document.scenario().types ||
        m_units != m_workspace.document.units()) {
        setList(m_list);
    } else if (entries != m_entries) {
        m_entries = std::move(entries);
        Q_EMIT dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
    }
}

void PositionTable::followAssessment() {
    m_criticality.clear();
    if (const auto assessment = m_workspace.figures.assessment()) {
        auto figures = assessment->sensors.begin();
        for (const wsn::Sensor& sensor : m_workspace.document.scenario().sensors)
            m_criticality.push_back(sensor.enabled ? QVariant((figures++)->criticality) : QVariant());
    }
    if (m_list == List::Sensors && !m_entries.empty())
        Q_EMIT dataChanged(index(0, Criticality), index(rowCount({}) - 1, Criticality));
}

int PositionTable::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_entries.size());
}

int PositionTable::columnCount(const QModelIndex&) const {
    if (m_list != List::Gateways && !m_types.empty())
        return ColumnCount;
    return m_list == List::Sensors ? Type : Pinned;
}

QVariant PositionTable::headerData(int section, Qt::Orientation orientation, int role) const {
    constexpr std::array<const char*, ColumnCount> titles{"Id", "x",           "y",    "Pin",
                                                          "On", "Criticality", "Type", "Aim"};
    constexpr std::array<const char*, ColumnCount> tips{
        "Its name in exports",
        "East",
        "North",
        "Plans keep a pinned sensor where it is",
        "A sensor that is off stays in the file and takes no part",
        "The cells that would fall short without this sensor",
        "A name from the catalogue. A candidate without one may take any",
        "The heading, in degrees clockwise from north. A candidate without one may face any way"};
    if (orientation != Qt::Horizontal || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
        return {};
    if (role == Qt::DisplayRole && (section == X || section == Y))
        return QString("%1 (%2)").arg(titles.at(section), app::plainLengthUnit(m_units).symbol);
    return (role == Qt::DisplayRole ? titles : tips).at(section);
}

Qt::ItemFlags PositionTable::flags(const QModelIndex& index) const {
    const Qt::ItemFlags plain = Qt::ItemIsEnabled | Qt::ItemIsSelectable;
    if (index.column() == Criticality || (index.column() == Id && m_list == List::Gateways))
        return plain;
    const bool flag = index.column() == Pinned || index.column() == Enabled;
    return plain | (flag ? Qt::ItemIsUserCheckable : Qt::ItemIsEditable);
}

QString PositionTable::aimOf(const wsn::Sensor& entry, int column, bool editing) const {
    const QString open = m_list == List::Candidates && !editing ? "any" : "";
    if (column == Heading)
        return entry.heading ? QString::number(*entry.heading, 'g', editing ? 10 : 4) : open;
    const std::string name = typeNameOf(m_workspace.document.scenario(), m_list, entry);
    return name.empty() ? open : QString::fromStdString(name);
}

QVariant PositionTable::data(const QModelIndex& index, int role) const {
    const wsn::Sensor& entry = m_entries[index.row()];
    const int column = index.column();
    if (role == Qt::CheckStateRole && (column == Pinned || column == Enabled))
        return (column == Pinned ? entry.pinned : entry.enabled) ? Qt::Checked : Qt::Unchecked;
    if (role == Qt::TextAlignmentRole && column != Id && column != Type)
        return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    if (role == Qt::ToolTipRole && column == Type) // The column is narrower than most names.
        return plainTip(aimOf(entry, column, false));
    if (role != Qt::DisplayRole && role != Qt::EditRole)
        return {};
    if (column == Id)
        return QString::fromStdString(entry.id);
    if (column >= Type)
        return aimOf(entry, column, role == Qt::EditRole);
    if (column == X || column == Y) {
        const double shown =
            (column == X ? entry.position.x : entry.position.y) / app::plainLengthUnit(m_units).size;
        return role == Qt::EditRole ? QString::fromStdString(core::formatNumber(shown))
                                    : QString::number(shown, 'f', 2);
    }
    return column == Criticality && index.row() < std::ssize(m_criticality) ? m_criticality[index.row()]
                                                                            : QVariant();
}

bool PositionTable::setData(const QModelIndex& index, const QVariant& value, int) {
    // Feet do not give back the same metres, so a field that was only opened must not move its sensor.
    if ((index.column() == X || index.column() == Y) && value == data(index, Qt::EditRole)) {
        Q_EMIT rejected({});
        return true;
    }
    const auto change = [&](wsn::Scenario& scenario) {
        std::vector<wsn::Sensor> entries = m_entries;
        setField(entries[index.row()], index.column(), value, m_units);
        setEntries(scenario, m_list, std::move(entries));
    };
    const QString error =
        errorOf([&] { m_workspace.document.edit(QString::fromStdString("Edit " + nounOf(m_list)), change); });
    Q_EMIT rejected(error);
    return error.isEmpty();
}

} // namespace picket::gui
