// Fails each allocation of an edit of a shape in turn, by standing in front of glibc's allocator.
// The edit must say so and change nothing, or else do without that memory.
#include "check.h"

#ifdef __GLIBC__
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);

// The allocation that counts this down to zero fails.
static volatile long fuse;

static int blows(void) { return fuse > 0 && --fuse == 0; }

void *malloc(size_t size) { return blows() ? NULL : __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return blows() ? NULL : __libc_calloc(count, size); }
void *realloc(void *block, size_t size) { return blows() ? NULL : __libc_realloc(block, size); }

enum { SHAPES = 6, CORNERS = 7 };
static const size_t SIZE = CORNERS;
static taut_point rings[SHAPES][CORNERS];
static taut_geometry stars[SHAPES];
static taut_shape ids[SHAPES];

// Changes with any edge's id and any face's id or label.
static uint64_t digest(const taut_map *map) {
  static uint64_t found[4096];
  uint64_t sum = 0, label;
  size_t count;
  OK(taut_map_check(map));
  OK(taut_map_edges(map, found, COUNT(found), &count));
  for (size_t i = 0; i < count; i++) sum = sum * 31 + found[i];
  OK(taut_map_faces(map, found, COUNT(found), &count));
  for (size_t i = 0; i < count; i++) {
    OK(taut_map_face_label(map, found[i], &label));
    sum = (sum * 31 + found[i]) * 31 + label;
  }
  return sum;
}

static taut_status step(taut_map *map, int number) {
  int i = number % SHAPES;
  switch (number / SHAPES) {
    case 0: return taut_map_insert_shape(map, &stars[i], &ids[i]);
    case 1: return taut_map_move_shape(map, ids[i], xy(0.1, 0.2 * i));
    default: return taut_map_remove_shape(map, ids[i]);
  }
}

// A failed call keeps the room that it made, so each attempt starts from a new map.
static int survives_failure(int number, long allocation) {
  taut_map *map = square_map();
  for (int before = 0; before < number; before++) OK(step(map, before));
  uint64_t before = digest(map);
  fuse = allocation;
  taut_status status = step(map, number);
  int failed = fuse == 0;
  fuse = 0;
  if (failed && status != TAUT_OK) {
    REFUSED(status, OUT_OF_MEMORY, "");
    CHECK(digest(map) == before);
  } else {
    OK(status);
    CHECK(digest(map) != before);
  }
  taut_map_free(map);
  return failed;
}

int main(void) {
  for (int i = 0; i < SHAPES; i++) {
    for (int k = 0; k < CORNERS; k++) {
      double angle = 2 * acos(-1) * (1 + i % 2) * k / CORNERS;
      rings[i][k] = xy(i + 1.7 * cos(angle), 3.5 + 1.7 * sin(angle));
    }
    stars[i] = (taut_geometry){TAUT_POLYGON, (uint64_t)i + 1, rings[i], &SIZE, 1};
  }
  for (int number = 0; number < 3 * SHAPES; number += 2) {
    long allocation = 1;
    while (survives_failure(number, allocation)) allocation++;
    CHECK(allocation > 10);
  }

  taut_map *map;
  long allocation = 1;
  for (int failed = 1; failed; allocation++) {
    fuse = allocation;
    taut_status status = taut_map_from_shapes(stars, 3, TAUT_SPLIT_CROSSINGS, &map);
    failed = fuse == 0;
    fuse = 0;
    CHECK(map ? taut_map_check(map) == TAUT_OK : failed && status == TAUT_ERR_OUT_OF_MEMORY);
    taut_map_free(map);
  }
  CHECK(allocation > 10);
  return 0;
}
#else
int main(void) {
  puts("skipped: failing allocations needs glibc");
  return 0;
}
#endif
