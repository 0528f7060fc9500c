// Fails each allocation of a set and of a growing diagram in turn.
#include "allocator.h"

int main(void) {
  NEED_ALLOCATOR();
  enum { SIZE = 300 };
  taut_point ring[SIZE];
  for (int i = 0; i < SIZE; i++) ring[i] = xy(100 - i, (100 - i) * (100 - i));

  taut_proximity *set;
  for (int hull = 0; hull < 2; hull++) {
    long failures = 0;
    PERSIST((hull ? taut_proximity_from_hull : taut_proximity_new)(ring, SIZE, &set), !set, failures);
    CHECK(failures > 20);
    taut_proximity_free(set);
  }

  taut_voronoi *diagram;
  long failures = 0;
  OK(taut_voronoi_new(TAUT_NEAREST, &diagram));
  for (size_t i = 0, size; i < SIZE; i++) {
    PERSIST(taut_voronoi_append(diagram, ring[i]),
            !taut_voronoi_point_count(diagram, &size) && size == i, failures);
  }
  CHECK(failures > 20);
  for (int64_t i = 0, index; i < SIZE; i++) {
    OK(taut_voronoi_locate(diagram, ring[i], &index));
    CHECK(index == i);
  }
  taut_voronoi_free(diagram);
  return 0;
}
