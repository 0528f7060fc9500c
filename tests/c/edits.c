// Each edit, and reading its effect back.
#include "check.h"

static double area_at(const taut_map *map, double x, double y) {
  double area;
  OK(taut_map_face_area(map, id_at(map, TAUT_FACE, x, y), &area));
  return area;
}

static void an_edge_splits_a_face_and_its_removal_mends_it(void) {
  taut_map *map = square_map();
  taut_vertex low = id_at(map, TAUT_VERTEX, 0, 0), high = id_at(map, TAUT_VERTEX, 4, 4), from, to;
  taut_face whole = id_at(map, TAUT_FACE, 1, 3), left, right;
  taut_edge diagonal;
  OK(taut_map_insert_edge(map, low, high, &diagonal));
  CHECK(has_counts(map, 4, 5, 3) && diagonal == id_at(map, TAUT_EDGE, 2, 2));
  OK(taut_map_edge_ends(map, diagonal, &from, &to));
  CHECK(from == low && to == high);
  OK(taut_map_edge_faces(map, diagonal, &left, &right));
  CHECK(left == whole && left == id_at(map, TAUT_FACE, 1, 3));
  CHECK(right == id_at(map, TAUT_FACE, 3, 1) && area_at(map, 3, 1) == 8);

  taut_edge fan[3];
  size_t degree;
  OK(taut_map_vertex_edges(map, low, fan, 3, &degree));
  CHECK(degree == 3);
  size_t at = fan[0] == diagonal ? 0 : fan[1] == diagonal ? 1 : 2;
  CHECK(fan[at] == diagonal && fan[(at + 1) % 3] == id_at(map, TAUT_EDGE, 0, 2));

  OK(taut_map_remove_edge(map, diagonal));
  CHECK(has_counts(map, 4, 4, 2) && id_at(map, TAUT_FACE, 3, 1) == whole);
  CHECK(area_at(map, 3, 1) == 16 && area_at(map, 9, 9) == INFINITY);
  taut_map_free(map);
}

static void a_vertex_splits_or_bends_an_edge(void) {
  taut_map *map = square_map();
  taut_vertex vertex, again;
  uint64_t value;
  OK(taut_map_set_edge_value(map, id_at(map, TAUT_EDGE, 2, 0), UINT64_MAX));
  OK(taut_map_insert_vertex(map, xy(2, 0), &vertex));
  OK(taut_map_insert_vertex(map, xy(2, -0.0), &again));
  CHECK(again == vertex && has_counts(map, 5, 5, 2));
  OK(taut_map_edge_value(map, id_at(map, TAUT_EDGE, 3, 0), &value));
  CHECK(value == UINT64_MAX);
  OK(taut_map_remove_vertex(map, vertex));

  taut_point point;
  OK(taut_map_split_edge(map, id_at(map, TAUT_EDGE, 2, 0), xy(2, -1), &vertex));
  OK(taut_map_vertex_point(map, vertex, &point));
  CHECK(same_point(point, xy(2, -1)) && area_at(map, 1, 1) == 18);
  OK(taut_map_vertex_value(map, vertex, &value));
  CHECK(value == 0);
  OK(taut_map_set_vertex_value(map, vertex, 7));
  OK(taut_map_vertex_value(map, vertex, &value));
  CHECK(value == 7);
  taut_map_free(map);
}

static void rings_walk_dangling_edges_and_isolated_vertices(void) {
  taut_map *map = square_map();
  taut_vertex tip, alone, rings[7];
  taut_edge stalk;
  OK(taut_map_attach_vertex(map, id_at(map, TAUT_VERTEX, 0, 0), xy(1, 1), &tip, &stalk));
  CHECK(tip == id_at(map, TAUT_VERTEX, 1, 1) && stalk == id_at(map, TAUT_EDGE, 0.5, 0.5));
  OK(taut_map_insert_vertex(map, xy(3, 2), &alone));

  taut_face face = id_at(map, TAUT_FACE, 2, 3);
  size_t sizes[2], count, ring_count;
  REFUSED(taut_map_face_rings(map, face, rings, 7, &count, sizes, 1, &ring_count),
          BUFFER_TOO_SMALL, "2 items");
  CHECK(count == 7 && ring_count == 2);
  REFUSED(taut_map_face_rings(map, face, NULL, 0, &count, sizes, 2, &ring_count),
          BUFFER_TOO_SMALL, "7 items");
  CHECK(count == 7 && ring_count == 2);
  OK(taut_map_face_rings(map, face, rings, 7, &count, sizes, 2, &ring_count));
  CHECK(sizes[0] == 6 && sizes[1] == 1 && rings[6] == alone);

  OK(taut_map_detach_vertex(map, tip));
  OK(taut_map_remove_vertex(map, alone));
  CHECK(has_counts(map, 4, 4, 2));
  taut_map_free(map);
}

static int holds(const uint64_t *ids, size_t count, uint64_t id) {
  while (count > 0 && ids[count - 1] != id) count--;
  return count > 0;
}

static void every_element_is_listed(void) {
  taut_map *map = square_map();
  uint64_t ids[8];
  size_t count;
  OK(taut_map_vertices(map, ids, 8, &count));
  CHECK(count == 4);
  for (int i = 0; i < 4; i++) CHECK(holds(ids, 4, id_at(map, TAUT_VERTEX, i % 2 * 4, i / 2 * 4)));
  OK(taut_map_edges(map, ids, 8, &count));
  CHECK(count == 4);
  for (int side = 0; side <= 4; side += 4) {
    CHECK(holds(ids, 4, id_at(map, TAUT_EDGE, side, 2)));
    CHECK(holds(ids, 4, id_at(map, TAUT_EDGE, 2, side)));
  }
  OK(taut_map_faces(map, ids, 8, &count));
  CHECK(count == 2);
  CHECK(holds(ids, 2, id_at(map, TAUT_FACE, 1, 1)) && holds(ids, 2, id_at(map, TAUT_FACE, 9, 9)));
  taut_map_free(map);
}

int main(void) {
  an_edge_splits_a_face_and_its_removal_mends_it();
  a_vertex_splits_or_bends_an_edge();
  rings_walk_dangling_edges_and_isolated_vertices();
  every_element_is_listed();
  return 0;
}
