// Fails each allocation of an edit of or among shapes in turn.
// The edit must say so and change nothing, or else do without that memory.
#include "allocator.h"

enum { SHAPES = 6, CORNERS = 7 };
static const size_t SIZE = CORNERS;
static taut_point rings[SHAPES][CORNERS];
static taut_geometry stars[SHAPES];
static taut_shape ids[SHAPES];

// Changes with any vertex's place, any edge's id and any face's id or label.
static uint64_t digest(const taut_map *map) {
  static uint64_t found[4096];
  uint64_t sum = 0, label;
  size_t count;
  OK(taut_map_check(map));
  OK(taut_map_vertices(map, found, COUNT(found), &count));
  for (size_t i = 0; i < count; i++) {
    taut_point at;
    OK(taut_map_vertex_point(map, found[i], &at));
    sum = sum * 31 + (uint64_t)(1000 * (at.x + at.y + 10));
  }
  OK(taut_map_edges(map, found, COUNT(found), &count));
  for (size_t i = 0; i < count; i++) sum = sum * 31 + found[i];
  OK(taut_map_faces(map, found, COUNT(found), &count));
  for (size_t i = 0; i < count; i++) {
    OK(taut_map_face_label(map, found[i], &label));
    sum = (sum * 31 + found[i]) * 31 + label;
  }
  return sum;
}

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
  NEED_ALLOCATOR();
  for (int i = 0; i < SHAPES; i++) {
    for (int k = 0; k < CORNERS; k++) {
      double angle = 2 * acos(-1) * (1 + i % 2) * k / CORNERS;
      rings[i][k] = xy(i + 1.7 * cos(angle), 3.5 + 1.7 * sin(angle));
    }
    stars[i] = (taut_geometry){TAUT_POLYGON, (uint64_t)i + 1, rings[i], &SIZE, 1};
  }
  for (int number = 0; number < 3 * SHAPES + PLAIN_EDITS; number++) {
    int is_plain = number >= SHAPES && number < SHAPES + PLAIN_EDITS;
    if (!is_plain && number % 2) continue;
    long allocation = 1;
    while (survives_failure(number, allocation)) allocation++;
    CHECK(is_plain || allocation > 10);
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
