//! Compiles each C and C++ program in `tests/c` and `c_examples` against the shared library, and runs it.
#![cfg(feature = "readers")]

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The standard output of a command that must succeed.
fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
    let (status, stderr) = (output.status, String::from_utf8_lossy(&output.stderr));
    assert!(status.success(), "{command:?}: {status}\n{stdout}{stderr}");
    stdout
}

/// Compiles a program, and returns the command that runs it in a folder of its own.
fn program(source: &Path) -> Command {
    let version = output_of(Command::new("rustc").arg("-vV"));
    let host = version.lines().find_map(|line| line.strip_prefix("host: "));
    let is_cpp = source.extension() == Some(OsStr::new("cpp"));
    let compiler = cc::Build::new()
        .cpp(is_cpp)
        .cargo_metadata(false)
        .host(host.unwrap())
        .target(host.unwrap())
        .opt_level(1)
        .debug(true)
        .std(if is_cpp { "c++17" } else { "c11" })
        .extra_warnings(true)
        .warnings(true)
        .warnings_into_errors(true)
        .flag("-pedantic")
        .include(root().join("include"))
        .get_compiler();

    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(source.file_name().unwrap());
    fs::create_dir_all(&folder).unwrap();
    let executable = folder.join(source.file_stem().unwrap());
    // Cargo puts the library that it built for this run beside the test.
    let libraries = env::current_exe().unwrap().with_file_name("");
    output_of(
        (compiler.to_command())
            .args([source, Path::new("-o"), &executable])
            .arg(format!("-L{}", libraries.display()))
            .args(["-ltaut", "-lm", "-pthread"]),
    );
    let mut command = Command::new(executable);
    command.current_dir(folder);
    command.env("LD_LIBRARY_PATH", &libraries);
    command.env("DYLD_LIBRARY_PATH", &libraries);
    command
}

fn c_files(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join(folder)).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension() == Some(OsStr::new("c")));
    files.sort();
    assert!(!files.is_empty(), "no C files in {folder}");
    files
}

#[test]
fn the_c_tests_pass() {
    for source in c_files("tests/c") {
        print!("{}", output_of(program(&source).arg(root())));
    }
}

#[test]
fn the_wall_sends_the_example_round_sicily() {
    let examples = root().join("c_examples");
    let printed = output_of(
        program(&examples.join("coastline.c"))
            .arg(examples.join("data/mediterranean.geojson"))
            .arg("coastline.svg"),
    );
    let distances = printed.lines().filter(|line| line.contains("distance"));
    let distances: Vec<_> = distances
        .filter_map(|line| line.split(": ").nth(1))
        .collect();
    // As a search of the visibility graph gives them.
    assert_eq!(distances, ["2192.2 km", "2385.4 km"]);
}

#[test]
fn the_robot_arrives() {
    let printed = output_of(program(&root().join("c_examples/robot.c")).arg("robot.svg"));
    assert!(printed.contains("arrived"), "{printed}");
}

#[test]
fn the_sight_example_draws_its_answers() {
    let mut example = program(&root().join("c_examples/sight.c"));
    let printed = output_of(example.arg("sight.svg"));
    assert!(printed.contains("What it stabs: 4 points"), "{printed}");
    assert!(!printed.contains(": 0 points"), "{printed}");
    let picture = fs::read_to_string(example.get_current_dir().unwrap().join("sight.svg"));
    assert_eq!(picture.unwrap().matches(r#"class="area""#).count(), 4);
}

#[test]
fn the_cpp_header_works() {
    let compiler = env::var_os("CXX").unwrap_or("c++".into());
    if Command::new(compiler).output().is_err() && env::var_os("CI").is_none() {
        return println!("skipped: there is no C++ compiler");
    }
    output_of(&mut program(&root().join("tests/c/wrapper.cpp")));
}

#[test]
fn the_command_line_example_answers_from_a_file_and_its_snapshot() {
    let mut query = program(&root().join("c_examples/query.c"));
    let plot = query.get_current_dir().unwrap().join("plot.wkt");
    fs::write(plot, "POINT EMPTY\nPOLYGON ((0 0, 4 0, 4 4, 0 4))").unwrap();
    let questions = "info locate 1 1 shoot -3 1 1 0 shoot 9 9 1 0 path -3 0 7 0 faces svg plot.svg";
    let printed = output_of(
        query
            .args(["plot.wkt", "save", "plot.taut"])
            .args(questions.split(' ')),
    );
    let lines: Vec<_> = printed.lines().collect();
    assert_eq!(lines[0], "1 shapes, 4 vertices, 4 edges, 2 faces");
    assert!(lines[1].starts_with("face") && lines[1].ends_with("label 2"));
    assert!(lines[2].starts_with("edge") && lines[2].ends_with("at 0 1, distance 3"));
    assert_eq!(lines[3], "nothing");
    assert_eq!(lines[4], "10 LINESTRING (-3.0 0.0, 7.0 0.0)");

    let mut again = program(&root().join("c_examples/query.c"));
    assert_eq!(
        output_of(again.arg("plot.taut").args(questions.split(' '))),
        printed
    );
}
