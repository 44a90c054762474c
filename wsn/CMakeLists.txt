picket_library(wsn)
# Highway builds each kernel for AVX-512, AVX2 or NEON, and for plain C++. The kernels keep vectors in
# arrays and classes, which the scalable instruction sets do not allow.
target_compile_definitions(picket_wsn PRIVATE
    PICKET_VERSION="${PROJECT_VERSION}"
    HWY_BROKEN_EMU128=0
    "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
if(PICKET_SANITIZE)
    # Instrumenting Highway's plain C++ vectors takes minutes for one kernel. So the kernels are built only for the
    # widest vectors of this machine, which also reach furthest past the end of an array.
    include(CheckSourceRuns)
    check_source_runs(CXX [[int main() { return !__builtin_cpu_supports("avx512vl"); }]] PICKET_HAS_AVX512)
    check_source_runs(CXX [[int main() { return !__builtin_cpu_supports("avx2"); }]] PICKET_HAS_AVX2)
    if(PICKET_HAS_AVX512)
        target_compile_definitions(picket_wsn PRIVATE HWY_BASELINE_TARGETS=HWY_AVX3)
    elseif(PICKET_HAS_AVX2)
        target_compile_definitions(picket_wsn PRIVATE HWY_BASELINE_TARGETS=HWY_AVX2)
    endif()
    target_compile_definitions(picket_wsn PRIVATE HWY_COMPILE_ONLY_STATIC)
endif()
target_link_libraries(picket_wsn
    PUBLIC Picket::core
    PRIVATE fmt::fmt GEOS::geos_c hwy::hwy yaml-cpp PkgConfig::GeographicLib
            $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
