// A warm query allocates nothing. Counts by standing in front of glibc's allocator.
#include "check.h"

#ifdef __GLIBC__
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);

static volatile size_t allocations;

void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }
void *realloc(void *block, size_t size) { return allocations++, __libc_realloc(block, size); }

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
}

int main(void) {
  taut_map *map = square_map();
  CHECK(allocations > 0);
  ask(map);
  size_t when_warm = allocations;
  ask(map);
  CHECK(allocations == when_warm);
  taut_map_free(map);
  return 0;
}
#else
int main(void) {
  puts("skipped: counting allocations needs glibc");
  return 0;
}
#endif
