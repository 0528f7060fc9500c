// A round robot crosses three rooms and plans again at every step, while carts roll to and fro. It
// plans through a shut door, and opens it when it gets there.
//
//   robot picture.svg
#include <math.h>

#include "example.h"

enum { WIDTH = 32, HEIGHT = 16, CARTS = 3, MAX_STEPS = 400, PICTURED_STEP = 30 };
static const double CELL = 0.5, STRIDE = 0.1, RADIUS = 0.3;
// Layers. The walls and the carts stay on the first, and an open door is on none.
enum { OPEN = 0, OBSTACLES = 1, SHUT_DOORS = 2 };
static const taut_point START = {1.2, 1.2}, GOAL = {14.8, 6.8};
static const taut_point DOORWAY[] = {{5.25, 4.5}, {5.25, 6}};

// The top row first, as one reads it.
static const char *const ROOM[HEIGHT] = {
    "################################",
    "#.........#....................#",
    "#.........#....................#",
    "#..##.....#..........#.........#",
    "#..##................#...###...#",
    "#....................#...###...#",
    "#....................#.........#",
    "#.........#....##....#.........#",
    "#.........#....##....#.........#",
    "#.........#..........#.........#",
    "#.........#....................#",
    "#....###..#....................#",
    "#....###..#....................#",
    "#.........#..........#.........#",
    "#.........#..........#.........#",
    "################################",
};

// A cart swings about its middle, and turns as it goes. It may overlap walls and other carts.
typedef struct {
  taut_point middle, swing;
  double pace;
} cart;

static const cart FLEET[CARTS] = {
    {{3.6, 4.2}, {1.2, 0.5}, 0.05}, {{9.4, 5.4}, {1.3, 1.0}, 0.07}, {{12.6, 3.2}, {1.4, 0.9}, 0.04}};

static taut_map *load_room(void) {
  uint8_t cells[HEIGHT][WIDTH];
  for (int y = 0; y < HEIGHT; y++) {
    for (int x = 0; x < WIDTH; x++) cells[y][x] = ROOM[HEIGHT - 1 - y][x] == '#' ? 100 : 0;
  }
  taut_map *map;
  must(taut_map_from_grid(&cells[0][0], WIDTH, HEIGHT, (taut_point){0, 0}, CELL, 50, &map));
  return map;
}

// Puts a cart where it is at this step. It comes onto the map the first time.
static void place(taut_map *map, int number, int step, taut_shape *shape) {
  const cart *it = &FLEET[number];
  double phase = it->pace * step, c = cos(phase / 2), s = sin(phase / 2);
  taut_point corners[4];
  for (int i = 0; i < 4; i++) {
    double along = i < 2 ? 0.8 : -0.8, across = i == 1 || i == 2 ? 0.3 : -0.3;
    corners[i].x = it->middle.x + it->swing.x * sin(phase) + along * c - across * s;
    corners[i].y = it->middle.y + it->swing.y * cos(phase) + along * s + across * c;
  }
  const size_t size = 4;
  const taut_geometry outline = {TAUT_POLYGON, 2 + (uint64_t)number, corners, &size, 1};
  must(*shape ? taut_map_replace_shape(map, *shape, &outline)
              : taut_map_insert_shape(map, &outline, shape));
}

static taut_route_options robot(uint32_t walls) {
  taut_route_options options;
  must(taut_route_options_init(&options, sizeof options));
  options.radius = RADIUS;
  options.walls = walls;
  return options;
}

// The caller frees the points.
static taut_point *plan_from(const taut_map *map, taut_point at, size_t *count) {
  taut_route_options options = robot(OBSTACLES);
  options.solid = OBSTACLES;
  // A cart that rolls into the robot pushes it aside.
  options.snap = RADIUS;
  return find_route(map, at, GOAL, &options, count);
}

static int meets_a_door(const taut_map *map, taut_point at, taut_point next) {
  if (at.x == next.x && at.y == next.y) return 0;
  taut_route_options options = robot(SHUT_DOORS);
  options.max_length = 2 * STRIDE;
  taut_hit hit;
  must(taut_map_cast_disc(map, at, (taut_point){next.x - at.x, next.y - at.y}, &options, &hit));
  return hit.kind != TAUT_NONE;
}

// Goes one stride along the route, or waits if there is none.
static taut_point advance(taut_point at, const taut_point *path, size_t count) {
  double left = STRIDE;
  if (count > 0) at = path[0];
  for (size_t i = 1; i < count; i++) {
    double dx = path[i].x - at.x, dy = path[i].y - at.y, length = hypot(dx, dy);
    if (length > left) return (taut_point){at.x + dx * left / length, at.y + dy * left / length};
    left -= length;
    at = path[i];
  }
  return at;
}

static void draw(const taut_map *map, const taut_point *track, const taut_point *plan, size_t count,
                 const char *name) {
  taut_point body[24];
  const size_t sides = sizeof body / sizeof *body;
  for (size_t i = 0; i < sides; i++) {
    const double angle = 2 * acos(-1) * (double)i / (double)sides;
    body[i].x = track[PICTURED_STEP].x + RADIUS * cos(angle);
    body[i].y = track[PICTURED_STEP].y + RADIUS * sin(angle);
  }
  const taut_mark marks[] = {
      {TAUT_MARK_AREA, 0xd6402f, body, sides, NULL},
      {TAUT_MARK_PATH, 0x7a5230, DOORWAY, 2, "A door that the robot can open"},
      {TAUT_MARK_PATH, 0xd6402f, track, PICTURED_STEP + 1, "The way so far"},
      {TAUT_MARK_PATH, 0x1f6fc4, plan, count, "The plan, with the carts where they are now"},
  };
  taut_svg_options options;
  must(taut_svg_options_init(&options, sizeof options));
  options.title = "A robot among moving carts";
  options.view[0] = (taut_point){-0.3, -0.3};
  options.view[1] = (taut_point){16.3, 9.6};
  options.marks = marks;
  options.mark_count = sizeof marks / sizeof *marks;
  write_svg(map, &options, name);
  printf("wrote %s\n", name);
}

int main(int argc, char **argv) {
  if (argc != 2) {
    fputs("usage: robot picture.svg\n", stderr);
    return 2;
  }
  taut_map *map = load_room();
  taut_shape door, carts[CARTS] = {0};
  must(taut_map_insert_polyline(map, DOORWAY, (size_t[]){2}, 1, 0, &door));
  must(taut_map_set_shape_layers(map, door, SHUT_DOORS));
  taut_point track[MAX_STEPS + 1] = {START};
  size_t count;
  double moving = 0, planning = 0;
  int steps = 0, waits = 0;
  for (; steps < MAX_STEPS && (track[steps].x != GOAL.x || track[steps].y != GOAL.y); steps++) {
    lap();
    for (int i = 0; i < CARTS; i++) place(map, i, steps, &carts[i]);
    moving += lap();
    taut_point *plan = plan_from(map, track[steps], &count);
    planning += lap();
    track[steps + 1] = advance(track[steps], plan, count);
    if (meets_a_door(map, track[steps], track[steps + 1])) {
      must(taut_map_set_shape_layers(map, door, OPEN));
      printf("opened the door at step %d\n", steps);
    }
    waits += count == 0;
    if (steps == PICTURED_STEP) draw(map, track, plan, count, argv[1]);
    free(plan);
  }
  printf("%s after %d steps, %d of them spent waiting\n", steps < MAX_STEPS ? "arrived" : "gave up",
         steps, waits);
  printf("%.1f us to move a cart, %.1f us to plan\n", moving / steps / CARTS, planning / steps);
  taut_map_free(map);
  return 0;
}
