"""Real files, and agreement with GEOS and GDAL in both directions."""

import base64
import io
import json
import pickle
import sqlite3
import struct
import zlib
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import cloudpickle
import geopandas
import numpy as np
import pandas as pd
import pyogrio
import pyproj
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


def plots(crs: str | None) -> geopandas.GeoDataFrame:
    columns = {
        "code": ["06037", "6037", None],
        "name": ['Z\u00fcrich, "old"\ntown', "b", "\u6771\u4eac"],
        "count": [-99, 0, 2**62 + 1],
        "share": [0.1, np.nan, 1e-300],
    }
    holed = shapely.box(0, 0, 3, 3) - shapely.box(1, 1, 2, 2)
    shapes = [holed, None, shapely.box(4e5 / 3, 0, 5e5, 0.1)]
    return geopandas.GeoDataFrame(columns, geometry=shapes, crs=crs)


def by_gdal(written: bytes) -> geopandas.GeoDataFrame:
    return pyogrio.read_dataframe(io.BytesIO(written))


@pytest.mark.parametrize("crs", ["EPSG:27700", "EPSG:4326", "ESRI:102003", "+proj=laea +lon_0=3"])
def test_gdal_reads_the_geometry_properties_and_crs_that_we_write(crs: str, tmp_path: Path) -> None:
    given = plots(crs)
    plan = Map.load(Map.read(given, properties=True).save())
    faces = [plan.locate(at).id for at in [(0.5, 0.5), (2e5, 0.05)]]
    found, expected = by_gdal(plan.write_faces(faces)), given.iloc[[0, 2]].reset_index(drop=True)
    assert (found["id"].tolist(), found["label"].tolist()) == (faces, [1, 3])
    assert found.geom_equals(expected, align=False).all()
    columns = ["code", "name", "count", "share"]
    pd.testing.assert_frame_equal(found[columns], expected[columns], check_exact=True)

    edges = by_gdal(plan.write_edges())
    ends = [plan.vertex_point(end) for edge in plan.edges() for end in plan.edge_ends(edge)]
    assert np.array_equal(shapely.get_coordinates(edges.geometry), ends)
    assert edges["id"].tolist() == plan.edges()
    assert edges["count"].value_counts().to_dict() == {-99: 8, 2**62 + 1: 4}

    paths = [by_gdal(plan.write_path(ends[:size])) for size in (1, 5)]
    assert [shapely.get_coordinates(it.geometry).tolist() for it in paths] == [
        np.array(ends[:size]).tolist() for size in (1, 5)
    ]
    for table in [found, edges, *paths, by_gdal(plan.write_faces([]))]:
        assert table.crs.equals(pyproj.CRS(crs))

    # GDAL opens WKT and WKB as the cells of a table.
    for cell in [plan.write_faces(faces, "wkt").decode(), plan.write_faces(faces, "wkb").hex()]:
        (tmp_path / "cell.csv").write_text(f'geom,id\n"{cell}",1\n')
        table = pyogrio.read_dataframe(tmp_path / "cell.csv", GEOM_POSSIBLE_NAMES="geom")
        assert shapely.equals(shapely.get_parts(table.geometry[0]), expected.geometry.array).all()


def test_ids_and_labels_of_any_size_survive_gdal_and_javascript() -> None:
    labels = [2**63 + 5 + it for it in range(97)] + [2**64 - 1, 2**53 + 1, 7]
    plan = Map()
    for x, label in enumerate(labels):
        plan.read_shape(shapely.box(x, 0, x + 1, 1), label)
    plan.set_properties([7], [{"large": [2**63, 2**64 - 1, 2**64, -(2**63) - 1]}])
    faces = [plan.locate((x + 0.5, 0.5)).id for x in range(100)]
    written = plan.write_faces(faces)
    table = by_gdal(written)
    assert table["id"].tolist() == faces
    assert table["label"].tolist() == [*map(float, labels)]
    assert table["label_text"][:99].tolist() == [*map(str, labels[:99])]
    with_doubles = json.loads(written, parse_int=float)["features"]
    assert [int(feature["id"]) for feature in with_doubles] == faces


def test_we_read_the_tables_that_gdal_and_pandas_write(tmp_path: Path) -> None:
    given, files = plots("EPSG:27700"), []
    for separator in ["COMMA", "SEMICOLON", "TAB"]:
        files.append(tmp_path / f"{separator}.csv")
        settings = {"GEOMETRY": "AS_WKT", "SEPARATOR": separator, "LINEFORMAT": "CRLF"}
        pyogrio.write_dataframe(given, files[-1], layer_options=settings)
    files += [tmp_path / "wkt.csv", tmp_path / "hex.tsv", tmp_path / "plots.geojson"]
    given.to_csv(files[-3], encoding="utf-16")
    given.to_wkb(hex=True).to_csv(files[-2], sep="\t", index=False, encoding="utf-8-sig")
    pyogrio.write_dataframe(given, files[-1])
    for file in files:
        plan = Map.read(file, properties=True)
        assert plan.label_batch([(0.5, 0.5), (1.5, 1.5), (2e5, 0.05)]).tolist() == [1, 0, 3]
        found = [(it["code"], it["name"]) for it in plan.properties_batch([1, 2, 3])]
        assert found == [*zip(["06037", "6037", None], given["name"], strict=True)], file
    assert plan.crs == "EPSG:27700"


def test_a_geometry_of_a_geopackage(tmp_path: Path) -> None:
    pyogrio.write_dataframe(plots("EPSG:27700"), tmp_path / "plots.gpkg")
    with closing(sqlite3.connect(tmp_path / "plots.gpkg")) as database:
        (blob,) = database.execute("SELECT geom FROM plots").fetchone()
    plan = Map.read(blob)
    assert (plan.crs, plan.label_batch([(0.5, 0.5), (1.5, 1.5)]).tolist()) == ("EPSG:27700", [1, 0])


def test_a_code_page_is_named_and_never_guessed() -> None:
    table = "WKT;name\nPOINT (1 1);\u8868\u793a".encode("shift_jis")
    with pytest.raises(taut.Error, match="`encoding`"):
        Map.read(table, properties=True)
    plan = Map.read(table, properties=True, encoding="shift_jis")
    assert plan.properties(1) == {"name": "\u8868\u793a"}
    with pytest.raises(taut.Error, match=r"pathlib\.Path"):
        Map.read("plots.geojson")


def test_values_become_json_and_survive_cloudpickle() -> None:
    plan = Map.read("SRID=27700;POINT (1 1)")
    missing = [np.nan, np.inf, pd.NA, pd.NaT, np.datetime64("NaT", "s"), np.float32("nan")]
    day, numbers = pd.Timestamp("2020-01-02"), np.array([2**64 - 1], np.uint64)
    plan.set_properties([1], [{"no": missing, "day": day, 3: numbers, "yes": np.True_}])
    expected = {"no": [None] * 6, "day": "2020-01-02T00:00:00", "3": [2**64 - 1], "yes": True}
    copy = pickle.loads(cloudpickle.dumps(plan))
    assert (copy.crs, copy.property_labels().tolist()) == ("EPSG:27700", [1])
    assert copy.shape_properties(copy.shapes()[0]) == copy.properties(1) == expected


def test_a_notebook_shows_a_detailed_map_as_a_small_bitmap() -> None:
    angles = np.linspace(0, 2 * np.pi, 20_000, endpoint=False)
    radii = np.random.default_rng(1).uniform(0.9, 1, len(angles))
    ring = shapely.Polygon(np.c_[radii * np.cos(angles), radii * np.sin(angles)])
    svg = Map.read([ring, shapely.Point(1e6, 0)])._repr_svg_()
    assert len(svg) < 200_000 and "Outside this view: 1 of 20001" in svg
    (image,) = ElementTree.fromstring(svg).findall("{*}image")
    png, chunks = base64.b64decode(image.get("href").partition(",")[2])[8:], {}
    while png:
        end = 8 + int.from_bytes(png[:4], "big")
        assert zlib.crc32(png[4:end]) == int.from_bytes(png[end : end + 4], "big")
        chunks[png[4:8]], png = png[8:end], png[end + 4 :]
    width, height = struct.unpack(">II", chunks[b"IHDR"][:8])
    rows = np.frombuffer(zlib.decompress(chunks[b"IDAT"]), np.uint8).reshape(height, width + 1)
    colors = np.frombuffer(chunks[b"PLTE"], np.uint8).reshape(-1, 3)[rows[:, 1:]]
    middle = colors[height // 2, width // 2 :]
    inside, rim, outside = middle[0], middle[int(height * 0.45)], middle[-1]
    assert (bytes(inside).hex(), bytes(outside).hex()) == ("d3e2c3", "e3eef6") and max(rim) < 160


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
