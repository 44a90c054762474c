#pragma once

#include <map>
#include <string>

namespace picket::test {

/// Gives bytes to one of our parsers, and uses what it returns. It may throw core::InputError, and nothing
/// else.
using Reader = void (*)(std::string_view bytes);

/// By the name of their folder of inputs.
[[nodiscard]] const std::map<std::string, Reader>& readers();

/// Returns whether the reader accepted the bytes.
bool feed(Reader reader, std::string_view bytes);

} // namespace picket::test
