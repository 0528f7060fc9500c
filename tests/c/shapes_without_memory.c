// Fails each allocation of an edit of or among shapes in turn.
#include "allocator.h"

enum { SHAPES = 6, CORNERS = 7 };
static const size_t SIZE = CORNERS;
static taut_point rings[SHAPES][CORNERS];
static taut_geometry stars[SHAPES];
static taut_shape ids[SHAPES];

// Edits of a plain triangle and of the square's top, which the shapes cut into pieces.
enum { PLAIN_EDITS = 7 };
static taut_status plain_step(taut_map *map, int number) {
  const taut_point triangle[] = {{0, 0}, {2, 0.5}, {0.5, 1}, {0, 0}};
  static taut_edge sides[3], link;
  static taut_vertex vertex;
  switch (number) {
    case 0: return taut_map_insert_chain(map, triangle, COUNT(triangle), sides);
    case 1: return taut_map_move_vertex(map, id_at(map, TAUT_VERTEX, 4, 0), xy(4, -1));
    case 2:
      return taut_map_expand_vertex(map, id_at(map, TAUT_VERTEX, 2, 0.5), xy(2, 1), &sides[1], 1,
                                    &vertex, &link);
    case 3: return taut_map_contract_edge(map, link, vertex, xy(1, 0.5));
    case 4: return taut_map_remove_chain(map, sides, 3);
    case 5:
      vertex = id_at(map, TAUT_VERTEX, rings[5][0].x, 3.5);
      return taut_map_attach_vertex(map, vertex, xy(9, 3), &vertex, &link);
    default: return taut_map_remove_edge(map, id_at(map, TAUT_EDGE, 0, 0.5));
  }
}

static taut_status step(taut_map *map, int number) {
  if (number >= SHAPES && number < SHAPES + PLAIN_EDITS) return plain_step(map, number - SHAPES);
  if (number >= SHAPES) number -= PLAIN_EDITS;
  int i = number % SHAPES;
  switch (number / SHAPES) {
    case 0: return taut_map_insert_shape(map, &stars[i], &ids[i]);
    case 1: return taut_map_move_shape(map, ids[i], xy(0.1, 0.2 * i));
    default: return taut_map_remove_shape(map, ids[i]);
  }
}

int main(void) {
  NEED_ALLOCATOR();
  for (int i = 0; i < SHAPES; i++) {
    for (int k = 0; k < CORNERS; k++) {
      double angle = 2 * acos(-1) * (1 + i % 2) * k / CORNERS;
      rings[i][k] = xy(i + 1.7 * cos(angle), 3.5 + 1.7 * sin(angle));
    }
    stars[i] = (taut_geometry){TAUT_POLYGON, (uint64_t)i + 1, rings[i], &SIZE, 1};
  }
  taut_map *map = square_map();
  SWEEP_EDIT(map, taut_map_set_edge_layers(map, id_at(map, TAUT_EDGE, 2, 4), 2));
  for (int number = 0; number < 3 * SHAPES + PLAIN_EDITS; number++) {
    SWEEP_EDIT(map, step(map, number));
    if (number < SHAPES) SWEEP_EDIT(map, taut_map_set_shape_layers(map, ids[number], 4));
    OK(taut_map_check(map));
  }
  CHECK(swept > 500);
  taut_map_free(map);

  swept = 0;
  SWEEP_LOAD(map, taut_map_from_shapes(stars, 3, TAUT_SPLIT_CROSSINGS, &map));
  CHECK(swept > 10);
  taut_map_free(map);
  return 0;
}
