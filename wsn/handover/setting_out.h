#pragma once

#include "wsn/scenario.h"

#include <array>

/// Finding a place of the plan on site, with a tape, and putting the plan on paper.
namespace picket::wsn {

/// A distance measured square to a surface.
struct TapeMeasure {
    enum class To { Wall, Block, SiteEdge };
    To to = To::SiteEdge;
    std::string name{}; ///< Of the wall's material, or the block's kind.
    double metres = 0;
    double bearing = 0; ///< From the place to the surface, in degrees clockwise from north.
};

/// Two measures that fix a place: to the nearest surface that a tape reaches, and to the nearest that is not
/// parallel to it. Walls count as they were drawn, from their faces. The site's edge stands in where there is
/// no surface. A tape held at `height` passes over lower walls.
[[nodiscard]] std::array<TapeMeasure, 2> tapeMeasuresOf(const Scenario& scenario, Point place,
                                                        double height = 0);

/// How a place is found on site.
enum class SettingOut {
    Tape,      ///< By its two tape measures.
    Satellite, ///< By its latitude and longitude.
    Offsets    ///< By how far it lies east and north of the plan's south-west corner.
};
/// A tape serves if it reaches both surfaces. The site's edge is only a line on the plan, so it counts as one
/// only where the site has no place on Earth.
[[nodiscard]] SettingOut settingOutOf(const Scenario& scenario, const std::array<TapeMeasure, 2>& measures);

/// The N of the largest scale 1:N on a scale rule that is no larger than 1:`least`.
[[nodiscard]] double roundScale(double least);

} // namespace picket::wsn
