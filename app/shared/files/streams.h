#pragma once

#include <QString>

#include <optional>

/// Outputs that name a stream which the program already has open. Opening such a name anew would empty or
/// replace the file behind it, even one that the shell had opened for appending.
namespace picket::app {

inline constexpr const char* standardOutput = "-";

/// Set for "-", /dev/stdout, /dev/fd/3 and the like, and for links to them.
[[nodiscard]] std::optional<int> descriptorOf(const QString& output);
[[nodiscard]] bool isOpenForWriting(int descriptor);
/// Whether the bytes of two outputs would end up in one stream or existing file. Terminals and /dev/null
/// have no contents to spoil, so there only the same descriptor counts.
[[nodiscard]] bool shareStream(const QString& a, const QString& b);

} // namespace picket::app
