// Minimum-link paths, separation and mutual visibility.
#include "check.h"

int main(void) {
  const taut_point walls[] = {{0, 0},   {6, 0},  {6, 0},  {12, 0}, {12, 0}, {12, 12},
                              {12, 12}, {0, 12}, {0, 12}, {0, 0},  {6, 0},  {6, 8}};
  const taut_point left[] = {{1, 1}, {3, 1}, {3, 4}}, right[] = {{9, 4}, {9, 1}};
  const taut_point high[] = {{7, 11}}, across[] = {{5, 1}, {7, 1}};
  const taut_point dart[] = {{1, 1}, {5, 1}, {2, 2}, {1, 5}};
  taut_map *map;
  OK(taut_map_from_segments(walls, COUNT(walls) / 2, 0, &map));

  taut_point path[3];
  size_t count;
  OK(taut_map_min_link_path(map, 0, xy(1, 1), xy(11, 1), path, 3, &count));
  CHECK(count == 3 && same_point(path[1], xy(6, 8)));
  OK(taut_map_separation(map, left, 3, right, 2, path, 3, &count));
  CHECK(count == 3 && same_point(path[0], xy(3, 4)) && same_point(path[2], xy(9, 4)));
  OK(taut_map_min_link_path_between(map, left, 3, right, 2, path, 3, &count));
  CHECK(count == 3);
  OK(taut_map_mutual_visibility(map, left, 3, right, 2, path, 2, &count));
  CHECK(count == 0);
  OK(taut_map_mutual_visibility(map, left, 3, high, 1, path, 2, &count));
  CHECK(count == 2 && same_point(path[1], high[0]));

  CHECK(taut_map_separation(map, left, 3, right, 2, path, 2, &count) == TAUT_ERR_BUFFER_TOO_SMALL);
  CHECK(count == 3);
  CHECK(taut_map_separation(map, NULL, 3, right, 2, path, 3, &count) == TAUT_ERR_NULL_POINTER);
  CHECK(taut_map_separation(map, dart, 4, right, 2, path, 3, &count) == TAUT_ERR_NOT_CONVEX);
  CHECK(taut_map_separation(map, left, 3, across, 2, path, 3, &count) == TAUT_ERR_NOT_IN_ONE_FACE);
  CHECK(taut_map_min_link_path(map, 0, xy(-1, 0), xy(-2, 0), path, 3, &count) ==
        TAUT_ERR_FACE_HAS_HOLES);
  taut_map_free(map);
  return 0;
}
