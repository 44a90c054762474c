picket_library(wsn)
# Highway builds each kernel for AVX-512, AVX2 or NEON, and for plain C++. The kernels keep vectors in
# arrays and classes, which the scalable instruction sets do not allow.
target_compile_definitions(picket_wsn PRIVATE
    PICKET_VERSION="${PROJECT_VERSION}"
    HWY_BROKEN_EMU128=0
    "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
target_link_libraries(picket_wsn
    PUBLIC Picket::core
    PRIVATE fmt::fmt GEOS::geos_c hwy::hwy yaml-cpp PkgConfig::GeographicLib
            $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
