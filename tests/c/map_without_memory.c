// Fails each large allocation in turn: of each way to load a map, of a run of edits, and of queries.
#include "allocator.h"

enum { LARGE = 1024, TEETH = 150, CORNERS = 2 * TEETH + 2, SITES = 200 };

static taut_point ring[CORNERS], ends[2 * CORNERS], sites[SITES], points[4 * CORNERS];
static uint8_t bytes[1 << 19];
static taut_map *map;

// Has the call load a map in place of the present one.
#define LOAD(call)               \
  do {                           \
    const long earlier = swept;  \
    taut_map_free(map);          \
    SWEEP_LOAD(map, call);       \
    CHECK(swept > earlier + 10); \
  } while (0)
#define EDIT(call) SWEEP_EDIT(map, call)
#define ASK(call) SWEEP(map, call, 1, count < COUNT(bytes))

static void load(void) {
  size_t size = 0;
  LOAD(taut_map_from_segments(ends + 1, CORNERS - 1, TAUT_SPLIT_CROSSINGS, &map));
  for (int i = 0; i < 400; i++) bytes[i] = (uint8_t)(i * i % 7);
  LOAD(taut_map_from_grid(bytes, 20, 20, xy(0, 0), 1, 2, &map));
  // The parser's own memory is that of one geometry, so these are small.
  for (int i = 0; i < 40; i++) {
    size += (size_t)sprintf((char *)bytes + size, "POLYGON ((%d 0, %d 1, %d 3))\n", i, i + 2, i);
  }
  LOAD(taut_map_read(bytes, size, NULL, &map));
  OK(taut_map_insert_sites(map, sites, 70, (taut_site[70]){0}));
  OK(taut_map_save(map, bytes, sizeof bytes, &size));
  LOAD(taut_map_load(bytes, size, &map));
  LOAD(taut_map_from_segments(ends, CORNERS, 0, &map));
}

static void edit_walls(void) {
  taut_vertex tips[TEETH];
  taut_edge spurs[TEETH], chain[CORNERS];
  taut_shape shape;
  for (int i = 0; i < TEETH; i++) {
    const taut_vertex foot = id_at(map, TAUT_VERTEX, 2 * i, 0);
    EDIT(taut_map_attach_vertex(map, foot, xy(2 * i + 0.25, 5), &tips[i], &spurs[i]));
    if (i % 4 == 1) EDIT(taut_map_insert_edge(map, tips[i - 1], tips[i], &chain[0]));
  }
  for (int i = 0; i < TEETH; i += 8) EDIT(taut_map_remove_edge(map, spurs[i]));
  for (int i = 0; i < CORNERS; i++) points[i] = xy(ring[i].x + 0.5, ring[i].y - 50);
  EDIT(taut_map_insert_chain(map, points, CORNERS, chain));
  EDIT(taut_map_remove_chain(map, chain + 1, CORNERS - 2));
  EDIT(taut_map_insert_polygon(map, ring, (size_t[]){CORNERS}, 1, 1, &shape));
  EDIT(taut_map_remove_shape(map, shape));
}

static void edit_sites(void) {
  taut_site ids[SITES];
  taut_vertex tip;
  taut_edge spur;
  EDIT(taut_map_insert_sites(map, sites, SITES, ids));
  EDIT(taut_map_attach_vertex(map, id_at(map, TAUT_VERTEX, -1, 20), xy(TEETH, 12.5), &tip, &spur));
  EDIT(taut_map_detach_vertex(map, tip));
  EDIT(taut_map_move_site(map, ids[0], xy(5, 19)));
  EDIT(taut_map_remove_site(map, ids[SITES - 1]));
}

static void ask(void) {
  static taut_hit hits[4 * CORNERS];
  static uint64_t ids[8 * CORNERS];
  static size_t sizes[CORNERS];
  const taut_point a = xy(5.5, 15), b = xy(2 * TEETH - 5, 2), c = xy(TEETH - 1, 1.5);
  const taut_face face = id_at(map, TAUT_FACE, a.x, a.y);
  size_t count, rings;
  ASK(taut_map_shortest_path(map, 0, c, b, points, COUNT(points), &count));
  ASK(taut_map_min_link_path(map, 0, c, b, points, COUNT(points), &count));
  ASK(taut_map_separation(map, &c, 1, &b, 1, points, COUNT(points), &count));
  ASK(taut_map_visibility(map, 0, a, points, COUNT(points), &count));
  ASK(taut_map_stab(map, xy(0, 0.5), xy(2 * TEETH, 0.5), hits, COUNT(hits), &count));
  ASK(taut_map_nearest_in_face(map, face, xy(TEETH, -900), hits));
  ASK(taut_map_hull(map, face, points, COUNT(points), &count));
  ASK(taut_map_sites_in_triangle(map, a, b, c, ids, COUNT(ids), &count));
  ASK(taut_map_face_rings(map, face, ids, COUNT(ids), &count, sizes, COUNT(sizes), &rings));
  ASK(taut_map_write_faces(map, &face, 1, TAUT_GEOJSON, bytes, sizeof bytes, &count));
  ASK(taut_map_write_svg(map, NULL, bytes, sizeof bytes, &count));
  ASK(taut_map_save(map, bytes, sizeof bytes, &count));
  ASK(taut_map_check(map));
}

int main(void) {
  NEED_ALLOCATOR();
  least_bytes = LARGE;
  // A hall with a jagged floor.
  for (int i = 0; i < 2 * TEETH; i++) ring[i] = xy(i, i % 2);
  ring[CORNERS - 2] = xy(2 * TEETH, 20);
  ring[CORNERS - 1] = xy(-1, 20);
  for (int i = 0; i < 2 * CORNERS; i++) ends[i] = ring[(i + 1) / 2 % CORNERS];
  for (int i = 0; i < SITES; i++) sites[i] = xy(1.375 * i + 1, 6 + i * i % 13);

  void (*const stages[])(void) = {load, edit_walls, edit_sites, ask};
  for (size_t stage = 0; stage < COUNT(stages); stage++) {
    const long earlier = swept;
    stages[stage]();
    CHECK(swept > earlier + 10);
  }
  taut_map_free(map);
  printf("%ld allocations were swept\n", swept);
  return 0;
}
