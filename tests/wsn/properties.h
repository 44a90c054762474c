#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <random>

namespace picket::test {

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
