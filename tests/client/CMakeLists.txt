# An outside project that gets taut in the way that WAY names, and links each library.
cmake_minimum_required(VERSION 3.21)
project(client C)

if(WAY STREQUAL "find_package")
  find_package(taut ${WANTED} REQUIRED)
elseif(WAY STREQUAL "add_subdirectory")
  add_subdirectory("${SOURCE}" taut)
elseif(WAY STREQUAL "FetchContent")
  include(FetchContent)
  FetchContent_Declare(taut GIT_REPOSITORY "${SOURCE}" GIT_TAG main)
  FetchContent_MakeAvailable(taut)
endif()

add_compile_options(-Wall -Wextra -Werror)
add_executable(shared client.c)
target_link_libraries(shared PRIVATE taut::taut)
add_executable(static client.c)
target_link_libraries(static PRIVATE taut::taut_static)
