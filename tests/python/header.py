"""What include/taut.h declares."""

import re
from typing import NamedTuple

from conftest import ROOT

TEXT = (ROOT / "include/taut.h").read_text()


class Call(NamedTuple):
    result: str
    parameters: dict[str, str]
    comment: str


def _parameters(listed: str) -> dict[str, str]:
    pairs = re.findall(r"(\w[\w ]*[ *]+)(\w+)", listed)
    return {name: kind.strip() for kind, name in pairs}


_PROTOTYPE = r"((?:^//.*\n)*)^(?!typedef)(\w[\w *]*)\b(taut_\w+)\(([^)]*)\);"
CALLS = {
    name: Call(result.strip(), _parameters(listed), comment)
    for comment, result, name, listed in re.findall(_PROTOTYPE, TEXT, flags=re.MULTILINE)
}
