// Sight and nearest points through the C ABI.
#include "check.h"

static void lines(const taut_map *map, taut_face inside) {
  uint32_t visible;
  OK(taut_map_line_of_sight(map, 0, xy(-1, 0), xy(5, 0), &visible));
  CHECK(visible == 1);
  OK(taut_map_line_of_sight(map, inside, xy(-1, 0), xy(5, 0), &visible));
  CHECK(visible == 0);

  taut_hit hits[3];
  size_t count;
  REFUSED(taut_map_stab(map, xy(-1, 0), xy(5, 0), NULL, 0, &count), BUFFER_TOO_SMALL, "3 items");
  OK(taut_map_stab(map, xy(-1, 0), xy(5, 0), hits, count, &count));
  CHECK(hits[0].kind == TAUT_VERTEX && hits[1].id == id_at(map, TAUT_EDGE, 2, 0));
  CHECK(same_point(hits[1].point, xy(0, 0)) && hits[2].distance == 5);

  OK(taut_map_shoot_within(map, xy(1, 2), xy(7, 0), 3, hits));
  CHECK(hits[0].kind == TAUT_EDGE && hits[0].distance == 3);
  const taut_point directions[] = {{1, 0}, {-1, 0}, {0, 0}};
  OK(taut_map_scan(map, xy(1, 2), 2, directions, 2, NULL, hits));
  CHECK(hits[0].kind == TAUT_NONE && hits[1].distance == 1);
  REFUSED(taut_map_scan(map, xy(1, 2), 2, directions, 3, NULL, hits), ZERO_DIRECTION, "query 2");
  REFUSED(taut_map_shoot_within(map, xy(1, 2), xy(1, 0), -1, hits), INVALID_ARGUMENT, "range");
}

static void views(const taut_map *map, taut_face inside) {
  taut_point ring[32];
  size_t count;
  OK(taut_map_visibility(map, 0, xy(1, 2), ring, COUNT(ring), &count));
  CHECK(count == 4 && same_point(ring[0], xy(4, 4)) && same_point(ring[1], xy(0, 4)));
  OK(taut_map_visibility(map, inside, xy(9, 9), ring, COUNT(ring), &count));
  CHECK(count == 0);
  REFUSED(taut_map_visibility(map, 0, xy(9, 9), ring, 32, &count), UNBOUNDED_VIEW, "range");

  taut_view_options view;
  OK(taut_view_options_init(&view, sizeof view));
  view.range = 2;
  view.last = xy(0, 1);
  OK(taut_map_visibility_with(map, 0, xy(9, 9), &view, ring, COUNT(ring), &count));
  CHECK(count == 18 && same_point(ring[0], xy(9, 9)) && same_point(ring[17], xy(9, 11)));
}

int main(void) {
  taut_map *map = square_map();
  const taut_face inside = id_at(map, TAUT_FACE, 1, 1);
  lines(map, inside);
  views(map, inside);

  taut_hit hit;
  OK(taut_map_nearest_wall(map, xy(7, 8), &hit));
  CHECK(hit.id == id_at(map, TAUT_VERTEX, 4, 4) && hit.distance == 5);
  OK(taut_map_nearest_in_face(map, inside, xy(6, 1), &hit));
  CHECK(hit.kind == TAUT_EDGE && same_point(hit.point, xy(4, 1)));
  REFUSED(taut_map_nearest_in_face(map, 0, xy(6, 1), &hit), WRONG_KIND_OF_ID, "face");
  taut_map_free(map);
  return 0;
}
