"""Ids are ints. Each kind is a type of its own, so that a type checker tells them apart."""

from __future__ import annotations

from typing import Any, Literal, NewType, TypeAlias

VertexId = NewType("VertexId", int)
EdgeId = NewType("EdgeId", int)
FaceId = NewType("FaceId", int)
ShapeId = NewType("ShapeId", int)
SiteId = NewType("SiteId", int)

VertexId.__doc__ = "An int that names a vertex."
EdgeId.__doc__ = "An int that names an edge."
FaceId.__doc__ = "An int that names a face."
ShapeId.__doc__ = "An int that names a shape."
SiteId.__doc__ = "An int that names a site."

# An int whose kind is known only when the program runs, so that it passes for any.
AnyId: TypeAlias = Any
# 0 stands for whichever face serves.
AnyFace: TypeAlias = FaceId | Literal[0]
