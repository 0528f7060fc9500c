// Fails each allocation of building a complex, and of growing a monotone subdivision, in turn.
#include "allocator.h"

static int has_edges(const taut_monotone *plan, size_t expected) {
  size_t count;
  return !taut_monotone_check(plan) && !taut_monotone_edge_count(plan, &count) && count == expected;
}

int main(void) {
  NEED_ALLOCATOR();
  const double xyz[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, -1, 0, 0, 0, -1, 0};
  const uint32_t corners[] = {0, 1, 2, 0, 1, 3, 0, 2, 3, 1, 2, 3, 0, 4, 5, 0, 4, 3, 0, 5, 3, 4, 5, 3};
  const size_t facet_sizes[] = {3, 3, 3, 3, 3, 3, 3, 3}, cell_sizes[] = {4, 4};
  taut_complex *mesh;
  int64_t cell;
  SWEEP(mesh, taut_complex_from_polyhedra(xyz, 6, corners, facet_sizes, cell_sizes, 2, NULL, &mesh),
        !mesh, !taut_complex_locate(mesh, xyz + 12, &cell) && cell == 1);
  CHECK(swept > 20);
  taut_complex_free(mesh);

  const taut_point ends[] = {{0, 0}, {0, 2}};
  taut_monotone *plan;
  taut_vertex hubs[2];
  taut_edge chains[40][2];
  size_t count;
  SWEEP(plan, taut_monotone_from_segments(ends, 1, &plan), !plan, has_edges(plan, 1));
  OK(taut_monotone_vertices(plan, hubs, 2, &count));
  swept = 0;
  for (size_t i = 0; i < COUNT(chains); i++) {
    const taut_point bend = xy((double)i + 1, 1);
    SWEEP(plan, taut_monotone_insert_chain(plan, 0, hubs[0], hubs[1], &bend, 1, chains[i]),
          has_edges(plan, 2 * i + 1), has_edges(plan, 2 * i + 3));
  }
  for (size_t i = COUNT(chains); i-- > 0;) {
    SWEEP(plan, taut_monotone_remove_chain(plan, chains[i], 2), has_edges(plan, 2 * i + 3),
          has_edges(plan, 2 * i + 1));
  }
  CHECK(swept > 100);
  taut_monotone_free(plan);
  return 0;
}
