// Opens a file of your own and answers the queries on the command line, in order.
#include <inttypes.h>
#include <string.h>

#include "example.h"

static const char USAGE[] =
    "usage: query [OPTION]... FILE [COMMAND]...\n"
    "FILE is GeoJSON, WKT, WKB, CSV or a snapshot. The options are\n"
    "  --label PROPERTY     labels features by a property, and not 1, 2, 3...\n"
    "  --properties         keeps the properties of features\n"
    "  --strict             refuses crossings\n"
    "  --tolerance SIZE     closes gaps up to this size\n"
    "  --curves SIZE        flattens arcs to within this distance\n"
    "and the commands are\n"
    "  info                 counts the elements and checks the map (the default)\n"
    "  locate X Y           the element, the label and its properties at a point\n"
    "  shoot X Y DX DY      the first thing that a ray hits\n"
    "  path X Y X Y         the length of the shortest path, and the path as WKT\n"
    "  faces                every face as GeoJSON\n"
    "  svg OUTPUT           draws the map\n"
    "  save OUTPUT          writes a snapshot\n";

static const char *const KINDS[] = {"nothing", "vertex", "edge", "face"};

static char **next_word;

static void usage(const char *problem, const char *word) {
  fprintf(stderr, "%s%s\n%s", problem, word, USAGE);
  exit(2);
}

static const char *word(void) {
  if (!*next_word) usage("an argument is missing", "");
  return *next_word++;
}

// Takes the next word if it is this one.
static int word_is(const char *expected) {
  int matches = *next_word && strcmp(*next_word, expected) == 0;
  next_word += matches;
  return matches;
}

static double number(void) {
  const char *text = word();
  char *end;
  double value = strtod(text, &end);
  if (end == text || *end) usage("not a number: ", text);
  return value;
}

static taut_point point(void) {
  double x = number();
  return (taut_point){x, number()};
}

static taut_map *open_map(void) {
  taut_read_options options;
  must(taut_read_options_init(&options, sizeof options));
  for (;;) {
    if (word_is("--label")) options.label_property = word();
    else if (word_is("--strict")) options.flags |= TAUT_READ_STRICT;
    else if (word_is("--properties")) options.flags |= TAUT_READ_PROPERTIES;
    else if (word_is("--tolerance")) options.tolerance = number();
    else if (word_is("--curves")) options.curve_tolerance = number();
    else if (word_is("--help")) exit(fputs(USAGE, stdout) == EOF);
    else break;
  }
  size_t size;
  uint8_t *bytes = read_file(word(), &size);
  taut_map *map;
  int is_snapshot = size >= 5 && memcmp(bytes, "\x89taut", 5) == 0;
  must(is_snapshot ? taut_map_load(bytes, size, &map) : taut_map_read(bytes, size, &options, &map));
  free(bytes);
  return map;
}

static void info(const taut_map *map) {
  size_t shapes, vertices, edges, faces;
  must(taut_map_check(map));
  must(taut_map_shape_count(map, &shapes));
  must(taut_map_vertex_count(map, &vertices));
  must(taut_map_edge_count(map, &edges));
  must(taut_map_face_count(map, &faces));
  printf("%zu shapes, %zu vertices, %zu edges, %zu faces\n", shapes, vertices, edges, faces);
}

static void locate(const taut_map *map) {
  taut_point at = point();
  taut_location found;
  uint64_t label;
  must(taut_map_locate(map, at, &found));
  must(taut_map_label_at(map, at, &label));
  printf("%s %#" PRIx64 ", label %" PRIu64, KINDS[found.kind], found.id, label);
  size_t size;
  uint8_t *json = room_for(taut_map_properties(map, label, NULL, 0, &size), &size, 1);
  must(taut_map_properties(map, label, json, size, &size));
  if (json[0] == '{') printf(", %.*s", (int)size, (const char *)json);
  putchar('\n');
  free(json);
}

static void shoot(const taut_map *map) {
  taut_point origin = point();
  taut_hit hit;
  must(taut_map_shoot(map, origin, point(), &hit));
  fputs(KINDS[hit.kind], stdout);
  if (hit.kind != TAUT_NONE) {
    printf(" %#" PRIx64 " at %.17g %.17g, distance %.17g", hit.id, hit.point.x, hit.point.y,
           hit.distance);
  }
  putchar('\n');
}

static void path(const taut_map *map) {
  taut_point from = point(), to = point();
  double length;
  size_t count, size;
  must(taut_map_distance(map, 0, from, to, &length));
  taut_point *points = find_path(map, from, to, &count);
  uint8_t *text = room_for(taut_write_path(points, count, TAUT_WKT, NULL, 0, &size), &size, 1);
  must(taut_write_path(points, count, TAUT_WKT, text, size, &size));
  printf("%.17g ", length);
  fwrite(text, 1, size, stdout);
  free(text);
  free(points);
}

static void faces(const taut_map *map) {
  size_t count, size;
  taut_face *all = room_for(taut_map_faces(map, NULL, 0, &count), &count, sizeof *all);
  must(taut_map_faces(map, all, count, &count));
  taut_status too_small = taut_map_write_faces(map, all, count, TAUT_GEOJSON, NULL, 0, &size);
  uint8_t *text = room_for(too_small, &size, 1);
  must(taut_map_write_faces(map, all, count, TAUT_GEOJSON, text, size, &size));
  fwrite(text, 1, size, stdout);
  free(text);
  free(all);
}

static void save(const taut_map *map) {
  size_t size;
  uint8_t *snapshot = room_for(taut_map_save(map, NULL, 0, &size), &size, 1);
  must(taut_map_save(map, snapshot, size, &size));
  write_file(word(), snapshot, size);
  free(snapshot);
}

int main(int argc, char **argv) {
  next_word = argv + (argc > 0);
  taut_map *map = open_map();
  if (!*next_word) info(map);
  while (*next_word) {
    if (word_is("info")) info(map);
    else if (word_is("locate")) locate(map);
    else if (word_is("shoot")) shoot(map);
    else if (word_is("path")) path(map);
    else if (word_is("faces")) faces(map);
    else if (word_is("svg")) write_svg(map, NULL, word());
    else if (word_is("save")) save(map);
    else usage("unknown command: ", word());
  }
  taut_map_free(map);
  return 0;
}
