// A CGAL arrangement with the trapezoidal locator. No segments cross, so it can use the fast
// kernel that constructs nothing exactly.
#include <CGAL/Arr_non_caching_segment_traits_2.h>
#include <CGAL/Arr_trapezoid_ric_point_location.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <vector>

#include "peer.h"

namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Traits = CGAL::Arr_non_caching_segment_traits_2<Kernel>;
using Arrangement = CGAL::Arrangement_2<Traits>;
using Segment = Traits::X_monotone_curve_2;

Kernel::Point_2 convert(point at) { return {at.x, at.y}; }

// The result is a boost::variant before CGAL 6 and a std::variant since.
template <class Handle, class Result>
const Handle *as(const Result &result) {
#if CGAL_VERSION_MAJOR < 6
  return boost::get<Handle>(&result);
#else
  return std::get_if<Handle>(&result);
#endif
}

}  // namespace

struct peer {
  Arrangement arrangement;
  // Without its depth guarantee, which it would keep by rebuilding.
  CGAL::Arr_trapezoid_ric_point_location<Arrangement> locator{false};
};

peer *peer_from_ring(const point *ring, size_t size) {
  std::vector<Segment> segments;
  for (size_t i = 1; i < size; i++) {
    segments.emplace_back(convert(ring[i - 1]), convert(ring[i]));
  }
  auto *index = new peer;
  CGAL::insert_non_intersecting_curves(index->arrangement, segments.begin(), segments.end());
  index->locator.attach(index->arrangement);
  return index;
}

uint64_t peer_locate(const peer *index, point at) {
  auto found = index->locator.locate(convert(at));
  auto *face = as<Arrangement::Face_const_handle>(found);
  return !face || !(*face)->is_unbounded();
}

uint64_t peer_replace_edge(peer *index, point from, point to) {
  auto &arrangement = index->arrangement;
  auto found = index->locator.locate(convert(to));
  auto target = arrangement.non_const_handle(*as<Arrangement::Vertex_const_handle>(found));
  auto edge = target->incident_halfedges();
  for (size_t left = target->degree(); left > 0; left--, edge++) {
    auto source = edge->source();
    if (source->point() == convert(from)) {
      arrangement.remove_edge(edge, false, false);
      arrangement.insert_at_vertices(Segment(convert(from), convert(to)), source, target);
      return 1;
    }
  }
  return 0;
}

void peer_free(peer *index) { delete index; }
