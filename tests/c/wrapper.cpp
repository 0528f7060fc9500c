// taut.hpp: each member reaches its C call, and handles and errors behave as C++ expects.
#include <taut.hpp>

#include <type_traits>

#include "check.h"

static_assert(std::is_nothrow_move_constructible_v<taut::Map>);
static_assert(!std::is_copy_constructible_v<taut::Map>);

template <class Call>
static bool throws(taut_status status, const char *text, Call call) {
  try {
    call();
  } catch (const taut::Error &error) {
    return error.status() == status && strstr(error.what(), text);
  }
  return false;
}

static void edits_and_reading_back() {
  taut::Map map;
  const taut_vertex a = map.insert_vertex({0, 0});
  const auto [b, ab] = map.attach_vertex(a, {4, 0});
  const taut_vertex c = map.attach_vertex(b, {0, 3}).first;
  const taut_edge ca = map.insert_edge(c, a);
  const auto [inside, outside] = map.edge_faces(ab);
  CHECK(outside == map.outer_face() && map.face_area(inside) == 6);
  CHECK(map.edge_ends(ca)[0] == c && map.vertex_point(c).y == 3 && map.vertex_edges(a).size() == 2);
  const taut_vertex alone = map.insert_vertex({1, 1});
  const auto rings = map.face_rings(inside);
  CHECK(rings.size() == 2 && rings[0].size() == 3 && rings[1] == std::vector{alone});

  map.set_vertex_value(a, 5);
  map.set_edge_value(ab, 6);
  CHECK(map.vertex_value(a) == 5 && map.edge_value(ab) == 6);
  map.remove_vertex(alone);
  map.split_edge(ab, {2, -1});
  map.remove_edge(ca);
  map.detach_vertex(c);
  map.check();
  CHECK(map.vertex_count() == 3 && map.edge_count() == 2 && map.face_count() == 1);
  CHECK(map.vertices().size() == 3 && map.edges().size() == 2 && map.faces().size() == 1);
  CHECK(throws(TAUT_ERR_STALE_ID, "edge", [&] { map.remove_edge(ca); }));
  CHECK(throws(TAUT_ERR_WRONG_KIND_OF_ID, "face", [&] { map.face_rings(a); }));
}

static void queries() {
  const auto map = taut::Map::from_segments({{xy(0, -4), xy(0, 4)}});
  CHECK(map.locate({0, 1}).kind == TAUT_EDGE && map.distance({-3, 0}, {3, 0}) == 10);
  CHECK(map.shoot({-3, 0}, {1, 0})->distance == 3 && !map.shoot({-3, 0}, {-1, 0}));

  const taut::Points starts = {{-3, 0}, {0, 4}}, others = {{3, 0}, {0, 5}};
  CHECK(map.locate_batch(starts).at(1).kind == TAUT_VERTEX && map.label_batch({}).empty());
  CHECK(map.shoot_batch(starts, others, 2).at(0).distance == 3);
  CHECK(map.distance_batch(starts, others) == (std::vector{10.0, 1.0}));
  CHECK(throws(TAUT_ERR_INVALID_ARGUMENT, "size", [&] { map.shoot_batch(starts, {}); }));

  // More turns than the wrapper's first guess.
  taut::Points parabola;
  for (double x = -100; x <= 100; x++) parabola.push_back({x, x * x});
  const auto bowl = taut::Map::from_shapes({{TAUT_POLYGON, {parabola}}});
  CHECK(bowl.shortest_path({-50, 2500}, {50, 2500}, bowl.outer_face()).size() == 101);

  const taut::Points low = {{-1, 5}, {1, 5}, {0, 7}}, high = {{-3, 20}, {3, 20}};
  CHECK(bowl.min_link_path({0, 1}, {5, 90}).size() == 2);
  CHECK(bowl.min_link_path_between(low, high).size() == 2);
  CHECK(bowl.separation(low, high).back().y == 20);
  CHECK(bowl.mutual_visibility(low, high).size() == 2);
}

static void sight() {
  const auto map = taut::Map::read("POLYGON ((0 0, 4 0, 4 4, 0 4))");
  CHECK(map.line_of_sight({-1, 0}, {5, 0}) && !map.line_of_sight({-1, 1}, {5, 1}));
  CHECK(map.stab({-1, 1}, {5, 1}).size() == 2 && !map.shoot_within({1, 2}, {1, 0}, 2));
  CHECK(map.scan({1, 2}, {{1, 0}, {-1, 0}}, 2).at(1).distance == 1);
  taut::ViewOptions near;
  near.range = 1;
  CHECK(map.visibility({1, 2}).size() == 4 && map.visibility({9, 9}, 0, near).size() == 64);
  CHECK(map.nearest_wall({7, 8})->distance == 5);
  CHECK(map.nearest_in_face(map.outer_face(), {1, 2}).point.x == 0);
}

static void shapes() {
  const std::uint8_t cells[] = {9, 0};
  auto map = taut::Map::from_grid(cells, 2, 1, {0, 0}, 4, 5);
  const taut_shape cell = map.shapes().at(0);
  const taut_shape plot = map.insert_polygon({{{1, 1}, {3, 1}, {1, 3}}}, 7);
  const taut_shape fence = map.insert_polyline({{{9, 0}, {9, 2}}, {{8, 0}, {8, 2}}}, 8);
  const taut_face face = map.locate({1.5, 1.5}).id;
  CHECK(map.face_label(face) == 7 && map.face_shapes(face) == (std::vector{plot, cell}));
  CHECK(map.edge_shapes(map.locate({9, 1}).id) == map.vertex_shapes(map.locate({8, 0}).id));
  const taut::Shape back = map.shape(fence);
  CHECK(back.kind == TAUT_POLYLINE && back.label == 8 && back.parts.at(1).at(1).x == 8);

  map.move_shape(plot, {10, 0});
  map.replace_shape(fence, {TAUT_POINTS, {{{7, 7}}}, 9});
  map.remove_shape(cell);
  map.read_shape("POINT (6 6)", 3);
  CHECK(map.label_at({11.5, 1.5}) == 7 && map.label_at({7, 7}) == 9 && map.label_at({6, 6}) == 3);
  CHECK(map.label_at({1.5, 1.5}) == 0 && map.shape_count() == 3);
}

static void files_and_ownership() {
  auto map = taut::Map::read("POLYGON ((0 0, 4 0, 0 4))");
  CHECK(taut::Map::read(map.write_faces(map.faces(), TAUT_WKB)).label_at({1, 1}) != 0);
  CHECK(taut::Map::read(map.write_edges(map.edges(), TAUT_GEOJSON)).shape_count() == 3);
  CHECK(taut::write_path({}, TAUT_WKT) == "LINESTRING EMPTY\n");
  CHECK(map.write_svg().rfind("<svg ", 0) == 0);
  CHECK(taut::Map::load(map.save()).shapes() == map.shapes());
  taut::ReadOptions strict;
  strict.flags = TAUT_READ_STRICT;
  CHECK(throws(TAUT_ERR_CROSSING, "crosses",
               [&] { taut::Map::read("POLYGON ((0 0, 1 1, 1 0, 0 1))", strict); }));

  taut::Map moved = std::move(map);
  CHECK(throws(TAUT_ERR_NULL_POINTER, "`map`", [&] { map.check(); }));
  map = taut::Map(moved.release());
  CHECK(map.edge_count() == 3 && moved.get() == nullptr);
}

int main() {
  edits_and_reading_back();
  queries();
  sight();
  shapes();
  files_and_ownership();
}
