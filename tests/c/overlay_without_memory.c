// Fails each allocation of the overlay queries in turn.
#include "allocator.h"

int main(void) {
  NEED_ALLOCATOR();
  // Two triangles that touch at a corner, in a square.
  const taut_point rings[] = {{0, 0}, {9, 0}, {9, 9}, {0, 9}, {1, 1},
                              {4, 4}, {1, 4}, {4, 4}, {7, 4}, {7, 7}};
  const size_t sizes[] = {4, 3, 3}, one = 1;
  const uint64_t label = 5;
  const double radius = 4;
  taut_map *map;
  taut_shape shape;
  size_t count, ring_count;
  OK(taut_map_new(&map));
  OK(taut_map_insert_polygon(map, rings, sizes, 3, label, &shape));

  taut_stretch stretches[9];
  taut_border borders[9];
  taut_match matches[9];
  taut_point points[10];
  taut_ring found[3];
  // glibc aborts if it cannot note the destructor of a thread's working memory.
  const taut_point far[] = {{20, 20}, {21, 21}};
  OK(taut_map_in_boxes(map, TAUT_FIND_EDGES, far, 1, matches, 9, &count));
  SWEEP(map, taut_map_along(map, rings, sizes, 1, stretches, 9, &count), count == 0, count == 1);
  SWEEP(map, taut_map_face_borders(map, borders, 9, &count), count == 0, count == 3);
  SWEEP(map, taut_map_in_discs(map, TAUT_FIND_SHAPES, rings + 5, &radius, 1, matches, 9, &count),
        count == 0, count == 1);
  SWEEP(map, taut_map_label_outlines(map, &label, &one, 1, points, 10, &count, found, 3, &ring_count),
        count == 0, count == 10 && ring_count == 3);
  CHECK(swept > 15);
  taut_map_free(map);
  return 0;
}
