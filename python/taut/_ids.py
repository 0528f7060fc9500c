"""Ids are ints. Each kind is a type of its own, so that a type checker tells them apart."""

from typing import NewType

VertexId = NewType("VertexId", int)
EdgeId = NewType("EdgeId", int)
FaceId = NewType("FaceId", int)
ShapeId = NewType("ShapeId", int)
SiteId = NewType("SiteId", int)
