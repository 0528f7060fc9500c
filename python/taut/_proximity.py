"""Halfplane proximity and Voronoi diagrams."""

from ._handle import Handle


class Proximity(Handle):
    pass


class Voronoi(Handle):
    pass
