# The install rules. Every package file finds the rest relative to itself, so a prefix can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE-APACHE LICENSE-MIT DESTINATION "${CMAKE_INSTALL_DATADIR}/licenses/taut")

if(WIN32)
  install(PROGRAMS "${stage}/${shared_file}" TYPE BIN)
else()
  install(PROGRAMS "${stage}/${shared_file}" DESTINATION "${CMAKE_INSTALL_LIBDIR}")
endif()
foreach(file IN ITEMS ${shared_links} ${import_file} ${static_file})
  install(FILES "${stage}/${file}" TYPE LIB)
endforeach()

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/taut")
configure_package_config_file(cmake/taut-config.cmake.in package/taut-config.cmake
  INSTALL_DESTINATION "${package_dir}"
  PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(package/taut-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/package/taut-config.cmake"
  "${PROJECT_BINARY_DIR}/package/taut-config-version.cmake"
  "${PROJECT_BINARY_DIR}/taut-targets.cmake"
  DESTINATION "${package_dir}")

cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR
  BASE_DIRECTORY "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" OUTPUT_VARIABLE include_from_pkgconfig)
list(JOIN system_libraries " -l" private_libraries)
configure_file(cmake/taut.pc.in package/taut.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/package/taut.pc"
  DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
