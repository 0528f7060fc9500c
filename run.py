#!/usr/bin/env python3
"""Builds, tests and lints taut. Needs Rust, a C compiler and Python 3.10 or later.

The other tools are fetched from PyPI into target/tools.
"""

import argparse
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
TOOLS = Path("target/tools")
TOOL_PROGRAMS = ROOT / TOOLS / ("Scripts" if os.name == "nt" else "bin")
PIP = ["python", "-m", "pip", "--quiet", "--disable-pip-version-check"]

# A new version of a linter brings new complaints, so these are held.
MYPY, RUFF = "mypy==2.5.*", "ruff==0.17.*"
BUILD_TOOLS = ["cmake>=3.21", "ninja"]
TEST_TOOLS = [*BUILD_TOOLS, "cffi", "numpy", "pkgconf", "pytest", "scipy", "shapely>=2.1"]
TEST_TOOLS += ["dask-geopandas", "distributed", "ezdxf", "geopandas", "pyogrio", MYPY]
LINT_TOOLS = [MYPY, RUFF, "cffi", "hatchling", "numpy", "types-cffi"]


def run(*command: str | Path) -> None:
    words = [str(word) for word in command]
    print("+", shlex.join(words), flush=True)
    program = shutil.which(words[0])
    if program is None:
        sys.exit(f"{words[0]} is not installed, or not on the PATH")
    status = subprocess.run([program, *words[1:]], check=False).returncode
    if status != 0:
        sys.exit(status)


def fetch(tools: list[str]) -> None:
    """Installs tools into the project's own environment, which is first on the PATH."""
    if not shutil.which("pip", path=TOOL_PROGRAMS):
        # Debian ships Python without ensurepip, but often with pip.
        has_ensurepip = importlib.util.find_spec("ensurepip") is not None
        if not has_ensurepip and importlib.util.find_spec("pip") is None:
            sys.exit(f"{sys.executable} has neither ensurepip nor pip, so it cannot fetch tools")
        venv.create(TOOLS, clear=True, symlinks=os.name != "nt", with_pip=has_ensurepip)
        if not has_ensurepip:
            run(sys.executable, "-m", "pip", "--python", TOOLS, "install", "--quiet", "pip")
    run(*PIP, "install", *tools)


def demo() -> None:
    """build the library and the C examples, and run the one that sails round Italy"""
    fetch(BUILD_TOOLS)
    run("cmake", "-S", ".", "-B", "build", "-G", "Ninja", "-DCMAKE_BUILD_TYPE=Release")
    run("cmake", "--build", "build")
    coast = "c_examples/data/mediterranean.geojson"
    run("build/c_examples/coastline", coast, "build/coastline.svg")


def test() -> None:
    """run every test"""
    # Each half often keeps just one core busy, so they run side by side.
    with tempfile.TemporaryFile("w+") as log:
        command = [sys.executable, "run.py", "test-python"]
        try:
            with subprocess.Popen(command, stdout=log, stderr=log) as python_tests:
                test_rust()
        finally:
            log.seek(0)
            print(log.read(), end="")
    sys.exit(python_tests.returncode)


def test_rust() -> None:
    """run only the Rust and C tests, with those that need real maps or C++ if they are there"""
    cargo_test = ["cargo", "test", "--locked", "--no-fail-fast"]
    has_cpp = bool(shutil.which(os.environ.get("CXX", "c++")) or os.environ.get("CI"))
    if os.environ.get("TAUT_TEST_DATA"):
        lacking = ["--skip=eurasia", *([] if has_cpp else ["--skip=cpp"])]
        run(*cargo_test, "--", "--include-ignored", *lacking)
    else:
        run(*cargo_test)
        if has_cpp:
            run(*cargo_test, "--test=c_programs", "--", "--ignored", "cpp")


def test_python() -> None:
    """run only the tests of the Python package, the C ABI, the docs and the packaging"""
    fetch(TEST_TOOLS)
    # They run against a wheel, as users would have it.
    wheels = ROOT / "target" / "wheels"
    shutil.rmtree(wheels, ignore_errors=True)
    os.environ["CARGO_TARGET_DIR"] = str(ROOT / "target" / "packaging")
    run(*PIP, "wheel", "--no-deps", "--wheel-dir", wheels, ".")
    run(*PIP, "install", "--no-deps", "--force-reinstall", *wheels.iterdir())
    run("python", "-m", "pytest")


def lint() -> None:
    """run rustfmt, clippy, ruff and mypy"""
    fetch(LINT_TOOLS)
    run("cargo", "fmt", "--check")
    run("cargo", "fmt", "--check", "--manifest-path", "bench/Cargo.toml")
    run("cargo", "clippy", "--locked", "--all-targets", "--all-features", "--", "-D", "warnings")
    run("cargo", "clippy", "--locked", "--no-default-features", "--", "-D", "warnings")
    run("ruff", "check")
    run("ruff", "format", "--check")
    run("mypy")
    run("mypy", "bench")


def fuzz(target: str, seconds: int) -> None:
    """run a target of tests/fuzz under libFuzzer; needs a C++ compiler"""
    host = subprocess.check_output(["rustc", "--print", "host-tuple"], text=True).strip()
    # Tracing comparisons too would make the arithmetic many times slower.
    probes = ["level=4", "inline-8bit-counters", "pc-table"]
    flags = [f"-Cllvm-args=-sanitizer-coverage-{probe}" for probe in probes]
    os.environ["RUSTFLAGS"] = " ".join(["--cfg=fuzzing", "-Cpasses=sancov-module", *flags])
    # Naming the host keeps those flags from build scripts.
    build = ["--release", "--target", host, "--target-dir", "target/fuzz"]
    run("cargo", "build", "--manifest-path", "tests/fuzz/Cargo.toml", *build)
    corpus = Path("target/fuzz/corpus", target)
    corpus.mkdir(parents=True, exist_ok=True)
    os.environ.update(TAUT_FUZZ_TARGET=target, TAUT_FUZZ_CORPUS=str(corpus))
    limits = [f"-max_total_time={seconds}", "-timeout=20", f"-artifact_prefix={corpus}-"]
    run(f"target/fuzz/{host}/release/taut-fuzz", *limits, corpus)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    for command in (demo, test, test_rust, test_python, lint):
        name = command.__name__.replace("_", "-")
        commands.add_parser(name, help=command.__doc__).set_defaults(act=command)
    fuzzing = commands.add_parser("fuzz", help=fuzz.__doc__)
    fuzzing.add_argument("target", choices=["edits", "noding", "readers", "snapshot"])
    fuzzing.add_argument("--seconds", type=int, default=600)
    fuzzing.set_defaults(act=fuzz)
    arguments = vars(parser.parse_args())

    if data := os.environ.get("TAUT_TEST_DATA"):
        os.environ["TAUT_TEST_DATA"] = os.path.abspath(data)
    os.chdir(ROOT)
    os.environ["PATH"] = f"{TOOL_PROGRAMS}{os.pathsep}{os.environ['PATH']}"
    arguments.pop("act")(**arguments)


if __name__ == "__main__":
    main()
