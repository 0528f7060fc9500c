"""Cell complexes in space."""

from ._handle import Handle


class Complex(Handle):
    pass
