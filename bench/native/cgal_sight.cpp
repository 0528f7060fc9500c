// CGAL's triangular expansion. It needs exact constructions: with the faster kernel it throws on
// Iron Harvest.
#include <CGAL/Arr_naive_point_location.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <vector>

#include "peer.h"

namespace {

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Traits = CGAL::Arr_segment_traits_2<Kernel>;
using Arrangement = CGAL::Arrangement_2<Traits>;

Kernel::Point_2 convert(point at) { return {at.x, at.y}; }

}  // namespace

struct peer {
  Arrangement arrangement, seen;
  Arrangement::Face_const_handle face;
  // Without regularisation, which is the faster way.
  CGAL::Triangular_expansion_visibility_2<Arrangement, CGAL::Tag_false> visibility;
};

peer *peer_from_walls(const point *ends, size_t walls, point inside) {
  std::vector<Traits::X_monotone_curve_2> segments;
  for (size_t i = 0; i < walls; i++) {
    segments.emplace_back(convert(ends[2 * i]), convert(ends[2 * i + 1]));
  }
  auto *index = new peer;
  CGAL::insert_non_intersecting_curves(index->arrangement, segments.begin(), segments.end());
  CGAL::Arr_naive_point_location<Arrangement> locator(index->arrangement);
  CGAL::assign(index->face, CGAL::Object(locator.locate(convert(inside))));
  index->visibility.attach(index->arrangement);
  return index;
}

double peer_visible_area(peer *index, point at) {
  auto face = index->visibility.compute_visibility(convert(at), index->face, index->seen);
  auto offset = [&](const Kernel::Point_2 &p) {
    return point{CGAL::to_double(p.approx().x()) - at.x, CGAL::to_double(p.approx().y()) - at.y};
  };
  double twice = 0;
  auto first = face->outer_ccb(), edge = first;
  do {
    point a = offset(edge->source()->point()), b = offset(edge->target()->point());
    twice += a.x * b.y - a.y * b.x;
  } while (++edge != first);
  return twice / 2;
}

void peer_free(peer *index) { delete index; }
