#pragma once

#include "app/gui/document/job.h"
#include "wsn/import/drawing.h"

#include <QTableWidget>

namespace picket::gui {

/// The layers of a drawing, each with a choice of material. It reads them itself, so that they can be chosen
/// even when the first guess gives no site.
class LayerTable : public QTableWidget {
public:
    using Chosen = std::function<void(const std::string& layer, const std::string& material)>;
    LayerTable(const QString& path, Chosen chosen);

private:
    void addLayer(const wsn::LayerUse& use);

    Chosen m_chosen;
    Job m_job;
};

} // namespace picket::gui
