// Fails each large allocation of each call for routes: on a new map, after an edit, and prepared.
#include "allocator.h"

// Smaller allocations may be of a fixed size, and those abort.
enum { LARGE = 1024, SIDE = 8, CELLS = 12 * 12, CALLS = 7 };
static const taut_point FROM = {-2, 1};
static taut_point goals[CELLS];

// What a call gives, with zeros for the rest.
typedef struct {
  double numbers[CELLS];
} answer;

static taut_status ask(const taut_map *map, int call, const taut_route_options *options,
                       answer *out) {
  static taut_point points[256];
  static taut_arc arcs[64];
  size_t count, arc_count;
  taut_route_summary found = {0};
  taut_hit hit = {0};
  taut_status status;
  *out = (answer){{0}};
  double *numbers = out->numbers;
  switch (call) {
    case 0:
      return taut_map_route(map, FROM, goals[0], options, points, COUNT(points), &count, numbers);
    case 1:
      status = taut_map_route_arcs(map, FROM, goals, 3, options, points, COUNT(points), &count,
                                   arcs, COUNT(arcs), &arc_count, &found);
      numbers[0] = found.length;
      return status;
    case 2: return taut_map_route_lengths(map, FROM, goals, CELLS, options, numbers);
    case 3: return taut_map_route_matrix(map, goals, CELLS / 2, goals, 2, options, numbers);
    case 4:
      return taut_map_flow_field(map, &FROM, 1, 12, 12, xy(0, 0), 2, options, numbers, points);
    case 5: return taut_map_widest_disc(map, FROM, goals[0], options, numbers);
    default:
      status = taut_map_cast_disc(map, FROM, xy(1, 0), options, &hit);
      numbers[0] = hit.distance;
      return status;
  }
}

static int is_same(const answer *a, const answer *b) {
  for (int i = 0; i < CELLS; i++) {
    if (a->numbers[i] != b->numbers[i] && !close_to(a->numbers[i], b->numbers[i])) return 0;
  }
  return 1;
}

// Whether a call gives the same again, on a copy that has kept nothing.
static int is_right(const taut_map *map, int call, const taut_route_options *options,
                    const answer *got) {
  static uint8_t bytes[1 << 17];
  size_t size;
  taut_map *copy;
  answer expected;
  OK(taut_map_save(map, bytes, sizeof bytes, &size));
  OK(taut_map_load(bytes, size, &copy));
  OK(ask(copy, call, options, &expected));
  taut_map_free(copy);
  return is_same(got, &expected);
}

static int still_answers(const taut_map *map, int call, const taut_route_options *options) {
  answer got;
  return !ask(map, call, options, &got) && is_right(map, call, options, &got);
}

static int is_prepared(const taut_map *map, const taut_route_options *options) {
  taut_preparation state;
  OK(taut_map_preparation(map, options, &state));
  return (int)state.is_prepared;
}

static void sweep_calls(taut_map *map, taut_shape crate, const taut_route_options *options) {
  for (int call = 0; call < CALLS; call++) {
    answer got;
    SWEEP(map, ask(map, call, options, &got), still_answers(map, call, options),
          is_right(map, call, options, &got));
    OK(taut_map_move_shape(map, crate, xy(0, call % 2 ? -0.25 : 0.25)));
  }
}

int main(void) {
  NEED_ALLOCATOR();
  least_bytes = LARGE;
  for (int i = 0; i < CELLS; i++) goals[i] = xy(28 - 2.5 * (i % 12), 24 - 2 * (i / 12));
  for (int is_disc = 0; is_disc < 2; is_disc++) {
    taut_map *map;
    taut_shape crate;
    OK(taut_map_new(&map));
    for (int i = 0; i < SIDE * SIDE; i++) {
      const double x = 3 * (i % SIDE) + 0.5 * (i / SIDE), y = 3 * (i / SIDE);
      const taut_point corners[] = {{x, y}, {x + 2.1, y}, {x + 2.1, y + 2}, {x, y + 2}};
      OK(taut_map_insert_polygon(map, corners, (size_t[]){4}, 1, 1, &crate));
      if (i == 1) OK(taut_map_set_shape_layers(map, crate, 2));
    }
    taut_route_options options = disc_of(0.25 * is_disc);
    options.walls = is_disc ? 1 : UINT32_MAX;
    options.solid = 1;
    options.snap = 0.5;
    sweep_calls(map, crate, &options);
    SWEEP(map, taut_map_prepare(map, &options),
          !is_prepared(map, &options) && still_answers(map, 0, &options),
          is_prepared(map, &options) && still_answers(map, 0, &options));
    sweep_calls(map, crate, &options);
    taut_map_free(map);
  }
  CHECK(swept > 100);
  return 0;
}
