// Routes: worked examples of each rule, each call's outputs, refusals and cancelling.
#include "check.h"

static taut_point line[512];
static size_t count;

// The length, after checking that each way to ask gives the same.
static double route(const taut_map *map, taut_point from, taut_point to, taut_route_options options,
                    uint32_t expected) {
  double length, listed, cell;
  uint32_t outcome;
  OK(taut_map_route_outcome(map, from, to, &options, &outcome));
  OK(taut_map_route_lengths(map, from, &to, 1, &options, &listed));
  OK(taut_map_route_matrix(map, &from, 1, &to, 1, &options, &cell));
  OK(taut_map_route(map, from, to, &options, line, COUNT(line), &count, &length));
  CHECK(outcome == expected);
  if (outcome == TAUT_ROUTE_FOUND) {
    CHECK(count > 0 && close_to(listed, length) && close_to(cell, length));
  } else {
    CHECK(count == 0 && isinf(length) && isinf(listed) && isinf(cell));
  }
  return length;
}

static taut_shape add_box(taut_map *map, double left, double bottom, double right, double top) {
  const taut_point corners[] = {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
  taut_shape shape;
  OK(taut_map_insert_polygon(map, corners, (size_t[]){4}, 1, 1, &shape));
  return shape;
}

static taut_shape add_wall(taut_map *map, taut_point from, taut_point to) {
  taut_shape shape;
  OK(taut_map_insert_polyline(map, (taut_point[]){from, to}, (size_t[]){2}, 1, 0, &shape));
  return shape;
}

static taut_map *empty_map(void) {
  taut_map *map;
  OK(taut_map_new(&map));
  return map;
}

// From (0, -1) to (0, 1).
static taut_map *one_wall(void) {
  taut_map *map = empty_map();
  add_wall(map, xy(0, -1), xy(0, 1));
  return map;
}

static void a_solid_box(void) {
  taut_map *map = empty_map();
  add_box(map, 0, 0, 4, 6);
  taut_route_options options = disc_of(0);
  CHECK(route(map, xy(0, 1), xy(4, 1), options, TAUT_ROUTE_FOUND) == 4);
  options.solid = 1;
  CHECK(route(map, xy(0, 1), xy(4, 1), options, TAUT_ROUTE_FOUND) == 6 && count == 4);
  route(map, xy(3.9, 3), xy(9, 3), options, TAUT_ROUTE_START_BLOCKED);
  route(map, xy(9, 3), xy(3.9, 3), options, TAUT_ROUTE_GOAL_BLOCKED);
  options.snap = 0.5;
  CHECK(close_to(route(map, xy(3.9, 3), xy(9, 3), options, TAUT_ROUTE_FOUND), 5));
  CHECK(close_to(line[0].x, 4) && close_to(line[0].y, 3));
  options.max_length = 5.5;
  route(map, xy(0, 1), xy(4, 1), options, TAUT_ROUTE_TOO_LONG);
  taut_map_free(map);
}

static void a_room_with_a_door(void) {
  taut_map *map = empty_map();
  add_box(map, 0, 0, 10, 10);
  add_wall(map, xy(0, 5), xy(4, 5));
  add_wall(map, xy(6, 5), xy(10, 5));
  const taut_point from = {5, 2}, to = {5, 8};
  double widest;
  CHECK(route(map, from, to, disc_of(1), TAUT_ROUTE_FOUND) == 6);
  route(map, from, to, disc_of(1.01), TAUT_ROUTE_NOT_CONNECTED);
  OK(taut_map_widest_disc(map, from, to, NULL, &widest));
  CHECK(widest == 1);

  OK(taut_map_set_shape_layers(map, add_wall(map, xy(4, 5), xy(6, 5)), 2));
  taut_route_options options = disc_of(1);
  taut_hit hit;
  route(map, from, to, options, TAUT_ROUTE_NOT_CONNECTED);
  OK(taut_map_widest_disc(map, from, to, NULL, &widest));
  CHECK(widest == -INFINITY);
  OK(taut_map_cast_disc(map, from, xy(0, 3), &options, &hit));
  CHECK(hit.id == id_at(map, TAUT_EDGE, 5, 5));
  CHECK(hit.distance == 2 && same_point(hit.point, xy(5, 5)));
  options.max_length = 1.5;
  OK(taut_map_cast_disc(map, from, xy(0, 3), &options, &hit));
  CHECK(hit.kind == TAUT_NONE);
  options.max_length = INFINITY;
  options.walls = 1;
  CHECK(route(map, from, to, options, TAUT_ROUTE_FOUND) == 6);
  taut_map_free(map);
}

static void within_tiles(void) {
  taut_map *map = empty_map();
  add_box(map, 0, 0, 1, 1);
  add_box(map, 1, 0, 2, 1);
  add_box(map, 1, 1, 2, 2);
  taut_route_options options = disc_of(0);
  options.walls = 0;
  options.within = 1;
  CHECK(close_to(route(map, xy(0.25, 0.75), xy(1.25, 1.75), options, TAUT_ROUTE_FOUND), sqrt(2.5)));
  taut_map_free(map);
}

static void arcs_round_a_wall(void) {
  taut_map *map = one_wall();
  taut_route_options options = disc_of(1);
  const taut_point from = {-3, 0}, goals[] = {{30, 0}, {3, 0}};
  const double expected = 6 + 4 * atan(1.0 / 3);
  CHECK(close_to(route(map, from, goals[1], options, TAUT_ROUTE_FOUND), expected));
  const size_t points = count;

  double length = 0;
  REFUSED(taut_map_route(map, from, goals[1], &options, NULL, 0, &count, &length),
          BUFFER_TOO_SMALL, "");
  CHECK(count == points && close_to(length, expected));

  taut_route_summary found;
  taut_arc arc;
  size_t arcs;
  OK(taut_map_route_to_nearest(map, from, goals, 2, &options, line, COUNT(line), &count, &found));
  CHECK(found.outcome == TAUT_ROUTE_FOUND && found.goal == 1 && close_to(found.length, expected));
  OK(taut_map_route_arcs(map, from, goals, 2, &options, line, points, &count, &arc, 1, &arcs,
                         &found));
  CHECK(count == points && arcs == 1 && arc.centre.x == 0 && fabs(arc.centre.y) == 1);
  // Over the top, it turns right.
  CHECK(close_to(arc.angle, -arc.centre.y * 4 * atan(1.0 / 3)));
  CHECK(close_to(arc.from.x, -0.6) && close_to(arc.to.x, 0.6) && close_to(fabs(arc.to.y), 1.8));

  options.arc_tolerance = 1e-4;
  route(map, from, goals[1], options, TAUT_ROUTE_FOUND);
  CHECK(count > points);
  taut_map_free(map);
}

static void many_answers(void) {
  taut_map *map = one_wall();
  const taut_point starts[] = {{-1, 0}, {5, 0}}, goals[] = {{1, 0}, {-1, 3}, {5, 0}};
  double lengths[6];
  taut_point next[6];
  OK(taut_map_route_matrix(map, starts, 2, goals, 3, NULL, lengths));
  CHECK(close_to(lengths[0], sqrt(8)) && lengths[1] == 3 && lengths[3] == 4 && lengths[5] == 0);

  // The centres are at x = 1, 2 and 3, and at y = 0.5 and 1.5.
  OK(taut_map_distance_field(map, starts, 2, 3, 2, xy(0.5, 0), 1, NULL, lengths));
  CHECK(close_to(lengths[0], sqrt(2) + sqrt(1.25)) && close_to(lengths[5], 2.5));
  taut_route_options near = disc_of(0);
  near.max_length = 2.6;
  OK(taut_map_flow_field(map, starts, 2, 3, 2, xy(0.5, 0), 1, &near, lengths, next));
  CHECK(same_point(next[0], xy(0, 1)) && same_point(next[5], starts[1]));
  CHECK(isinf(lengths[1]) && isnan(next[1].x));

  OK(taut_map_route_lengths(map, starts[0], NULL, 0, NULL, NULL));
  OK(taut_map_route_matrix(map, NULL, 0, goals, 3, NULL, NULL));
  REFUSED(taut_map_distance_field(map, starts, 2, SIZE_MAX / 2, 4, xy(0, 0), 1, NULL, lengths),
          TOO_LARGE, "lengths");
  taut_map_free(map);
}

static void bad_options(void) {
  taut_map *map = one_wall();
  taut_route_options options;
  double *const fields[] = {&options.radius, &options.snap, &options.max_length,
                            &options.arc_tolerance};
  const char *const names[] = {"radius", "snap", "max_length", "arc_tolerance"};
  for (size_t i = 0; i < 2 * COUNT(fields); i++) {
    options = disc_of(0);
    *fields[i / 2] = i % 2 ? NAN : -1;
    double length = 7;
    REFUSED(taut_map_route(map, xy(1, 1), xy(2, 2), &options, line, COUNT(line), &count, &length),
            INVALID_ARGUMENT, names[i / 2]);
    CHECK(count == 0 && length == 7);
    REFUSED(taut_map_prepare(map, &options), INVALID_ARGUMENT, names[i / 2]);
  }
  taut_map_free(map);
}

typedef struct {
  int calls, allowed;
  double done;
} watcher;

static int32_t watch(void *context, double done) {
  watcher *it = context;
  CHECK(it->done <= done && done <= 1);
  it->done = done;
  return ++it->calls > it->allowed;
}

static taut_route_options watched(watcher *it, int allowed) {
  taut_route_options options = disc_of(0);
  *it = (watcher){0, allowed, 0};
  options.progress = watch;
  options.context = it;
  return options;
}

static void preparing_and_cancelling(void) {
  enum { SIDE = 10 };
  taut_map *map = empty_map();
  static taut_point goals[SIDE * SIDE];
  static double lengths[SIDE * SIDE];
  for (int i = 0; i < SIDE * SIDE; i++) {
    goals[i] = xy(3 * (i % SIDE), 3 * (i / SIDE));
    add_box(map, goals[i].x + 0.5, goals[i].y + 0.5, goals[i].x + 2.5, goals[i].y + 2.5);
  }
  const taut_point from = {0, 0}, to = {3 * SIDE, 2 * SIDE};
  const double plain = route(map, from, to, disc_of(0), TAUT_ROUTE_FOUND);

  watcher it;
  taut_preparation state;
  double length;
  taut_route_options options = watched(&it, 0);
  REFUSED(taut_map_route(map, from, to, &options, line, COUNT(line), &count, &length),
          CANCELLED, "");
  options = watched(&it, 0);
  REFUSED(taut_map_route_lengths(map, from, goals, COUNT(goals), &options, lengths), CANCELLED, "");
  CHECK(it.calls == 1 && lengths[1] == 0);
  options = watched(&it, 1);
  REFUSED(taut_map_prepare(map, &options), CANCELLED, "");
  OK(taut_map_preparation(map, NULL, &state));
  CHECK(it.calls == 2 && !state.is_prepared);

  size_t meshes, indexes;
  options = watched(&it, INT32_MAX);
  OK(taut_map_prepare(map, &options));
  OK(taut_map_route_memory(map, &meshes, &indexes));
  CHECK(it.calls > 1 && meshes > 0 && indexes > 0);
  CHECK(close_to(route(map, from, to, disc_of(0), TAUT_ROUTE_FOUND), plain));
  add_wall(map, xy(-9, 0), xy(-9, 1));
  OK(taut_map_preparation(map, NULL, &state));
  CHECK(state.is_prepared && state.added_walls == 1 && state.removed_walls == 0);

  OK(taut_map_release_routes(map));
  OK(taut_map_route_memory(map, &meshes, &indexes));
  CHECK(meshes == 0 && indexes == 0);
  CHECK(close_to(route(map, from, to, disc_of(0), TAUT_ROUTE_FOUND), plain));
  taut_map_free(map);
}

int main(void) {
  a_solid_box();
  a_room_with_a_door();
  within_tiles();
  arcs_round_a_wall();
  many_answers();
  bad_options();
  preparing_and_cancelling();
  return 0;
}
