// Files through the C ABI: options, writers and snapshots.
#include "check.h"

static const char PLOT[] =
    "{\"type\":\"Feature\",\"properties\":{\"plot\":42},\"geometry\":"
    "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[4,0],[0,4],[0,0]]]}}";
static const char CROSS[] = "LINESTRING (0 0, 2 2) LINESTRING (0 2, 2 0)";

static taut_status read_text(const char *text, const taut_read_options *options, taut_map **out) {
  return taut_map_read((const uint8_t *)text, strlen(text), options, out);
}

static uint64_t label_at(const taut_map *map, double x, double y) {
  uint64_t label;
  OK(taut_map_label_at(map, xy(x, y), &label));
  return label;
}

static int32_t cancel_when_done(void *context, double done) {
  ++*(int *)context;
  return done == 1;
}

static void reading_follows_its_options(void) {
  taut_read_options options;
  taut_map *map;
  OK(taut_read_options_init(&options, sizeof options));
  options.label_property = "plot";
  OK(read_text(PLOT, &options, &map));
  CHECK(label_at(map, 1, 1) == 42);
  taut_shape shape;
  OK(taut_map_read_shape(map, (const uint8_t *)PLOT, strlen(PLOT), 7, &shape));
  CHECK(label_at(map, 1, 1) == 7);
  REFUSED(taut_map_read_shape(map, (const uint8_t *)CROSS, strlen(CROSS), 7, &shape),
          INVALID_ARGUMENT, "holds 2");
  taut_map_free(map);

  REFUSED(read_text(CROSS, &options, &map), BAD_LABEL, "`plot`");
  options.label_property = "\xff";
  REFUSED(read_text(PLOT, &options, &map), INVALID_ARGUMENT, "`label_property`");
  options.label_property = NULL;
  options.flags = TAUT_READ_STRICT;
  REFUSED(read_text(CROSS, &options, &map), CROSSING, "(2.0, 2.0)");
  options.flags = 24;
  REFUSED(read_text(CROSS, &options, &map), UNKNOWN_VALUE, "0x18");

  int calls = 0;
  options.flags = 0;
  options.progress = cancel_when_done;
  options.context = &calls;
  REFUSED(read_text(CROSS, &options, &map), CANCELLED, "cancelled");
  CHECK(calls > 1 && map == NULL);

  REFUSED(read_text("\nPOINT (1)", NULL, &map), SYNTAX, "line 2, column 8");
  REFUSED(read_text("POINT (1 1e99)", NULL, &map), OUT_OF_RANGE, "line 1");
  REFUSED(read_text("MULTICURVE EMPTY", NULL, &map), UNSUPPORTED, "MultiCurve");
  if (SIZE_MAX > UINT32_MAX) {
    REFUSED(taut_map_read((const uint8_t *)PLOT, SIZE_MAX / 4, NULL, &map), TOO_LARGE, "bytes");
  }
}

static void options_of_another_size(void) {
  struct {
    taut_read_options known;
    uint64_t later;
  } newer = {.later = 9};
  taut_map *map;
  REFUSED(read_text(PLOT, &newer.known, &map), INVALID_ARGUMENT, "size 0");
  REFUSED(taut_read_options_init(&newer.known, sizeof(void *)), INVALID_ARGUMENT, "sizeof");
  REFUSED(taut_read_options_init(NULL, sizeof newer), NULL_POINTER, "`options`");
  OK(taut_read_options_init(&newer.known, sizeof newer));
  OK(read_text(PLOT, &newer.known, &map));
  taut_map_free(map);
  newer.later = 1;
  REFUSED(read_text(PLOT, &newer.known, &map), UNKNOWN_VALUE, "later version");

  // A program built before the struct grew has other data after it.
  const size_t first_size = offsetof(taut_read_options, geometry_column);
  memset(&newer, 0xaa, sizeof newer);
  OK(taut_read_options_init(&newer.known, first_size));
  CHECK(((const uint8_t *)&newer)[first_size] == 0xaa);
  newer.known.label_property = "plot";
  OK(read_text(PLOT, &newer.known, &map));
  CHECK(label_at(map, 1, 1) == 42);
  taut_map_free(map);
}

// Checks the text that a call gives, whose last arguments are left out.
#define GIVES(expected, call, ...)                                      \
  do {                                                                  \
    uint8_t text[256];                                                  \
    size_t size;                                                        \
    OK(call(__VA_ARGS__, text, sizeof text, &size));                    \
    CHECK(size == strlen(expected) && memcmp(text, expected, size) == 0); \
  } while (0)

static void a_table_with_an_arc_keeps_its_properties(void) {
  const char *table = "name,door,sill\nhall,\"SRID=27700;CIRCULARSTRING (0 0, 1 1, 2 0)\",\n";
  const char *sill = "COMPOUNDCURVE ((0 0, 2 0))", *abroad = "SRID=3857;POINT (1 1)";
  taut_read_options options;
  taut_map *map;
  taut_shape shape;
  OK(taut_read_options_init(&options, sizeof options));
  options.flags = TAUT_READ_PROPERTIES;
  options.geometry_column = "door";
  REFUSED(read_text(table, &options, &map), UNSUPPORTED, "`curve_tolerance`");
  options.curve_tolerance = 0.1;
  options.tolerance = 0.001;
  OK(read_text(table, &options, &map));
  options.geometry_column = NULL;
  OK(taut_map_read_shape_with(map, (const uint8_t *)sill, strlen(sill), 2, &options, &shape));
  REFUSED(taut_map_read_shape(map, (const uint8_t *)abroad, strlen(abroad), 3, &shape), UNSUPPORTED,
          "SRID 3857");

  GIVES("EPSG:27700", taut_map_crs, map);
  GIVES("hall", taut_map_property, map, 1, "name");
  GIVES("{\"name\":\"hall\",\"sill\":null}", taut_map_properties, map, 1);
  GIVES("null", taut_map_shape_properties, map, shape);
  uint64_t labels[] = {1, 2};
  const char *objects = "[null, {\"step\": 0.5}]";
  OK(taut_map_set_properties(map, labels, 2, (const uint8_t *)objects, strlen(objects)));
  GIVES("[null,{\"step\":0.5}]", taut_map_properties_batch, map, labels, 2);
  size_t count;
  OK(taut_map_property_labels(map, labels, 2, &count));
  CHECK(count == 1 && labels[0] == 2);
  REFUSED(taut_map_set_crs(map, (const uint8_t *)"\xff", 1), INVALID_ARGUMENT, "UTF-8");
  OK(taut_map_set_crs(map, NULL, 0));
  GIVES("", taut_map_crs, map);
  taut_map_free(map);
}

static void writers_check_their_arguments(void) {
  taut_map *map = square_map();
  taut_edge edge = id_at(map, TAUT_EDGE, 2, 0);
  const taut_point path[] = {{0.1, 2}, {3, -4}};
  const char *wkt = "LINESTRING (0.1 2.0, 3.0 -4.0)\n";
  uint8_t text[2000];
  size_t size;
  OK(taut_write_path(path, 2, TAUT_WKT, text, sizeof text, &size));
  CHECK(size == strlen(wkt) && memcmp(text, wkt, size) == 0);
  REFUSED(taut_write_path(path, 2, 0, text, sizeof text, &size), UNKNOWN_VALUE, "`format`");
  REFUSED(taut_map_write_edges(map, &edge, 1, TAUT_WKB, NULL, 0, &size), BUFFER_TOO_SMALL, "");
  CHECK(size == 9 + 9 + 32);
  REFUSED(taut_map_write_faces(map, &edge, 1, TAUT_WKT, text, sizeof text, &size), WRONG_KIND_OF_ID,
          "face");

  taut_svg_options options;
  taut_mark mark = {0, 0, path, 1, NULL};
  OK(taut_svg_options_init(&options, sizeof options));
  options.marks = &mark;
  options.mark_count = 1;
  REFUSED(taut_map_write_svg(map, &options, text, sizeof text, &size), UNKNOWN_VALUE, "`kind`");
  mark.kind = TAUT_MARK_RAYS;
  REFUSED(taut_map_write_svg(map, &options, text, sizeof text, &size), INVALID_ARGUMENT,
          "direction");
  OK(taut_map_write_svg(map, NULL, text, sizeof text, &size));
  CHECK(memcmp(text, "<svg ", 5) == 0 && memcmp(text + size - 7, "</svg>\n", 7) == 0);
  taut_map_free(map);
}

static uint8_t *snapshot_of(const taut_map *map, size_t *size) {
  REFUSED(taut_map_save(map, NULL, 0, size), BUFFER_TOO_SMALL, "");
  uint8_t *snapshot = malloc(*size);
  OK(taut_map_save(map, snapshot, *size, size));
  return snapshot;
}

static void a_snapshot_keeps_ids_and_must_be_whole(void) {
  taut_map *map = square_map(), *loaded;
  size_t size;
  uint8_t *snapshot = snapshot_of(map, &size);
  REFUSED(taut_map_load(snapshot, size - 1, &loaded), BAD_SNAPSHOT, "was saved with");
  OK(taut_map_load(snapshot, size, &loaded));
  CHECK(id_at(loaded, TAUT_FACE, 1, 1) == id_at(map, TAUT_FACE, 1, 1));
  free(snapshot);
  taut_map_free(loaded);
  taut_map_free(map);
}

static FILE *open_in(const char *folder, const char *name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  FILE *file = fopen(path, "rb");
  CHECK(file != NULL);
  return file;
}

static void each_point_is_in_its_county(const char *data) {
  static uint8_t bytes[1 << 23];
  FILE *file = open_in(data, "us-counties.geojson");
  size_t size = fread(bytes, 1, sizeof bytes, file), points = 0;
  fclose(file);
  taut_map *map, *loaded;
  OK(taut_map_read(bytes, size, NULL, &map));
  uint8_t *snapshot = snapshot_of(map, &size);
  OK(taut_map_load(snapshot, size, &loaded));
  OK(taut_map_check(loaded));

  file = open_in(data, "us-counties-points.csv");
  CHECK(fscanf(file, "%*s") == 0);
  double x, y;
  for (unsigned county; fscanf(file, "%lf,%lf,%u", &x, &y, &county) == 3; points++) {
    CHECK(label_at(map, x, y) == county && label_at(loaded, x, y) == county);
  }
  CHECK(points == 3000);
  fclose(file);
  free(snapshot);
  taut_map_free(loaded);
  taut_map_free(map);
}

// The argument after the project's folder, if any, is the folder of real maps.
int main(int argc, char **argv) {
  if (argc > 2) {
    each_point_is_in_its_county(argv[2]);
    return 0;
  }
  reading_follows_its_options();
  a_table_with_an_arc_keeps_its_properties();
  options_of_another_size();
  writers_check_their_arguments();
  a_snapshot_keeps_ids_and_must_be_whole();
  return 0;
}
