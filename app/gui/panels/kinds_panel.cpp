#include "app/gui/panels/kinds_panel.h"

#include "app/gui/dialogs/kind_dialog.h"
#include "app/gui/widgets/common.h"
#include "app/shared/heat_map.h"
#include "app/shared/summary.h"
#include "wsn/toolkit/editing.h"

#include <QBoxLayout>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>

namespace picket::gui {
namespace {

QIcon swatchOf(const wsn::CellKind& kind) {
    QPixmap picture(28, 28);
    picture.fill(app::colourOf(kind));
    QPainter painter(&picture);
    painter.setPen(QPen(kind.watch && kind.symbol != "." ? app::outlineOf(kind) : QColor(Qt::gray), 4));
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
    : m_workspace(workspace), m_list(new QListWidget),
      m_remove(button("removeKind", "Remove", this, [this] { remove(); })) {
    m_list->setObjectName("kinds");
    m_list->setAccessibleName("Kinds of cell");
    m_list->setIconSize({14, 14});
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_remove->setToolTip("Its cells become open ground");
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(button("addKind", "Add…", this, [this] {
        edit({.symbol = wsn::unusedSymbol(m_palette), .name = "new kind"});
    }));
    buttons->addWidget(button("editKind", "Edit…", this, [this] { edit(chosen()); }));
    buttons->addWidget(m_remove);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 6, 2);
    layout->setSpacing(3);
    layout->addWidget(m_list);
    layout->addLayout(buttons);

    connect(m_list, &QListWidget::currentRowChanged, this, [this] { announce(true); });
    connect(m_list, &QListWidget::itemClicked, this, [this] { announce(true); });
    connect(
        m_list, &QListWidget::itemDoubleClicked, this, [this] { edit(chosen()); }, Qt::QueuedConnection);
    connect(&workspace.document, &Document::changed, this, &KindsPanel::refresh);
    refresh();
    m_list->setMinimumHeight(m_list->count() * m_list->sizeHintForRow(0) + 2 * m_list->frameWidth() + 2);
}

const wsn::CellKind& KindsPanel::chosen() const {
    return m_palette[std::max(0, m_list->currentRow())];
}

void KindsPanel::announce(bool byUser) {
    const int row = m_list->currentRow();
    m_remove->setEnabled(row > 0 && row < std::ssize(m_workspace.document.scenario().kinds));
    Q_EMIT chosenChanged(byUser);
}

void KindsPanel::refresh() {
    std::vector<wsn::CellKind> palette = wsn::paletteOf(m_workspace.document.scenario());
    if (palette != m_palette) {
        const std::string symbol = m_palette.empty() || chosen().symbol == "." ? "#" : chosen().symbol;
        const QSignalBlocker quiet(m_list);
        m_palette = std::move(palette);
        m_list->clear();
        for (const wsn::CellKind& kind : m_palette) {
            auto* item = new QListWidgetItem(swatchOf(kind), briefOf(kind), m_list);
            item->setToolTip(tipOf(kind));
        }
        const auto row = std::ranges::find(m_palette, symbol, &wsn::CellKind::symbol) - m_palette.begin();
        m_list->setCurrentRow(row < m_list->count() ? static_cast<int>(row) : 1);
    }
    announce(false);
}

void KindsPanel::edit(const wsn::CellKind& kind) {
    const std::string symbol = kind.symbol;
    if (!editKind(this, m_workspace.document, kind))
        return;
    m_list->setCurrentRow(
        static_cast<int>(std::ranges::find(m_palette, symbol, &wsn::CellKind::symbol) - m_palette.begin()));
}

void KindsPanel::remove() {
    m_workspace.notices.guard([this] {
        m_workspace.document.edit("Remove Kind", [this](wsn::Scenario& scenario) {
            wsn::removeKind(scenario, m_list->currentRow());
        });
    });
}

} // namespace picket::gui
