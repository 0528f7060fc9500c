// Shapes, labels, split crossings and grids.
#include "check.h"

static const taut_point FRAMED[] = {{0, 0}, {6, 0}, {6, 6}, {0, 6}, {0, 0},
                                    {2, 2}, {2, 4}, {4, 4}, {4, 2}};
static const size_t FRAMED_SIZES[] = {5, 4};
static const taut_point BAR[] = {{-1, 1}, {7, 1}, {7, 3}, {-1, 3}};
static const size_t FOUR = 4, TWO = 2;

static uint64_t label_at(const taut_map *map, double x, double y) {
  uint64_t label;
  OK(taut_map_label_at(map, xy(x, y), &label));
  return label;
}

static void shapes_come_move_and_go(void) {
  taut_map *map;
  taut_shape framed, bar, found[2];
  uint64_t label;
  size_t count;
  OK(taut_map_new(&map));
  OK(taut_map_insert_polygon(map, FRAMED, FRAMED_SIZES, 2, 10, &framed));
  OK(taut_map_insert_polygon(map, BAR, &FOUR, 1, 20, &bar));
  CHECK(has_counts(map, 18, 24, 8));
  CHECK(label_at(map, 1, 5) == 10 && label_at(map, 3, 3.5) == 0 && label_at(map, 3, 2.5) == 20);

  taut_face both = id_at(map, TAUT_FACE, 1, 2);
  OK(taut_map_face_label(map, both, &label));
  CHECK(label == 20);
  REFUSED(taut_map_face_shapes(map, both, found, 1, &count), BUFFER_TOO_SMALL, "2 items");
  OK(taut_map_face_shapes(map, both, found, 2, &count));
  CHECK(count == 2 && found[0] == bar && found[1] == framed);
  OK(taut_map_vertex_shapes(map, id_at(map, TAUT_VERTEX, 0, 1), found, 2, &count));
  CHECK(count == 2 && found[0] == bar && found[1] == framed);
  taut_edge edge = id_at(map, TAUT_EDGE, 3, 0);
  OK(taut_map_edge_shapes(map, edge, found, 2, &count));
  CHECK(count == 1 && found[0] == framed);
  REFUSED(taut_map_remove_edge(map, edge), OWNED, "(6.0, 0.0)");
  REFUSED(taut_map_remove_vertex(map, id_at(map, TAUT_VERTEX, 0, 0)), OWNED, "(0.0, 0.0)");

  OK(taut_map_move_shape(map, bar, xy(0, 10)));
  CHECK(has_counts(map, 12, 12, 4) && label_at(map, 3, 12) == 20 && label_at(map, 1, 2) == 10);
  const taut_geometry dots = {TAUT_POINTS, 30, BAR, &FOUR, 1};
  OK(taut_map_replace_shape(map, bar, &dots));
  CHECK(has_counts(map, 12, 8, 3) && label_at(map, 7, 3) == 30);
  OK(taut_map_remove_shape(map, bar));
  OK(taut_map_remove_shape(map, framed));
  CHECK(has_counts(map, 0, 0, 1));
  REFUSED(taut_map_remove_shape(map, bar), STALE_ID, "shape");
  taut_map_free(map);
}

static void shapes_load_and_read_back(void) {
  const taut_geometry all[] = {{TAUT_POLYGON, 10, FRAMED, FRAMED_SIZES, 2},
                               {TAUT_POLYLINE, 20, BAR, &TWO, 1},
                               {TAUT_POINTS, 30, NULL, NULL, 0}};
  taut_map *map;
  REFUSED(taut_map_from_shapes(all, 3, 0, &map), CROSSING, "(7.0, 1.0)");
  OK(taut_map_from_shapes(all, 3, TAUT_SPLIT_CROSSINGS, &map));
  CHECK(has_counts(map, 12, 13, 4) && label_at(map, 3, 1) == 20 && label_at(map, 3, 0.5) == 10);

  taut_shape ids[3];
  taut_point points[8];
  size_t count, sizes[2], parts;
  OK(taut_map_shape_count(map, &count));
  CHECK(count == 3);
  OK(taut_map_shapes(map, ids, 3, &count));
  for (int i = 0; i < 3; i++) {
    uint64_t label;
    uint32_t kind;
    OK(taut_map_shape_label(map, ids[i], &label));
    OK(taut_map_shape_kind(map, ids[i], &kind));
    CHECK(label == all[i].label && kind == all[i].kind);
  }
  REFUSED(taut_map_shape_points(map, ids[0], NULL, 0, &count, NULL, 0, &parts), BUFFER_TOO_SMALL, "");
  CHECK(count == 8 && parts == 2);
  OK(taut_map_shape_points(map, ids[0], points, 8, &count, sizes, 2, &parts));
  CHECK(sizes[0] == 4 && sizes[1] == 4 && same_point(points[4], FRAMED[5]));
  taut_map_free(map);
}

static void bad_shapes_are_refused(void) {
  const taut_point broken[] = {{1, 1}, {NAN, 2}};
  const size_t endless[] = {SIZE_MAX, 2};
  const taut_geometry unknown = {9, 1, BAR, &FOUR, 1};
  taut_map *map = square_map();
  taut_shape shape;
  REFUSED(taut_map_insert_polyline(map, broken, &TWO, 1, 1, &shape), NOT_FINITE, "(NaN, 2.0)");
  REFUSED(taut_map_insert_polygon(map, NULL, &FOUR, 1, 1, &shape), NULL_POINTER, "points");
  REFUSED(taut_map_insert_polygon(map, BAR, NULL, 1, 1, &shape), NULL_POINTER, "ring_sizes");
  REFUSED(taut_map_insert_polygon(map, BAR, &FOUR, 1, 1, NULL), NULL_POINTER, "out");
  REFUSED(taut_map_insert_polygon(map, BAR, endless, 2, 1, &shape), TOO_LARGE, "points");
  REFUSED(taut_map_insert_shape(map, &unknown, &shape), UNKNOWN_VALUE, "9");
  REFUSED(taut_map_insert_shape(map, NULL, &shape), NULL_POINTER, "geometry");
  REFUSED(taut_map_move_shape(map, id_at(map, TAUT_FACE, 1, 1), xy(1, 1)), WRONG_KIND_OF_ID, "shape");
  CHECK(has_counts(map, 4, 4, 2));

  OK(taut_map_insert_polyline(map, BAR, &TWO, 1, 1, &shape));
  OK(taut_map_move_shape(map, shape, xy(0, TAUT_MAX_COORDINATE)));
  REFUSED(taut_map_move_shape(map, shape, xy(0, TAUT_MAX_COORDINATE)), OUT_OF_RANGE, "2e45");
  CHECK(has_counts(map, 6, 5, 2));
  taut_map_free(map);
}

static void overlapping_segments_split(void) {
  const taut_point ends[] = {{0, 0}, {2, 0}, {1, 0}, {3, 0}};
  taut_map *map;
  OK(taut_map_from_segments(ends, 2, TAUT_SPLIT_CROSSINGS, &map));
  CHECK(has_counts(map, 4, 3, 1));
  OK(taut_map_remove_edge(map, id_at(map, TAUT_EDGE, 1.5, 0)));
  taut_map_free(map);
}

static void a_grid_becomes_a_polygon(void) {
  const uint8_t cells[] = {50, 99, 50, 49, 0, 255};
  taut_map *map;
  OK(taut_map_from_grid(cells, 3, 2, xy(10, 20), 0.5, 50, &map));
  CHECK(has_counts(map, 6, 6, 2));
  CHECK(label_at(map, 11.25, 20.75) == 1 && label_at(map, 10.25, 20.75) == 0);
  taut_map_free(map);
  REFUSED(taut_map_from_grid(cells, 3, 2, xy(0, 0), -1, 50, &map), INVALID_ARGUMENT, "-1.0");
  REFUSED(taut_map_from_grid(cells, SIZE_MAX, 2, xy(0, 0), 1, 50, &map), TOO_LARGE, "cells");
  REFUSED(taut_map_from_grid(NULL, 3, 2, xy(0, 0), 1, 50, &map), NULL_POINTER, "cells");
}

int main(void) {
  shapes_come_move_and_go();
  shapes_load_and_read_back();
  bad_shapes_are_refused();
  overlapping_segments_split();
  a_grid_becomes_a_polygon();
  return 0;
}
