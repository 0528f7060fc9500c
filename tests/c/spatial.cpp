// taut::Monotone and taut::Complex: each member reaches its C call.
#include <taut.hpp>

#include "check.h"

template <class Call>
static taut_status status_of(Call call) {
  try {
    call();
  } catch (const taut::Error &error) {
    return error.status();
  }
  return TAUT_OK;
}

static void monotone() {
  auto plan = taut::Monotone::from_segments({{{{0, 0}, {0, 8}}}});
  const taut_vertex low = plan.locate({0, 0}).id, high = plan.locate({0, 8}).id;
  const auto chain = plan.insert_chain(low, high, {{6, 2}, {6, 6}}, plan.outer_face());
  const auto [corner, next] = plan.edge_ends(chain[1]);
  const taut_edge chord = plan.insert_edge(high, corner);
  const auto [left, right] = plan.edge_faces(chord);
  CHECK(plan.face_ring(right) == (std::vector{corner, next, high}));
  CHECK(plan.vertex_edges(corner) == (std::vector{chain[0], chain[1], chord}));
  const auto [bend, piece] = plan.expand_vertex(corner, {2, 4}, chord, chord);
  plan.move_vertex(bend, {3, 4});
  CHECK(same_point(plan.vertex_point(bend), xy(3, 4)));
  const auto found = plan.locate_batch({{2, 4}, {4, 4}}, 2);
  CHECK(found[0].id == left && found[1].id == right);
  plan.contract_edge(piece, corner, {7, 2});
  CHECK(plan.vertex_count() == 4 && plan.edge_count() == 5 && plan.face_count() == 3);
  CHECK(status_of([&] { plan.remove_chain(chain); }) == TAUT_ERR_WRONG_DEGREE);
  plan.remove_edge(chord);
  plan.remove_chain(chain);
  plan.check();
  CHECK(plan.vertices().size() == 2 && plan.edges().size() == 1 && plan.faces().size() == 1);
}

static void complex() {
  using taut::Complex;
  const std::vector<Complex::Xyz> points{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {4, 4, 0}, {0, 0, 4}};
  const auto halves = Complex::from_tetrahedra(points, {{0, 1, 2, 4}, {1, 2, 3, 4}});
  CHECK(halves.locate({3, 3, 1}) == 1u && !halves.locate({3, 3, 2}));
  const auto pyramid =
      Complex::from_polyhedra(points, {{{0, 1, 3, 2}, {0, 1, 4}, {1, 3, 4}, {3, 2, 4}, {2, 0, 4}}});
  CHECK(pyramid.locate_batch({{3, 3, 1}, {3, 3, 2}}) == (std::vector<std::int64_t>{0, -1}));

  taut::ComplexOptions options;
  options.progress = [](void *, double) -> std::int32_t { return 1; };
  const auto cancelled = [&] { Complex::from_tetrahedra(points, {{0, 1, 2, 4}}, options); };
  CHECK(status_of(cancelled) == TAUT_ERR_CANCELLED);
}

int main() {
  monotone();
  complex();
}
