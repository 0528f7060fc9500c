// taut.hpp: each member of Proximity and Voronoi reaches its C call.
#include <taut.hpp>

#include "check.h"

int main() {
  const taut::Points box = {{0, 0}, {4, 0}, {4, 3}, {0, 3}};
  const taut::Proximity set(box);
  CHECK(set.nearest(box[1], box[0], box[1]) == 2u && set.farthest(box[1], box[0], box[1]) == 3u);
  CHECK(!set.nearest(box[1], box[1], box[0]));
  CHECK(set.nearest_in_range({0, 0}, 1, 3) == 3u && set.farthest_in_range({0, 0}, 3, 3) == 1u);
  const auto cloud = taut::Proximity::from_hull({{1, 1}, {4, 3}, {4, 0}, {0, 3}, {0, 0}});
  const auto farthest = cloud.farthest_from_segment({-1, 0}, {0, 0});
  CHECK(farthest && farthest->index == 1 && farthest->distance == 5);
  CHECK(!taut::Proximity(taut::Points{}).farthest_from_segment({0, 0}, {1, 0}));

  taut::Voronoi diagram(TAUT_FARTHEST);
  CHECK(!taut::Voronoi().locate({0, 0}));
  for (taut::Point corner : box) diagram.append(corner);
  CHECK(diagram.locate({3, 1}) == 3u && diagram.locate_in_prefix({3, 1}, 3) == 0u);
  CHECK(diagram.edges().size() == 4 && diagram.edges(3).size() == 3);
  try {
    diagram.append({1, 1});
  } catch (const taut::Error &error) {
    CHECK(error.status() == TAUT_ERR_NOT_CONVEX && diagram.size() == 4);
    return 0;
  }
  return 1;
}
