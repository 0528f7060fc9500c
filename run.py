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
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
TOOLS = Path("target/tools")
TOOL_PROGRAMS = ROOT / TOOLS / ("Scripts" if os.name == "nt" else "bin")
PIP = ["python", "-m", "pip", "--quiet", "--disable-pip-version-check"]

BUILD_TOOLS = ["cmake>=3.21", "ninja"]
TEST_TOOLS = [*BUILD_TOOLS, "cffi", "numpy", "pkgconf", "pytest", "shapely>=2.1"]
# A new version of a linter brings new complaints, so these are held.
LINT_TOOLS = ["mypy==2.5.*", "ruff==0.17.*", "cffi", "hatchling", "numpy", "types-cffi"]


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
    fetch(TEST_TOOLS)
    run("cargo", "check", "--locked", "--no-default-features")
    run("cargo", "test", "--locked", "--features", "count-work")

    # The Python tests run against a wheel, as users would have it.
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True, dest="command")
    for command in (demo, test, lint):
        commands.add_parser(command.__name__, help=command.__doc__).set_defaults(act=command)
    act = parser.parse_args().act

    if data := os.environ.get("TAUT_TEST_DATA"):
        os.environ["TAUT_TEST_DATA"] = os.path.abspath(data)
    os.chdir(ROOT)
    os.environ["PATH"] = f"{TOOL_PROGRAMS}{os.pathsep}{os.environ['PATH']}"
    act()


if __name__ == "__main__":
    main()
