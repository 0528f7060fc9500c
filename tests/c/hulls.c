// Sites, geodesic hulls and counting in triangles.
#include "check.h"

int main(void) {
  taut_map *map = square_map();
  const taut_face face = id_at(map, TAUT_FACE, 1, 1);
  taut_vertex foot, tip;
  taut_edge wall;
  OK(taut_map_insert_vertex(map, xy(2, 0), &foot));
  OK(taut_map_attach_vertex(map, foot, xy(2, 2), &tip, &wall));

  const taut_point places[] = {{1, 1}, {3, 1}, {2, 3.5}};
  taut_site sites[4], listed[4];
  taut_point points[4];
  size_t count;
  OK(taut_map_hull(map, face, NULL, 0, &count));
  CHECK(count == 0);
  OK(taut_map_insert_sites(map, places, 3, sites));
  OK(taut_map_insert_site(map, xy(2, 3), &sites[3]));
  REFUSED(taut_map_hull(map, face, points, 3, &count), BUFFER_TOO_SMALL, "4 items");
  CHECK(count == 4);
  OK(taut_map_hull(map, face, points, 4, &count));
  CHECK(same_point(points[0], places[0]) && same_point(points[1], xy(2, 2)));

  uint32_t inside;
  OK(taut_map_hull_contains(map, face, xy(2, 2.5), &inside));
  CHECK(inside == 1);
  OK(taut_map_hull_stab(map, face, xy(2, 4), xy(2, 1), points, 2, &count));
  CHECK(count == 2 && same_point(points[0], places[2]) && same_point(points[1], xy(2, 2)));
  OK(taut_map_hull_tangents(map, face, xy(0.5, 3.5), points, 2, &count));
  CHECK(count == 2 && same_point(points[0], places[0]) && same_point(points[1], places[2]));
  OK(taut_map_count_in_triangle(map, places[0], places[1], places[2], &count));
  CHECK(count == 1);
  OK(taut_map_sites_in_triangle(map, places[0], places[1], places[2], listed, 4, &count));
  CHECK(count == 1 && listed[0] == sites[3]);

  double perimeter;
  OK(taut_map_remove_site(map, sites[2]));
  OK(taut_map_move_site(map, sites[3], places[0]));
  OK(taut_map_site_point(map, sites[3], &points[0]));
  CHECK(same_point(points[0], places[0]));
  OK(taut_map_hull_perimeter(map, face, &perimeter));
  CHECK(close_to(perimeter, 4 * sqrt(2)));
  OK(taut_map_site_count(map, &count));
  CHECK(count == 3);
  OK(taut_map_sites(map, listed, 4, &count));
  CHECK(count == 3 && listed[2] == sites[3]);

  taut_face outer;
  OK(taut_map_outer_face(map, &outer));
  REFUSED(taut_map_hull(map, outer, points, 4, &count), FACE_HAS_HOLES, "holes");
  REFUSED(taut_map_hull(map, 0, points, 4, &count), WRONG_KIND_OF_ID, "face");
  REFUSED(taut_map_remove_site(map, sites[2]), STALE_ID, "site");
  REFUSED(taut_map_insert_site(map, xy(NAN, 0), &sites[2]), NOT_FINITE, "the site");
  REFUSED(taut_map_insert_site(map, xy(1, 2), NULL), NULL_POINTER, "out");
  REFUSED(taut_map_hull_stab(map, face, xy(1, 1), xy(3, 1), points, 2, &count), CROSSING, "(2.0, 2.0)");
  REFUSED(taut_map_count_in_triangle(map, xy(1, 1), xy(1, 2), xy(9, 9), &count), NOT_IN_ONE_FACE,
          "(9.0, 9.0)");
  CHECK(has_counts(map, 6, 6, 2));
  taut_map_free(map);
  return 0;
}
