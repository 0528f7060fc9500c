"""What has been released may grow, but never change."""

import enum
import inspect
import os
import re
from collections.abc import Iterator

import pytest
from conftest import ROOT, need, run
from header import CALLS, TEXT

import taut
from taut._library import ffi, lib
from taut._routes import RouteOptions

BASELINE = ROOT / "tests" / "abi.txt"


def facts() -> Iterator[str]:
    for name, call in CALLS.items():
        yield f"call {name}({', '.join(call.parameters.values())}) -> {call.result}"
    for name, value in re.findall(r"^#define (TAUT_M\w+) (.*)", TEXT, flags=re.MULTILINE):
        yield f"value {name} = {value}"
    for name in re.findall(r"^  (TAUT_\w+) =", TEXT, flags=re.MULTILINE):
        yield f"value {name} = {getattr(lib, name)}"
    for name in ffi.list_types()[0]:
        kind = ffi.typeof(name)
        if kind.kind != "struct" or f"typedef struct {name} " in TEXT:
            yield f"type {name} = {kind.cname}"
            continue
        # Options say their own size, so they may gain fields at the end.
        if not name.endswith("_options"):
            yield f"size {name} = {ffi.sizeof(name)}"
        for field, member in kind.fields:
            yield f"field {name}.{field} = {member.type.cname} at {member.offset}"
    for name in taut.__all__:
        public = getattr(taut, name)
        inherited = {*dir(int), *dir(tuple), *dir(Exception), "add_note", "is_integer"}
        yield from python_facts(name, public)
        for member in getattr(public, "__all__", None) or dir(public):
            if not member.startswith("_") and member not in inherited:
                yield from python_facts(f"{name}.{member}", getattr(public, member))


def python_facts(name: str, public: object) -> Iterator[str]:
    """The parameters by position share a line, and each keyword, which may be added, has its own."""
    function = public.__init__ if isinstance(public, type) else getattr(public, "__func__", public)
    if not inspect.isfunction(function) or issubclass(type(public), enum.EnumMeta):
        yield f"python {name}"
        return
    parameters = inspect.signature(function).parameters
    keywords = [it.name for it in parameters.values() if it.kind == it.KEYWORD_ONLY]
    positional = [it for it in parameters if it not in ["self", "cls", *keywords]]
    if positional and parameters[positional[-1]].annotation == "Unpack[RouteOptions]":
        positional.pop()
        keywords += RouteOptions.__annotations__
    yield f"python {name}({', '.join(positional)})"
    yield from (f"python {name} keyword {it}" for it in keywords)


@pytest.mark.skipif(ffi.sizeof("void*") != 8, reason="the baseline has 64-bit layouts")
def test_the_interface_is_the_baseline() -> None:
    current, recorded = set(facts()), set(BASELINE.read_text().splitlines())
    assert not recorded - current, "a released part of the interface has changed"
    if os.environ.get("TAUT_WRITE_ABI"):
        BASELINE.write_text("".join(f"{line}\n" for line in sorted(current)))
    else:
        assert not current - recorded, "record what is new: run the tests with TAUT_WRITE_ABI=1"


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is no git checkout")
def test_the_baseline_has_only_grown() -> None:
    need("git")
    history = run("git", "log", "--patch", "--format=", "--no-color", "--", BASELINE, cwd=ROOT)
    ever = set(re.findall(r"^\+(\w.*)", history, flags=re.MULTILINE))
    assert not ever - set(BASELINE.read_text().splitlines())


def test_each_call_states_its_cost_and_only_real_codes() -> None:
    for name, call in CALLS.items():
        assert "Cost: " in call.comment, name
        for code in re.findall(r"\b[A-Z_]{4,}\b", call.comment.partition("Errors:")[2]):
            assert f"TAUT_ERR_{code} =" in TEXT, (name, code)


def test_the_python_package_shows_only_what_it_means_to() -> None:
    assert {name for name in dir(taut) if not name.startswith("_")} == set(taut.__all__)
