// Fails each allocation of healing and dragging in turn.
#include "allocator.h"

int main(void) {
  NEED_ALLOCATOR();
  // glibc aborts if it cannot have the 32 bytes that register a thread's scratch.
  least_bytes = 33;
  const taut_point ends[] = {{0, 0},    {9, 1}, {9.01, 1}, {8, 7},  {8, 7}, {0, 6},    {0, 6},
                             {0, 0.02}, {3, 0.3}, {3, 6.4}, {20, 0}, {24, 4}, {20, 4}, {24, 0},
                             {22.01, 0}, {22.01, 4}};
  taut_map *map;
  SWEEP_LOAD(map, taut_map_from_segments_healed(ends, 8, TAUT_SPLIT_CROSSINGS, 0.1, &map));
  CHECK(has_counts(map, 13, 13, 3));
  OK(taut_map_set_face_value(map, id_at(map, TAUT_FACE, 1, 1), 1));

  const taut_vertex wall[] = {id_at(map, TAUT_VERTEX, 8, 7), id_at(map, TAUT_VERTEX, 0, 6)};
  SWEEP_EDIT(map, taut_map_move_vertices(map, wall, (taut_point[]){{8, 8}, {0, 7}}, 2));

  const size_t size = 2;
  const taut_geometry shelf = {TAUT_POLYLINE, 1, (taut_point[]){{3.05, 3}, {8.7, 3.1}}, &size, 1};
  taut_shape shape;
  SWEEP_EDIT(map, taut_map_insert_shape_healed(map, &shelf, 0.1, &shape));
  CHECK(has_counts(map, 15, 16, 4) && swept > 100);
  taut_map_free(map);
  return 0;
}
