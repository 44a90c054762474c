#pragma once

#include "app/gui/document/workspace.h"
#include "app/gui/widgets/palette_list.h"

namespace picket::gui {

/// The design's sensor types. Without a catalogue it shows the one sensor, which an edit makes a type.
class CataloguePanel : public PaletteList {
    Q_OBJECT
public:
    explicit CataloguePanel(Workspace& workspace);

Q_SIGNALS:
    /// The name of the type that new sensors take; empty without a catalogue.
    void chosenChanged(const std::string& name);

private:
    [[nodiscard]] const wsn::Scenario& scenario() const { return m_workspace.document.scenario(); }
    [[nodiscard]] QPushButton* makeLibraryButton();
    void refresh();
    void announce();
    /// Says what was `done`, and what else has changed since `before`.
    void tellChanges(const wsn::Scenario& before, const QString& done);
    void announceAdded(const wsn::Scenario& before);
    void add();
    void edit();
    void remove();
    void bringIn(const std::vector<wsn::SensorType>& types, const QString& remark);
    void loadLibrary();
    void saveLibrary();

    Workspace& m_workspace;
    std::optional<wsn::Scenario> m_listed;
};

} // namespace picket::gui
