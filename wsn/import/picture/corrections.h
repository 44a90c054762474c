#pragma once

#include "wsn/import/picture/ink.h"
#include "wsn/import/picture/tracing.h"
#include "wsn/import/pictures.h"

/// The user's choices among what was traced.
namespace picket::wsn::picture {

struct Traced {
    std::vector<Stroke> walls{};
    Gaps gaps{};

    [[nodiscard]] std::vector<Stroke> all() const;
};

/// Lists the walls, the windows and the `thin` lines in `site.reading`, and turns on and off those chosen.
void pickLines(Traced& traced, std::vector<Stroke> thin, const std::map<std::size_t, std::string>& materials,
               const Placement& placement, TracedSite& site);

/// Drops logos and every part but the chosen one, and lists the parts in `site.reading`. Returns the ground
/// that may be indoors.
[[nodiscard]] Mask pickPart(Traced& traced, std::optional<int> part, const Mask& lines,
                            const Placement& placement, TracedSite& site);

} // namespace picket::wsn::picture
