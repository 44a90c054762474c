#pragma once

#include "app/gui/map/map_view.h"

class QActionGroup;

namespace picket::gui {

/// The map's tools, and the actions that choose among them.
class Toolbox : public QObject {
    Q_OBJECT
public:
    Toolbox(Document& document, MapView& view);
    ~Toolbox() override;

    /// In order, with separators between the groups.
    [[nodiscard]] const QList<QAction*>& actions() const { return m_actions; }
    /// With `draw`, also takes up the brush unless a tool that draws is in hand.
    void setKind(const wsn::CellKind& kind, bool draw);
    /// With `draw`, also takes up the tool that suits it.
    void setMaterial(const wsn::Material& material, bool draw);
    void setThickness(double metres) { m_settings.thickness = metres; }
    void setType(const std::string& name) { m_settings.type = name; }
    void choose(const QString& name);

Q_SIGNALS:
    void hintChanged(const QString& hint);

private:
    /// Leaves the focus where it is, since the keyboard may still be going through a list.
    void takeUp(const QString& name);

    MapView& m_view;
    ToolSettings m_settings;
    std::vector<std::unique_ptr<Tool>> m_tools;
    QActionGroup* m_group;
    QList<QAction*> m_actions;
};

} // namespace picket::gui
