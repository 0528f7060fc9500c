// Fails each allocation of building a complex, and of growing a monotone subdivision, in turn.
#include "check.h"

#ifdef __GLIBC__
void *__libc_malloc(size_t size);
void *__libc_realloc(void *block, size_t size);

// The allocation that counts this down to zero fails.
static volatile long fuse;

void *malloc(size_t size) { return fuse > 0 && --fuse == 0 ? NULL : __libc_malloc(size); }
void *realloc(void *block, size_t size) {
  return fuse > 0 && --fuse == 0 ? NULL : __libc_realloc(block, size);
}

// Repeats a call until no allocation of it fails, and checks `unchanged` after each that does.
#define PERSIST(call, unchanged)                   \
  for (long failing = 1;; failing++, failures++) { \
    fuse = failing;                                \
    const taut_status status = call;               \
    fuse = 0;                                      \
    if (status == TAUT_OK) break;                  \
    REFUSED(status, OUT_OF_MEMORY, "memory");      \
    CHECK(unchanged);                              \
  }

static int has_edges(const taut_monotone *plan, size_t expected) {
  size_t count;
  return !taut_monotone_check(plan) && !taut_monotone_edge_count(plan, &count) && count == expected;
}

int main(void) {
  const double xyz[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, -1, 0, 0, 0, -1, 0};
  const uint32_t corners[] = {0, 1, 2, 0, 1, 3, 0, 2, 3, 1, 2, 3, 0, 4, 5, 0, 4, 3, 0, 5, 3, 4, 5, 3};
  const size_t facet_sizes[] = {3, 3, 3, 3, 3, 3, 3, 3}, cell_sizes[] = {4, 4};
  long failures = 0;
  taut_complex *mesh;
  PERSIST(taut_complex_from_polyhedra(xyz, 6, corners, facet_sizes, cell_sizes, 2, NULL, &mesh),
          mesh == NULL);
  CHECK(failures > 20);
  taut_complex_free(mesh);

  const taut_point ends[] = {{0, 0}, {0, 2}};
  taut_monotone *plan;
  taut_vertex hubs[2];
  taut_edge chains[40][2];
  size_t count;
  PERSIST(taut_monotone_from_segments(ends, 1, &plan), plan == NULL);
  OK(taut_monotone_vertices(plan, hubs, 2, &count));
  failures = 0;
  for (size_t i = 0; i < COUNT(chains); i++) {
    const taut_point bend = xy((double)i + 1, 1);
    PERSIST(taut_monotone_insert_chain(plan, 0, hubs[0], hubs[1], &bend, 1, chains[i]),
            has_edges(plan, 2 * i + 1));
  }
  for (size_t i = COUNT(chains); i-- > 0;) {
    PERSIST(taut_monotone_remove_chain(plan, chains[i], 2), has_edges(plan, 2 * i + 3));
  }
  CHECK(failures > 100 && has_edges(plan, 1));
  taut_monotone_free(plan);
  return 0;
}
#else
int main(void) { return puts("skipped: this needs glibc") < 0; }
#endif
