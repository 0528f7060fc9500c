"""The properties of features, and the CRS."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._convert import unsigned
from ._handle import Handle
from ._ids import ShapeId
from ._library import Call, lib, pointer

Record = dict[str, Any]


class Properties(Handle):
    @property
    def crs(self) -> str | None:
        """The coordinate reference system that was read or set, such as "EPSG:27700".

        It may be set to any text that GDAL takes, or to a `pyproj.CRS`. No coordinate changes.
        """
        return self._list(np.uint8, lib.taut_map_crs).tobytes().decode() or None

    @crs.setter
    def crs(self, crs: Any) -> None:
        if hasattr(crs, "to_authority"):
            crs = ":".join(crs.to_authority(min_confidence=100) or [crs.to_wkt()])
        if not isinstance(crs, str | None):
            raise TypeError(f'expected a name such as "EPSG:27700", got {crs!r}')
        name = (crs or "").encode()
        self._edit(lib.taut_map_set_crs, name, len(name))

    def properties(self, label: int) -> Record | None:
        """The properties of a label, from `read(..., properties=True)` or `set_properties`."""
        return self._record(lib.taut_map_properties, label)

    def shape_properties(self, shape: ShapeId) -> Record | None:
        """The properties of a shape's label, or of its own feature if several share the label."""
        return self._record(lib.taut_map_shape_properties, shape)

    def properties_batch(self, labels: Iterable[int]) -> list[Record | None]:
        """The properties of each label, or None."""
        array = unsigned(labels)
        text = self._list(np.uint8, lib.taut_map_properties_batch, pointer(array), len(array))
        return list(json.loads(text.tobytes()))

    def property_labels(self) -> NDArray[np.uint64]:
        """The labels that have properties, rising."""
        return self._list(np.uint64, lib.taut_map_property_labels)

    def set_properties(
        self, labels: Iterable[int], records: Iterable[Mapping[str, Any] | None] | str | bytes
    ) -> None:
        """Gives each label the properties at its place in `records`, which may be a JSON array.

        None removes them, and other labels keep theirs. Values are kept as JSON: what is missing
        or not finite becomes None, a date its ISO text, and any other object its `str`. Each call
        copies all the properties of the map, so set many at once.
        """
        if not isinstance(records, str | bytes):
            records = json.dumps([_plain(it) for it in records], separators=(",", ":"))
        array, text = unsigned(labels), records.encode() if isinstance(records, str) else records
        self._edit(lib.taut_map_set_properties, pointer(array), len(array), text, len(text))

    def _record(self, call: Call, key: int) -> Record | None:
        record: Record | None = json.loads(self._list(np.uint8, call, key).tobytes())
        return record


def _plain(value: Any) -> Any:
    """A value in the types that JSON has."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {str(name): _plain(item) for name, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [_plain(item) for item in value]
    if isinstance(value, np.datetime64):
        return None if np.isnat(value) else str(value)
    if isinstance(value, np.floating):
        return _plain(float(value))
    if isinstance(value, np.integer | np.bool_) and not isinstance(value, np.timedelta64):
        return value.item()
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    return value.isoformat() if hasattr(value, "isoformat") else str(value)
