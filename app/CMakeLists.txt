find_package(CLI11 REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Charts Gui Svg Widgets)

file(GLOB shared_sources CONFIGURE_DEPENDS shared/*.cpp)
add_library(picket_shared STATIC ${shared_sources})
target_compile_definitions(picket_shared PUBLIC QT_NO_KEYWORDS) # Qt's "emit" breaks TBB.
target_link_libraries(picket_shared PUBLIC Picket::wsn Qt6::Gui Qt6::Svg fmt::fmt)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(picket ${cli_sources})
target_link_libraries(picket PRIVATE picket_shared CLI11::CLI11)
