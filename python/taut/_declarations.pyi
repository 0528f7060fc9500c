# The module itself is generated from taut.h by build_hook.py.
from typing import Any

ffi: Any
