"""Healing, loose ends and values on faces."""

from ._handle import Handle


class Drawing(Handle):
    pass
