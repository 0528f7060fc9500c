// Draws the range of a herd on the Greek mainland, which the coast and then a fence bound.
//
//   herd c_examples/data/mediterranean.geojson picture.svg
#include "example.h"

// In kilometres east and north of 12 E, 41 N.
static const taut_point PASTURE = {810, -190}, FENCE_END = {800, -150}, WOLF = {985, -10};
static const taut_point SURVEY[] = {{770, -140}, {965, -315}, {880, -75}};
enum { ANIMALS = 90 };

typedef struct {
  taut_point *points;
  size_t count;
} line;

// From -1 to 1, and the same on every machine.
static double scatter(void) {
  static uint32_t state = 7;
  state = state * 1664525u + 1013904223u;
  return state / 2147483648.0 - 1;
}

static line report_range(const taut_map *map, taut_face land, const char *when) {
  line hull;
  double perimeter;
  hull.points =
      room_for(taut_map_hull(map, land, NULL, 0, &hull.count), &hull.count, sizeof(taut_point));
  must(taut_map_hull(map, land, hull.points, hull.count, &hull.count));
  must(taut_map_hull_perimeter(map, land, &perimeter));
  printf("%s: %zu corners, %.0f km round\n", when, hull.count, perimeter);
  return hull;
}

// From the nearest coast or border.
static void build_fence(taut_map *map, taut_point end) {
  taut_hit foot;
  taut_edge fence;
  must(taut_map_nearest_wall(map, end, &foot));
  taut_vertex post = foot.id, last_post;
  if (foot.kind == TAUT_EDGE) must(taut_map_split_edge(map, foot.id, foot.point, &post));
  must(taut_map_attach_vertex(map, post, end, &last_post, &fence));
}

static taut_mark path(const taut_map *map, taut_point from, taut_point to, uint32_t color,
                      const char *caption) {
  size_t count;
  const taut_point *points = find_path(map, from, to, &count);
  return (taut_mark){TAUT_MARK_PATH, color, points, count, caption};
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("usage: herd mediterranean.geojson picture.svg\n", stderr);
    return 2;
  }
  size_t size;
  uint8_t *bytes = read_file(argv[1], &size);
  taut_map *map;
  taut_location land, found;
  must(taut_map_read(bytes, size, NULL, &map));
  must(taut_map_locate(map, PASTURE, &land));

  taut_point herd[ANIMALS];
  for (int placed = 0; placed < ANIMALS;) {
    herd[placed].x = 845 + 125 * scatter();
    herd[placed].y = -275 + 195 * scatter();
    must(taut_map_locate(map, herd[placed], &found));
    taut_site animal;
    if (found.id == land.id) must(taut_map_insert_site(map, herd[placed++], &animal));
  }
  line before = report_range(map, land.id, "the range");
  build_fence(map, FENCE_END);
  line after = report_range(map, land.id, "with the fence");

  size_t surveyed, tangents;
  taut_point flanks[2];
  must(taut_map_count_in_triangle(map, SURVEY[0], SURVEY[1], SURVEY[2], &surveyed));
  printf("the survey counts %zu of %d animals\n", surveyed, ANIMALS);
  must(taut_map_hull_tangents(map, land.id, WOLF, flanks, 2, &tangents));
  must_have(tangents == 2, "tangents");

  const taut_mark marks[] = {
      path(map, WOLF, flanks[0], 0xd6402f, "Tangents from a point"),
      path(map, WOLF, flanks[1], 0xd6402f, NULL),
      path(map, SURVEY[0], SURVEY[1], 0x8e44ad, "A geodesic triangle"),
      path(map, SURVEY[1], SURVEY[2], 0x8e44ad, NULL),
      path(map, SURVEY[2], SURVEY[0], 0x8e44ad, NULL),
      {TAUT_MARK_AREA, 0x1f6fc4, after.points, after.count, "The hull, dented by a fence"},
      {TAUT_MARK_POINTS, 0x111111, herd, ANIMALS, "Sites"},
  };
  taut_svg_options options;
  must(taut_svg_options_init(&options, sizeof options));
  options.title = "The range of a herd";
  options.width = 720;
  options.view[0] = (taut_point){520, -530};
  options.view[1] = (taut_point){1015, 40};
  options.marks = marks;
  options.mark_count = sizeof marks / sizeof *marks;
  write_svg(map, &options, argv[2]);
  printf("wrote %s\n", argv[2]);

  for (int i = 0; i < 5; i++) free((void *)marks[i].points);
  free(before.points);
  free(after.points);
  free(bytes);
  taut_map_free(map);
  return 0;
}
