#pragma once

#include "app/gui/document/figures.h"
#include "app/gui/document/planning.h"
#include "app/gui/document/surveying.h"

namespace picket::gui {

/// All that the editor knows, without its widgets. It outlives them.
struct Workspace {
    Notices notices;
    Document document;
    Figures figures{document};
    Planning planning{document, notices};
    Surveying surveying{document};
};

} // namespace picket::gui
