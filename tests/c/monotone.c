// Monotone subdivisions: each edit and its inverse, reading back, and refusals.
#include "check.h"

static uint64_t find(const taut_monotone *plan, uint32_t kind, double x, double y) {
  taut_location found;
  OK(taut_monotone_locate(plan, xy(x, y), &found));
  CHECK(found.kind == kind);
  return found.id;
}

static int counts_are(const taut_monotone *plan, size_t vertices, size_t edges, size_t faces) {
  size_t counted[3], listed[3];
  uint64_t ids[16];
  OK(taut_monotone_check(plan));
  OK(taut_monotone_vertex_count(plan, &counted[0]));
  OK(taut_monotone_edge_count(plan, &counted[1]));
  OK(taut_monotone_face_count(plan, &counted[2]));
  OK(taut_monotone_vertices(plan, ids, COUNT(ids), &listed[0]));
  OK(taut_monotone_edges(plan, ids, COUNT(ids), &listed[1]));
  OK(taut_monotone_faces(plan, ids, COUNT(ids), &listed[2]));
  CHECK(memcmp(counted, listed, sizeof listed) == 0);
  return counted[0] == vertices && counted[1] == edges && counted[2] == faces;
}

int main(void) {
  const taut_point ends[] = {{0, 0}, {8, 0}, {8, 0}, {8, 8}, {8, 8}, {0, 8}, {0, 8}, {0, 0}};
  taut_monotone *plan;
  REFUSED(taut_monotone_from_segments(ends + 2, 3, &plan), NOT_MONOTONE, "(8.0, 0.0)");
  REFUSED(taut_monotone_from_segments(NULL, 4, &plan), NULL_POINTER, "ends");
  OK(taut_monotone_from_segments(ends, 4, &plan));
  const taut_vertex low = find(plan, TAUT_VERTEX, 0, 0), high = find(plan, TAUT_VERTEX, 8, 8);
  const taut_face inside = find(plan, TAUT_FACE, 4, 4);
  taut_face outer, left, right;
  OK(taut_monotone_outer_face(plan, &outer));
  CHECK(find(plan, TAUT_FACE, 9, 8) == outer && outer != inside);

  taut_edge diagonal, half, chain[3];
  taut_vertex middle, lower, upper, ring[4];
  taut_point at;
  size_t count;
  REFUSED(taut_monotone_insert_edge(plan, outer, low, high, &diagonal), INVALID_ARGUMENT, "face");
  REFUSED(taut_monotone_insert_edge(plan, 0, low, high, NULL), NULL_POINTER, "out");
  OK(taut_monotone_insert_edge(plan, inside, high, low, &diagonal));
  OK(taut_monotone_edge_ends(plan, diagonal, &lower, &upper));
  OK(taut_monotone_edge_faces(plan, diagonal, &left, &right));
  CHECK(lower == low && upper == high && left == inside && right == find(plan, TAUT_FACE, 6, 2));

  REFUSED(taut_monotone_expand_vertex(plan, low, xy(2, 4), diagonal, 0, &middle, &half),
          WRONG_KIND_OF_ID, "edge");
  OK(taut_monotone_expand_vertex(plan, low, xy(2, 4), diagonal, diagonal, &middle, &half));
  REFUSED(taut_monotone_move_vertex(plan, middle, xy(4, 9)), NOT_MONOTONE, "(4.0, 9.0)");
  OK(taut_monotone_move_vertex(plan, middle, xy(4, 2)));
  OK(taut_monotone_vertex_point(plan, middle, &at));
  CHECK(same_point(at, xy(4, 2)) && counts_are(plan, 5, 6, 3));
  OK(taut_monotone_vertex_edges(plan, middle, chain, COUNT(chain), &count));
  CHECK(count == 2 && chain[0] == half && chain[1] == diagonal);
  REFUSED(taut_monotone_face_ring(plan, left, ring, 3, &count), BUFFER_TOO_SMALL, "4 items");
  OK(taut_monotone_face_ring(plan, left, ring, count, &count));
  CHECK(ring[0] == low && ring[1] == middle && ring[2] == high);

  const taut_point queries[] = {{4, 2}, {2, 1}, {4, 4}};
  taut_location found[3];
  OK(taut_monotone_locate_batch(plan, queries, 3, NULL, found));
  CHECK(found[0].id == middle && found[1].id == half && found[2].id == left);
  OK(taut_monotone_contract_edge(plan, half, low, xy(0, 0)));
  OK(taut_monotone_remove_edge(plan, diagonal));
  REFUSED(taut_monotone_remove_edge(plan, diagonal), STALE_ID, "edge");
  CHECK(counts_are(plan, 4, 4, 2));

  const taut_point through[] = {{2, 4}, {1, 4}};
  REFUSED(taut_monotone_insert_chain(plan, 0, low, high, through, 2, chain), NOT_MONOTONE, "rise");
  REFUSED(taut_monotone_insert_chain(plan, 0, high, low, through, SIZE_MAX, chain), TOO_LARGE, "");
  OK(taut_monotone_insert_chain(plan, 0, high, low, through, 2, chain));
  CHECK(find(plan, TAUT_EDGE, 1.5, 4) == chain[1] && find(plan, TAUT_EDGE, 5, 6) == chain[0]);
  OK(taut_monotone_remove_chain(plan, chain, 3));
  OK(taut_monotone_expand_vertex(plan, high, xy(9, 8), 0, 0, &middle, &half));
  CHECK(counts_are(plan, 5, 5, 2));
  REFUSED(taut_monotone_check(NULL), NULL_POINTER, "subdivision");
  taut_monotone_free(plan);
  taut_monotone_free(NULL);
  return 0;
}
