#pragma once

#include <nlohmann/json.hpp>

#include <optional>

namespace picket::core {

/// For output, where people expect keys in the documented order.
using Json = nlohmann::ordered_json;

template <class Value>
[[nodiscard]] Json orNull(const std::optional<Value>& value) {
    return value ? Json(*value) : Json(nullptr);
}

/// One line. Bytes that are not UTF-8, as a file name may hold, are replaced and do not throw.
[[nodiscard]] inline std::string dumped(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace picket::core
