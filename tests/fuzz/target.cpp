#include "tests/fuzz/readers.h"

#include <cstdint>
#include <cstdlib>

/// The environment variable PICKET_READER names the parser to fuzz.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer looks for this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const name = std::getenv("PICKET_READER");
    static const picket::test::Reader reader =
        picket::test::readers().at(name != nullptr ? name : "scenario");
    picket::test::feed(reader, {reinterpret_cast<const char*>(data), size});
    return 0;
}
