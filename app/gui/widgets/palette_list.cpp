#include "app/gui/widgets/palette_list.h"

#include "app/gui/widgets/common.h"

#include <QBoxLayout>
#include <QListWidget>
#include <QPushButton>

namespace picket::gui {

PaletteList::PaletteList(const QString& name, const QString& entry, const QString& accessibleName)
    : m_list(new QListWidget),
      m_remove(button("remove" + entry, "Remove", this, [this] { Q_EMIT removeAsked(); })),
      m_buttons(new QHBoxLayout) {
    m_list->setObjectName(name);
    m_list->setAccessibleName(accessibleName);
    m_list->setIconSize({14, 14});
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_buttons->addWidget(button("add" + entry, "Add…", this, [this] { Q_EMIT addAsked(); }));
    m_buttons->addWidget(button("edit" + entry, "Edit…", this, [this] { Q_EMIT editAsked(); }));
    m_buttons->addWidget(m_remove);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 6, 2);
    layout->setSpacing(3);
    layout->addWidget(m_list);
    layout->addLayout(m_buttons);

    connect(m_list, &QListWidget::currentRowChanged, this, &PaletteList::picked);
    connect(m_list, &QListWidget::itemClicked, this, &PaletteList::picked);
    // Queued, since an edit refills the list.
    connect(m_list, &QListWidget::itemDoubleClicked, this, &PaletteList::editAsked, Qt::QueuedConnection);
}

void PaletteList::addButton(QPushButton* extra) {
    constexpr int narrowWidth = 40; // Pixels. Four buttons at the usual width would take room from the map.
    m_buttons->addWidget(extra);
    for (int index = 0; index < m_buttons->count(); ++index)
        m_buttons->itemAt(index)->widget()->setMinimumWidth(narrowWidth);
}

} // namespace picket::gui
