"""Edits of several edges at once."""

from ._handle import Handle


class Reshape(Handle):
    pass
