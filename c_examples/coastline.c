// Sails from Marseille to Venice, walls off the Strait of Messina, and sails again.
//
//   coastline c_examples/data/mediterranean.geojson picture.svg
#include <math.h>

#include "example.h"

// In kilometres east and north of 12 E, 41 N.
static const taut_point OFF_MARSEILLE = {-570, 238}, OFF_VENICE = {42, 482}, ROME = {41, 100};
static const taut_point SICILIAN_SHORE = {306.1, -303.9}, CALABRIAN_SHORE = {306.4, -306.7};
static const taut_point RADAR = {590, -360};
enum { RAYS = 72 };

typedef struct {
  taut_point *points;
  size_t count;
  double length;
} voyage;

static void locate(const taut_map *map, const char *name, taut_point at) {
  taut_location found;
  double area;
  lap();
  must(taut_map_locate(map, at, &found));
  double time = lap();
  must(taut_map_face_area(map, found.id, &area));
  if (isinf(area)) {
    printf("%9.1f us  locate    %s: the unbounded face\n", time, name);
  } else {
    printf("%9.1f us  locate    %s: a face of %.0f km2\n", time, name, area);
  }
}

static void look_south(const taut_map *map) {
  const taut_point lookout = {306.2, -303.98}, south = {-0.05, -1};
  taut_hit hit;
  lap();
  must(taut_map_shoot(map, lookout, south, &hit));
  printf("%9.1f us  shoot     down the strait: clear for %.1f km\n", lap(), hit.distance);
}

static voyage sail(const taut_map *map) {
  voyage trip;
  lap();
  must(taut_map_distance(map, 0, OFF_MARSEILLE, OFF_VENICE, &trip.length));
  printf("%9.1f us  distance  Marseille to Venice: %.1f km\n", lap(), trip.length);
  lap();
  trip.points = find_path(map, OFF_MARSEILLE, OFF_VENICE, &trip.count);
  printf("%9.1f us  path      Marseille to Venice: %zu points\n", lap(), trip.count);
  return trip;
}

static void build_wall(taut_map *map) {
  taut_vertex from, to;
  taut_edge wall;
  // There are vertices at both points already, so these calls only find them.
  must(taut_map_insert_vertex(map, SICILIAN_SHORE, &from));
  must(taut_map_insert_vertex(map, CALABRIAN_SHORE, &to));
  lap();
  must(taut_map_insert_edge(map, from, to, &wall));
  printf("%9.1f us  insert    a wall across the Strait of Messina\n", lap());
}

static void draw(const taut_map *map, voyage before, voyage after, const char *name) {
  taut_point rays[2 * RAYS];
  for (int i = 0; i < RAYS; i++) {
    double angle = 2 * acos(-1) * (i + 0.5) / RAYS;
    rays[2 * i] = RADAR;
    rays[2 * i + 1] = (taut_point){cos(angle), sin(angle)};
  }
  char first[64], second[64];
  snprintf(first, sizeof first, "Shortest way by sea: %.0f km", before.length);
  snprintf(second, sizeof second, "With the wall: %.0f km", after.length);
  const taut_mark marks[] = {
      {TAUT_MARK_RAYS, 0xe0a030, rays, 2 * RAYS, "Rays"},
      {TAUT_MARK_PATH, 0x1f6fc4, before.points, before.count, first},
      {TAUT_MARK_POINTS, 0x111111, &SICILIAN_SHORE, 1, "A wall across the Strait of Messina"},
      {TAUT_MARK_PATH, 0xd6402f, after.points, after.count, second},
  };

  taut_svg_options options;
  must(taut_svg_options_init(&options, sizeof options));
  options.title = "From Marseille to Venice by sea";
  options.view[0] = (taut_point){-875, -600};
  options.view[1] = (taut_point){1015, 580};
  options.marks = marks;
  options.mark_count = sizeof marks / sizeof *marks;
  write_svg(map, &options, name);
  printf("wrote %s\n", name);
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("usage: coastline mediterranean.geojson picture.svg\n", stderr);
    return 2;
  }
  size_t size, vertices, faces;
  uint8_t *bytes = read_file(argv[1], &size);
  taut_map *map;
  lap();
  must(taut_map_read(bytes, size, NULL, &map));
  double time = lap();
  must(taut_map_vertex_count(map, &vertices));
  must(taut_map_face_count(map, &faces));
  printf("%9.1f us  load      %zu vertices, %zu faces\n", time, vertices, faces);

  locate(map, "Rome", ROME);
  locate(map, "off Venice", OFF_VENICE);
  look_south(map);
  voyage before = sail(map);
  build_wall(map);
  look_south(map);
  voyage after = sail(map);
  draw(map, before, after, argv[2]);

  free(before.points);
  free(after.points);
  free(bytes);
  taut_map_free(map);
  return 0;
}
