#pragma once

#include "wsn/import.h"

namespace picket::wsn {

/// A sign that an import has got the site wrong.
struct Doubt {
    enum class Kind {
        Scale,      ///< Doors or rooms have an unlikely size, or nothing confirms a printed scale.
        Unwatched,  ///< Enclosed ground is not watched.
        Unenclosed, ///< Watched ground is not enclosed.
        Parts,      ///< Several buildings or storeys were taken for one site.
        Levels      ///< One of several levels was taken, and nobody chose it.
    };
    Kind kind = Kind::Scale;
    std::string problem{};        ///< A sentence without its full stop, which names the place.
    std::string remedy{};         ///< The same, which names the option.
    std::optional<Point> place{}; ///< In site metres.
    std::string option{};         ///< As on the command line, such as "--unit cm" or "--crop".

    [[nodiscard]] std::string message() const { return problem + ". " + remedy; }
};

inline constexpr double leastDoubtedArea = 4; ///< Square metres. Less is a cupboard.

/// Of any floor plan: the sizes of its doors and rooms, and whether what is watched is what the walls
/// enclose. `scaleOption` is the one that sets the scale of its kind of file.
[[nodiscard]] std::vector<Doubt> doubtsAbout(const Scenario& scenario, const std::string& scaleOption,
                                             bool keepsOutside);
/// Such as "(3.5, 12.0)".
[[nodiscard]] std::string placeInWords(Point place);

} // namespace picket::wsn
