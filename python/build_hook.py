"""Puts the library into the wheel, with the cffi declarations that the header gives."""

import os
import re
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

import cffi
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY = {"win32": "taut.dll", "darwin": "libtaut.dylib"}.get(sys.platform, "libtaut.so")


def declarations(header: str) -> str:
    """cffi has no preprocessor."""
    header = re.sub(r"#ifdef __cplusplus.*?#endif.*?\n", "", header, flags=re.DOTALL)
    return re.sub(r"^#.*", "", header, flags=re.MULTILINE)


class BuildLibrary(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        target = root / os.environ.get("CARGO_TARGET_DIR", "target")
        cargo = ["cargo", "rustc", "--lib", "--release", "--locked", "--crate-type", "cdylib"]
        subprocess.run([*cargo, "--target-dir", str(target)], cwd=root, check=True)

        ffi = cffi.FFI()
        ffi.cdef(declarations((root / "include/taut.h").read_text(encoding="utf-8")))
        ffi.set_source("taut._declarations", None)
        ffi.emit_python_code(str(target / "_declarations.py"))

        build_data["force_include"] = {
            str(target / "release" / LIBRARY): f"taut/{LIBRARY}",
            str(target / "_declarations.py"): "taut/_declarations.py",
        }
        # The library does not link to Python, so one wheel serves every version of it.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
