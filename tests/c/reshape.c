// Chains, and vertices that move, expand and contract.
#include "check.h"

static double area(const taut_map *map, taut_face face) {
  double value;
  OK(taut_map_face_area(map, face, &value));
  return value;
}

static void chains(void) {
  taut_map *map = square_map();
  const taut_point across[] = {{0, 0}, {1, 2}, {3, 2}, {4, 4}};
  const taut_point tangled[] = {{1, 1}, {3, 3}, {3, 1}, {1, 3}}, to_a_wall[] = {{1, 1}, {2, 0}};
  taut_edge edges[3] = {0};
  REFUSED(taut_map_insert_chain(map, tangled, 4, edges), CROSSING, "(3.0, 3.0)");
  REFUSED(taut_map_insert_chain(map, to_a_wall, 2, edges), OCCUPIED, "(2.0, 0.0)");
  REFUSED(taut_map_insert_chain(map, NULL, 0, NULL), INVALID_ARGUMENT, "2 points");
  REFUSED(taut_map_insert_chain(map, across, 4, NULL), NULL_POINTER, "edges");
  REFUSED(taut_map_insert_chain(map, across, SIZE_MAX, edges), TOO_LARGE, "points");
  CHECK(edges[0] == 0 && has_counts(map, 4, 4, 2));

  OK(taut_map_insert_chain(map, across, 4, edges));
  CHECK(edges[1] == id_at(map, TAUT_EDGE, 2, 2) && has_counts(map, 6, 7, 3));
  const taut_edge apart[] = {edges[0], edges[2]};
  REFUSED(taut_map_remove_chain(map, apart, 2), INVALID_ARGUMENT, "no end");
  REFUSED(taut_map_remove_chain(map, NULL, 3), NULL_POINTER, "edges");
  OK(taut_map_remove_chain(map, edges, 3));
  REFUSED(taut_map_remove_chain(map, edges, 3), STALE_ID, "edge");
  CHECK(has_counts(map, 4, 4, 2));
  taut_map_free(map);
}

static void vertices(void) {
  taut_map *map = square_map();
  const taut_vertex corner = id_at(map, TAUT_VERTEX, 4, 4);
  const taut_edge top = id_at(map, TAUT_EDGE, 2, 4);
  const taut_face room = id_at(map, TAUT_FACE, 1, 1);
  REFUSED(taut_map_move_vertex(map, corner, xy(-1, 2)), CROSSING, "crosses");
  OK(taut_map_move_vertex(map, corner, xy(4, 8)));
  CHECK(id_at(map, TAUT_EDGE, 2, 6) == top && area(map, room) == 24);

  taut_vertex vertex;
  taut_edge link;
  REFUSED(taut_map_expand_vertex(map, corner, xy(0, 8), &top, 1, NULL, &link), NULL_POINTER,
          "new_vertex");
  OK(taut_map_expand_vertex(map, corner, xy(0, 8), &top, 1, &vertex, &link));
  CHECK(id_at(map, TAUT_EDGE, 0, 6) == top && area(map, room) == 32);
  REFUSED(taut_map_contract_edge(map, top, corner, xy(4, 4)), INVALID_ARGUMENT, "no end");
  OK(taut_map_contract_edge(map, link, vertex, xy(4, 4)));
  CHECK(id_at(map, TAUT_VERTEX, 4, 4) == vertex && area(map, room) == 16);
  CHECK(has_counts(map, 4, 4, 2));
  taut_map_free(map);
}

// A plain edge may swing into a shape and end on its corner, but the shape stays as it is.
static void shapes(void) {
  const taut_point crate[] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}}, rope[] = {{4, 4}, {6, 6}, {8, 5}};
  const size_t size = 4;
  taut_map *map;
  taut_shape shape;
  taut_edge edges[2];
  OK(taut_map_new(&map));
  OK(taut_map_insert_polygon(map, crate, &size, 1, 7, &shape));
  OK(taut_map_insert_chain(map, rope, 3, edges));
  const taut_vertex corner = id_at(map, TAUT_VERTEX, 4, 4);
  REFUSED(taut_map_move_vertex(map, corner, xy(5, 4)), OWNED, "shape");
  REFUSED(taut_map_contract_edge(map, edges[0], corner, xy(5, 5)), OWNED, "shape");
  OK(taut_map_contract_edge(map, edges[0], corner, xy(4, 4)));
  OK(taut_map_move_vertex(map, id_at(map, TAUT_VERTEX, 8, 5), xy(2, 2)));
  uint64_t label;
  OK(taut_map_label_at(map, xy(3, 3), &label));
  CHECK(label == 7);
  OK(taut_map_remove_shape(map, shape));
  CHECK(id_at(map, TAUT_EDGE, 3, 3) == edges[1] && has_counts(map, 2, 1, 1));
  taut_map_free(map);
}

int main(void) {
  chains();
  vertices();
  shapes();
  return 0;
}
