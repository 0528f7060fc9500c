"""The layers of shapes and plain edges, as bit masks."""

from __future__ import annotations

from ._handle import Handle
from ._ids import EdgeId, ShapeId
from ._library import lib


class Layers(Handle):
    def set_shape_layers(self, shape: ShapeId, layers: int) -> None:
        """Puts a shape on the layers whose bits are set. At first they are 1."""
        self._edit(lib.taut_map_set_shape_layers, shape, layers)

    def set_edge_layers(self, edge: EdgeId, layers: int) -> None:
        """The same for a plain edge, with all the pieces that shapes have split it into."""
        self._edit(lib.taut_map_set_edge_layers, edge, layers)

    def shape_layers(self, shape: ShapeId) -> int:
        """The mask of the layers that a shape is on."""
        return int(self._get("uint32_t", lib.taut_map_shape_layers, shape))

    def edge_layers(self, edge: EdgeId) -> int:
        """The layers of all the shapes and plain edges along an edge, together."""
        return int(self._get("uint32_t", lib.taut_map_edge_layers, edge))
