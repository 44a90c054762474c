#include "app/gui/panel_layout.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QSettings>
#include <QTabBar>
#include <QVBoxLayout>

namespace picket::gui {
namespace {

/// A saved layout of other panels is passed over, since it has no place for one that it does not know.
constexpr int layoutVersion = 4;
constexpr int leastForTwoColumns =
    1200; ///< Pixels. In less they would leave the map under half of the width.

int columnWidth(const QWidget& window) {
    return window.fontMetrics().horizontalAdvance("Survive the loss of any one sensor") * 7 / 5;
}

/// Tabs that do not fit then scroll. Otherwise each would shrink to its first letter.
void keepTabsLegible(const QWidget& window) {
    for (QTabBar* tabs : window.findChildren<QTabBar*>(Qt::FindDirectChildrenOnly))
        tabs->setElideMode(Qt::ElideNone);
}

} // namespace

QDockWidget* makePanel(const QString& title, QWidget* content) {
    auto* dock = new QDockWidget(title);
    dock->setObjectName(title);
    dock->setWidget(content);
    dock->setFeatures(QDockWidget::DockWidgetClosable);
    auto* nothing = new QWidget;
    (new QVBoxLayout(nothing))->setContentsMargins({}); // Without a layout its height would count as -1.
    dock->setTitleBarWidget(nothing);
    return dock;
}

PanelLayout::PanelLayout(QMainWindow& window, const Panels& panels) : m_window(window), m_panels(panels) {
    window.setDocumentMode(true);
    panels.parameters->setTitleBarWidget(nullptr); // In two columns it has no tab, and messages name it.
    followWidth();
}

void PanelLayout::followWidth() {
    const bool narrow = m_window.width() < leastForTwoColumns;
    if (m_narrow == narrow)
        return;
    if (m_narrow && m_window.isVisible())
        save();
    m_narrow = narrow;
    reset();
    m_window.restoreState(QSettings().value(settingsKey()).toByteArray(), layoutVersion);
    keepTabsLegible(m_window);
}

void PanelLayout::reset() {
    const Panels& p = m_panels;
    const auto all = {p.walls, p.kinds, p.catalogue, p.parameters, p.result, p.sensors, p.search, p.plan};
    for (QDockWidget* dock : all)
        m_window.removeDockWidget(dock);
    // Under the result it takes no more than it needs. As a tab it must not hold the others to its height.
    p.plan->widget()->setSizePolicy(QSizePolicy::Preferred,
                                    m_narrow == true ? QSizePolicy::Preferred : QSizePolicy::Fixed);
    m_narrow == true ? arrangeInOneColumn() : arrangeInTwoColumns();
    for (QDockWidget* dock : all)
        dock->show();
    p.catalogue->raise();
    p.result->raise();
    keepTabsLegible(m_window);
    const int width = columnWidth(m_window);
    if (m_narrow == true)
        return m_window.resizeDocks({p.result}, {width}, Qt::Horizontal);
    const int line = m_window.fontMetrics().height();
    m_window.resizeDocks({p.catalogue, p.result}, {width, width}, Qt::Horizontal);
    const int planHeight = p.plan->sizeHint().height();
    m_window.resizeDocks(
        {p.catalogue, p.parameters, p.result, p.plan},
        {14 * line, m_window.height() - 20 * line, m_window.height() - 6 * line - planHeight, planHeight},
        Qt::Vertical);
}

void PanelLayout::arrangeInOneColumn() {
    const Panels& p = m_panels;
    m_window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::East);
    m_window.addDockWidget(Qt::RightDockWidgetArea, p.result);
    for (QDockWidget* dock : {p.plan, p.parameters, p.catalogue, p.walls, p.kinds, p.sensors, p.search}) {
        m_window.addDockWidget(Qt::RightDockWidgetArea, dock);
        m_window.tabifyDockWidget(p.result, dock);
    }
}

void PanelLayout::arrangeInTwoColumns() {
    const Panels& p = m_panels;
    m_window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    for (QDockWidget* dock : {p.walls, p.kinds, p.catalogue, p.parameters})
        m_window.addDockWidget(Qt::LeftDockWidgetArea, dock);
    for (QDockWidget* dock : {p.result, p.sensors, p.search, p.plan})
        m_window.addDockWidget(Qt::RightDockWidgetArea, dock);
    m_window.tabifyDockWidget(p.result, p.sensors);
    m_window.tabifyDockWidget(p.sensors, p.search);
    m_window.tabifyDockWidget(p.walls, p.kinds);
    m_window.tabifyDockWidget(p.kinds, p.catalogue);
}

void PanelLayout::save() const {
    QSettings().setValue(settingsKey(), m_window.saveState(layoutVersion));
}

const char* PanelLayout::settingsKey() const {
    return m_narrow == true ? "narrowLayout" : "layout";
}

} // namespace picket::gui
