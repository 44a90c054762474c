#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <random>

namespace picket::test {

#ifdef __SANITIZE_ADDRESS__
inline constexpr bool sanitized = true;
#else
inline constexpr bool sanitized = false;
#endif

/// For a slow property. The normal build tries every case. The sanitizers are several times slower and only
/// need the code to run, so they get the first quarter.
constexpr int slowCases(int cases) {
    return sanitized ? (cases + 3) / 4 : cases;
}

/// What the count of a slow property's telling cases must exceed. Of a quarter of them, some must tell.
template <class Count>
constexpr Count tellingAbove(Count count) {
    return sanitized ? 0 : count;
}

/// Holds `property` for `cases` random generators. The seed is fixed, so every run tries the same ones.
inline void forRandomCases(int cases, const std::function<void(std::mt19937_64&)>& property) {
    rc::detail::TestParams parameters;
    parameters.seed = 2008;
    parameters.maxSuccess = cases;
    parameters.disableShrinking = true; // A smaller seed is no simpler a site.

    rc::detail::TestListenerAdapter quiet;
    const auto seeded = [&property] {
        const std::uint64_t seed = *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>());
        SCOPED_TRACE("seed " + std::to_string(seed));
        std::mt19937_64 random(seed);
        property(random);
        RC_ASSERT_FALSE(testing::Test::HasFailure());
    };
    EXPECT_TRUE(rc::detail::checkTestable(seeded, rc::detail::TestMetadata(), parameters, quiet)
                    .is<rc::detail::SuccessResult>());
}

} // namespace picket::test
