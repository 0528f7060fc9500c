//! Compiles each C and C++ program in `tests/c` and `c_examples` against the shared library, and runs it.
#![cfg(feature = "readers")]

mod compile;
mod external;
mod map;
mod proximity;
mod spatial;

use std::ffi::OsStr;
use std::path::PathBuf;
use std::{env, fs};

use compile::{has_valgrind, output_of, program, program_under, root};

const WITHOUT_MEMORY: &str = "_without_memory.c";
const IN_PROCESSES: &str = "_process.c";

fn c_tests(extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join("tests/c")).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension() == Some(OsStr::new(extension)));
    files.sort();
    assert!(!files.is_empty(), "no .{extension} files in tests/c");
    files
}

/// Runs the C tests whose names end in `ending`, or with `None` those that need only standard C.
fn run_c_tests(ending: Option<&str>) {
    let special = [WITHOUT_MEMORY, IN_PROCESSES];
    for source in c_tests("c") {
        let name = source.to_string_lossy();
        if special.into_iter().find(|it| name.ends_with(it)) != ending {
            continue;
        }
        print!("{}", output_of(program(&source).arg(root())));
        if has_valgrind() && ending == Some(WITHOUT_MEMORY) {
            output_of(&mut program_under(&source, false));
        }
    }
}

#[test]
fn the_c_tests_pass() {
    run_c_tests(None);
}

#[test]
#[cfg_attr(
    not(all(target_os = "linux", target_env = "gnu")),
    ignore = "needs glibc"
)]
fn each_allocation_may_fail() {
    run_c_tests(Some(WITHOUT_MEMORY));
}

#[test]
#[cfg_attr(not(unix), ignore = "needs fork")]
fn a_process_may_be_killed_or_run_out_of_disk() {
    run_c_tests(Some(IN_PROCESSES));
}

#[test]
#[ignore = "needs TAUT_TEST_DATA"]
fn each_point_is_in_its_county() {
    let data = env::var_os("TAUT_TEST_DATA").expect("TAUT_TEST_DATA must name the real maps");
    let data = fs::canonicalize(data).unwrap();
    let mut files = program(&root().join("tests/c/files.c"));
    output_of(files.arg(root()).arg(data));
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_cpp_header_works() {
    for source in c_tests("cpp") {
        output_of(&mut program(&source));
    }
}
