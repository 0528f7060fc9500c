// Bad input gets its own code and a message that names it, and changes nothing.
#include "check.h"

static const taut_point INSIDE = {1, 2};

static void null_pointers(taut_map *map) {
  taut_vertex corner = id_at(map, TAUT_VERTEX, 0, 0), opposite = id_at(map, TAUT_VERTEX, 4, 4), id;
  taut_location location;
  taut_map *made = map;
  size_t count = 99;
  REFUSED(taut_map_new(NULL), NULL_POINTER, "`out`");
  REFUSED(taut_map_from_segments(NULL, 1, 0, &made), NULL_POINTER, "`ends`");
  CHECK(made == NULL);
  REFUSED(taut_map_locate(NULL, INSIDE, &location), NULL_POINTER, "`map`");
  REFUSED(taut_map_distance(map, 0, INSIDE, INSIDE, NULL), NULL_POINTER, "`length`");
  REFUSED(taut_map_edges(map, &id, 1, NULL), NULL_POINTER, "`count`");
  REFUSED(taut_map_edges(map, NULL, 4, &count), NULL_POINTER, "`buffer`");
  CHECK(count == 0);
  // These edits would be legal, had they somewhere to put their answer.
  REFUSED(taut_map_insert_vertex(map, INSIDE, NULL), NULL_POINTER, "`out`");
  REFUSED(taut_map_insert_edge(map, corner, opposite, NULL), NULL_POINTER, "`out`");
  REFUSED(taut_map_split_edge(map, id_at(map, TAUT_EDGE, 2, 0), INSIDE, NULL), NULL_POINTER,
          "`out`");
  REFUSED(taut_map_attach_vertex(map, corner, INSIDE, &id, NULL), NULL_POINTER, "`edge`");
  taut_map_free(NULL);
}

static void bad_numbers(taut_map *map) {
  const taut_point ends[] = {{0, 0}, {1, INFINITY}};
  taut_vertex vertex;
  taut_hit hit;
  taut_map *made;
  REFUSED(taut_map_insert_vertex(map, xy(NAN, 7), &vertex), NOT_FINITE, "(NaN, 7.0)");
  REFUSED(taut_map_insert_vertex(map, xy(1e300, 7), &vertex), OUT_OF_RANGE, "(1e300, 7.0)");
  REFUSED(taut_map_insert_vertex(map, xy(1e-300, 7), &vertex), OUT_OF_RANGE, "(1e-300, 7.0)");
  REFUSED(taut_map_shoot(map, INSIDE, xy(0, -0.0), &hit), ZERO_DIRECTION, "(1.0, 2.0)");
  REFUSED(taut_map_from_segments(ends, 1, 0, &made), NOT_FINITE, "(1.0, inf)");
  REFUSED(taut_map_from_segments(ends, SIZE_MAX, 0, &made), TOO_LARGE, "`ends`");
  REFUSED(taut_map_from_segments(ends, 0, 0x80, &made), UNKNOWN_VALUE, "0x80");
}

static void bad_ids(taut_map *map) {
  taut_vertex removed, successor;
  taut_point point;
  double length;
  OK(taut_map_insert_vertex(map, INSIDE, &removed));
  OK(taut_map_remove_vertex(map, removed));
  OK(taut_map_insert_vertex(map, INSIDE, &successor));
  REFUSED(taut_map_vertex_point(map, removed, &point), STALE_ID, "vertex");
  REFUSED(taut_map_remove_vertex(map, removed), STALE_ID, "vertex");
  REFUSED(taut_map_remove_edge(map, successor), WRONG_KIND_OF_ID, "edge");
  REFUSED(taut_map_remove_edge(map, 0), WRONG_KIND_OF_ID, "edge");
  REFUSED(taut_map_distance(map, successor, INSIDE, INSIDE, &length), WRONG_KIND_OF_ID, "face");
  OK(taut_map_remove_vertex(map, successor));
}

static void illegal_edits(taut_map *map) {
  const taut_point cross[] = {{0, 0}, {2, 2}, {0, 2}, {2, 0}};
  const taut_point overlap[] = {{0, 0}, {2, 0}, {1, 0}, {3, 0}};
  taut_vertex corner = id_at(map, TAUT_VERTEX, 0, 0), next = id_at(map, TAUT_VERTEX, 4, 0), vertex;
  taut_edge edge;
  taut_map *made;
  REFUSED(taut_map_insert_edge(map, corner, corner, &edge), LOOP, "(0.0, 0.0)");
  REFUSED(taut_map_insert_edge(map, corner, next, &edge), EDGE_EXISTS, "(4.0, 0.0)");
  REFUSED(taut_map_attach_vertex(map, corner, xy(9, 1), &vertex, &edge), CROSSING, "(9.0, 1.0)");
  REFUSED(taut_map_attach_vertex(map, corner, xy(5, 5), &vertex, &edge), THROUGH_VERTEX,
          "(4.0, 4.0)");
  REFUSED(taut_map_attach_vertex(map, corner, xy(4, 2), &vertex, &edge), OCCUPIED, "(4.0, 2.0)");
  REFUSED(taut_map_detach_vertex(map, corner), WRONG_DEGREE, "2 edges");
  REFUSED(taut_map_from_segments(cross, 2, 0, &made), CROSSING, "(2.0, 2.0)");
  REFUSED(taut_map_from_segments(overlap, 2, 0, &made), THROUGH_VERTEX, "0.0)");
}

static void short_buffers(const taut_map *map) {
  taut_point path[3] = {{7, 7}, {7, 7}, {7, 7}};
  size_t count;
  REFUSED(taut_map_shortest_path(map, 0, xy(-1, 1), xy(5, 1), NULL, 0, &count), BUFFER_TOO_SMALL,
          "");
  CHECK(count == 4);
  REFUSED(taut_map_shortest_path(map, 0, xy(-1, 1), xy(5, 1), path, 3, &count), BUFFER_TOO_SMALL,
          "4 items");
  CHECK(count == 4 && same_point(path[0], xy(7, 7)));
  REFUSED(taut_map_shortest_path(map, 0, xy(NAN, 1), xy(5, 1), path, 3, &count), NOT_FINITE, "");
  CHECK(count == 0);
}

static void names_and_versions(void) {
  char version[32];
  CHECK(strcmp(taut_status_name(TAUT_OK), "TAUT_OK") == 0);
  CHECK(strcmp(taut_status_name(TAUT_ERR_CROSSING), "TAUT_ERR_CROSSING") == 0);
  CHECK(strcmp(taut_status_name(-1), "unknown status") == 0);
  snprintf(version, sizeof version, "%d.%d.%d", TAUT_VERSION_MAJOR, TAUT_VERSION_MINOR,
           TAUT_VERSION_PATCH);
  CHECK(taut_version() == TAUT_VERSION && strcmp(taut_version_string(), version) == 0);
}

int main(void) {
  CHECK(strcmp(taut_error_message(), "") == 0);
  taut_map *map = square_map();
  null_pointers(map);
  bad_numbers(map);
  bad_ids(map);
  illegal_edits(map);
  short_buffers(map);
  CHECK(has_counts(map, 4, 4, 2));
  taut_map_free(map);
  names_and_versions();
  return 0;
}
