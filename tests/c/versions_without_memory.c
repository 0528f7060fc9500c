// Fails each allocation of an edit of a map that shares its pages or logs its writes, and of a grid.
#include "allocator.h"

enum { POSTS = 150 };
static const int8_t CELLS[] = {100, 0, -1, 100, 100, 0}, PATCH[] = {0, 100};

// Enough posts that the largest tables have pages to share.
static taut_map *posts(void) {
  taut_point ends[2 * POSTS];
  for (int i = 0; i < 2 * POSTS; i++) ends[i] = xy(9 + i / 2 % 15, i / 30 + 0.5 * (i % 2));
  taut_map *map;
  OK(taut_map_from_segments(ends, POSTS, 0, &map));
  return map;
}

// In a transaction, a failed edit may use up ids, which a snapshot shows.
static size_t edges(const taut_map *map) {
  size_t count;
  OK(taut_map_check(map));
  OK(taut_map_edge_count(map, &count));
  return count;
}

int main(void) {
  NEED_ALLOCATOR();
  taut_map *map = posts();
  static taut_map *copy, *second;
  taut_shape grid;
  taut_site site;
  taut_vertex vertex;
  OK(taut_map_insert_site(map, xy(9.5, 0.25), &site));
  OK(taut_map_insert_grid(map, CELLS, 3, 2, NULL, &grid));
  OK(taut_map_copy(map, &copy));
  const uint64_t first = digest(map);
  SWEEP_EDIT(map, taut_map_move_site(map, site, xy(12.5, 3)));
  SWEEP_EDIT(map, taut_map_update_grid(map, grid, 0, 0, PATCH, 2, 1));
  CHECK(digest(copy) == first && swept > 100);

  const size_t before = edges(map);
  OK(taut_map_set_undo_limit(map, 4));
  SWEEP(map, taut_map_begin(map), edges(map) == before, edges(map) == before);
  SWEEP(map, taut_map_split_edge(map, id_at(map, TAUT_EDGE, 9, 0.25), xy(9, 0.25), &vertex),
        edges(map) == before, edges(map) == before + 1);
  OK(taut_map_copy(map, &second));
  // All that it allocates is for the journal of routes, which it can do without.
  SWEEP(map, taut_map_rollback(map), 0, edges(map) == before);
  CHECK(edges(map) == before && edges(second) == before + 1);
  taut_map_free(second);

  OK(taut_map_remove_shape(map, grid));
  OK(taut_map_copy(map, &second));
  SWEEP(map, taut_map_undo(map), edges(map) == POSTS, edges(map) == before);
  CHECK(edges(second) == POSTS);
  taut_map_free(second);
  taut_map_free(copy);
  taut_map_free(map);
  return 0;
}
