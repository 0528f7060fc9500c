// Fails each allocation of a set and of a growing diagram in turn, in front of glibc's allocator.
#include "check.h"

#ifdef __GLIBC__
void *__libc_malloc(size_t size);
void *__libc_realloc(void *block, size_t size);

// So many more allocations work, unless it is negative.
static volatile long allowed = -1;

static int is_refused(void) { return allowed >= 0 && allowed-- == 0; }

void *malloc(size_t size) { return is_refused() ? NULL : __libc_malloc(size); }
void *realloc(void *block, size_t size) { return is_refused() ? NULL : __libc_realloc(block, size); }

// Whether the call met the failure, which it must then report.
static int ran_out(taut_status status) {
  const int failed = allowed < 0;
  allowed = -1;
  CHECK(status == (failed ? TAUT_ERR_OUT_OF_MEMORY : TAUT_OK));
  return failed;
}

int main(void) {
  enum { SIZE = 300 };
  taut_point ring[SIZE];
  for (int i = 0; i < SIZE; i++) ring[i] = xy(100 - i, (100 - i) * (100 - i));

  taut_proximity *set;
  for (int hull = 0; hull < 2; hull++) {
    long failures = 0;
    do {
      allowed = failures++;
    } while (ran_out((hull ? taut_proximity_from_hull : taut_proximity_new)(ring, SIZE, &set)));
    CHECK(failures > 20);
    taut_proximity_free(set);
  }

  taut_voronoi *diagram;
  size_t size, failures = 0;
  OK(taut_voronoi_new(TAUT_NEAREST, &diagram));
  for (size_t i = 0; i < SIZE; i++) {
    long attempt = 0;
    for (allowed = 0; ran_out(taut_voronoi_append(diagram, ring[i])); allowed = ++attempt) failures++;
    OK(taut_voronoi_size(diagram, &size));
    CHECK(size == i + 1);
  }
  CHECK(failures > 20);
  for (int64_t i = 0, index; i < SIZE; i++) {
    OK(taut_voronoi_locate(diagram, ring[i], &index));
    CHECK(index == i);
  }
  taut_voronoi_free(diagram);
  return 0;
}
#else
int main(void) { return 0; }
#endif
