#pragma once

#include "app/gui/document/document.h"
#include "app/shared/import/site_import.h"

namespace picket::gui {

/// What the user has marked on the preview. Places are in the source's own units, so they outlast a new
/// scale.
struct Corrections {
    std::optional<wsn::Extent> crop{};
    std::vector<wsn::Point> rooms{};
    std::map<std::size_t, std::string> lines{}; ///< As `ImportOptions::shapeMaterials`.
};

struct ImportPreview {
    app::ImportedSite site{};
    app::Page page{}; ///< Of a floor plan. It is read even if no site comes of it.
    /// The metres in one unit of the source. A page's unit is its width.
    double scale = 1;
    bool hasScale = true; ///< If not, the page is only shown, to be measured on.
};

struct ImportRequest {
    QString path{};
    app::ImportOptions options{};
    Corrections corrections{};
    std::optional<double> drawingScale{}; ///< If a drawing's is known, which saves reading it twice.
    Snapshot design{};                    ///< The one whose catalogue and requirements to keep, if any.
};

/// Fills in as much as it can before it throws core::InputError.
void previewInto(ImportPreview& preview, ImportRequest request);

/// The importers' messages name the command line's flags, for which the dialog has fields.
[[nodiscard]] QString inDialogWords(QString message);

} // namespace picket::gui
