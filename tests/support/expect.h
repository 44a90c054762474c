#pragma once

#include "core/input_error.h"

#include <gmock/gmock.h>

#include <optional>

namespace picket::test {

/// The message of the input error that `work` must throw, which must give a cause and a remedy.
template <class Work>
std::string refusalOf(const Work& work) {
    try {
        static_cast<void>(work());
    } catch (const core::InputError& error) {
        EXPECT_NE(error.fault().problem, "");
        EXPECT_NE(error.fault().remedy, "");
        return error.what();
    }
    ADD_FAILURE() << "the input was accepted";
    return {};
}

/// Matches text that holds each of the parts.
template <class... Parts>
auto mentions(const Parts&... parts) {
    return testing::AllOf(testing::HasSubstr(parts)...);
}

/// The value, or an exception that fails the test.
template <class T>
T valueOf(const std::optional<T>& optional) {
    if (!optional)
        throw std::logic_error("a value is absent");
    return *optional;
}

} // namespace picket::test
