#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace picket::wsn {

/// An ASCII DXF file with only what its model space shows. GDAL would take hidden things and dimensions for
/// lines, and pass over what it cannot read without a word.
struct VisibleDxf {
    /// An entity of a small block has the subclass `blockMark`, followed by the block's name.
    std::string text{};
    std::vector<std::string> notes{};         ///< They name all that was skipped.
    std::optional<double> unit{};             ///< In metres, if the header names one.
    std::map<std::string, double> segments{}; ///< At least so many on each layer, once blocks are expanded.
};
inline constexpr std::string_view blockMark = "Block=";

/// Opens no other file. @throws core::InputError if it is damaged, or its blocks expand past the limit.
[[nodiscard]] VisibleDxf visiblePartOfDxf(std::string_view text);

} // namespace picket::wsn
