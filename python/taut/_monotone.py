"""The monotone subdivision."""

from ._handle import Handle


class Monotone(Handle):
    pass
