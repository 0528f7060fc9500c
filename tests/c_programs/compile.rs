//! Builds a C or C++ program against the library of this test run.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;
use std::{env, fs, thread};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The standard output of a command that must succeed.
pub fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
    let (status, stderr) = (output.status, String::from_utf8_lossy(&output.stderr));
    assert!(status.success(), "{command:?}: {status}\n{stdout}{stderr}");
    stdout
}

/// Compiles a program, and returns the command that runs it in a folder of its own.
pub fn program(source: &Path) -> Command {
    program_under(source, has_valgrind())
}

/// Whether programs run under valgrind, so that any error or leak fails them.
pub fn has_valgrind() -> bool {
    env::var_os("TAUT_TEST_VALGRIND").is_some()
}

pub fn program_under(source: &Path, valgrind: bool) -> Command {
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

    // Two tests may build one program at once.
    let test = thread::current().name().unwrap().replace("::", "-");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    let folder = folder.join(source.file_name().unwrap());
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
    let mut command = runner(&executable, valgrind);
    command.current_dir(folder);
    command.env("LD_LIBRARY_PATH", &libraries);
    command.env("DYLD_LIBRARY_PATH", &libraries);
    command
}

fn runner(executable: &Path, valgrind: bool) -> Command {
    if !valgrind {
        let mut command = Command::new(executable);
        command.env_remove("TAUT_TEST_VALGRIND");
        return command;
    }
    let mut command = Command::new("valgrind");
    command.args(["--quiet", "--error-exitcode=99", "--leak-check=full"]);
    // Some tests stand in front of the allocator, and valgrind must stand behind them.
    command.arg("--soname-synonyms=somalloc=nouserintercepts");
    let known = root().join("tests/c/valgrind.supp");
    command.arg(format!("--suppressions={}", known.display()));
    command.arg(executable);
    command
}
