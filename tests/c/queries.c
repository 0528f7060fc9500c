// The geometric rules, by their worked examples.
#include "check.h"

static void a_path_goes_round_a_wall(void) {
  const taut_point wall[] = {{0, -1}, {0, 1}};
  taut_map *map;
  OK(taut_map_from_segments(wall, 1, 0, &map));
  CHECK(close_to(distance(map, 0, xy(-1, 0), xy(1, 0)), 2 * sqrt(2)));

  taut_point path[3];
  size_t count;
  OK(taut_map_shortest_path(map, 0, xy(-1, 0.5), xy(1, 0.5), path, 3, &count));
  CHECK(count == 3 && same_point(path[0], xy(-1, 0.5)) && same_point(path[1], xy(0, 1)) &&
        same_point(path[2], xy(1, 0.5)));
  OK(taut_map_shortest_path(map, 0, xy(5, 5), xy(5, 5), path, 3, &count));
  CHECK(count == 1 && same_point(path[0], xy(5, 5)));
  taut_map_free(map);
}

static void a_path_stays_in_its_face(void) {
  taut_map *map = square_map();
  taut_face outer;
  OK(taut_map_outer_face(map, &outer));
  CHECK(outer == id_at(map, TAUT_FACE, 9, 9) && outer != id_at(map, TAUT_FACE, 1, 1));
  CHECK(distance(map, 0, xy(0, 2), xy(4, 2)) == 4);
  CHECK(distance(map, outer, xy(0, 2), xy(4, 2)) == 8);
  CHECK(distance(map, outer, xy(1, 1), xy(2, 2)) == INFINITY);
  CHECK(distance(map, 0, xy(1, 1), xy(9, 9)) == INFINITY);

  size_t count = 99;
  OK(taut_map_shortest_path(map, 0, xy(1, 1), xy(9, 9), NULL, 0, &count));
  CHECK(count == 0);
  taut_map_free(map);
}

static void a_path_does_not_slip_between_touching_squares(void) {
  const taut_point ends[] = {{0, 0}, {1, 0}, {1, 0}, {1, 1}, {1, 1}, {0, 1}, {0, 1}, {0, 0},
                             {1, 1}, {2, 1}, {2, 1}, {2, 2}, {2, 2}, {1, 2}, {1, 2}, {1, 1}};
  taut_map *map;
  OK(taut_map_from_segments(ends, COUNT(ends) / 2, 0, &map));
  CHECK(has_counts(map, 7, 8, 3));
  CHECK(distance(map, 0, xy(0, 2), xy(2, 0)) == 4);
  taut_map_free(map);
}

static void rays_hit_vertices_edges_or_nothing(void) {
  taut_map *map = square_map();
  taut_hit hit;
  OK(taut_map_shoot(map, xy(0, 0), xy(1, 0), &hit));
  CHECK(hit.kind == TAUT_VERTEX && hit.id == id_at(map, TAUT_VERTEX, 4, 0));
  CHECK(same_point(hit.point, xy(4, 0)) && hit.distance == 4);

  OK(taut_map_shoot(map, xy(1, 1), xy(0, 64), &hit));
  CHECK(hit.kind == TAUT_EDGE && hit.id == id_at(map, TAUT_EDGE, 2, 4));
  CHECK(same_point(hit.point, xy(1, 4)) && hit.distance == 3);

  OK(taut_map_shoot(map, xy(5, 5), xy(1, 0), &hit));
  CHECK(hit.kind == TAUT_NONE && hit.id == 0 && isnan(hit.point.x) && hit.distance == INFINITY);
  taut_map_free(map);
}

static void an_empty_map_is_one_open_face(void) {
  taut_map *maps[2];
  OK(taut_map_new(&maps[0]));
  OK(taut_map_from_segments(NULL, 0, 0, &maps[1]));
  for (int i = 0; i < 2; i++) {
    CHECK(has_counts(maps[i], 0, 0, 1));
    CHECK(distance(maps[i], 0, xy(-0.0, 0), xy(3, 4)) == 5);
    id_at(maps[i], TAUT_FACE, TAUT_MAX_COORDINATE, -TAUT_MIN_COORDINATE);
    taut_map_free(maps[i]);
  }
}

int main(void) {
  a_path_goes_round_a_wall();
  a_path_stays_in_its_face();
  a_path_does_not_slip_between_touching_squares();
  rays_hit_vertices_edges_or_nothing();
  an_empty_map_is_one_open_face();
  return 0;
}
