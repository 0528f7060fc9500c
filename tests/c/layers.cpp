// Layers through the C++ forms, and so through each of their C calls.
#include <taut.hpp>

#include "check.h"

int main() {
  enum : std::uint32_t { BRICK = 1, GLASS = 2 };
  taut::Map map;
  const taut_shape room = map.insert_polygon({{{0, 0}, {8, 0}, {8, 4}, {0, 4}}});
  const taut_edge pane = map.insert_chain({{2, 1}, {2, 3}})[0];
  map.set_edge_layers(pane, GLASS);
  map.set_shape_layers(room, BRICK | GLASS);
  CHECK(map.edge_layers(pane) == GLASS && map.shape_layers(room) == 3);
  REFUSED(taut_map_set_edge_layers(map.get(), map.locate({1, 0}).id, GLASS), OWNED, "shape");

  CHECK(map.shoot_on(GLASS, {1.5, 2}, {1, 0})->id == pane);
  CHECK(map.shoot_on(BRICK, {1, 2}, {1, 0})->distance == 7);
  CHECK(!map.shoot_on(BRICK, {1, 2}, {1, 0}, 6));
  CHECK(map.shoot_batch_on(BRICK, {{1, 2}}, {{1, 0}})[0].distance == 7);
  CHECK(map.scan_on(BRICK, {1, 2}, {{1, 0}}, 7)[0].distance == 7);
  CHECK(map.line_of_sight_on(BRICK, {1, 2}, {3, 2}) && !map.line_of_sight({1, 2}, {3, 2}));
  CHECK(map.visibility_on(BRICK, {1, 2}).size() == 4);
  CHECK(map.nearest_wall_on(BRICK, {3, 2})->distance == 2 && !map.nearest_wall_on(4, {3, 2}));
  return 0;
}
