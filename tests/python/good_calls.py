"""Arguments with which each export succeeds, and the handles that they name."""

from pathlib import Path

import numpy as np
from header import CALLS

import taut
from taut._library import ffi, lib

ROOM = [(0, 0), (8, 0), (8, 8), (0, 8)]
SIDES = [*zip(ROOM, ROOM[1:] + ROOM[:1], strict=True)]
CORNERS = [0.0, 0.0, 0.0, 4.0, 0.0, 0.0, 0.0, 4.0, 0.0, 0.0, 0.0, 4.0]
TRIANGLE = [(1, 1), (3, 1), (1, 3)]
GEOMETRY = {"kind": lib.TAUT_POLYGON, "points": TRIANGLE, "part_sizes": [3], "parts": 1}
OFFICE = Path(__file__).parents[2] / "c_examples/data/office.yaml"
CAPACITY = 1 << 14

RECORDS = {
    "segments_path": np.array([0, 0, 2, 0, 1, -1, 1, 1], "<f8"),
    "successors_path": np.array([1, 2**64 - 1], "<u8"),
    "edges_path": np.array([0, 1, 1, 2, 2, 3], "<u8"),
}
OPTIONS = {
    "taut_batch_options": {"threads": 2},
    "taut_view_options": {"range": 3.0, "first": (1, 0), "last": (0, 1), "chords": 8},
    "taut_route_options": {
        "radius": 0.25,
        "snap": 0.5,
        "max_length": 99.0,
        "arc_tolerance": 0.01,
        "walls": 1,
        "solid": 2,
        "within": 0,
        "threads": 2,
        "memory_limit": 1 << 20,
    },
    "taut_grid_options": {
        "flags": 0,
        "threshold": 50,
        "origin": (50, 0),
        "cell_size": 1.0,
        "yaw": 0.5,
        "label": 1,
    },
    "taut_read_options": {"flags": 0, "tolerance": 0.001, "curve_tolerance": 0.01},
    "taut_svg_options": {
        "flags": 0,
        "view": [(0, 0), (9, 9)],
        "marks": [{"kind": lib.TAUT_MARK_PATH, "points": TRIANGLE, "point_count": 3}],
        "mark_count": 1,
    },
}


class World:
    """One handle of each kind, with a live and a removed id of each kind."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.map = taut.Map.from_segments([*SIDES, ((20, 0), (22, 0)), ((20, 5), (20, 5))])
        self.map.insert_vertex((25, 5))
        self.subdivision = taut.Monotone.from_segments([*SIDES, ((8, 0), (0, 8))])
        self.mesh = taut.Complex.from_tetrahedra(np.reshape(CORNERS, (4, 3)), [(0, 1, 2, 3)])
        self.set, self.diagram = taut.Proximity(ROOM), taut.Voronoi(ROOM[:3])
        self.shape = self.map.insert_polygon([[(30, 0), (32, 0), (30, 2)]], 1)
        self.grid = self.map.insert_grid([[100, 0]], origin=(60, 0))
        self.map.insert_polyline([[(25.1, 5), (25, 7)]], tolerance=0.25)
        self.map.crs = "EPSG:27700"
        self.map.set_properties([1], [{"name": "a"}])
        self.site, *_ = self.map.insert_sites([(2, 2), (6, 2), (4, 6), (4, 3)]).tolist()

    def stale_ids(self, handle: taut.Map | taut.Monotone) -> dict[str, int]:
        if isinstance(handle, taut.Monotone):
            chain = handle.insert_chain(*(handle.locate(at).id for at in ROOM[1:3]), [(9, 4)])
            found = [handle.locate(at).id for at in [(9, 4), (8.5, 2), (8.5, 4)]]
            handle.remove_chain(chain)
        else:
            shape = handle.insert_polygon([[(40, 0), (44, 0), (40, 4)]])
            site = handle.insert_site((1, 1))
            found = [*(handle.locate(at).id for at in [(40, 0), (42, 0), (41, 1)]), shape, site]
            handle.remove_shape(shape)
            handle.remove_site(site)
        kinds = ["taut_vertex", "taut_edge", "taut_face", "taut_shape", "taut_site"]
        return dict(zip(kinds, found, strict=False))

    def state(self) -> object:
        plan = self.subdivision
        plan.check()
        self.map.check()
        lines = [(it, [*map(plan.vertex_point, plan.edge_ends(it))]) for it in plan.edges()]
        return self.map.save(), lines, len(self.diagram), sorted(self.folder.iterdir())

    def arguments(self, call: str) -> dict[str, object]:
        """A list stands for an array, a dict for a struct, and ... for room for an output."""
        handle = self.subdivision if "monotone" in call else self.map

        def at(x: float, y: float) -> int:
            return handle.locate((x, y)).id

        snapshot = list(self.map.save())
        by_type = {
            "taut_vertex": at(0, 0),
            "taut_edge": at(4, 0),
            "taut_face": at(1, 2),
            "taut_shape": self.shape,
            "taut_site": self.site,
            "const taut_point *": TRIANGLE,
            "const taut_edge *": [at(4, 0)],
            "const taut_face *": [at(1, 2)],
            "const size_t *": [3],
            "const uint64_t *": [1],
            "const double *": CORNERS,
            "const taut_geometry *": [GEOMETRY],
        }
        by_name = {
            **dict.fromkeys(["at", "from", "origin", "a", "offset", "pivot"], (1, 2)),
            **dict.fromkeys(["to", "direction", "b"], (7, 1)),
            **dict.fromkeys(["size", "count", "a_size", "b_size", "prefix"], 3),
            **dict.fromkeys(["starts", "goals", "width", "height"], 3),
            **dict.fromkeys(["rings", "chains", "cells", "first", "label", "value", "root"], 1),
            **dict.fromkeys(
                ["capacity", "ring_capacity", "part_capacity", "arc_capacity"], CAPACITY
            ),
            **dict.fromkeys(["flags", "extreme"], 0),
            **dict.fromkeys(["points", "vertices"], 4),
            "c": (4, 7),
            "layers": 3,
            **dict.fromkeys(["lines", "boxes", "discs", "groups", "sought"], 1),
            **dict.fromkeys(["yaw", "tolerance"], 0.25),
            "steps": 5,
            **dict.fromkeys(["range", "cell_size"], 9.0),
            "format": lib.TAUT_WKT,
            "memory_bytes": 4 << 20,
            "corners": [0, 1, 2, 3],
        }
        ends = {"ends": [end for side in SIDES for end in side], "segments": 4}
        text = {"bytes": list(b"POINT (1 1)"), "size": 11}
        unplaced = {"size": ffi.sizeof("taut_grid_options"), "flags": 0, "threshold": 50}
        cell = {"column": 1, "row": 0, "value": 100}
        patch = {"cells": [0, 100], "width": 2, "height": 1}
        special = {
            "map_from_segments": ends,
            "map_from_shapes": {"count": 1},
            "map_from_grid": {"cells": [0, 9], "width": 2, "height": 1, "threshold": 5},
            "map_insert_grid": patch,
            "map_update_grid": {**patch, "grid": self.grid, "column": 0, "row": 0},
            "map_update_grid_cells": {"grid": self.grid, "cells": [cell], "size": 1},
            "map_grid_layout": {"grid": self.grid},
            "map_grid_cells": {"grid": self.grid},
            "map_read_ros": {"yaml_path": bytes(OFFICE), "options": [unplaced]},
            "map_remove_vertex": {"vertex": self.map.locate((20, 5)).id},
            "map_detach_vertex": {"vertex": self.map.locate((22, 0)).id},
            "map_insert_edge": {"to": at(8, 8)},
            "map_remove_chain": {"size": 1},
            "map_expand_vertex": {"size": 1},
            "map_edge_shapes": {"edge": self.map.locate((31, 0)).id},
            "map_vertex_shapes": {"vertex": self.map.locate((30, 0)).id},
            "map_face_shapes": {"face": self.map.locate((30.5, 0.5)).id},
            "map_route_arcs": {"from": (21, -1), "to": [(21, 1)], "goals": 1},
            "map_stab": {"to": (9, 1)},
            "map_hull_stab": {"to": (7, 3)},
            "map_read": text,
            "map_read_shape": text,
            "map_read_shape_with": text,
            "map_from_segments_healed": ends,
            "map_from_shapes_healed": {"count": 1},
            "map_move_vertices": {"vertices": [at(0, 0)], "to": [(-1, -1)], "size": 1},
            "map_along": {"points": TRIANGLE},
            "map_in_boxes": {"bounds": [(0, 0), (9, 9)]},
            "map_in_discs": {"centres": [(1, 1)], "radii": [3.0]},
            "map_outlines": {"group_sizes": [1]},
            "map_label_outlines": {"labels": [1], "group_sizes": [1]},
            "map_property": {"name": b"name"},
            "map_properties_batch": {"labels": [1], "size": 1},
            "map_set_properties": {"labels": [1], "count": 1, "bytes": list(b"[{}]"), "size": 4},
            "map_set_crs": {"bytes": list(b"EPSG:4326"), "size": 9},
            "map_load": {"bytes": snapshot, "size": len(snapshot)},
            "map_write_faces": {"size": 1},
            "map_write_edges": {"size": 1},
            "monotone_from_segments": ends,
            "monotone_insert_edge": {"face": handle.outer_face, "from": at(0, 0), "to": at(8, 8)},
            "monotone_insert_chain": {"to": at(0, 8), "through": [(1, 3)], "size": 1},
            "monotone_remove_edge": {"edge": at(4, 4)},
            "monotone_remove_chain": {"edges": [at(4, 4)], "size": 1},
            "monotone_expand_vertex": {"at": (4, 0)},
            "monotone_contract_edge": {"at": (1, 0)},
            "monotone_move_vertex": {"to": (-1, -1)},
            "complex_from_polyhedra": {
                "corners": [0, 1, 2, 0, 1, 3, 0, 2, 3, 1, 2, 3],
                "facet_sizes": [3, 3, 3, 3],
                "cell_sizes": [4],
            },
            "complex_locate": {"xyz": [1.0, 1.0, 1.0]},
            "complex_locate_batch": {"count": 4},
            "voronoi_append": {"at": ROOM[3]},
        }.get(call.removeprefix("taut_"), {})
        if call == "taut_monotone_insert_edge":
            handle.remove_edge(at(4, 4))
            special["face"] = at(1, 2)
        if call in ("taut_map_commit", "taut_map_rollback"):
            lib.taut_map_begin(handle._handle)
        if call in ("taut_map_undo", "taut_map_redo"):
            handle.undo_limit = 1
            handle.insert_vertex((70, 70))
        if call == "taut_map_redo":
            handle.undo()

        def argument(name: str, kind: str) -> object:
            pointee = kind.removeprefix("const ").removesuffix(" *")
            if name in special:
                return special[name]
            if name in ("map", "subdivision", "mesh", "set", "diagram"):
                return getattr(self, name)._handle
            if call.endswith("_init") and name == "size":
                return ffi.sizeof(call.removesuffix("_init"))
            if name.endswith("_path"):
                if name in RECORDS:
                    RECORDS[name].tofile(self.folder / name)
                return bytes(self.folder / name)
            if kind.endswith("*") and not kind.startswith("const"):
                return ...
            if name == "options":
                return [{"size": ffi.sizeof(pointee), **OPTIONS.get(pointee, {})}]
            return by_type[kind] if kind in by_type else by_name[name]

        return {name: argument(name, kind) for name, kind in CALLS[call].parameters.items()}
