// Fails each allocation of a set and of a growing diagram in turn.
#include "allocator.h"

enum { SIZE = 300 };
static taut_point ring[SIZE];

static int has_points(const taut_voronoi *diagram, size_t expected) {
  size_t count;
  int64_t index;
  OK(taut_voronoi_point_count(diagram, &count));
  for (size_t i = count % 20; i < count; i += 20) {
    CHECK(!taut_voronoi_locate(diagram, ring[i], &index) && index == (int64_t)i);
  }
  return count == expected;
}

int main(void) {
  NEED_ALLOCATOR();
  for (int i = 0; i < SIZE; i++) ring[i] = xy(100 - i, (100 - i) * (100 - i));

  taut_proximity *set;
  int64_t index;
  for (int hull = 0; hull < 2; hull++) {
    SWEEP(set, (hull ? taut_proximity_from_hull : taut_proximity_new)(ring, SIZE, &set), !set,
          !has_failed && !taut_proximity_nearest(set, ring[7], xy(0, -1), xy(1, -1), &index) &&
              index == 7);
    CHECK(swept > 20);
    swept = 0;
    taut_proximity_free(set);
  }

  taut_voronoi *diagram;
  OK(taut_voronoi_new(TAUT_NEAREST, &diagram));
  for (size_t i = 0; i < SIZE; i++) {
    SWEEP(diagram, taut_voronoi_append(diagram, ring[i]), has_points(diagram, i),
          !has_failed && has_points(diagram, i + 1));
  }
  CHECK(swept > 20);
  for (int64_t i = 0; i < SIZE; i++) {
    CHECK(!taut_voronoi_locate(diagram, ring[i], &index) && index == i);
  }
  taut_voronoi_free(diagram);
  return 0;
}
