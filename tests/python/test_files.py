"""Real files, and agreement with GEOS in both directions."""

import json
import pickle
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
import world_atlas
from conftest import need

import taut
from taut import Map, Mark

GEOS_READERS = {
    "geojson": shapely.from_geojson,
    "wkt": lambda text: shapely.from_wkt(text.decode()),
    "wkb": shapely.from_wkb,
}
GEOS_WRITERS = {
    "geojson": shapely.to_geojson,
    "indented geojson": lambda it: shapely.to_geojson(it, indent=2),
    "wkt": lambda it: shapely.to_wkt(it, rounding_precision=-1),
    "old wkt": lambda it: shapely.to_wkt(it, rounding_precision=-1, old_3d=True),
    "iso wkb": lambda it: shapely.to_wkb(it, flavor="iso", byte_order=0),
    "postgis wkb": lambda it: shapely.to_wkb(shapely.set_srid(it, 4326), include_srid=True),
    "hex wkb": lambda it: shapely.to_wkb(it, hex=True, byte_order=0),
}
GEOMETRIES = [
    "POINT (0.1 -2e-30)",
    "POINT EMPTY",
    "LINESTRING (0 0, 1.25 1e30)",
    "LINESTRING M (0 0 1, 1 1 2)",
    "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))",
    "POLYGON ZM ((0 0 1 2, 9 0 1 2, 0 9 1 2, 0 0 1 2))",
    "POLYGON EMPTY",
    "MULTIPOINT ((1 1), (2 2))",
    "MULTILINESTRING ((0 0, 1 1), EMPTY, (0 1, 1 0))",
    "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 5, 6 5, 5 6, 5 5)))",
    "MULTIPOLYGON (EMPTY, ((5 5, 6 5, 5 6, 5 5)))",
    "GEOMETRYCOLLECTION (POINT (1 1), GEOMETRYCOLLECTION (LINESTRING (0 0, 2 3)), POINT EMPTY)",
    "GEOMETRYCOLLECTION EMPTY",
]


def points_of(plan: Map) -> list[list[float]]:
    """Every point of every shape, with rings closed."""
    listed = []
    for shape in map(plan.shape, plan.shapes()):
        for part in map(np.ndarray.tolist, shape.parts):
            listed += part + part[:1] * (shape.kind == "polygon")
    return listed


@pytest.mark.parametrize("writer", GEOS_WRITERS)
def test_we_read_what_geos_writes(writer: str) -> None:
    for flat in shapely.from_wkt(GEOMETRIES):
        for geometry in (flat, shapely.force_3d(flat, 7)):
            written = GEOS_WRITERS[writer](geometry)
            assert points_of(Map.read(written)) == shapely.get_coordinates(flat).tolist(), written


@pytest.mark.parametrize("format", GEOS_READERS)
def test_geos_reads_what_we_write(format: str) -> None:
    read = GEOS_READERS[format]
    for seed in range(40):
        # Segments on a small grid make faces with holes, pinches and dangling edges.
        rng = np.random.default_rng(seed)
        starts = rng.integers(1, 9, (70, 1, 2))
        segments = np.concatenate([starts, starts + rng.integers(-1, 2, (70, 1, 2))], axis=1)
        plan = Map.from_segments(segments / 3, split_crossings=True)
        plan.read_shape(shapely.box(0, 0, 3, 3))

        faces = [face for face in plan.faces() if face != plan.outer_face]
        polygons = shapely.get_parts(read(plan.write_faces(format=format)))
        assert shapely.is_valid(polygons).all(), shapely.is_valid_reason(polygons)
        assert shapely.area(polygons) == pytest.approx([plan.face_area(face) for face in faces])
        assert shapely.equals_exact(polygons, shapely.orient_polygons(polygons)).all()

        ends = [plan.vertex_point(end) for edge in plan.edges() for end in plan.edge_ends(edge)]
        assert np.array_equal(shapely.get_coordinates(read(plan.write_edges(format=format))), ends)

    assert read(plan.write_faces([plan.outer_face], format)).geoms[0].wkt == "POLYGON EMPTY"
    assert read(plan.write_edges([], format)).is_empty
    for size in (0, 1, 500):
        path = rng.normal(size=(size, 2)) * 10.0 ** rng.integers(-30, 30, (size, 2))
        assert np.array_equal(shapely.get_coordinates(read(taut.write_path(path, format))), path)


def test_geojson_has_ids_and_labels() -> None:
    plan = Map.read([None, shapely.box(0, 0, 1, 1)])
    (feature,) = json.loads(plan.write_faces())["features"]
    assert feature["properties"] == {"id": plan.locate((0.5, 0.5)).id, "label": 2}
    assert Map.read([]).shape_count == 0


def test_the_picture_is_xml_whatever_the_text() -> None:
    text = "</text><script>alert('&\"')</script>]]> Zürich"
    marks = [Mark("path", [(0, 0), (1, 1)], caption=text), Mark("rays", [(0.5, 0.5), (1, 0)])]
    plan = Map.read(shapely.box(0, 0, 1, 1))
    svg = plan.write_svg(
        marks, title=text + "\x07", width=50, view=((0, 0), (2, 1)), deltoids=True, vertices=True
    )
    picture = ElementTree.fromstring(svg)
    assert (picture.get("width"), picture.get("height")) == ("50", "25")
    assert [it.text for it in picture.iter() if (it.text or "").strip()] == [text + "\ufffd", text]
    classes = {it.get("class") for it in picture.findall("{*}path")}
    assert classes == {"face", "deltoids", "edges", "vertices", "path", "rays", "dots"}


def test_options_of_read() -> None:
    with pytest.raises(taut.Error, match="crosses"):
        Map.read("POLYGON ((0 0, 1 1, 1 0, 0 1))", strict=True)
    seen: list[float] = []
    Map.read("POINT (1 1)", progress=seen.append)
    assert (seen[0], seen[-1]) == (0, 1)
    with pytest.raises(ZeroDivisionError):
        Map.read("POINT (1 1)", progress=lambda done: 1 / done)


def test_each_point_is_in_its_county_before_and_after_a_snapshot(data: Path) -> None:
    rows = np.loadtxt(data / "us-counties-points.csv", delimiter=",", skiprows=1)
    assert len(rows) == 3000
    counties = Map.read(data / "us-counties.geojson")
    for plan in (counties, pickle.loads(pickle.dumps(counties))):
        assert plan.label_batch(rows[:, :2]).tolist() == rows[:, 2].tolist()
    by_code = Map.read(data / "us-counties.geojson", label_property="id")
    assert by_code.label_at((-114.05, 35.19)) == 4015  # Kingman, in Mohave County


def test_the_countries_of_the_world_load() -> None:
    need("npm")
    countries = world_atlas.countries()
    text = json.dumps({"type": "FeatureCollection", "features": countries})
    with pytest.raises(taut.Error, match="the segment"):
        Map.read(text, strict=True)
    world = Map.read(text)
    world.check()
    Map.load(world.save()).check()
    for name, at in [("Lesotho", (28.2, -29.6)), ("Nepal", (84, 28.3)), ("Chad", (19, 15))]:
        assert countries[world.label_at(at) - 1]["properties"]["name"] == name
