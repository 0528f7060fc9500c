"""Docstrings, signatures and the types of ids."""

import inspect
import os
import pydoc
import re
import runpy
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import taut


def public(owner: object = taut, prefix: str = "") -> Iterator[tuple[str, object]]:
    """Every class, function, method and property. Fields are in their class's docstring."""
    if inspect.ismodule(owner):
        members = {name: getattr(owner, name) for name in owner.__all__}
    else:
        own = [base for base in owner.__mro__[::-1] if base.__module__.startswith("taut")]
        members = {name: getattr(owner, name, None) for base in own for name in vars(base)}
    for name, member in members.items():
        is_scope = inspect.ismodule(member) or inspect.isclass(member)
        is_code = callable(member) or isinstance(member, property)
        if not name.startswith("_") and (is_scope or is_code):
            yield prefix + name, member
            if is_scope:
                yield from public(member, f"{prefix}{name}.")


def test_every_public_name_has_a_docstring_of_its_own() -> None:
    names = dict(public())
    assert {"Map.join", "Map.edge_count", "Map.read", "external.nets", "FaceId"} <= names.keys()

    def lacks(name: str, text: str | None) -> bool:
        # Dataclasses, named tuples and new types make one up.
        return not text or text.startswith((name.split(".")[-1] + "(", "NewType"))

    assert [name for name, member in names.items() if lacks(name, member.__doc__)] == []


def test_help_shows_short_signatures() -> None:
    for name, member in public():
        if inspect.isfunction(member) or inspect.ismethod(member):
            signature = pydoc.render_doc(member, renderer=pydoc.plaintext).split("\n    ")[0]
            assert not re.search(r"numpy\.|typing\.|collections\.|taut\._\w+\.", signature), name
            shown = inspect.signature(member).parameters.values()
            assert all(len(str(it.annotation)) < 80 for it in shown), name


TYPED = """
import taut

plan = taut.Map()
a, b = plan.insert_vertex((0, 0)), plan.insert_vertex((1, 0))
edge = plan.insert_edge(a, b)
site, shape = plan.insert_site((5, 5)), plan.insert_polyline([[(7, 7), (8, 8)]])
numbers: list[int] = [a, edge, site, shape, plan.outer_face + 1]
assert {type(number) for number in numbers} == {int}
plan.face_area(plan.locate((3, 3)).id)
plan.face_area(taut.FaceId(int(plan.outer_face)))
plan.distance((0, 1), (1, 1), face=0)


def mistakes() -> None:
    plan.remove_edge(a)  # wrong
    plan.face_area(edge)  # wrong
    plan.remove_shape(site)  # wrong
    plan.remove_site(shape)  # wrong
    plan.vertex_point(plan.edge_faces(edge)[0])  # wrong
    plan.distance((0, 1), (1, 1), face=a)  # wrong
    plan.outline(plan.edges_in((0, 0, 1, 1)))  # wrong
    plan.move_vertex(edge, (2, 2))  # wrong
"""


def test_ids_are_ints_that_mypy_tells_apart(tmp_path: Path) -> None:
    (tmp_path / "typed.py").write_text(TYPED)
    runpy.run_path(tmp_path / "typed.py")
    command = [sys.executable, "-m", "mypy", "--strict", "--cache-dir", os.devnull, "typed.py"]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    faulted = [int(it) for it in re.findall(r"typed.py:(\d+): error", report.stdout)]
    lines = enumerate(TYPED.splitlines(), 1)
    assert faulted == [number for number, line in lines if "# wrong" in line], report
