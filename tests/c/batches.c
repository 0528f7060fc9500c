// A batch gives the answers of the single calls, or none.
#include "check.h"

enum { SIDE = 11, POINTS = SIDE * SIDE };

int main(void) {
  taut_map *map = square_map();
  const taut_point roof[] = {{0, 4}, {4, 4}, {2, 6}};
  const size_t sizes[] = {3};
  taut_shape shape;
  OK(taut_map_insert_polygon(map, roof, sizes, 1, 9, &shape));
  taut_point points[POINTS], others[POINTS];
  for (int i = 0; i < POINTS; i++) {
    points[i] = xy(i % SIDE - 3, i / SIDE - 3);
    others[i] = xy(i % 3 + 1, i % 5 - 2);
  }

  taut_batch_options options;
  OK(taut_batch_options_init(&options, sizeof options));
  options.threads = 2;
  taut_location locations[POINTS], location;
  taut_hit hits[POINTS], hit;
  uint64_t labels[POINTS], label;
  double lengths[POINTS];
  OK(taut_map_locate_batch(map, points, POINTS, NULL, locations));
  OK(taut_map_label_batch(map, points, POINTS, &options, labels));
  OK(taut_map_shoot_batch(map, points, others, POINTS, &options, hits));
  OK(taut_map_distance_batch(map, 0, points, others, POINTS, &options, lengths));
  for (int i = 0; i < POINTS; i++) {
    OK(taut_map_locate(map, points[i], &location));
    OK(taut_map_label_at(map, points[i], &label));
    OK(taut_map_shoot(map, points[i], others[i], &hit));
    CHECK(locations[i].kind == location.kind && locations[i].id == location.id);
    CHECK(labels[i] == label && hits[i].id == hit.id && hits[i].distance == hit.distance);
    CHECK(lengths[i] == distance(map, 0, points[i], others[i]));
  }

  points[57].y = NAN;
  labels[0] = 12345;
  CHECK(taut_map_label_batch(map, points, POINTS, NULL, labels) == TAUT_ERR_NOT_FINITE);
  CHECK(strstr(taut_error_message(), "query 57") && labels[0] == 12345);
  CHECK(taut_map_label_batch(map, points, POINTS, NULL, NULL) == TAUT_ERR_NULL_POINTER);
  OK(taut_map_locate_batch(map, NULL, 0, NULL, NULL));
  taut_map_free(map);
  return 0;
}
