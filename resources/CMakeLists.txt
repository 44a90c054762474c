install(DIRECTORY examples problems DESTINATION ${CMAKE_INSTALL_DATADIR}/picket)
install(FILES packaging/picket.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES icons/picket.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES packaging/picket.1 packaging/picket-gui.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Picket)
write_basic_package_version_file(PicketConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT PicketTargets NAMESPACE Picket:: DESTINATION ${package_folder})
install(FILES packaging/PicketConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/PicketConfigVersion.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME picket)
set(CPACK_PACKAGE_CONTACT "The Picket project")
set(CPACK_PACKAGE_DESCRIPTION "Finds few sensors, and their places, that detect an event anywhere on a site.
It holds the editor, the command line, and the static libraries with their headers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Plug-ins and fonts are loaded at run time, so no scan of the programs finds them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-image-formats-plugins, qt6-image-formats-plugin-pdf, \
fonts-dejavu-core")
# Only programs that link the libraries need these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "pkg-config, libeigen3-dev, libfmt-dev, libgeographiclib-dev, libgeos-dev, \
libhwy-dev, libnlopt-cxx-dev, libtbb-dev, libyaml-cpp-dev")
include(CPack)
