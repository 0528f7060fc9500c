"""Calls every export with each argument spoiled in turn, in each way that its type allows.

The calls come from the header, so a new one fails here until good_calls.py has arguments for it.
"""

import math
from collections.abc import Iterator
from pathlib import Path

import pytest
from good_calls import CAPACITY, World
from header import CALLS

from taut._library import ffi, lib, text

LARGEST = 2**64 - 1
NUMBERS = {math.nan: "NOT_FINITE", -math.inf: "NOT_FINITE"}
NUMBERS |= {1e300: "OUT_OF_RANGE", 1e-300: "OUT_OF_RANGE"}
# These have no bad value. A face of 0 means any, except where the call is about one face.
FREE = {"label", "layers", "value", "threshold", "threads", "memory_bytes"}
FREE |= {"labels", "walls", "solid", "within", "memory_limit", "steps"}
MAY_BE_ZERO = {"radius", "snap", "max_length", "arc_tolerance", "radii"}
MAY_BE_ZERO |= {"tolerance", "curve_tolerance"}
MAY_BE_ZERO |= {"tolerance", "curve_tolerance"}
ANY_FACE = {"distance", "shortest_path", "min_link_path", "distance_batch", "line_of_sight"}
ANY_FACE |= {"visibility", "visibility_with", "insert_edge", "insert_chain"}
FALLIBLE = [name for name, call in CALLS.items() if call.result == "taut_status"]
# It refuses nothing, and would take Ctrl-C away from the tests that follow.
TAKES_ANYTHING = {"taut_set_interrupt"}


def spoiled(kind: str, name: str, good, stale: dict[str, int]) -> Iterator[tuple[object, str]]:
    """Bad values in place of a good one, each with the codes that it may give."""
    if isinstance(good, list):
        if kind.endswith("*") and name != "options":
            yield ffi.NULL, "NULL_POINTER"
        item = kind.removeprefix("const ").split("*")[0].split("[")[0].strip()
        for index in {0, len(good) - 1}:
            for bad, codes in spoiled(item, name, good[index], stale):
                yield [*good[:index], bad, *good[index + 1 :]], codes
    elif isinstance(good, dict):
        for field, member in ffi.typeof(kind).fields:
            if field in good:
                for bad, codes in spoiled(member.type.cname, field, good[field], stale):
                    yield good | {field: bad}, codes
        if "size" in good:
            yield good | {"size": 0}, "INVALID_ARGUMENT"
    elif kind.endswith("*"):
        yield ffi.NULL, "NULL_POINTER"
    elif kind in stale:
        yield stale[kind], "STALE_ID"
        yield from ((it, "WRONG_KIND_OF_ID") for it in stale.values() if it != stale[kind])
        yield LARGEST, "WRONG_KIND_OF_ID"
    elif kind == "taut_point":
        for number, code in NUMBERS.items():
            yield from [((number, good[1]), code), ((good[0], number), code)]
    elif name == "xyz":
        yield from NUMBERS.items()
    elif name == "yaw":
        yield from ((it, "INVALID_ARGUMENT") for it in [math.nan, math.inf])
    elif kind == "int8_t":
        yield from ((it, "INVALID_ARGUMENT") for it in [-2, 101])
    elif kind == "uint32_t" and name in ("column", "row", "threshold"):
        yield 1 << 31, "INVALID_ARGUMENT"
    elif kind == "double":
        yield from ((it, "INVALID_ARGUMENT") for it in [math.nan, -1.0])
        if name not in MAY_BE_ZERO:
            yield 0.0, "INVALID_ARGUMENT"
    elif name == "corners":
        yield 2**32 - 1, "BAD_CELL"
    elif kind == "uint32_t" and name not in FREE:
        yield 1 << 31, "UNKNOWN_VALUE"
    elif name in ("root", "vertices"):
        yield LARGEST, "BAD_GRAPH TOO_LARGE"
    elif kind == "size_t" and name not in FREE and not name.endswith("capacity"):
        yield from ((it, "TOO_LARGE INVALID_ARGUMENT") for it in [LARGEST, 1 << 63])
    else:
        assert name in FREE or kind == "uint8_t" or name.endswith("capacity"), (kind, name)


def built(kind: str, value, alive: list):
    """The C form of an argument. `alive` keeps the arrays that it points to."""
    if isinstance(value, dict):
        kinds = {field: member.type.cname for field, member in ffi.typeof(kind).fields}
        defaults = {"width": 100} if kind == "taut_svg_options" else {}
        return defaults | {field: built(kinds[field], it, alive) for field, it in value.items()}
    if not kind.endswith("*") or not (value is ... or isinstance(value, list)):
        return value
    item = kind.removeprefix("const ").removesuffix("*").strip()
    if value is ...:
        alive.append(ffi.new(f"{item}[]", CAPACITY))
        ffi.buffer(alive[-1])[:] = b"\xaa" * ffi.sizeof(alive[-1])
    else:
        alive.append(ffi.new(f"{item}[]", [built(item, it, alive) for it in value]))
    return alive[-1]


def invoke(call: str, arguments: dict) -> tuple[str, dict]:
    alive = []
    kinds = CALLS[call].parameters
    given = {name: built(kinds[name], value, alive) for name, value in arguments.items()}
    code = text(lib.taut_status_name(getattr(lib, call)(*given.values())))
    made = kinds.get("out", "").removesuffix(" **")
    if kinds.get("out") == made + " **" and given["out"] != ffi.NULL:
        assert (given["out"][0] == ffi.NULL) == (code != "TAUT_OK")
        getattr(lib, made + "_free")(given["out"][0])
    return code.removeprefix("TAUT_").removeprefix("ERR_"), given


@pytest.mark.parametrize("call", [it for it in FALLIBLE if it not in TAKES_ANYTHING])
def test_each_bad_argument_is_refused_and_changes_nothing(call: str, tmp_path: Path) -> None:
    world = World(tmp_path)
    stale = world.stale_ids(world.subdivision if "monotone" in call else world.map)
    good, kinds = world.arguments(call), CALLS[call].parameters
    before, wrong = world.state(), []
    for name, kind in kinds.items():
        cases = [*spoiled(kind, name, good[name], stale)]
        if kind in stale and (name != "face" or call.split("_", 2)[2] not in ANY_FACE):
            cases.append((0, "WRONG_KIND_OF_ID"))
        for bad, codes in cases:
            code, given = invoke(call, good | {name: bad})
            if code not in codes.split():
                wrong.append(f"{name} = {bad}: {code}, {text(lib.taut_error_message())}")
            if "buffer" in kinds and name != "count" and given["count"][0] != 0:
                wrong.append(f"{name} = {bad}: the count is not 0")
            assert world.state() == before, (name, bad)
    assert not wrong, "\n".join(wrong)
    assert invoke(call, good)[0] == "OK", text(lib.taut_error_message())


@pytest.mark.parametrize("call", [it for it in CALLS if "capacity" in CALLS[it].parameters])
def test_a_short_buffer_is_left_alone(call: str, tmp_path: Path) -> None:
    world = World(tmp_path)
    good = world.arguments(call)
    names = list(good)
    triples = [names[i - 1 : i + 2] for i, name in enumerate(names) if name.endswith("capacity")]
    answer = invoke(call, good)[1]
    for buffer, capacity, count in triples:
        needed = answer[count][0]
        assert 0 < needed < CAPACITY
        for short in [{capacity: needed - 1}, {buffer: ffi.NULL, capacity: 0}]:
            code, given = invoke(call, good | short)
            assert (code, given[count][0]) == ("BUFFER_TOO_SMALL", needed)
            for untouched in {it[0] for it in triples} - short.keys():
                assert not ffi.buffer(given[untouched])[:].strip(b"\xaa")
        for enough in (needed, LARGEST):
            code, given = invoke(call, good | {capacity: enough})
            beyond = ffi.buffer(given[buffer])[needed * ffi.sizeof(given[buffer]) // CAPACITY :]
            assert code == "OK" and not beyond.strip(b"\xaa")


@pytest.mark.parametrize("call", [it for it in CALLS if "memory_bytes" in CALLS[it].parameters])
def test_a_budget_may_be_any_size_from_the_least(call: str, tmp_path: Path) -> None:
    world = World(tmp_path)
    codes = [invoke(call, world.arguments(call) | {"memory_bytes": it})[0] for it in (0, LARGEST)]
    assert codes == ["INVALID_ARGUMENT", "OK"]


@pytest.mark.parametrize("call", sorted(CALLS.keys() - FALLIBLE))
def test_a_call_that_cannot_fail_takes_anything(call: str) -> None:
    if call.endswith("_free"):
        assert getattr(lib, call)(ffi.NULL) is None
    elif call == "taut_status_name":
        assert {text(lib.taut_status_name(it)) for it in (-(2**31), 2**31 - 1)} == {
            "unknown status"
        }
    else:
        assert not CALLS[call].parameters and getattr(lib, call)()
