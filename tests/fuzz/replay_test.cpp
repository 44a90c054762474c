#include "tests/fuzz/readers.h"
#include "tests/support/sites.h"

#include <gtest/gtest.h>

#include <filesystem>

namespace picket::test {
namespace {

// Files named good-* start the fuzzer, and must be accepted. Any other only has to end cleanly.
TEST(Fuzz, KeptInputsAreReadOrRefusedCleanly) {
    for (const auto& [name, reader] : readers()) {
        for (const auto& entry :
             std::filesystem::directory_iterator(sourcePath("tests/fuzz/inputs/" + name))) {
            SCOPED_TRACE(entry.path());
            const bool accepted = feed(reader, contentsOf(entry.path()));
            EXPECT_TRUE(accepted || !entry.path().filename().string().starts_with("good-"));
        }
    }
}

} // namespace
} // namespace picket::test
