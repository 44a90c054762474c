#include "app/gui/panels/kinds_panel.h"

#include "app/gui/dialogs/kind_dialog.h"
#include "app/gui/widgets/common.h"
#include "app/shared/painting/heat_map.h"
#include "app/shared/wording/summary.h"
#include "wsn/editing/editing.h"

#include <QLayout>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>

namespace picket::gui {
namespace {

QIcon swatchOf(const wsn::Scenario& scenario, const wsn::CellKind& kind) {
    QPixmap picture(28, 28);
    picture.fill(app::colourOf(kind));
    QPainter painter(&picture);
    painter.setPen(QPen(app::isOutlined(scenario, kind) ? app::outlineOf(kind) : QColor(Qt::gray), 4));
    painter.drawRect(picture.rect());
    return picture;
}

QString briefOf(const wsn::CellKind& kind) {
    QString text = QString::fromStdString(app::nameOf(kind)).simplified();
    if (kind.lossDbPerM > 0 && !text.contains("dB"))
        text += QString(", %1 dB/m").arg(kind.lossDbPerM);
    if (kind.minDetection && kind.watch)
        text += QString(", needs %1").arg(*kind.minDetection);
    return text;
}

QString tipOf(const wsn::CellKind& kind) {
    return plainTip(briefOf(kind) + "\n" +
                    (kind.watch ? "Events here must be detected. " : "Events here need no detection. ") +
                    (kind.mount ? "Sensors may stand here. " : "Sensors may not stand here. ") +
                    QString("Each metre of it takes %1 dB from the signal and %2 dB from the radio.")
                        .arg(kind.lossDbPerM)
                        .arg(kind.radioLossDbPerM));
}

} // namespace

KindsPanel::KindsPanel(Workspace& workspace)
    : PaletteList("kinds", "Kind", "Kinds of cell"), m_workspace(workspace),
      m_apply(button("applyKind", "Use for Selected Zone", this, [this] { applyToZone(); })) {
    layout()->addWidget(m_apply);
    connect(&workspace.document, &Document::zoneSelectionChanged, this, [this] { announce(false); });
    removeButton().setToolTip("Its cells become open ground");
    connect(this, &PaletteList::picked, this, [this] { announce(true); });
    connect(this, &PaletteList::addAsked, this,
            [this] { edit({.symbol = wsn::unusedSymbol(m_palette), .name = "new kind"}); });
    connect(this, &PaletteList::editAsked, this, [this] { edit(chosen()); });
    connect(this, &PaletteList::removeAsked, this, &KindsPanel::remove);
    connect(&workspace.document, &Document::changed, this, &KindsPanel::refresh);
    refresh();
    list().setMinimumHeight(list().count() * list().sizeHintForRow(0) + 2 * list().frameWidth() + 2);
}

const wsn::CellKind& KindsPanel::chosen() const {
    return m_palette[std::max(0, list().currentRow())];
}

void KindsPanel::announce(bool byUser) {
    const int row = list().currentRow();
    removeButton().setEnabled(row > 0 && row < std::ssize(m_workspace.document.scenario().kinds));
    const bool selected = m_workspace.document.selectedZone().has_value();
    m_apply->setVisible(app::isDrawn(m_workspace.document.scenario()));
    m_apply->setEnabled(selected);
    Q_EMIT chosenChanged(byUser && !selected); // With a zone selected, the choice is for that.
}

void KindsPanel::refresh() {
    std::vector<wsn::CellKind> palette = wsn::paletteOf(m_workspace.document.scenario());
    if (palette != m_palette) {
        const std::string symbol = m_palette.empty() || chosen().symbol == "." ? "#" : chosen().symbol;
        const QSignalBlocker quiet(list());
        m_palette = std::move(palette);
        list().clear();
        for (const wsn::CellKind& kind : m_palette) {
            auto* item =
                new QListWidgetItem(swatchOf(m_workspace.document.scenario(), kind), briefOf(kind), &list());
            item->setToolTip(tipOf(kind));
        }
        const auto row = std::ranges::find(m_palette, symbol, &wsn::CellKind::symbol) - m_palette.begin();
        list().setCurrentRow(row < list().count() ? static_cast<int>(row) : 1);
    }
    announce(false);
}

void KindsPanel::edit(const wsn::CellKind& kind) {
    const std::string symbol = kind.symbol;
    if (!editKind(this, m_workspace.document, kind))
        return;
    list().setCurrentRow(
        static_cast<int>(std::ranges::find(m_palette, symbol, &wsn::CellKind::symbol) - m_palette.begin()));
}

void KindsPanel::applyToZone() {
    Document& document = m_workspace.document;
    m_workspace.notices.guard([&] {
        document.edit("Change Kind", [&](wsn::Scenario& scenario) {
            wsn::setZoneKind(scenario, document.selectedZone().value().zone, chosen());
        });
    });
}

void KindsPanel::remove() {
    m_workspace.notices.guard([this] {
        m_workspace.document.edit("Remove Kind", [this](wsn::Scenario& scenario) {
            wsn::removeKind(scenario, list().currentRow());
        });
    });
}

} // namespace picket::gui
