// What the C tests share. Each test is a program that gets the project's root as its argument, and
// exits with 1 at the first check that fails.
#ifndef TAUT_TESTS_CHECK_H
#define TAUT_TESTS_CHECK_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <taut.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition) check_that(condition, #condition, __FILE__, __LINE__)
#define OK(call) check_status(call, TAUT_OK, "", #call, __FILE__, __LINE__)
// The call gives TAUT_ERR_<code>, with a message that holds `text`.
#define REFUSED(call, code, text) \
  check_status(call, TAUT_ERR_##code, text, #call, __FILE__, __LINE__)

static inline void check_that(int holds, const char *what, const char *file, int line) {
  if (!holds) {
    fprintf(stderr, "%s:%d: %s\n", file, line, what);
    exit(1);
  }
}

static inline void check_status(taut_status status, taut_status expected, const char *text,
                                const char *call, const char *file, int line) {
  if (status != expected || !strstr(taut_error_message(), text)) {
    fprintf(stderr, "%s:%d: %s\n  expected %s \"%s\"\n  got %s \"%s\"\n", file, line, call,
            taut_status_name(expected), text, taut_status_name(status), taut_error_message());
    exit(1);
  }
}

static inline taut_point xy(double x, double y) {
  taut_point point = {x, y};
  return point;
}

static inline int same_point(taut_point a, taut_point b) { return a.x == b.x && a.y == b.y; }

// For lengths, which are rounded.
static inline int close_to(double value, double expected) {
  return fabs(value - expected) <= 1e-14 * fabs(expected);
}

// The id of what lies at a point, which must be of this kind.
static inline uint64_t id_at(const taut_map *map, uint32_t kind, double x, double y) {
  taut_location found;
  OK(taut_map_locate(map, xy(x, y), &found));
  CHECK(found.kind == kind && found.id != 0);
  return found.id;
}

static inline double distance(const taut_map *map, taut_face face, taut_point from, taut_point to) {
  double length;
  OK(taut_map_distance(map, face, from, to, &length));
  return length;
}

static inline int has_counts(const taut_map *map, size_t vertices, size_t edges, size_t faces) {
  size_t counts[3];
  OK(taut_map_check(map));
  OK(taut_map_vertex_count(map, &counts[0]));
  OK(taut_map_edge_count(map, &counts[1]));
  OK(taut_map_face_count(map, &counts[2]));
  return counts[0] == vertices && counts[1] == edges && counts[2] == faces;
}

// The options of a route for a disc.
static inline taut_route_options disc_of(double radius) {
  taut_route_options options;
  OK(taut_route_options_init(&options, sizeof options));
  options.radius = radius;
  return options;
}

// The square from (0, 0) to (4, 4).
static inline taut_map *square_map(void) {
  const taut_point ends[] = {{0, 0}, {4, 0}, {4, 0}, {4, 4}, {4, 4}, {0, 4}, {0, 4}, {0, 0}};
  taut_map *map;
  OK(taut_map_from_segments(ends, COUNT(ends) / 2, 0, &map));
  return map;
}

#endif
