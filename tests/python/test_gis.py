"""Shapely and GeoPandas objects, in and out."""

import sys
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from conftest import run
from shapely import LineString, MultiPoint, Point, box

import taut
from taut import Map, Shape

PLACES = [(1, 1), (3, 1), (9, 9)]
RING = box(0, 0, 9, 9).difference(box(3, 3, 6, 6))


@pytest.fixture
def plots() -> geopandas.GeoDataFrame:
    columns = {
        "name": ["a", "nowhere", "c"],
        "people": [2**60 + 1, 0, 7],
        "rent": [1.5, np.nan, 2.0],
        "sold": [True, False, False],
        "code": ["06037", None, 6037],
        "number": [0, 5, 9],
    }
    shapes = [box(0, 0, 2, 2), None, box(2, 0, 4, 2)]
    return geopandas.GeoDataFrame(columns, [30, 20, 10], geometry=shapes, crs=27700)


@pytest.mark.parametrize(
    "form",
    [list, tuple, np.array, pd.Series, geopandas.GeoSeries, geopandas.array.from_shapely]
    + [MultiPoint, LineString, lambda points: geopandas.GeoDataFrame(geometry=points)],
)
def test_points_come_in_any_form(form) -> None:
    plan, given = Map.read([box(0, 0, 2, 2), box(2, 0, 4, 2)]), form([*map(Point, PLACES)])
    calls = [
        plan.label_batch,
        lambda at: plan.distance_batch(Point(5, 5), at),
        lambda at: plan.route_matrix(at, at),
        lambda at: plan.route_to_nearest(Point(8, 8), at).points,
        lambda at: plan.distance_field(at, (2, 2)),
        lambda at: plan.in_discs(at, 1),
        lambda at: plan.along(at),
        lambda at: Map().insert_chain(at),
        lambda at: Map().insert_sites(at),
        lambda at: taut.Voronoi(at).edges()["left"],
        lambda at: taut.Proximity(at).nearest_in_range(Point(3, 0), 0, 3),
        lambda at: plan.write_svg([taut.Mark("points", at)]),
        taut.write_path,
    ]
    for call in calls:
        assert np.array_equal(call(given), call(PLACES))


def test_what_is_not_a_point_is_refused() -> None:
    plan = Map()
    assert plan.locate(geopandas.GeoSeries([Point(1, 2, 3)])).id == plan.outer_face
    for call, given, cause in [
        (plan.label_batch, [Point(0, 0), box(0, 0, 1, 1)], "item 1 is a Polygon"),
        (plan.label_batch, [Point(0, 0), None], "point 1 is missing"),
        (plan.locate, Point(), "point 0 is missing or empty"),
        (plan.locate, RING, "is a Polygon"),
        (plan.locate, geopandas.GeoSeries([Point(0, 0)] * 2), "one point, got 2"),
        (plan.insert_chain, RING, "one line or ring"),
        (plan.insert_shape, shapely.GeometryCollection([Point(0, 0), RING]), "mixes"),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            call(given)


def test_shapes_come_and_go_as_geometries() -> None:
    fence, posts = shapely.MultiLineString([[(20, 0), (21, 0)], PLACES]), MultiPoint(PLACES)
    plan = Map.from_shapes(geopandas.GeoSeries([RING, None, fence], crs=27700))
    ring, nothing, _ = plan.shapes()
    assert (plan.crs, plan.label_at((1, 2)), plan.label_at((20, 0))) == ("EPSG:27700", 1, 3)
    assert plan.shape(ring).to_shapely().equals(RING) and plan.shape(nothing).to_shapely().is_empty
    assert plan.shape(plan.insert_shape(posts)).to_shapely() == posts
    assert plan.shape(plan.insert_polyline(fence, 8)).to_shapely() == fence
    assert plan.shape(plan.insert_polygon(RING, 8)).to_shapely().equals(RING)
    plan.replace_shape(ring, box(30, 0, 31, 1))
    assert plan.label_at((30.5, 0.5)) == 1
    assert Shape("polygon", [[(0, 0), (2, 2), (2, 0), (0, 2)]]).to_shapely().area == 2

    walls = Map.from_segments([shapely.GeometryCollection([RING, Point(1, 1)]), fence.geoms[0]])
    assert (walls.vertex_count, walls.edge_count, walls.face_count) == (11, 9, 3)
    assert taut.Monotone.from_segments(box(0, 0, 1, 1)).face_count == 2
    assert len(taut.Voronoi(box(0, 0, 1, 1))) == 4
    assert Map().separation(box(0, 0, 1, 1), Point(3, 1)).tolist() == [[1, 1], [3, 1]]
    corners = shapely.points(np.vstack([np.zeros(3), np.eye(3)]))
    mesh = taut.Complex.from_tetrahedra(corners, [range(4)])
    assert (mesh.locate(Point(0.1, 0.1, 0.1)), mesh.locate_batch(corners).sum()) == (0, 0)


def test_faces_edges_routes_and_views_go_out() -> None:
    plan = Map.read([RING, LineString([(0, 0), (1, 1)])])
    face = plan.locate((1, 2)).id
    assert plan.face_polygon(face).equals(RING) and plan.face_polygon(plan.outer_face).is_empty
    assert sorted(shapely.area(plan.face_polygons())) == [9, 72]
    ends = [[*map(plan.vertex_point, plan.edge_ends(edge))] for edge in plan.edges()]
    assert plan.edge_lines().tolist() == [*map(LineString, ends)]
    assert Map().face_polygons().shape == Map().edge_lines().shape == (0,)
    way = LineString([(2, 4), (3, 3), (6, 3), (7, 4)])
    assert plan.route((2, 4), (7, 4)).to_shapely() == plan.shortest_line((2, 4), (7, 4)) == way
    assert plan.route((2, 4), (4, 4)).to_shapely().is_empty
    assert plan.shortest_line((2, 4), (2, 4)).length == 0
    assert plan.visibility_polygon((4, 4)).equals(box(3, 3, 6, 6))


def test_a_join_has_nulls_in_the_sea(plots) -> None:
    plan = Map.read(plots, properties=True)
    at = [Point(3, 1), Point(9, 9), None, Point(1, 1), Point()]
    shops = geopandas.GeoDataFrame({"name": [*"vwxyz"]}, [5, 5, 3, 2, 1], geometry=at, crs=27700)
    joined = plan.join(shops)
    assert list(shops.columns) == ["name", "geometry"]
    pd.testing.assert_frame_equal(joined[["name", "geometry"]], shops)
    added = joined.drop(columns=shops.columns)
    assert added.iloc[[1, 2, 4]].isna().all(axis=None)
    assert added.iloc[[0, 3]].to_dict("list") == {
        "label": [3, 1],
        "name_right": ["c", "a"],
        "people": [7, 2**60 + 1],
        "rent": [2.0, 1.5],
        "sold": [False, True],
        "code": [6037, "06037"],
        "number": [9, 0],
    }
    assert plan.join(shops.geometry, columns=["name"]).crs == shops.crs
    plain = plan.join([(1, 1), (np.nan, 0)], columns=["name"])
    assert list(plain.columns) == ["label", "name"] and plain["name"].isna().tolist() == [0, 1]
    assert plan.join(shops.iloc[:0]).dtypes.equals(joined.dtypes)
    with pytest.raises(KeyError, match="properties=True"):
        Map.read(plots).join(shops, columns=["name"])


def test_a_feature_labelled_zero_is_not_the_sea(plots) -> None:
    plan = Map.read(plots, label_property="number", properties=True)
    assert plan.join(PLACES)["name"].fillna("sea").tolist() == ["a", "c", "sea"]
    faces = plan.to_geodataframe(plan.locate_batch(PLACES)["id"])
    assert faces["name"].fillna("sea").tolist() == ["a", "c", "sea"]
    with pytest.raises(taut.Error, match="BAD_LABEL|whole number"):
        Map.read(plots, label_property="name")


def test_each_row_keeps_its_label() -> None:
    both = shapely.GeometryCollection([box(0, 0, 2, 2), box(2, 0, 4, 2)])
    for rows in ([both], [both, Point(), shapely.Polygon(), Point(9, 9)]):
        table = geopandas.GeoDataFrame({"n": range(1, len(rows) + 1)}, geometry=rows)
        for label in (None, "n"):
            plan = Map.read(table, label_property=label, properties=True)
            assert plan.join(PLACES)["n"].fillna(0).tolist() == [1, 1, 4 * (len(rows) > 1)]
    assert Map.read(table.iloc[:0], properties=True).to_geodataframe().empty


def test_another_crs_is_refused(plots) -> None:
    plan, degrees = Map.read(plots), geopandas.GeoSeries([Point(1, 1)], crs=4326)
    for call in [plan.join, plan.label_batch, plan.along_batch, plan.insert_sites]:
        with pytest.raises(ValueError, match="to_crs"):
            call(degrees)
    plan.crs = "OGC:CRS84"
    assert plan.label_batch(degrees).tolist() == [1]


def test_faces_go_through_gdal_and_back(plots, tmp_path: Path) -> None:
    plots = plots.drop(columns="code")
    plots.to_file(tmp_path / "plots.gpkg")
    faces = Map.read(
        geopandas.read_file(tmp_path / "plots.gpkg"), properties=True
    ).to_geodataframe()
    faces.to_file(tmp_path / "faces.gpkg")
    back = geopandas.read_file(tmp_path / "faces.gpkg").sort_values("label")
    assert back.crs == plots.crs and back["face"].nunique() == 2
    assert back.geometry.geom_equals(plots.geometry.dropna(), align=False).all()
    names = ["name", "people", "rent", "sold"]
    assert back[names].to_dict("list") == plots.iloc[[0, 2]][names].to_dict("list")


def test_the_counties_join_as_geopandas_joins_them(data: Path) -> None:
    counties = geopandas.read_file(data / "us-counties.geojson", on_invalid="fix")
    x, y, number = np.loadtxt(data / "us-counties-points.csv", delimiter=",", skiprows=1).T
    plan = Map.read(counties, properties=True)
    joined = plan.join(geopandas.GeoSeries.from_xy(x, y, crs=counties.crs))
    # GEOS has no form for a county with a ring of two points.
    assert counties.geometry.isna().sum() < 20
    expected = counties["name"][counties.geometry.notna()].reindex(number.astype(int) - 1)
    assert joined["name"].fillna("").tolist() == expected.fillna("").tolist()
    assert plan.to_geodataframe().is_valid.all()


def test_the_other_packages_are_optional() -> None:
    program = """if True:
        import sys
        sys.modules.update(dict.fromkeys(["shapely", "pandas", "geopandas", "dask", "pyproj"]))
        import taut
        plan = taut.Map.read("POLYGON ((0 0, 2 0, 0 2))")
        print(plan.along([(0, 1), (5, 1)])["length"], len(plan.label_outline([1]).polygons))
        try:
            plan.face_polygons()
        except ImportError as error:
            print(error)
    """
    expected = "[1. 4.] 1\nthis call needs shapely: pip install 'taut[gis]'\n"
    assert run(sys.executable, "-c", program) == expected
