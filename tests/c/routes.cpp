// Routes through the C++ forms.
#include <taut.hpp>

#include "check.h"

int main() {
  taut::Map map;
  map.insert_chain({{0, -1}, {0, 1}});
  taut::RouteOptions disc;
  disc.radius = 1;
  const taut::Route route = map.route({-3, 0}, {3, 0}, disc);
  CHECK(route && close_to(route.length, 6 + 4 * atan(1.0 / 3)) && route.arcs.size() == 1);
  CHECK(same_point(route.points.front(), {-3, 0}) && same_point(route.points.back(), {3, 0}));
  const taut::Route none = map.route({-3, 0}, {0.5, 0}, disc);
  CHECK(!none && none.outcome == TAUT_ROUTE_GOAL_BLOCKED && none.points.empty());
  CHECK(map.route_to_nearest({-3, 0}, {{3, 0}, {-3, 7}}, disc).goal == 1);

  // More points than the first guess.
  disc.arc_tolerance = 1e-6;
  const taut::Route fine = map.route({-1, 0}, {1, 0}, disc);
  CHECK(fine.points.size() > 1024 && same_point(fine.points.back(), {1, 0}));

  CHECK((map.route_lengths({1, 0}, {{2, 0}, {4, 4}}) == std::vector<double>{1, 5}));
  CHECK((map.route_matrix({{1, 0}, {2, 0}}, {{5, 0}}) == std::vector<double>{4, 3}));
  const taut::Raster row{2, 1, {1, -1}, 2};
  CHECK((map.distance_field({{1, 0}}, row) == std::vector<double>{1, 3}));
  const taut::FlowField flow = map.flow_field({{1, 0}}, row);
  CHECK(flow.lengths[1] == 3 && same_point(flow.next[1], {1, 0}));
  CHECK(map.cast_disc({-3, 0}, {1, 0}, disc)->distance == 2);
  CHECK(!map.cast_disc({-3, 0}, {-1, 0}, disc));
  CHECK(map.widest_disc({-3, 0}, {2, 0}) == 2.0);
  map.insert_polygon({{{8, 8}, {12, 8}, {8, 12}}});
  CHECK(!map.widest_disc({-3, 0}, {9, 9}));

  map.prepare();
  CHECK(map.preparation().is_prepared && map.route_memory().index_bytes > 0);
  map.release_routes();
  CHECK(!map.preparation().is_prepared);

  try {
    map.distance_field({{1, 0}}, {SIZE_MAX / 2 + 1, 2, {0, 0}, 1});
    return 1;
  } catch (const taut::Error &error) {
    CHECK(error.status() == TAUT_ERR_TOO_LARGE);
  }
  return 0;
}
