"""Builds and runs an outside client in each way that taut can be had."""

import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

import pytest
from conftest import CARGO_TARGET_DIR, ROOT, need, run
from header import CALLS

CLIENT = ROOT / "tests" / "client"
ANSWER = "10\n"
SHARE_CARGO = f"-DTAUT_CARGO_TARGET_DIR={CARGO_TARGET_DIR}"

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these tests read ELF files")


@pytest.fixture(scope="module", autouse=True)
def unoptimised() -> Iterator[None]:
    """The wheel has the optimised build, and another for each of these would take minutes."""
    with pytest.MonkeyPatch.context() as patch:
        for setting, value in {"OPT_LEVEL": "0", "LTO": "off", "CODEGEN_UNITS": "16"}.items():
            patch.setenv(f"CARGO_PROFILE_RELEASE_{setting}", value)
        yield


def build(source: Path, folder: Path, *options: str, generator: str = "Ninja") -> None:
    run("cmake", "-S", source, "-B", folder, "-G", generator, *options)
    run("cmake", "--build", folder)


def assert_clients_work(folder: Path) -> None:
    assert run(folder / "shared") == run(folder / "static") == ANSWER
    assert "[libtaut.so.0]" in run("readelf", "--dynamic", folder / "shared")
    assert "libtaut" not in run("readelf", "--dynamic", folder / "static")


@pytest.fixture(scope="module")
def prefix(repository: Path, tmp_path_factory: pytest.TempPathFactory) -> Path:
    """An install that has been moved, and whose build tree is gone."""
    folder = tmp_path_factory.mktemp("install")
    build(repository, folder / "build", SHARE_CARGO, "-DCMAKE_INSTALL_LIBDIR=lib")
    run("cmake", "--install", folder / "build", "--prefix", folder / "first")
    shutil.rmtree(folder / "build")
    return (folder / "first").rename(folder / "moved")


def test_find_package(prefix: Path, tmp_path: Path) -> None:
    options = ["-DWAY=find_package", f"-DCMAKE_PREFIX_PATH={prefix}"]
    build(CLIENT, tmp_path, *options, "-DWANTED=0.1")
    assert_clients_work(tmp_path)
    with pytest.raises(AssertionError, match="requested version"):
        build(CLIENT, tmp_path, *options, "-DWANTED=99")


def test_pkg_config(prefix: Path, tmp_path: Path) -> None:
    def flags(*options: str) -> list[str]:
        return run("pkg-config", *options, "taut", PKG_CONFIG_PATH=prefix / "lib/pkgconfig").split()

    compile_client = ["cc", CLIENT / "client.c", *flags("--cflags"), "-o"]
    run(*compile_client, tmp_path / "shared", *flags("--libs"), f"-Wl,-rpath,{prefix}/lib")
    archive = [flag.replace("-ltaut", "-l:libtaut.a") for flag in flags("--libs", "--static")]
    run(*compile_client, tmp_path / "static", *archive)
    assert_clients_work(tmp_path)


def test_package_files_name_no_absolute_path(prefix: Path, repository: Path) -> None:
    files = [*prefix.glob("lib/cmake/taut/*"), prefix / "lib/pkgconfig/taut.pc"]
    assert len(files) == 4
    for file in files:
        for folder in (prefix.parent, repository, ROOT):
            assert str(folder) not in file.read_text()


@pytest.mark.parametrize(("library", "table"), [("libtaut.so", "-D"), ("libtaut.a", "-g")])
def test_the_exports_are_the_header(prefix: Path, library: str, table: str) -> None:
    listed = run("nm", table, "--defined-only", prefix / "lib" / library).splitlines()
    exports = {line.split()[2] for line in listed if len(line.split()) == 3}
    assert exports == CALLS.keys()


def test_add_subdirectory(repository: Path, tmp_path: Path) -> None:
    need("make")
    options = ["-DWAY=add_subdirectory", f"-DSOURCE={repository}", SHARE_CARGO]
    build(CLIENT, tmp_path, *options, generator="Unix Makefiles")
    assert_clients_work(tmp_path)


def test_fetch_content(repository: Path, tmp_path: Path) -> None:
    build(CLIENT, tmp_path, "-DWAY=FetchContent", f"-DSOURCE={repository.as_uri()}", SHARE_CARGO)
    assert_clients_work(tmp_path)


def test_cargo_git_dependency(repository: Path, tmp_path: Path) -> None:
    (tmp_path / "Cargo.toml").write_text(f"""
        package = {{ name = "client", edition = "2024" }}
        bin = [{{ name = "client", path = "{CLIENT / "client.rs"}" }}]
        dependencies.taut.git = "{repository.as_uri()}"
        workspace = {{}}
    """)
    shutil.copy(ROOT / "Cargo.lock", tmp_path)
    printed = run("cargo", "run", "--release", cwd=tmp_path, CARGO_TARGET_DIR=CARGO_TARGET_DIR)
    assert printed == ANSWER


def test_pip_from_a_git_url(repository: Path, tmp_path: Path) -> None:
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", tmp_path]
    run(*install, f"git+{repository.as_uri()}", CARGO_TARGET_DIR=CARGO_TARGET_DIR)
    client = (
        "import taut; print(taut.__file__);"
        "print(taut.Map.read('LINESTRING (0 -4, 0 4)').distance((-3, 0), (3, 0)))"
    )
    printed = run(sys.executable, "-c", client, cwd=tmp_path)
    assert printed.split() == [str(tmp_path / "taut/__init__.py"), "10.0"]
    assert (tmp_path / "taut/py.typed").exists()
