#pragma once

#include "app/gui/map/map_scene.h"
#include "app/shared/report/report.h"

#include <QMenu>

namespace picket::gui {

/// The Export menu. Every export is of the design as it stands, checked afresh if its figures lag.
class ExportActions : public QMenu {
public:
    ExportActions(QWidget* window, Workspace& workspace, const MapScene& scene);

    [[nodiscard]] QAction* placement() const { return actions().first(); }
    [[nodiscard]] QAction* report() const { return m_report; }

private:
    struct Target {
        QString path;
        bool semicolons;
        app::ReportOptions report;
        std::vector<std::string>& notes; ///< Takes what had to be left out.
        std::stop_token stop;
    };
    struct Format {
        QString ending; ///< What follows the design's name in the suggested file name.
        QString filter;
        void (*write)(const Target&, const app::Drawing&);
    };

    QAction* makeExport(const struct ActionSpec& spec, const Format& format);
    void run(const QString& title, const Format& format);

    Workspace& m_workspace;
    const MapScene& m_scene;
    QAction* m_report;
};

} // namespace picket::gui
