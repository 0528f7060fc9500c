// Overlay queries, and interrupting a call.
#include "check.h"

static int32_t stop(void *asked) { return ++*(int *)asked; }

int main(void) {
  const taut_point left[] = {{0, 0}, {2, 0}, {2, 3}, {0, 3}};
  const taut_point right[] = {{2, 0}, {6, 0}, {6, 3}, {2, 3}};
  const size_t four = 4;
  taut_map *map;
  taut_shape shape;
  size_t count, ring_count;
  OK(taut_map_new(&map));
  OK(taut_map_insert_polygon(map, left, &four, 1, 7, &shape));
  OK(taut_map_insert_polygon(map, right, &four, 1, 9, &shape));
  const taut_face faces[] = {id_at(map, TAUT_FACE, 1, 1), id_at(map, TAUT_FACE, 3, 1)};

  const taut_point lines[] = {{1, 1}, {5, 1}, {2, 1}, {2, 2}};
  const size_t sizes[] = {2, 0, 2};
  taut_stretch stretches[3];
  OK(taut_map_along(map, lines, sizes, 3, stretches, 3, &count));
  CHECK(count == 3 && stretches[1].left == faces[1] && stretches[1].right == faces[1]);
  CHECK(stretches[1].offset == 1 && stretches[1].length == 3);
  CHECK(same_point(stretches[1].start, xy(2, 1)) && same_point(stretches[1].end, xy(5, 1)));
  CHECK(stretches[2].line == 2 && stretches[2].left_label == 7 && stretches[2].right_label == 9);

  taut_border borders[3];
  OK(taut_map_label_borders(map, borders, 3, &count));
  CHECK(count == 3 && borders[2].first == 7 && borders[2].second == 9 && borders[2].length == 3);
  OK(taut_map_label_neighbours(map, 9, borders, 3, &count));
  CHECK(count == 2 && borders[0].first == 9 && borders[0].second == 0 && borders[0].length == 11);
  OK(taut_map_face_neighbours(map, faces[0], borders, 3, &count));
  CHECK(count == 2 && borders[1].second == faces[1] && borders[1].length == 3);
  REFUSED(taut_map_face_borders(map, borders, 2, &count), BUFFER_TOO_SMALL, "3 items");

  const taut_point bounds[] = {{6, 3}, {8, 8}, {1, 1}, {0, 0}};
  const double radii[] = {0, 4};
  taut_match matches[4];
  OK(taut_map_in_boxes(map, TAUT_FIND_SHAPES, bounds, 1, matches, 4, &count));
  CHECK(count == 1 && matches[0].id == shape);
  REFUSED(taut_map_in_boxes(map, TAUT_FIND_EDGES, bounds, 2, matches, 4, &count), INVALID_ARGUMENT,
          "query 1");
  OK(taut_map_in_discs(map, TAUT_FIND_LABELS, lines, radii, 2, matches, 4, &count));
  CHECK(count == 3 && matches[0].id == 7 && matches[2].region == 1 && matches[2].id == 9);

  const uint64_t labels[] = {9, 8};
  const size_t ones[] = {0, 1, 1};
  taut_point points[6];
  taut_ring rings[2];
  OK(taut_map_outlines(map, faces, sizes, 1, points, 6, &count, rings, 2, &ring_count));
  CHECK(count == 6 && ring_count == 1 && rings[0].size == 6 && !rings[0].is_hole);
  OK(taut_map_label_outlines(map, labels, ones, 3, points, 6, &count, rings, 2, &ring_count));
  CHECK(count == 4 && ring_count == 1 && rings[0].group == 1 && points[0].x >= 2);

  static taut_point many[3000];
  static uint64_t answers[COUNT(many)];
  int asked = 0;
  OK(taut_set_interrupt(stop, &asked, 0));
  REFUSED(taut_map_label_batch(map, many, COUNT(many), NULL, answers), CANCELLED, "cancelled");
  OK(taut_set_interrupt(NULL, NULL, 0));
  OK(taut_map_label_batch(map, many, COUNT(many), NULL, answers));
  CHECK(asked == 1 && answers[COUNT(many) - 1] == 7);
  taut_map_free(map);
  return 0;
}
