find_package(benchmark REQUIRED)
find_package(GTest REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test Widgets)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

add_library(picket_test_support STATIC support/drawn_sites.cpp support/installed.cpp support/reference.cpp support/sites.cpp)
target_compile_definitions(picket_test_support PUBLIC
    PICKET_SOURCE="${PROJECT_SOURCE_DIR}" PICKET_PROGRAMS="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
target_link_libraries(picket_test_support PUBLIC Picket::wsn fmt::fmt)

# A test program from the sources that match SOURCES.
function(picket_tests name)
    cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES;PROPERTIES" ${ARGN})
    file(GLOB sources CONFIGURE_DEPENDS ${ARG_SOURCES})
    add_executable(${name} ${sources})
    target_link_libraries(${name} PRIVATE picket_test_support GTest::gmock ${ARG_LIBRARIES})
    picket_keep_kernels_apart(${sources})
    # Tests are run once for each build, so the time to compile them matters more than their speed.
    target_compile_options(${name} PRIVATE -O0)
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                         PROPERTIES TIMEOUT 900 ${ARG_PROPERTIES}
                         ENVIRONMENT "LSAN_OPTIONS=print_suppressions=0:suppressions='${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp'")
endfunction()

picket_tests(core-tests SOURCES core/*.cpp LIBRARIES GTest::gtest_main nlohmann_json::nlohmann_json)
picket_tests(wsn-tests SOURCES wsn/*.cpp LIBRARIES GTest::gtest_main hwy::hwy nlohmann_json::nlohmann_json rapidcheck)
target_compile_definitions(wsn-tests PRIVATE $<TARGET_PROPERTY:picket_wsn,COMPILE_DEFINITIONS>) # To list only the kernels that exist.
picket_tests(app-tests SOURCES app/cli/*.cpp app/shared/*.cpp fuzz/readers.cpp fuzz/replay_test.cpp
             LIBRARIES GTest::gtest_main picket_shared nlohmann_json::nlohmann_json)
# Windows on one display take the focus from each other, so these run one at a time. Their cost starts them first,
# beside the other tests. The sanitized ones run offscreen, and share nothing.
if(NOT PICKET_SANITIZE)
    set(one_at_a_time RESOURCE_LOCK display COST 1000)
endif()
picket_tests(gui-tests SOURCES app/gui/*.cpp LIBRARIES picket_editor Qt6::Test PROPERTIES ${one_at_a_time})
add_dependencies(app-tests picket)
add_dependencies(gui-tests picket picket-gui)

if(NOT PICKET_SANITIZE)
    file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
    add_executable(picket-bench ${bench_sources})
    picket_keep_kernels_apart(${bench_sources})
    target_link_libraries(picket-bench PRIVATE picket_test_support picket_editor benchmark::benchmark hwy::hwy Qt6::Test)
    target_compile_definitions(picket-bench PRIVATE $<TARGET_PROPERTY:picket_wsn,COMPILE_DEFINITIONS>)
    add_dependencies(picket-bench picket)
    add_test(NAME Package.InstallsAndLinksFromOutside
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/run ${PROJECT_BINARY_DIR})
    set_tests_properties(Package.InstallsAndLinksFromOutside PROPERTIES COST 100) # Or it would run last, alone.
endif()
