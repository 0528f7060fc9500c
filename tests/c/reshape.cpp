// The C++ forms of the edits of several edges at once.
#include <taut.hpp>

#include "check.h"

int main() {
  taut::Map map;
  const auto sides = map.insert_chain({{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}});
  const taut_face room = map.locate({1, 1}).id;
  const taut_vertex corner = map.locate({4, 4}).id;
  map.move_vertex(corner, {4, 8});
  CHECK(sides.size() == 4 && map.face_area(room) == 24);
  const auto [vertex, link] = map.expand_vertex(corner, {0, 8}, {sides[2]});
  CHECK(map.face_area(room) == 32);
  map.contract_edge(link, vertex);
  CHECK(map.face_area(room) == 16);
  map.contract_edge(sides[2], vertex, {0, 2});
  CHECK(map.face_area(room) == 4);
  map.remove_chain({sides[0], sides[1], sides[3]});
  CHECK(has_counts(map.get(), 1, 0, 1));
  return 0;
}
