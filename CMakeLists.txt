# Builds the crate with Cargo and presents it as taut::taut and taut::taut_static.
cmake_minimum_required(VERSION 3.21...4.0)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(taut VERSION ${version} LANGUAGES C
  DESCRIPTION "A changing planar map with exact point location, ray shooting and shortest paths")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml include/taut.h)

option(TAUT_EXAMPLES "Build the programs in c_examples" ${PROJECT_IS_TOP_LEVEL})
option(TAUT_INSTALL "Install the libraries, headers and package files" ${PROJECT_IS_TOP_LEVEL})
set(TAUT_RUST_TARGET "" CACHE STRING "The Rust target triple, if it is not Cargo's default")
set(TAUT_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")

include(cmake/Platform.cmake)
include(cmake/Cargo.cmake)

# The build tree defines its targets from the same file as an install does.
configure_file(cmake/taut-targets.cmake.in taut-targets.cmake @ONLY)
set(_taut_scope GLOBAL)
set(_taut_include_dir "${PROJECT_SOURCE_DIR}/include")
set(_taut_library_dir "${stage}")
set(_taut_runtime_dir "${stage}")
include("${PROJECT_BINARY_DIR}/taut-targets.cmake")
add_dependencies(taut::taut taut_libraries)
add_dependencies(taut::taut_static taut_libraries)

if(TAUT_INSTALL)
  include(cmake/Install.cmake)
endif()
if(TAUT_EXAMPLES)
  add_subdirectory(c_examples)
endif()
