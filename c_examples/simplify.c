// Simplifies a line by the method of Douglas and Peucker, and measures the error of the result.
//
//   simplify [tolerance]
//
// The error of a shortcut is the distance from it to the farthest point that it skips. A tree of
// hulls finds that point in O(log^2 n), however many are skipped.
#include <math.h>

#include "example.h"

enum { POINTS = 1 << 16, LEAF = 32, LEAVES = POINTS / LEAF };

static taut_point line[POINTS];
// Node 1 holds the whole line, and nodes 2i and 2i + 1 hold the halves of node i.
static taut_proximity *hulls[2 * LEAVES];

typedef struct {
  size_t index;
  double distance;
} stray;

// A track that loops as it drifts, so the farthest point is often beyond an end of its shortcut.
static void make_line(void) {
  for (size_t i = 0; i < POINTS; i++) {
    double t = (double)i / POINTS;
    line[i].x = 1000 * t + 90 * cos(60 * t) + 4 * cos(1700 * t);
    line[i].y = 200 * sin(5 * t) + 70 * sin(60 * t) + 4 * sin(1100 * t);
  }
}

static void make_hulls(size_t node, size_t start, size_t size) {
  must(taut_proximity_from_hull(line + start, size, &hulls[node]));
  if (size > LEAF) {
    make_hulls(2 * node, start, size / 2);
    make_hulls(2 * node + 1, start + size / 2, size / 2);
  }
}

static stray farther(stray a, stray b) { return b.distance > a.distance ? b : a; }

// The farthest of the points from `start` to before `end` from the shortcut, by looking at each.
static stray scan(size_t start, size_t end, size_t from, size_t to) {
  const double dx = line[to].x - line[from].x, dy = line[to].y - line[from].y;
  stray worst = {from, 0};
  for (size_t i = start; i < end; i++) {
    double x = line[i].x - line[from].x, y = line[i].y - line[from].y;
    double along = fmin(1, fmax(0, (x * dx + y * dy) / (dx * dx + dy * dy)));
    worst = farther(worst, (stray){i, hypot(x - along * dx, y - along * dy)});
  }
  return worst;
}

// The farthest of those points of a node that the shortcut skips.
static stray search(size_t node, size_t start, size_t size, size_t from, size_t to) {
  const size_t first = start > from ? start : from, end = start + size < to ? start + size : to;
  if (end == first + size) {
    int64_t index;
    double distance;
    must(taut_proximity_farthest_from_segment(hulls[node], line[from], line[to], &index, &distance));
    return (stray){start + (size_t)index, distance};
  }
  if (size == LEAF || end <= first) return scan(first, end, from, to);
  return farther(search(2 * node, start, size / 2, from, to),
                 search(2 * node + 1, start + size / 2, size / 2, from, to));
}

static stray error_of(size_t from, size_t to) { return search(1, 0, POINTS, from, to); }

// Lists the indices of the points to keep, and returns their number.
static size_t simplify(double tolerance, size_t *kept) {
  static size_t ahead[POINTS];
  size_t count = 0, waiting = 0;
  kept[count++] = 0;
  ahead[waiting++] = POINTS - 1;
  while (waiting > 0) {
    stray worst = error_of(kept[count - 1], ahead[waiting - 1]);
    if (worst.distance > tolerance) {
      ahead[waiting++] = worst.index;
    } else {
      kept[count++] = ahead[--waiting];
    }
  }
  return count;
}

int main(int argc, char **argv) {
  static size_t kept[POINTS];
  const double tolerance = argc > 1 ? atof(argv[1]) : 20;
  if (!(tolerance > 0)) {
    fprintf(stderr, "usage: simplify [tolerance above 0]\n");
    return 2;
  }
  make_line();
  make_hulls(1, 0, POINTS);
  const size_t count = simplify(tolerance, kept);
  printf("Kept %zu of %d points\n", count, POINTS);

  stray by_hulls = {0, 0}, by_scan = {0, 0};
  lap();
  for (size_t i = 1; i < count; i++) by_hulls = farther(by_hulls, error_of(kept[i - 1], kept[i]));
  printf("%9.1f us  by hulls: error %.6f at point %zu\n", lap(), by_hulls.distance, by_hulls.index);
  lap();
  for (size_t i = 1; i < count; i++) {
    by_scan = farther(by_scan, scan(kept[i - 1], kept[i], kept[i - 1], kept[i]));
  }
  printf("%9.1f us  by a scan: error %.6f at point %zu\n", lap(), by_scan.distance, by_scan.index);

  for (size_t node = 1; node < 2 * LEAVES; node++) taut_proximity_free(hulls[node]);
  return 0;
}
