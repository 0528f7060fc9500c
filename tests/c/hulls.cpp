// The C++ forms of sites and hulls.
#include <taut.hpp>

#include "check.h"

int main() {
  taut::Map map;
  const taut_face face = map.outer_face();
  const auto corners = map.insert_sites({{0, 0}, {4, 0}, {0, 3}});
  const taut_site inner = map.insert_site({1, 1});
  CHECK(map.hull(face).size() == 3 && map.hull_perimeter(face) == 12);
  CHECK(map.hull_contains(face, {1, 2}) && !map.hull_contains(face, {3, 3}));
  CHECK(same_point(map.hull_stab(face, {-1, 1}, {1, 1}).at(0), {0, 1}));
  CHECK(same_point(map.hull_tangents(face, {5, 5}).at(0), {0, 3}));
  CHECK(map.count_in_triangle({0, 0}, {4, 0}, {0, 3}) == 1);
  CHECK(map.sites_in_triangle({0, 0}, {4, 0}, {0, 3}) == std::vector{inner});
  map.move_site(inner, {4, 3});
  map.remove_site(corners[0]);
  CHECK(map.site_count() == 3 && map.sites().size() == 3 && map.site_point(inner).x == 4);
}
