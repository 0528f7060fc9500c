# The target taut_libraries, which leaves both libraries in ${stage} under their shipped names.

find_program(TAUT_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" REQUIRED
  DOC "Rust's build tool")

# Always the release profile: a debug build of a client should not get a slow engine.
set(cargo_options --lib --release --locked --crate-type cdylib,staticlib
  --target-dir "${TAUT_CARGO_TARGET_DIR}")
set(built "${TAUT_CARGO_TARGET_DIR}/release")
if(TAUT_RUST_TARGET)
  list(APPEND cargo_options --target ${TAUT_RUST_TARGET})
  set(built "${TAUT_CARGO_TARGET_DIR}/${TAUT_RUST_TARGET}/release")
endif()
# Only here does the library get a SONAME. A plain `cargo build` writes no file of that name, so
# its clients would not start.
if(link_option)
  list(APPEND cargo_options -- -C link-arg=${link_option})
endif()

# Runs on every build, since only Cargo knows whether anything changed.
add_custom_target(taut_cargo
  COMMAND "${TAUT_CARGO}" rustc ${cargo_options}
  BYPRODUCTS "${built}/${cargo_shared}" "${built}/${cargo_static}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

set(stage "${PROJECT_BINARY_DIR}/lib")
file(MAKE_DIRECTORY "${stage}")

set(staged ${shared_file} ${shared_links} ${import_file} ${static_file})
list(TRANSFORM staged PREPEND "${stage}/")
set(steps COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${cargo_shared}" ${shared_file})
foreach(link IN LISTS shared_links)
  list(APPEND steps COMMAND "${CMAKE_COMMAND}" -E create_symlink ${shared_file} ${link})
endforeach()

# Rust's archive also defines its runtime and math functions, which would clash with another Rust
# library or replace the host's. So link it into one object, in which only taut_* stay global.
# The Windows linkers have no such step.
if(WIN32)
  list(APPEND steps
    COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${cargo_import}" ${import_file}
    COMMAND "${CMAKE_COMMAND}" -E copy "${built}/${cargo_static}" ${static_file})
else()
  # Asking for the calls pulls in what they need, and no more.
  file(READ include/taut.h header)
  string(REGEX REPLACE "//[^\n]*" "" header "${header}")
  string(REGEX MATCHALL "taut_[a-z0-9_]+\\(" calls "${header}")
  if(APPLE)
    list(TRANSFORM calls REPLACE "(.+)\\(" "-Wl,-u,_\\1")
    list(APPEND steps
      COMMAND "${CMAKE_C_COMPILER}" -r -nostdlib ${calls} -Wl,-exported_symbol,_taut_*
        "${built}/${cargo_static}" -o taut.o)
  else()
    list(TRANSFORM calls REPLACE "(.+)\\(" "--undefined=\\1")
    list(APPEND steps
      COMMAND "${CMAKE_LINKER}" -r --force-group-allocation ${calls}
        "${built}/${cargo_static}" -o taut.o
      COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=taut_* --strip-debug
        --remove-section=.llvmbc --remove-section=.llvmcmd taut.o)
  endif()
  list(APPEND steps
    COMMAND "${CMAKE_AR}" rcs ${static_file} taut.o
    COMMAND "${CMAKE_COMMAND}" -E rm taut.o)
endif()

add_custom_command(OUTPUT ${staged} ${steps}
  DEPENDS "${built}/${cargo_shared}" "${built}/${cargo_static}"
  WORKING_DIRECTORY "${stage}"
  COMMENT "Staging the taut libraries"
  VERBATIM)
add_custom_target(taut_libraries ALL DEPENDS ${staged})
add_dependencies(taut_libraries taut_cargo)
