// Healing, loose ends, dragging and values on faces.
#include "check.h"

// A room with a divider that falls short at one end and overshoots at the other.
static const taut_point ENDS[] = {{0, 0}, {8, 0}, {8, 0}, {8, 4},    {8, 4},
                                  {0, 4}, {0, 4}, {0, 0}, {2, 0.25}, {2, 4.125}};

static double area_at(const taut_map *map, double x, double y) {
  double area;
  OK(taut_map_face_area(map, id_at(map, TAUT_FACE, x, y), &area));
  return area;
}

static void find_the_leak(void) {
  taut_map *map;
  taut_loose_end ends[2];
  size_t count;
  OK(taut_map_from_segments_healed(ENDS, 5, TAUT_SPLIT_CROSSINGS, 0, &map));
  REFUSED(taut_map_loose_ends(map, ends, 1, &count), BUFFER_TOO_SMALL, "");
  OK(taut_map_loose_ends(map, ends, count, &count));
  CHECK(count == 2 && ends[0].nearest.distance == 0.125 && ends[0].nearest.kind == TAUT_VERTEX);
  CHECK(ends[1].vertex == id_at(map, TAUT_VERTEX, 2, 0.25) && same_point(ends[1].point, ENDS[8]));
  CHECK(same_point(ends[1].nearest.point, xy(2, 0)));
  taut_map_free(map);
}

static void heal_and_drag(void) {
  taut_map *map;
  taut_repair repairs[2];
  size_t count;
  REFUSED(taut_map_from_segments_healed(ENDS, 5, 0, -1, &map), INVALID_ARGUMENT, "tolerance -1");
  OK(taut_map_from_segments_healed(ENDS, 5, 0, 0.5, &map));
  OK(taut_map_repairs(map, repairs, COUNT(repairs), &count));
  CHECK(count == 2 && repairs[0].kind == TAUT_REPAIR_JOINED);
  CHECK(same_point(repairs[0].given, ENDS[8]) && same_point(repairs[0].healed, xy(2, 0)));
  CHECK(repairs[1].kind == TAUT_REPAIR_TRIMMED && area_at(map, 1, 1) == 8);

  uint64_t value;
  OK(taut_map_set_face_value(map, id_at(map, TAUT_FACE, 1, 1), UINT64_MAX));
  const taut_vertex wall[] = {id_at(map, TAUT_VERTEX, 2, 0), id_at(map, TAUT_VERTEX, 2, 4)};
  REFUSED(taut_map_move_vertices(map, wall, (taut_point[]){{5, 0}, {8, 4}}, 2), OCCUPIED, "8");
  OK(taut_map_move_vertices(map, wall, (taut_point[]){{5, 0}, {5, 4}}, 2));
  OK(taut_map_face_value(map, id_at(map, TAUT_FACE, 4, 1), &value));
  CHECK(value == UINT64_MAX && area_at(map, 1, 1) == 20 && has_counts(map, 6, 7, 3));
  taut_map_free(map);
}

static void heal_shapes(void) {
  const size_t size = 4;
  const taut_point left[] = {{0, 0}, {2, 0}, {2, 2}, {0, 2}};
  const taut_point right[] = {{2.01, 0}, {4, 0}, {4, 2}, {1.99, 2}};
  const taut_geometry plots[] = {{TAUT_POLYGON, 1, left, &size, 1},
                                 {TAUT_POLYGON, 2, right, &size, 1}};
  taut_map *map;
  OK(taut_map_from_shapes_healed(plots, 2, 0, 0.1, &map));
  CHECK(has_counts(map, 6, 7, 3));
  taut_map_free(map);

  taut_shape shape;
  OK(taut_map_from_shapes(plots, 1, 0, &map));
  REFUSED(taut_map_insert_shape_healed(map, &plots[1], NAN, &shape), INVALID_ARGUMENT, "NaN");
  OK(taut_map_insert_shape_healed(map, &plots[1], 0.1, &shape));
  CHECK(has_counts(map, 6, 7, 3) && area_at(map, 3, 1) == 4);
  taut_map_free(map);
}

int main(void) {
  find_the_leak();
  heal_and_drag();
  heal_shapes();
  return 0;
}
