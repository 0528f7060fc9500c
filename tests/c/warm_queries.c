// A warm query allocates nothing.
#include "allocator.h"

static void ask(const taut_map *map) {
  taut_point path[8];
  taut_hit hit;
  size_t count;
  id_at(map, TAUT_FACE, 1, 1);
  OK(taut_map_shoot(map, xy(1, 1), xy(1, 2), &hit));
  CHECK(distance(map, 0, xy(0, 2), xy(4, 2)) == 4);
  OK(taut_map_shortest_path(map, 0, xy(-1, 1), xy(5, 1), path, COUNT(path), &count));
  REFUSED(taut_map_shortest_path(map, 0, xy(-1, 1), xy(5, 1), NULL, 0, &count), BUFFER_TOO_SMALL,
          "");

  taut_route_options disc = disc_of(0);
  taut_point line[64];
  double length;
  OK(taut_map_route(map, xy(-1, 1), xy(5, 1), &disc, line, COUNT(line), &count, &length));
  disc.radius = 0.5;
  OK(taut_map_route(map, xy(-1, 1), xy(5, 1), &disc, line, COUNT(line), &count, &length));
  CHECK(count > 4);
}

int main(void) {
  NEED_ALLOCATOR();
  taut_map *map = square_map();
  CHECK(allocations > 0);
  ask(map);
  long when_warm = allocations;
  ask(map);
  CHECK(allocations == when_warm);
  taut_map_free(map);
  return 0;
}
