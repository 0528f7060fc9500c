//! Compiles each C and C++ program in `tests/c` and `c_examples` against the shared library, and runs it.
#![cfg(feature = "readers")]

mod compile;
mod external;
mod map;
mod proximity;
mod spatial;

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use compile::{has_valgrind, output_of, program, program_under, root};

fn c_tests(extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join("tests/c")).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension() == Some(OsStr::new(extension)));
    files.sort();
    assert!(!files.is_empty(), "no .{extension} files in tests/c");
    files
}

#[test]
fn the_c_tests_pass() {
    for source in c_tests("c") {
        print!("{}", output_of(program(&source).arg(root())));
        if has_valgrind() && source.to_string_lossy().ends_with("_without_memory.c") {
            output_of(&mut program_under(&source, false));
        }
    }
}

#[test]
fn the_cpp_header_works() {
    let compiler = env::var_os("CXX").unwrap_or("c++".into());
    if Command::new(compiler).output().is_err() && env::var_os("CI").is_none() {
        return println!("skipped: there is no C++ compiler");
    }
    for source in c_tests("cpp") {
        output_of(&mut program(&source));
    }
}
