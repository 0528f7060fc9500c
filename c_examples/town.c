// Draws how far one can walk from a station in each minute, through a town that a river divides,
// and measures what a new footbridge adds.
//
//   town picture.svg
#include <math.h>

#include "example.h"

enum { COLUMNS = 400, ROWS = 250, MOST_SHAPES = 512, BANDS = 9, SHORT_WALK = 5 };
// Layers. The footbridge is water until it is built.
enum { BUILT = 0, HOUSES = 1, WATER = 2 };
// In metres.
static const double CELL = 2, A_MINUTE = 80, HALF_RIVER = 14;
static const taut_point STATION = {250, 130}, SCHOOL = {706, 440};
static const char *const COLORS[BANDS] = {"fde9a9", "f9cd7e", "f4ab68", "ea8a64", "d66d6f",
                                          "b65b80", "8e5389", "654b84", "41416f"};

// Every house and every stretch of the river has four corners.
typedef struct {
  taut_point corners[MOST_SHAPES][4];
  taut_geometry shapes[MOST_SHAPES];
  size_t count, footbridge;
} town;

static double between(double low, double high) {
  static uint32_t state = 7;
  state = state * 1664525u + 1013904223u;
  return low + (high - low) * (state >> 8) / (1 << 24);
}

static void add(town *all, uint32_t layer, const taut_point corners[4]) {
  static const size_t four = 4;
  taut_point *kept = all->corners[all->count];
  for (int i = 0; i < 4; i++) kept[i] = corners[i];
  all->shapes[all->count++] = (taut_geometry){TAUT_POLYGON, layer, kept, &four, 1};
}

static double river_at(double x) { return 235 + 0.1 * x + 38 * sin(x / 105); }

// A point of a street plan of blocks of 1 by 1, which bends a little.
static taut_point on_plan(double u, double v) {
  return (taut_point){62 * u + 14 * sin(v / 2), 50 * v + 16 * sin(u / 2.5) - 12};
}

static void add_house(town *all, double left, double right, double bottom, double top) {
  const taut_point corners[] = {on_plan(left, bottom), on_plan(right, bottom), on_plan(right, top),
                                on_plan(left, top)};
  for (int i = 0; i < 4; i++) {
    const taut_point at = corners[i];
    if (fabs(at.y - river_at(at.x)) < HALF_RIVER + 5 ||
        hypot(at.x - STATION.x, at.y - STATION.y) < 30 ||
        hypot(at.x - SCHOOL.x, at.y - SCHOOL.y) < 30) {
      return;
    }
  }
  add(all, HOUSES, corners);
}

static void lay_out(town *all) {
  // The river has gaps for two road bridges, and runs on far beyond the picture.
  for (int x = -400; x < 1200; x += 16) {
    if (x == 48 || x == 752) continue;
    if (x == 368) all->footbridge = all->count;
    const double y = river_at(x), next = river_at(x + 16);
    add(all, WATER,
        (taut_point[]){{x, y - HALF_RIVER}, {x + 16, next - HALF_RIVER},
                       {x + 16, next + HALF_RIVER}, {x, y + HALF_RIVER}});
  }
  for (int v = 0; v < 11; v++) {
    for (double u = between(-1, 0); u < 13;) {
      const double length = between(0.4, 1.7), bottom = v + between(0.1, 0.2);
      add_house(all, u, u + length, bottom, v + between(0.7, 0.9));
      u += length + between(0.12, 0.3);
    }
  }
}

// The walk from the station to the centre of each cell. Gives the hectares within a short one.
static double measure(const taut_map *map, const taut_route_options *walker, double *metres) {
  must(taut_map_distance_field(map, &STATION, 1, COLUMNS, ROWS, (taut_point){0, 0}, CELL, walker,
                               metres));
  int near = 0;
  for (int i = 0; i < ROWS * COLUMNS; i++) near += metres[i] <= SHORT_WALK * A_MINUTE;
  return near * CELL * CELL / 1e4;
}

static void trace(FILE *out, const taut_point *points, size_t count) {
  for (size_t i = 0; i < count; i++) {
    fprintf(out, "%c%.1f %.1f", i ? 'L' : 'M', points[i].x, points[i].y);
  }
}

// A stroke along each run of cells in the band. A run goes on under houses, which are drawn later.
static void draw_band(FILE *out, const double *metres, int band) {
  fprintf(out, "<path stroke='#%s' stroke-width='1.1' d='", COLORS[band]);
  for (int y = 0; y < ROWS; y++) {
    const double *row = &metres[y * COLUMNS];
    for (int x = 0, end; x < COLUMNS; x = end) {
      int first = x;
      while (first < COLUMNS - 1 && isinf(row[first])) first++;
      const int here = (int)fmin(row[first] / A_MINUTE, BANDS - 1);
      for (end = first + 1; end < COLUMNS; end++) {
        if (isfinite(row[end]) && (int)fmin(row[end] / A_MINUTE, BANDS - 1) != here) break;
      }
      if (here == band) fprintf(out, "M%d %d.5H%d", x, y, end);
    }
  }
  fputs("'/>\n", out);
}

static void draw_shapes(FILE *out, const town *all, uint32_t layer, const char *style) {
  fprintf(out, "<path %s d='", style);
  for (size_t i = 0; i < all->count; i++) {
    if (all->shapes[i].label != layer || i == all->footbridge) continue;
    trace(out, all->corners[i], 4);
    fputc('Z', out);
  }
  fputs("'/>\n", out);
}

static void draw(const town *all, const double *metres, const taut_point *route, size_t count,
                 const char *name) {
  const output picture = start_file(name);
  FILE *out = picture.file;
  const double width = COLUMNS * CELL, height = ROWS * CELL;
  fprintf(out,
          "<svg xmlns='http://www.w3.org/2000/svg' width='%g' height='%g' font-size='13' "
          "font-family='Helvetica, Arial, DejaVu Sans, sans-serif'>\n"
          "<title>Minutes on foot from the station</title>\n"
          "<g transform='matrix(1 0 0 -1 0 %g)' fill='none' stroke-linejoin='round'>\n"
          "<g transform='scale(%g)' shape-rendering='crispEdges'>\n",
          width, height + 36, height, CELL);
  for (int band = 0; band < BANDS; band++) draw_band(out, metres, band);
  fputs("</g>\n", out);
  draw_shapes(out, all, WATER, "fill='#a9cfe8' stroke='#a9cfe8'");
  draw_shapes(out, all, HOUSES, "fill='#f4f1ea' stroke='#46525c' stroke-width='0.8'");
  fputs("<path stroke='#111' stroke-width='2.5' d='", out);
  trace(out, route, count);
  fprintf(out, "'/>\n<circle cx='%g' cy='%g' r='6' fill='#111'/></g>\n", STATION.x, STATION.y);
  fprintf(out, "<rect y='%g' width='%g' height='36' fill='#fff'/>\n", height, width);
  fprintf(out, "<text x='8' y='%g'>Minutes on foot from the station</text>\n", height + 23);
  for (int band = 0; band < BANDS; band++) {
    const int x = 250 + 60 * band;
    fprintf(out, "<rect x='%d' y='%g' width='20' height='16' fill='#%s'/>", x, height + 10,
            COLORS[band]);
    fprintf(out, "<text x='%d' y='%g'>%d+</text>\n", x + 25, height + 23, band);
  }
  fputs("</svg>\n", out);
  finish_file(picture);
  printf("wrote %s\n", name);
}

int main(int argc, char **argv) {
  if (argc != 2) {
    fputs("usage: town picture.svg\n", stderr);
    return 2;
  }
  static town all;
  lay_out(&all);
  taut_map *map;
  taut_shape ids[MOST_SHAPES];
  size_t count;
  must(taut_map_from_shapes(all.shapes, all.count, TAUT_SPLIT_CROSSINGS, &map));
  must(taut_map_shapes(map, ids, MOST_SHAPES, &count));
  for (size_t i = 0; i < count; i++) {
    must(taut_map_set_shape_layers(map, ids[i], (uint32_t)all.shapes[i].label));
  }

  taut_route_options walker;
  must(taut_route_options_init(&walker, sizeof walker));
  walker.walls = walker.solid = HOUSES | WATER;
  static double metres[ROWS * COLUMNS];
  printf("%.1f hectares are within %d minutes\n", measure(map, &walker, metres), SHORT_WALK);
  must(taut_map_set_shape_layers(map, ids[all.footbridge], BUILT));
  printf("%.1f hectares are, with the footbridge\n", measure(map, &walker, metres));

  taut_point *route = find_route(map, STATION, SCHOOL, &walker, &count);
  draw(&all, metres, route, count, argv[1]);
  free(route);
  taut_map_free(map);
  return 0;
}
