// Fails each large allocation in turn: of each way to load a map, of a run of edits, and of queries.
// The call must say so and leave the map as it was, or else do without that memory.
#include "allocator.h"

enum { LARGE = 1024, TEETH = 150, CORNERS = 2 * TEETH + 2, SITES = 200, ROOM = 1 << 19 };

static taut_point ring[CORNERS], ends[2 * CORNERS], sites[SITES], points[4 * CORNERS];
static uint8_t saved[ROOM], text[ROOM];
static size_t saved_size;
static long failures;

static void remember(const taut_map *map) { OK(taut_map_save(map, saved, ROOM, &saved_size)); }

static int is_as_remembered(const taut_map *map) {
  static uint8_t now[ROOM];
  size_t size;
  OK(taut_map_check(map));
  OK(taut_map_save(map, now, ROOM, &size));
  return size == saved_size && !memcmp(now, saved, size);
}

// A load keeps nothing from one attempt to the next, so this goes on past a failure that it survives.
#define LOAD(call)                                                   \
  for (long failing = 1, has_blown = 1; has_blown; failing++) {      \
    taut_map *map;                                                   \
    fuse = failing;                                                  \
    const taut_status status = call;                                 \
    has_blown = fuse == 0;                                           \
    fuse = 0;                                                        \
    if (status != TAUT_OK) REFUSED(status, OUT_OF_MEMORY, "memory"); \
    CHECK(map ? taut_map_check(map) == TAUT_OK : has_blown);         \
    CHECK(has_blown || failing > 5);                                 \
    taut_map_free(map);                                              \
  }

// Most calls meet no large allocation, so the map is compared only after those that do.
#define TRY(call)                                  \
  do {                                             \
    remember(map);                                 \
    PERSIST(call, is_as_remembered(map), failures) \
  } while (0)

static void edit(taut_map *map) {
  taut_vertex tips[TEETH];
  taut_edge spurs[TEETH], chain[CORNERS];
  taut_site ids[SITES];
  taut_shape shape;
  const size_t size = CORNERS;
  TRY(taut_map_insert_sites(map, sites, SITES / 2, ids));
  for (int i = SITES / 2; i < SITES; i++) TRY(taut_map_insert_site(map, sites[i], &ids[i]));
  for (int i = 0; i < TEETH; i++) {
    const taut_vertex foot = id_at(map, TAUT_VERTEX, 2 * i, 0);
    TRY(taut_map_attach_vertex(map, foot, xy(2 * i + 0.25, 5), &tips[i], &spurs[i]));
    if (i % 2) TRY(taut_map_insert_edge(map, tips[i - 1], tips[i], &chain[0]));
  }
  for (int i = 0; i < TEETH; i += 3) TRY(taut_map_remove_edge(map, spurs[i]));
  for (int i = 0; i < SITES; i += 2) TRY(taut_map_remove_site(map, ids[i]));
  for (int i = 0; i < CORNERS; i++) points[i] = xy(ring[i].x + 0.5, ring[i].y - 50);
  TRY(taut_map_insert_chain(map, points, CORNERS, chain));
  TRY(taut_map_remove_chain(map, chain + 1, CORNERS - 2));
  TRY(taut_map_insert_polygon(map, points + CORNERS - 40, (size_t[]){40}, 1, 2, &shape));
  TRY(taut_map_insert_polygon(map, ring, &size, 1, 1, &shape));
  TRY(taut_map_remove_shape(map, shape));
}

static void ask(const taut_map *map) {
  static taut_hit hits[4 * CORNERS];
  static taut_site ids[SITES];
  static size_t sizes[CORNERS];
  const taut_point a = xy(1, 15), b = xy(2 * TEETH - 3, 15), c = xy(TEETH, 1.5);
  const taut_face face = id_at(map, TAUT_FACE, a.x, a.y);
  size_t count, rings;
  remember(map);
#define ASK(call) PERSIST(call, 1, failures)
  ASK(taut_map_shortest_path(map, 0, a, b, points, COUNT(points), &count))
  ASK(taut_map_min_link_path(map, 0, a, b, points, COUNT(points), &count))
  ASK(taut_map_separation(map, &a, 1, &b, 1, points, COUNT(points), &count))
  ASK(taut_map_visibility(map, 0, a, points, COUNT(points), &count))
  ASK(taut_map_stab(map, xy(0, 0.5), xy(2 * TEETH, 0.5), hits, COUNT(hits), &count))
  ASK(taut_map_nearest_in_face(map, face, xy(TEETH, -900), hits))
  ASK(taut_map_hull(map, face, points, COUNT(points), &count))
  ASK(taut_map_sites_in_triangle(map, a, b, c, ids, COUNT(ids), &count))
  ASK(taut_map_face_rings(map, face, (taut_vertex *)hits, COUNT(hits), &count, sizes, CORNERS, &rings))
  ASK(taut_map_write_faces(map, &face, 1, TAUT_GEOJSON, text, ROOM, &count))
  ASK(taut_map_write_svg(map, NULL, text, ROOM, &count))
  ASK(taut_map_save(map, text, ROOM, &count))
  ASK(taut_map_check(map))
  CHECK(is_as_remembered(map));
}

int main(void) {
  NEED_ALLOCATOR();
  least_bytes = LARGE;
  // A hall with a jagged floor.
  for (int i = 0; i < 2 * TEETH; i++) ring[i] = xy(i, i % 2);
  ring[CORNERS - 2] = xy(2 * TEETH, 20);
  ring[CORNERS - 1] = xy(-1, 20);
  for (int i = 0; i < 2 * CORNERS; i++) ends[i] = ring[(i + 1) / 2 % CORNERS];
  for (int i = 0; i < SITES; i++) sites[i] = xy(1.375 * i + 1, 2 + i * i % 17);

  taut_map *hall;
  OK(taut_map_from_segments(ends, CORNERS, 0, &hall));
  OK(taut_map_insert_sites(hall, sites, SITES, (taut_site[SITES]){0}));
  ask(hall);
  CHECK(failures > 20);
  failures = 0;
  remember(hall);
  LOAD(taut_map_load(saved, saved_size, &map))
  taut_map_free(hall);

  LOAD(taut_map_from_segments(ends, CORNERS, 0, &map))
  LOAD(taut_map_from_segments(ends + 1, CORNERS - 1, TAUT_SPLIT_CROSSINGS, &map))
  for (int i = 0; i < 400; i++) text[i] = (uint8_t)(i * i % 7);
  LOAD(taut_map_from_grid(text, 20, 20, xy(0, 0), 1, 2, &map))
  // The parser's own memory is that of one geometry, so these are small.
  size_t size = 0;
  for (int i = 0; i < 40; i++) {
    size += (size_t)sprintf((char *)text + size, "POLYGON ((%d 0, %d 1, %d 3))\n", i, i + 2, i);
  }
  LOAD(taut_map_read(text, size, NULL, &map))

  OK(taut_map_from_segments(ends, CORNERS, 0, &hall));
  edit(hall);
  CHECK(failures > 20);
  OK(taut_map_check(hall));
  taut_map_free(hall);
  return 0;
}
