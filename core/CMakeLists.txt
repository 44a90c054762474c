file(GLOB problems CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/problems/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${problems})
set(EMBEDDED_FILES "")
foreach(path IN LISTS problems)
    cmake_path(GET path FILENAME name)
    file(READ ${path} text)
    string(APPEND EMBEDDED_FILES "{\"${name}\", R\"embedded(${text})embedded\"},\n")
endforeach()
configure_file(detail/embedded.cpp.in embedded.cpp @ONLY)

picket_library(core)
target_sources(picket_core PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
target_link_libraries(picket_core
    PUBLIC Eigen3::Eigen
    PRIVATE fmt::fmt NLopt::nlopt TBB::tbb
            $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
