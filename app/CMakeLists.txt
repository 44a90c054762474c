find_package(CLI11 REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Charts Gui Svg Widgets)

# GDAL loads a hundred libraries, so it has a program of its own, which the others start when they need it.
pkg_check_modules(GDAL REQUIRED IMPORTED_TARGET gdal)
file(GLOB gdal_sources CONFIGURE_DEPENDS gdal/*.cpp)
add_executable(picket-gdal ${gdal_sources})
target_include_directories(picket-gdal PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(picket-gdal PRIVATE PkgConfig::GDAL Qt6::Core)
target_compile_options(picket-gdal PRIVATE $<$<CONFIG:Release>:-O1>) # GDAL does the work.
install(TARGETS picket-gdal DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/picket)
file(RELATIVE_PATH gdal_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/picket)

# The same goes for Poppler and librsvg, which read the lines of PDF and SVG plans.
pkg_check_modules(PAGES REQUIRED IMPORTED_TARGET poppler librsvg-2.0 cairo-pdf)
file(GLOB pages_sources CONFIGURE_DEPENDS pages/*.cpp)
add_executable(picket-pages ${pages_sources})
target_include_directories(picket-pages PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(picket-pages PRIVATE PkgConfig::PAGES Qt6::Gui)
target_compile_definitions(picket-pages PRIVATE QT_NO_KEYWORDS) # Qt's "signals" breaks GLib.
target_compile_options(picket-pages PRIVATE $<$<CONFIG:Release>:-O1>)
install(TARGETS picket-pages DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/picket)

file(GLOB_RECURSE shared_sources CONFIGURE_DEPENDS shared/*.cpp)
add_library(picket_shared STATIC ${shared_sources})
target_compile_definitions(picket_shared PUBLIC QT_NO_KEYWORDS) # Qt's "emit" breaks TBB.
target_link_libraries(picket_shared PUBLIC Picket::wsn Qt6::Gui Qt6::Svg fmt::fmt)
target_compile_definitions(picket_shared PRIVATE PICKET_GDAL_FROM_BIN="${gdal_from_bin}")
add_dependencies(picket_shared picket-gdal picket-pages)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(picket ${cli_sources})
target_link_libraries(picket PRIVATE picket_shared CLI11::CLI11)
target_compile_options(picket PRIVATE $<$<CONFIG:Release>:-O1>) # It only reads options and prints.

file(GLOB_RECURSE gui_sources CONFIGURE_DEPENDS gui/*.cpp gui/*.h)
list(FILTER gui_sources EXCLUDE REGEX "gui/main\\.cpp$")
add_library(picket_editor STATIC ${gui_sources})
set_target_properties(picket_editor PROPERTIES AUTOMOC ON)
target_link_libraries(picket_editor PUBLIC picket_shared Qt6::Widgets PRIVATE Qt6::Charts)
file(GLOB gui_resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg
     ${PROJECT_SOURCE_DIR}/resources/examples/*.json ${PROJECT_SOURCE_DIR}/resources/layouts/*)
qt_add_resources(picket_editor resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${gui_resources})

add_executable(picket-gui gui/main.cpp)
target_link_libraries(picket-gui PRIVATE picket_editor)
install(TARGETS picket picket-gui)

if(PICKET_SANITIZE) # Optimising instrumented code takes far longer than the tests spend in these.
    foreach(target picket picket_editor picket-gui picket-gdal picket-pages)
        target_compile_options(${target} PRIVATE -O0)
    endforeach()
    target_compile_options(picket_shared PRIVATE -Og) # It has loops over pixels.
endif()
