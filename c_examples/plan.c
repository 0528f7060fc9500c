// Finds the rooms of a floor plan with gaps, drags a wall, undoes that, and draws the way out
// through the doors.
//
//   plan picture.svg
#include "example.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

// Layers. A door parts two rooms, but does not stop a walker.
enum { WALL = 1, DOOR = 2, MOST = 64 };
// In metres.
static const double TOLERANCE = 0.005, HALF_SHOULDERS = 0.25;
static const taut_point BED = {9, 6.2}, STREET = {-1.5, 0.5};

// As a drawing program has left them: many ends are a millimetre or so off.
static const taut_point LINES[][2] = {
    // The doors come first.
    {{0, 1}, {0, 2}}, {{1, 3}, {2, 3}}, {{5.2, 3}, {6.2, 3}}, {{6.5, 0.5}, {6.5, 1.5}},
    // The outer walls.
    {{0, 0}, {10, 0}}, {{10, 0.001}, {10, 7.001}}, {{10, 7}, {0, 7}},
    {{0, 6.999}, {0, 2.001}}, {{0, 0.999}, {0, -0.001}},
    // The inner ones.
    {{0.001, 3}, {0.999, 3}}, {{2.001, 3}, {5.2, 3}}, {{6.201, 3}, {10.002, 3}},
    {{5, 3.001}, {5, 6.998}}, {{6.5, -0.002}, {6.5, 0.499}}, {{6.5, 1.501}, {6.5, 2.999}}};
enum { DOORS = 4 };

static const struct {
  const char *name;
  taut_point inside;
} ROOMS[] = {{"hall", {1, 1}}, {"kitchen", {1, 5}}, {"bedroom", {9, 5}}, {"bath", {9, 1}}};

static uint64_t id_at(const taut_map *map, taut_point at) {
  taut_location found;
  must(taut_map_locate(map, at, &found));
  return found.id;
}

static taut_map *load(double tolerance, size_t *rooms) {
  taut_map *map;
  must(taut_map_from_segments_healed(LINES[0], COUNT(LINES), TAUT_SPLIT_CROSSINGS, tolerance, &map));
  must(taut_map_face_count(map, rooms));
  --*rooms;
  return map;
}

static void find_the_leaks(void) {
  size_t rooms, count;
  taut_map *map = load(0, &rooms);
  taut_loose_end ends[MOST];
  must(taut_map_loose_ends(map, ends, MOST, &count));
  printf("As drawn: %zu rooms and %zu loose ends. That at (%g, %g) is %.3f from a wall\n", rooms,
         count, ends[0].point.x, ends[0].point.y, ends[0].nearest.distance);
  taut_map_free(map);
}

// The value of a face is its room's number, from 1.
static void list_rooms(const taut_map *map, const char *title) {
  taut_face faces[MOST];
  double areas[1 + COUNT(ROOMS)] = {0};
  size_t count;
  must(taut_map_faces(map, faces, MOST, &count));
  for (size_t i = 0; i < count; i++) {
    uint64_t room;
    must(taut_map_face_value(map, faces[i], &room));
    must(taut_map_face_area(map, faces[i], &areas[room]));
  }
  printf("%s:", title);
  for (size_t i = 0; i < COUNT(ROOMS); i++) {
    printf(" %s %.1f%s", ROOMS[i].name, areas[i + 1], i + 1 < COUNT(ROOMS) ? "," : "\n");
  }
}

// Moves both ends of the wall that is nearest to a point.
static void drag(taut_map *map, taut_point grip, double dx) {
  taut_hit wall;
  taut_vertex ends[2];
  taut_point to[2];
  must(taut_map_nearest_wall(map, grip, &wall));
  must(taut_map_edge_ends(map, wall.id, &ends[0], &ends[1]));
  for (int i = 0; i < 2; i++) {
    must(taut_map_vertex_point(map, ends[i], &to[i]));
    to[i].x += dx;
  }
  must(taut_map_move_vertices(map, ends, to, 2));
}

// Only doors lie across a route.
static size_t doors_on(const taut_map *map, const taut_point *route, size_t size) {
  size_t doors = 0, count;
  for (size_t i = 1; i < size; i++) {
    taut_hit hits[MOST];
    must(taut_map_stab(map, route[i - 1], route[i], hits, MOST, &count));
    for (size_t k = 0; k < count; k++) doors += hits[k].distance > 0;
  }
  return doors;
}

static void draw_the_way_out(const taut_map *map, const taut_point *healed, size_t repairs,
                             const char *name) {
  taut_route_options walker;
  must(taut_route_options_init(&walker, sizeof walker));
  walker.walls = WALL;
  walker.radius = HALF_SHOULDERS;
  size_t size;
  taut_point *route = find_route(map, BED, STREET, &walker, &size);
  printf("The way out leads through %zu doors\n", doors_on(map, route, size));

  taut_mark marks[DOORS + 2] = {{TAUT_MARK_PATH, 0xd1342f, route, size, "The way out"},
                                {TAUT_MARK_POINTS, 0x2f6fd1, healed, repairs, "Gaps closed"}};
  for (int i = 0; i < DOORS; i++) {
    marks[2 + i] = (taut_mark){TAUT_MARK_PATH, 0xe8a317, LINES[i], 2, i ? NULL : "Doors"};
  }
  taut_svg_options picture;
  must(taut_svg_options_init(&picture, sizeof picture));
  picture.title = "A healed floor plan, and the way out";
  picture.marks = marks;
  picture.mark_count = COUNT(marks);
  write_svg(map, &picture, name);
  printf("wrote %s\n", name);
  free(route);
}

int main(int argc, char **argv) {
  if (argc != 2) {
    fputs("usage: plan picture.svg\n", stderr);
    return 2;
  }
  find_the_leaks();

  size_t rooms, count;
  taut_map *map = load(TOLERANCE, &rooms);
  taut_repair repairs[MOST];
  taut_point healed[MOST];
  must(taut_map_repairs(map, repairs, MOST, &count));
  for (size_t i = 0; i < count; i++) healed[i] = repairs[i].healed;
  printf("Healed: %zu rooms, after %zu repairs\n", rooms, count);

  for (size_t i = 0; i < COUNT(ROOMS); i++) {
    must(taut_map_set_face_value(map, id_at(map, ROOMS[i].inside), i + 1));
  }
  for (int i = 0; i < DOORS; i++) {
    const taut_point *ends = LINES[i];
    const taut_point middle = {(ends[0].x + ends[1].x) / 2, (ends[0].y + ends[1].y) / 2};
    taut_hit door;
    must(taut_map_nearest_wall(map, middle, &door));
    must(taut_map_set_edge_layers(map, door.id, DOOR));
  }
  list_rooms(map, "Loaded");

  must(taut_map_set_undo_limit(map, 10));
  drag(map, (taut_point){5, 5}, -1.5);
  list_rooms(map, "Dragged");
  must(taut_map_undo(map));
  list_rooms(map, "Undone");

  draw_the_way_out(map, healed, count, argv[1]);
  taut_map_free(map);
  return 0;
}
