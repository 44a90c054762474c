#pragma once

#include <string_view>

namespace picket::core {

/// The text of a file in resources/problems, which the build compiles in.
[[nodiscard]] std::string_view embeddedProblemFile(std::string_view name);

} // namespace picket::core
