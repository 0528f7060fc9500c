// Stands in front of glibc's allocator, to count allocations and to fail each in turn.
//
// During a swept call, the process forks at each allocation. In the child it fails, and the child ends
// once the call has returned and its outcome has been checked. The parent then goes on with the memory.
#ifndef TAUT_TESTS_ALLOCATOR_H
#define TAUT_TESTS_ALLOCATOR_H

#define _POSIX_C_SOURCE 200112L
#include "check.h"

// `swept` counts the allocations of swept calls. Those under `least_bytes` are left out, and never fail.
static volatile long allocations, swept;
static volatile size_t least_bytes;
static volatile int is_sweeping, has_failed;

#ifdef __GLIBC__
#include <errno.h>
#include <sys/wait.h>
#include <unistd.h>

#define NEED_ALLOCATOR()

// After a failure, the call is refused and `unchanged` holds, or else it does without that memory.
// Whenever it succeeds, `done` holds. A child frees `handle`, and `exit` frees its thread's scratch, so
// that valgrind sees what has leaked.
#define SWEEP(handle, call, unchanged, done)    \
  do {                                          \
    is_sweeping = 1;                            \
    const taut_status status = call;            \
    is_sweeping = 0;                            \
    if (has_failed && status != TAUT_OK) {      \
      REFUSED(status, OUT_OF_MEMORY, "memory"); \
      CHECK(unchanged);                         \
    } else {                                    \
      OK(status);                               \
      CHECK(done);                              \
    }                                           \
    if (has_failed) FREE(handle), exit(0);      \
  } while (0)

#define FREE(handle)                                                                  \
  _Generic(handle, taut_map *: taut_map_free, taut_monotone *: taut_monotone_free,    \
           taut_complex *: taut_complex_free, taut_proximity *: taut_proximity_free,  \
           taut_voronoi *: taut_voronoi_free)(handle)

static int fails(size_t bytes) {
  allocations++;
  if (!is_sweeping || bytes < least_bytes) return 0;
  // Valgrind is too slow for them all, so these tests also run without it.
  if (++swept % 97 && getenv("TAUT_TEST_VALGRIND")) return 0;
  is_sweeping = 0;
  int status;
  const pid_t child = fork();
  if (child == 0) return has_failed = 1;
  CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
  is_sweeping = 1;
  return 0;
}

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

void *malloc(size_t size) { return fails(size) ? NULL : __libc_malloc(size); }
void *calloc(size_t count, size_t size) {
  return fails(count * size) ? NULL : __libc_calloc(count, size);
}
void *realloc(void *block, size_t size) { return fails(size) ? NULL : __libc_realloc(block, size); }
int posix_memalign(void **block, size_t alignment, size_t size) {
  *block = fails(size) ? NULL : __libc_memalign(alignment, size);
  return *block ? 0 : ENOMEM;
}
#else
#define NEED_ALLOCATOR() return puts("skipped: this needs glibc") < 0
#define SWEEP(handle, call, unchanged, done) CHECK((call) ? (unchanged) : (done))
#endif

// Changes with anything that a snapshot of the map holds.
static inline uint64_t digest(const taut_map *map) {
  static uint8_t bytes[1 << 19];
  size_t size;
  uint64_t sum = 0;
  OK(taut_map_save(map, bytes, sizeof bytes, &size));
  for (size_t i = 0; i < size; i++) sum = sum * 1099511628211u + bytes[i];
  return sum;
}

// Sweeps a call that changes `map`, or one that makes it.
#define SWEEP_EDIT(map, call)                                              \
  do {                                                                     \
    const uint64_t before = digest(map);                                   \
    SWEEP(map, call, !taut_map_check(map) && digest(map) == before,        \
          digest(map) != before && (!has_failed || !taut_map_check(map))); \
  } while (0)
#define SWEEP_LOAD(map, call) SWEEP(map, call, map == NULL, !taut_map_check(map))

#endif
