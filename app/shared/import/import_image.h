#pragma once

#include "app/shared/import/site_import.h"

namespace picket::app {

/// What was read, over its source, with rulers in the site's metres. Needs a QGuiApplication, for its fonts.
void writeImportImage(const QString& path, const ImportedSite& site);

} // namespace picket::app
