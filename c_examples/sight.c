// Asks a floor plan what can be seen, what is near, and how to get about, and draws the answers.
//
//   sight picture.svg
#include <math.h>
#include <string.h>

#include "example.h"

enum { ROOM = 256, BEAMS = 25, MOST_MARKS = 20 };

// A hall with pillars, and beside it a winding corridor, which has no holes.
static const char PLAN[] =
    "POLYGON ((0 0, 18 0, 18 12, 0 12), (3 7, 4 7, 4 8.5, 3 8.5), (7 8, 9 8.5, 7.5 10),"
    "  (6 4.5, 7.5 4.5, 7.5 6, 6 6), (11.5 3, 14 3.6, 13.6 5.4, 11.1 4.8),"
    "  (12 8.5, 13 8.5, 13 9.5, 12 9.5), (15 7.5, 16.5 8, 15.5 9.5))\n"
    "POLYGON ((19 0, 32 0, 32 12, 28.5 12, 28 4.5, 27 12, 19 12, 19 8, 25 8.5, 24.5 6.5, 19 6,"
    "  19 4.2, 23 3.8, 19 3))";

typedef struct {
  taut_point points[ROOM];
  size_t count;
} line;

// Marks, with the points that they refer to.
typedef struct {
  taut_mark marks[MOST_MARKS];
  line lines[MOST_MARKS];
  size_t count;
} drawing;

static void draw(drawing *all, uint32_t kind, uint32_t color, line what, const char *caption) {
  line *kept = &all->lines[all->count];
  *kept = what;
  all->marks[all->count++] = (taut_mark){kind, color, kept->points, kept->count, caption};
  if (caption) printf("%s: %zu points\n", caption, what.count);
}

static void look(const taut_map *map, drawing *all) {
  const taut_point eye = {4.5, 5.5};
  taut_view_options view;
  must(taut_view_options_init(&view, sizeof view));
  view.range = 6;
  view.first = (taut_point){1, -1};
  view.last = (taut_point){-1, 0};
  line seen;
  must(taut_map_visibility_with(map, 0, eye, &view, seen.points, ROOM, &seen.count));
  draw(all, TAUT_MARK_AREA, 0xe08a00, seen, "The view within a range and an angle");
  draw(all, TAUT_MARK_POINTS, 0xe08a00, (line){{eye}, 1}, NULL);
}

static void scan(const taut_map *map, drawing *all) {
  const taut_point laser = {14, 6.6};
  const double range = 4.5;
  taut_point directions[BEAMS];
  for (int i = 0; i < BEAMS; i++) directions[i] = (taut_point){cos(i / 8.0), sin(i / 8.0)};
  taut_hit hits[BEAMS];
  must(taut_map_scan(map, laser, range, directions, BEAMS, NULL, hits));
  line beams = {{laser}, 1};
  for (int i = 0; i < BEAMS; i++) {
    const double length = fmin(hits[i].distance, range);
    beams.points[beams.count++] =
        (taut_point){laser.x + length * directions[i].x, laser.y + length * directions[i].y};
    beams.points[beams.count++] = laser;
  }
  draw(all, TAUT_MARK_PATH, 0xd6402f, beams, "A laser scan");
}

static void stab(const taut_map *map, drawing *all) {
  const taut_point from = {10, 3.4}, to = {20.5, 4.9};
  taut_hit hits[ROOM];
  line met;
  uint32_t visible;
  must(taut_map_stab(map, from, to, hits, ROOM, &met.count));
  must(taut_map_line_of_sight(map, 0, from, to, &visible));
  for (size_t i = 0; i < met.count; i++) met.points[i] = hits[i].point;
  draw(all, TAUT_MARK_PATH, 0x666666, (line){{from, to}, 2},
       visible ? "A line of sight" : "No line of sight");
  draw(all, TAUT_MARK_POINTS, 0x000000, met, "What it stabs");
}

static void snap(const taut_map *map, drawing *all) {
  const taut_point open = {3, 1.8}, buried = {12.6, 4.6};
  taut_location hall;
  taut_hit wall, freed;
  must(taut_map_locate(map, open, &hall));
  must(taut_map_nearest_wall(map, open, &wall));
  must(taut_map_nearest_in_face(map, hall.id, buried, &freed));
  draw(all, TAUT_MARK_PATH, 0x1b8a5a, (line){{open, wall.point}, 2}, "The nearest wall");
  draw(all, TAUT_MARK_PATH, 0x00a0b0, (line){{buried, freed.point}, 2}, "The way out of a pillar");
}

static void travel(const taut_map *map, drawing *all) {
  line path;
  must(taut_map_min_link_path(map, 0, (taut_point){21, 11.5}, (taut_point){21.5, 5.6},
                              path.points, ROOM, &path.count));
  draw(all, TAUT_MARK_PATH, 0x1f6fc4, path, "A path of the fewest links");

  const line a = {{{20, 0.6}, {22.5, 0.5}, {22, 2.2}}, 3};
  const line b = {{{29.6, 6.4}, {31.5, 5.6}, {31.5, 8}, {30, 8.2}}, 4};
  must(taut_map_separation(map, a.points, a.count, b.points, b.count, path.points, ROOM,
                           &path.count));
  draw(all, TAUT_MARK_AREA, 0x8e44ad, a, NULL);
  draw(all, TAUT_MARK_AREA, 0x8e44ad, b, NULL);
  draw(all, TAUT_MARK_PATH, 0x8e44ad, path, "The separation of two bodies");
  must(taut_map_min_link_path_between(map, a.points, a.count, b.points, b.count, path.points, ROOM,
                                      &path.count));
  draw(all, TAUT_MARK_PATH, 0xd6479b, path, "The fewest links between them");

  const line c = {{{28.9, 10.2}, {30.2, 11.5}, {29, 11.5}}, 3};
  must(taut_map_mutual_visibility(map, b.points, b.count, c.points, c.count, path.points, ROOM,
                                  &path.count));
  draw(all, TAUT_MARK_AREA, 0x8e44ad, c, NULL);
  draw(all, TAUT_MARK_PATH, 0x7a5230, path, "Two bodies that see each other");
}

int main(int argc, char **argv) {
  if (argc != 2) {
    fputs("usage: sight picture.svg\n", stderr);
    return 2;
  }
  taut_map *map;
  must(taut_map_read((const uint8_t *)PLAN, strlen(PLAN), NULL, &map));
  static drawing all;
  look(map, &all);
  scan(map, &all);
  stab(map, &all);
  snap(map, &all);
  travel(map, &all);

  taut_svg_options options;
  must(taut_svg_options_init(&options, sizeof options));
  options.title = "Sight and separation";
  options.view[0] = (taut_point){-0.5, -0.5};
  options.view[1] = (taut_point){32.5, 20.4};
  options.marks = all.marks;
  options.mark_count = all.count;
  write_svg(map, &options, argv[1]);
  printf("wrote %s\n", argv[1]);
  taut_map_free(map);
  return 0;
}
