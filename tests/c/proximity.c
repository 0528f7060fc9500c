// Halfplane proximity and Voronoi diagrams.
#include "check.h"

static const taut_point BOX[] = {{0, 0}, {4, 0}, {4, 3}, {0, 3}}, ORIGIN = {0, 0};

static void fixed_sets(void) {
  const taut_point dart[] = {{0, 0}, {4, 0}, {1, 1}, {0, 3}};
  taut_proximity *set;
  int64_t index;
  double gap;
  OK(taut_proximity_new(BOX, 4, &set));
  OK(taut_proximity_nearest(set, BOX[1], BOX[0], BOX[1], &index));
  CHECK(index == 2);
  OK(taut_proximity_farthest(set, BOX[1], BOX[0], BOX[1], &index));
  CHECK(index == 3);
  OK(taut_proximity_farthest(set, BOX[1], BOX[1], BOX[0], &index));
  CHECK(index == -1);
  OK(taut_proximity_nearest_in_range(set, xy(2, 1.5), 2, 3, &index));
  CHECK(index == 0);
  OK(taut_proximity_farthest_in_range(set, ORIGIN, 3, 3, &index));
  CHECK(index == 1);
  REFUSED(taut_proximity_nearest(set, ORIGIN, BOX[1], BOX[1], &index), ZERO_DIRECTION, "(4.0, 0.0)");
  REFUSED(taut_proximity_nearest(set, xy(NAN, 0), BOX[0], BOX[1], &index), NOT_FINITE, "NaN");
  REFUSED(taut_proximity_farthest(set, ORIGIN, BOX[0], BOX[1], NULL), NULL_POINTER, "index");
  REFUSED(taut_proximity_nearest_in_range(set, ORIGIN, SIZE_MAX, 2, &index), INVALID_ARGUMENT, "4");
  REFUSED(taut_proximity_farthest_from_segment(set, ORIGIN, ORIGIN, &index, NULL), NULL_POINTER,
          "distance");
  taut_proximity_free(set);

  REFUSED(taut_proximity_new(dart, 4, &set), NOT_CONVEX, "point 2, (1.0, 1.0)");
  CHECK(set == NULL);
  REFUSED(taut_proximity_nearest(set, ORIGIN, BOX[0], BOX[1], &index), NULL_POINTER, "set");
  REFUSED(taut_proximity_new(NULL, 4, &set), NULL_POINTER, "points");
  REFUSED(taut_proximity_from_hull(BOX, SIZE_MAX, &set), TOO_LARGE, "points");
  taut_proximity_free(set);

  OK(taut_proximity_from_hull(dart, 4, &set));
  OK(taut_proximity_farthest_from_segment(set, BOX[0], BOX[1], &index, &gap));
  CHECK(index == 3 && gap == 3);
  REFUSED(taut_proximity_nearest_in_range(set, ORIGIN, 0, 1, &index), INVALID_ARGUMENT, "hull");
  taut_proximity_free(set);

  OK(taut_proximity_new(NULL, 0, &set));
  OK(taut_proximity_farthest_from_segment(set, BOX[0], BOX[1], &index, &gap));
  CHECK(index == -1 && gap == 0);
  taut_proximity_free(set);
}

static void growing_diagrams(void) {
  taut_voronoi *diagram;
  taut_voronoi_edge edges[4];
  int64_t index;
  size_t count;
  REFUSED(taut_voronoi_new(2, &diagram), UNKNOWN_VALUE, "extreme");
  OK(taut_voronoi_new(TAUT_FARTHEST, &diagram));
  OK(taut_voronoi_locate(diagram, ORIGIN, &index));
  CHECK(index == -1);
  for (size_t i = 0; i < COUNT(BOX); i++) OK(taut_voronoi_append(diagram, BOX[i]));
  REFUSED(taut_voronoi_append(diagram, xy(1, 1)), NOT_CONVEX, "point 4, (1.0, 1.0)");
  OK(taut_voronoi_point_count(diagram, &count));
  CHECK(count == 4);
  OK(taut_voronoi_locate(diagram, xy(3, 1), &index));
  CHECK(index == 3);
  OK(taut_voronoi_locate_in_prefix(diagram, xy(3, 1), 3, &index));
  CHECK(index == 0);
  REFUSED(taut_voronoi_locate_in_prefix(diagram, ORIGIN, 5, &index), INVALID_ARGUMENT, "prefix");

  REFUSED(taut_voronoi_edges(diagram, 4, edges, 3, &count), BUFFER_TOO_SMALL, "4 items");
  OK(taut_voronoi_edges(diagram, 4, edges, count, &count));
  CHECK(edges[3].ends == 1 && same_point(edges[3].start, xy(2, 1.5)) && isnan(edges[3].end.x));
  OK(taut_voronoi_edges(diagram, 2, edges, 4, &count));
  CHECK(count == 1 && edges[0].ends == 0 && edges[0].left == 1 && edges[0].right == 0);
  CHECK(same_point(edges[0].direction, xy(0, 1)));
  taut_voronoi_free(diagram);
  taut_voronoi_free(NULL);
}

int main(void) {
  fixed_sets();
  growing_diagrams();
  return 0;
}
