// The planar map. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_MAP_HPP
#define TAUT_MAP_HPP

#include <limits>

#include "common.hpp"
#include "route.hpp"
#include "transaction.hpp"

namespace taut {

struct Shape {
  taut_shape_kind kind;
  Parts parts;
  std::uint64_t label = 0;
};

namespace detail {

template <class Call, class... Arguments>
std::string text(Call call, Arguments... arguments) {
  auto bytes = listing<std::uint8_t>(call, arguments...);
  return {bytes.begin(), bytes.end()};
}

// The answer of a call that lists items, and then the size of each run of them.
template <class T, class Call>
std::vector<std::vector<T>> runs(Call call, const taut_map *map, std::uint64_t id) {
  std::size_t count = 0, run_count = 0;
  call(map, id, nullptr, 0, &count, nullptr, 0, &run_count);
  std::vector<T> items(count);
  std::vector<std::size_t> sizes(run_count);
  check(call(map, id, items.data(), count, &count, sizes.data(), run_count, &run_count));
  std::vector<std::vector<T>> all;
  const T *next = items.data();
  for (std::size_t size : sizes) {
    all.emplace_back(next, next + size);
    next += size;
  }
  return all;
}

inline std::optional<Hit> unless_missed(Hit hit) {
  return hit.kind == TAUT_NONE ? std::nullopt : std::optional(hit);
}

inline std::size_t common_size(const Points &first, const Points &second) {
  if (first.size() != second.size()) {
    throw Error(TAUT_ERR_INVALID_ARGUMENT, "the arrays of a batch differ in size");
  }
  return first.size();
}

inline const std::uint8_t *bytes(std::string_view content) {
  return reinterpret_cast<const std::uint8_t *>(content.data());
}

// Holds the arrays that a taut_geometry points to.
class Flat {
 public:
  explicit Flat(const Shape &shape) : kind_(shape.kind), label_(shape.label) {
    for (const Points &part : shape.parts) {
      points_.insert(points_.end(), part.begin(), part.end());
      sizes_.push_back(part.size());
    }
  }
  taut_geometry geometry() const {
    return {static_cast<std::uint32_t>(kind_), label_, points_.data(), sizes_.data(),
            sizes_.size()};
  }

 private:
  taut_shape_kind kind_;
  std::uint64_t label_;
  Points points_;
  std::vector<std::size_t> sizes_;
};

// The same for an array of them.
class Flats {
 public:
  explicit Flats(const std::vector<Shape> &shapes) : flats_(shapes.begin(), shapes.end()) {
    for (const Flat &flat : flats_) geometries_.push_back(flat.geometry());
  }
  const taut_geometry *data() const { return geometries_.data(); }

 private:
  std::vector<Flat> flats_;
  std::vector<taut_geometry> geometries_;
};

}  // namespace detail

// The options structs of taut.h, with their defaults.
struct ReadOptions : taut_read_options {
  ReadOptions() { detail::check(taut_read_options_init(this, sizeof(taut_read_options))); }
};
struct ViewOptions : taut_view_options {
  ViewOptions() { detail::check(taut_view_options_init(this, sizeof(taut_view_options))); }
};
struct GridOptions : taut_grid_options {
  GridOptions() { detail::check(taut_grid_options_init(this, sizeof(taut_grid_options))); }
};
struct SvgOptions : taut_svg_options {
  SvgOptions() { detail::check(taut_svg_options_init(this, sizeof(taut_svg_options))); }
};

// Owns a taut_map. Files and snapshots are strings.
class Map : public detail::Owner<taut_map, taut_map_free> {
 public:
  using Owner::Owner;
  Map() : Map(create(taut_map_new)) {}

  // ---- Making a map ----

  static Map from_segments(const std::vector<std::array<Point, 2>> &segments,
                           std::uint32_t flags = 0) {
    static_assert(sizeof segments[0] == 2 * sizeof(Point));
    auto ends = reinterpret_cast<const Point *>(segments.data());
    return create(taut_map_from_segments, ends, segments.size(), flags);
  }
  static Map from_shapes(const std::vector<Shape> &shapes,
                         std::uint32_t flags = TAUT_SPLIT_CROSSINGS) {
    return create(taut_map_from_shapes, detail::Flats(shapes).data(), shapes.size(), flags);
  }
  static Map from_segments_healed(const std::vector<std::array<Point, 2>> &segments,
                                  double tolerance, std::uint32_t flags = TAUT_SPLIT_CROSSINGS) {
    auto ends = reinterpret_cast<const Point *>(segments.data());
    return create(taut_map_from_segments_healed, ends, segments.size(), flags, tolerance);
  }
  static Map from_shapes_healed(const std::vector<Shape> &shapes, double tolerance,
                                std::uint32_t flags = TAUT_SPLIT_CROSSINGS) {
    return create(taut_map_from_shapes_healed, detail::Flats(shapes).data(), shapes.size(), flags,
                  tolerance);
  }
  static Map from_grid(const std::uint8_t *cells, std::size_t width, std::size_t height,
                       Point origin, double cell_size, std::uint8_t threshold) {
    return create(taut_map_from_grid, cells, width, height, origin, cell_size, threshold);
  }
  static Map read(std::string_view file, const ReadOptions &options = {}) {
    return create(taut_map_read, detail::bytes(file), file.size(), &options);
  }
  static Map read_ros(const std::string &yaml_path, const GridOptions &options = {}) {
    return create(taut_map_read_ros, yaml_path.c_str(), &options);
  }
  static Map load(std::string_view snapshot) {
    return create(taut_map_load, detail::bytes(snapshot), snapshot.size());
  }
  void check() const { detail::check(taut_map_check(get())); }

  // ---- Edits ----

  taut_vertex insert_vertex(Point at) { return insert(taut_map_insert_vertex, at); }
  void remove_vertex(taut_vertex vertex) { edit(taut_map_remove_vertex, vertex); }
  taut_edge insert_edge(taut_vertex from, taut_vertex to) {
    return insert(taut_map_insert_edge, from, to);
  }
  void remove_edge(taut_edge edge) { edit(taut_map_remove_edge, edge); }
  taut_vertex split_edge(taut_edge edge, Point at) { return insert(taut_map_split_edge, edge, at); }
  std::pair<taut_vertex, taut_edge> attach_vertex(taut_vertex from, Point at) {
    std::pair<taut_vertex, taut_edge> made;
    edit(taut_map_attach_vertex, from, at, &made.first, &made.second);
    return made;
  }
  void detach_vertex(taut_vertex vertex) { edit(taut_map_detach_vertex, vertex); }
  std::vector<taut_edge> insert_chain(const Points &points) {
    std::vector<taut_edge> edges(points.empty() ? 0 : points.size() - 1);
    edit(taut_map_insert_chain, points.data(), points.size(), edges.data());
    return edges;
  }
  void remove_chain(const std::vector<taut_edge> &edges) {
    edit(taut_map_remove_chain, edges.data(), edges.size());
  }
  void move_vertex(taut_vertex vertex, Point to) { edit(taut_map_move_vertex, vertex, to); }
  std::pair<taut_vertex, taut_edge> expand_vertex(taut_vertex vertex, Point at,
                                                  const std::vector<taut_edge> &edges) {
    std::pair<taut_vertex, taut_edge> made;
    edit(taut_map_expand_vertex, vertex, at, edges.data(), edges.size(), &made.first, &made.second);
    return made;
  }
  // Without a point, `kept` stays where it is.
  void contract_edge(taut_edge edge, taut_vertex kept) {
    contract_edge(edge, kept, vertex_point(kept));
  }
  void contract_edge(taut_edge edge, taut_vertex kept, Point at) {
    edit(taut_map_contract_edge, edge, kept, at);
  }
  void set_vertex_value(taut_vertex vertex, std::uint64_t value) {
    edit(taut_map_set_vertex_value, vertex, value);
  }
  void set_edge_value(taut_edge edge, std::uint64_t value) {
    edit(taut_map_set_edge_value, edge, value);
  }

  // ---- Shapes ----

  taut_shape insert_shape(const Shape &shape) {
    const detail::Flat flat(shape);
    const taut_geometry geometry = flat.geometry();
    return insert(taut_map_insert_shape, &geometry);
  }
  taut_shape insert_polygon(Parts rings, std::uint64_t label = 0) {
    return insert_shape({TAUT_POLYGON, std::move(rings), label});
  }
  taut_shape insert_polyline(Parts chains, std::uint64_t label = 0) {
    return insert_shape({TAUT_POLYLINE, std::move(chains), label});
  }
  taut_shape read_shape(std::string_view geometry, std::uint64_t label = 0) {
    return insert(taut_map_read_shape, detail::bytes(geometry), geometry.size(), label);
  }
  taut_shape read_shape(std::string_view geometry, std::uint64_t label,
                        const ReadOptions &options) {
    return insert(taut_map_read_shape_with, detail::bytes(geometry), geometry.size(), label,
                  &options);
  }
  void replace_shape(taut_shape shape, const Shape &replacement) {
    const detail::Flat flat(replacement);
    const taut_geometry geometry = flat.geometry();
    edit(taut_map_replace_shape, shape, &geometry);
  }
  void move_shape(taut_shape shape, Point offset) { edit(taut_map_move_shape, shape, offset); }
  void place_shape(taut_shape shape, Point offset, double yaw = 0, Point pivot = {0, 0}) {
    edit(taut_map_place_shape, shape, offset, yaw, pivot);
  }
  void remove_shape(taut_shape shape) { edit(taut_map_remove_shape, shape); }

  // ---- Drawings ----

  taut_shape insert_shape_healed(const Shape &shape, double tolerance) {
    const detail::Flat flat(shape);
    const taut_geometry geometry = flat.geometry();
    return insert(taut_map_insert_shape_healed, &geometry, tolerance);
  }
  std::vector<taut_repair> repairs() const {
    return detail::listing<taut_repair>(taut_map_repairs, get());
  }
  std::vector<taut_loose_end> loose_ends() const {
    return detail::listing<taut_loose_end>(taut_map_loose_ends, get());
  }
  void move_vertices(const std::vector<std::pair<taut_vertex, Point>> &moves) {
    std::vector<taut_vertex> vertices;
    std::vector<Point> to;
    for (const auto &[vertex, point] : moves) vertices.push_back(vertex), to.push_back(point);
    edit(taut_map_move_vertices, vertices.data(), to.data(), moves.size());
  }
  void set_face_value(taut_face face, std::uint64_t value) {
    edit(taut_map_set_face_value, face, value);
  }
  std::uint64_t face_value(taut_face face) const {
    return ask<std::uint64_t>(taut_map_face_value, face);
  }

  // ---- Grids that change ----

  taut_shape insert_grid(const std::int8_t *cells, std::size_t width, std::size_t height,
                         const GridOptions &options = {}) {
    return insert(taut_map_insert_grid, cells, width, height, &options);
  }
  void update_grid(taut_shape grid, std::size_t column, std::size_t row, const std::int8_t *cells,
                   std::size_t width, std::size_t height) {
    edit(taut_map_update_grid, grid, column, row, cells, width, height);
  }
  void update_grid_cells(taut_shape grid, const std::vector<taut_grid_cell> &cells) {
    edit(taut_map_update_grid_cells, grid, cells.data(), cells.size());
  }
  taut_grid_layout grid_layout(taut_shape grid) const {
    return ask<taut_grid_layout>(taut_map_grid_layout, grid);
  }
  std::vector<std::int8_t> grid_cells(taut_shape grid) const {
    return detail::listing<std::int8_t>(taut_map_grid_cells, get(), grid);
  }

  // ---- Copies, transactions and undo ----

  Map copy() const { return create(taut_map_copy, get()); }
  [[nodiscard]] Transaction transaction() { return Transaction(get()); }
  void set_undo_limit(std::size_t steps) { edit(taut_map_set_undo_limit, steps); }
  void undo() { edit(taut_map_undo); }
  void redo() { edit(taut_map_redo); }
  taut_history history() const { return ask<taut_history>(taut_map_history); }

  // ---- Queries ----

  Location locate(Point at) const { return ask<Location>(taut_map_locate, at); }
  std::uint64_t label_at(Point at) const { return ask<std::uint64_t>(taut_map_label_at, at); }
  std::optional<Hit> shoot(Point origin, Point direction) const {
    return detail::unless_missed(ask<Hit>(taut_map_shoot, origin, direction));
  }
  double distance(Point from, Point to, taut_face face = 0) const {
    return ask<double>(taut_map_distance, face, from, to);
  }
  Points shortest_path(Point from, Point to, taut_face face = 0) const {
    return detail::listing<Point>(taut_map_shortest_path, get(), face, from, to);
  }

  // ---- Links and separation ----

  Points min_link_path(Point from, Point to, taut_face face = 0) const {
    return detail::listing<Point>(taut_map_min_link_path, get(), face, from, to);
  }
  Points min_link_path_between(const Points &a, const Points &b) const {
    return detail::listing<Point>(taut_map_min_link_path_between, get(), a.data(), a.size(),
                                  b.data(), b.size());
  }
  Points separation(const Points &a, const Points &b) const {
    return detail::listing<Point>(taut_map_separation, get(), a.data(), a.size(), b.data(),
                                  b.size());
  }
  // The two ends of a segment from `a` to `b` that crosses no edge, or no points.
  Points mutual_visibility(const Points &a, const Points &b) const {
    return detail::listing<Point>(taut_map_mutual_visibility, get(), a.data(), a.size(), b.data(),
                                  b.size());
  }

  // ---- Batches ----

  std::vector<Location> locate_batch(const Points &points, std::size_t threads = 1) const {
    return batch<Location>(taut_map_locate_batch, points.size(), threads, points.data());
  }
  std::vector<std::uint64_t> label_batch(const Points &points, std::size_t threads = 1) const {
    return batch<std::uint64_t>(taut_map_label_batch, points.size(), threads, points.data());
  }
  // A miss has the kind TAUT_NONE.
  std::vector<Hit> shoot_batch(const Points &origins, const Points &directions,
                               std::size_t threads = 1) const {
    const std::size_t count = detail::common_size(origins, directions);
    return batch<Hit>(taut_map_shoot_batch, count, threads, origins.data(), directions.data());
  }
  std::vector<double> distance_batch(const Points &from, const Points &to, taut_face face = 0,
                                     std::size_t threads = 1) const {
    const std::size_t count = detail::common_size(from, to);
    return batch<double>(taut_map_distance_batch, count, threads, face, from.data(), to.data());
  }

  // ---- Sight ----

  bool line_of_sight(Point from, Point to, taut_face face = 0) const {
    return ask<std::uint32_t>(taut_map_line_of_sight, face, from, to) != 0;
  }
  std::vector<Hit> stab(Point from, Point to) const {
    return detail::listing<Hit>(taut_map_stab, get(), from, to);
  }
  std::optional<Hit> shoot_within(Point origin, Point direction, double range) const {
    return detail::unless_missed(ask<Hit>(taut_map_shoot_within, origin, direction, range));
  }
  // A miss has the kind TAUT_NONE.
  std::vector<Hit> scan(Point origin, const Points &directions, double range,
                        std::size_t threads = 1) const {
    return batch<Hit>(taut_map_scan, directions.size(), threads, origin, range, directions.data());
  }
  Points visibility(Point from, taut_face face = 0, const ViewOptions &options = {}) const {
    return detail::listing<Point>(taut_map_visibility_with, get(), face, from, &options);
  }
  std::optional<Hit> nearest_wall(Point at) const {
    return detail::unless_missed(ask<Hit>(taut_map_nearest_wall, at));
  }
  Hit nearest_in_face(taut_face face, Point at) const {
    return ask<Hit>(taut_map_nearest_in_face, face, at);
  }

  // ---- Layers, and sight on some of them ----

  void set_shape_layers(taut_shape shape, std::uint32_t layers) {
    edit(taut_map_set_shape_layers, shape, layers);
  }
  void set_edge_layers(taut_edge edge, std::uint32_t layers) {
    edit(taut_map_set_edge_layers, edge, layers);
  }
  std::uint32_t shape_layers(taut_shape shape) const {
    return ask<std::uint32_t>(taut_map_shape_layers, shape);
  }
  std::uint32_t edge_layers(taut_edge edge) const {
    return ask<std::uint32_t>(taut_map_edge_layers, edge);
  }

  std::optional<Hit> shoot_on(std::uint32_t layers, Point origin, Point direction,
                              double range = std::numeric_limits<double>::infinity()) const {
    return detail::unless_missed(ask<Hit>(taut_map_shoot_on, layers, origin, direction, range));
  }
  std::vector<Hit> shoot_batch_on(std::uint32_t layers, const Points &origins,
                                  const Points &directions, std::size_t threads = 1) const {
    return batch<Hit>(taut_map_shoot_batch_on, detail::common_size(origins, directions), threads,
                      layers, origins.data(), directions.data());
  }
  std::vector<Hit> scan_on(std::uint32_t layers, Point origin, const Points &directions,
                           double range, std::size_t threads = 1) const {
    return batch<Hit>(taut_map_scan_on, directions.size(), threads, layers, origin, range,
                      directions.data());
  }
  bool line_of_sight_on(std::uint32_t layers, Point from, Point to) const {
    return ask<std::uint32_t>(taut_map_line_of_sight_on, layers, from, to) != 0;
  }
  Points visibility_on(std::uint32_t layers, Point from, const ViewOptions &options = {}) const {
    return detail::listing<Point>(taut_map_visibility_on, get(), layers, from, &options);
  }
  std::optional<Hit> nearest_wall_on(std::uint32_t layers, Point at) const {
    return detail::unless_missed(ask<Hit>(taut_map_nearest_wall_on, layers, at));
  }

  // ---- Routes ----

  // With its points, its arcs and its outcome.
  Route route(Point from, Point to, const RouteOptions &options = {}) const {
    return detail::route(get(), from, &to, 1, options);
  }
  Route route_to_nearest(Point from, const Points &to, const RouteOptions &options = {}) const {
    return detail::route(get(), from, to.data(), to.size(), options);
  }
  std::vector<double> route_lengths(Point from, const Points &to,
                                    const RouteOptions &options = {}) const {
    std::vector<double> all(to.size());
    detail::check(taut_map_route_lengths(get(), from, to.data(), to.size(), &options, all.data()));
    return all;
  }
  // A row for each start, one after another.
  std::vector<double> route_matrix(const Points &from, const Points &to,
                                   const RouteOptions &options = {}) const {
    auto all = detail::table<double>(from.size(), to.size());
    detail::check(taut_map_route_matrix(get(), from.data(), from.size(), to.data(), to.size(),
                                        &options, all.data()));
    return all;
  }
  std::vector<double> distance_field(const Points &from, const Raster &on,
                                     const RouteOptions &options = {}) const {
    auto all = detail::table<double>(on.height, on.width);
    detail::check(taut_map_distance_field(get(), from.data(), from.size(), on.width, on.height,
                                          on.origin, on.cell_size, &options, all.data()));
    return all;
  }
  FlowField flow_field(const Points &from, const Raster &on,
                       const RouteOptions &options = {}) const {
    FlowField all{detail::table<double>(on.height, on.width),
                  detail::table<Point>(on.height, on.width)};
    detail::check(taut_map_flow_field(get(), from.data(), from.size(), on.width, on.height,
                                      on.origin, on.cell_size, &options, all.lengths.data(),
                                      all.next.data()));
    return all;
  }
  std::optional<Hit> cast_disc(Point origin, Point direction, const RouteOptions &options) const {
    return detail::unless_missed(ask<Hit>(taut_map_cast_disc, origin, direction, &options));
  }
  std::optional<double> widest_disc(Point from, Point to, const RouteOptions &options = {}) const {
    const double radius = ask<double>(taut_map_widest_disc, from, to, &options);
    return radius < 0 ? std::nullopt : std::optional(radius);
  }
  void prepare(const RouteOptions &options = {}) { edit(taut_map_prepare, &options); }
  taut_preparation preparation(const RouteOptions &options = {}) const {
    return ask<taut_preparation>(taut_map_preparation, &options);
  }
  RouteMemory route_memory() const {
    RouteMemory bytes{};
    detail::check(taut_map_route_memory(get(), &bytes.mesh_bytes, &bytes.index_bytes));
    return bytes;
  }
  void release_routes() { edit(taut_map_release_routes); }

  // ---- Sites and geodesic hulls ----

  taut_site insert_site(Point at) { return insert(taut_map_insert_site, at); }
  std::vector<taut_site> insert_sites(const Points &points) {
    std::vector<taut_site> made(points.size());
    edit(taut_map_insert_sites, points.data(), points.size(), made.data());
    return made;
  }
  void remove_site(taut_site site) { edit(taut_map_remove_site, site); }
  void move_site(taut_site site, Point to) { edit(taut_map_move_site, site, to); }
  std::size_t site_count() const { return ask<std::size_t>(taut_map_site_count); }
  std::vector<taut_site> sites() const { return ids(taut_map_sites); }
  Point site_point(taut_site site) const { return ask<Point>(taut_map_site_point, site); }

  Points hull(taut_face face) const { return detail::listing<Point>(taut_map_hull, get(), face); }
  double hull_perimeter(taut_face face) const { return ask<double>(taut_map_hull_perimeter, face); }
  bool hull_contains(taut_face face, Point at) const {
    return ask<std::uint32_t>(taut_map_hull_contains, face, at) != 0;
  }
  // Two points, or none.
  Points hull_stab(taut_face face, Point from, Point to) const {
    return detail::listing<Point>(taut_map_hull_stab, get(), face, from, to);
  }
  // Two sites, or none.
  Points hull_tangents(taut_face face, Point from) const {
    return detail::listing<Point>(taut_map_hull_tangents, get(), face, from);
  }
  std::size_t count_in_triangle(Point a, Point b, Point c) const {
    return ask<std::size_t>(taut_map_count_in_triangle, a, b, c);
  }
  std::vector<taut_site> sites_in_triangle(Point a, Point b, Point c) const {
    return ids(taut_map_sites_in_triangle, a, b, c);
  }

  // ---- Reading a map back ----

  std::size_t vertex_count() const { return ask<std::size_t>(taut_map_vertex_count); }
  std::size_t edge_count() const { return ask<std::size_t>(taut_map_edge_count); }
  std::size_t face_count() const { return ask<std::size_t>(taut_map_face_count); }
  std::size_t shape_count() const { return ask<std::size_t>(taut_map_shape_count); }
  std::vector<taut_vertex> vertices() const { return ids(taut_map_vertices); }
  std::vector<taut_edge> edges() const { return ids(taut_map_edges); }
  std::vector<taut_face> faces() const { return ids(taut_map_faces); }
  std::vector<taut_shape> shapes() const { return ids(taut_map_shapes); }
  taut_face outer_face() const { return ask<taut_face>(taut_map_outer_face); }

  Point vertex_point(taut_vertex vertex) const { return ask<Point>(taut_map_vertex_point, vertex); }
  std::uint64_t vertex_value(taut_vertex vertex) const {
    return ask<std::uint64_t>(taut_map_vertex_value, vertex);
  }
  std::vector<taut_edge> vertex_edges(taut_vertex vertex) const {
    return ids(taut_map_vertex_edges, vertex);
  }
  std::vector<taut_shape> vertex_shapes(taut_vertex vertex) const {
    return ids(taut_map_vertex_shapes, vertex);
  }

  std::array<taut_vertex, 2> edge_ends(taut_edge edge) const {
    return two_ids(taut_map_edge_ends, edge);
  }
  std::array<taut_face, 2> edge_faces(taut_edge edge) const {
    return two_ids(taut_map_edge_faces, edge);
  }
  std::uint64_t edge_value(taut_edge edge) const {
    return ask<std::uint64_t>(taut_map_edge_value, edge);
  }
  std::vector<taut_shape> edge_shapes(taut_edge edge) const {
    return ids(taut_map_edge_shapes, edge);
  }

  std::vector<std::vector<taut_vertex>> face_rings(taut_face face) const {
    return detail::runs<taut_vertex>(taut_map_face_rings, get(), face);
  }
  double face_area(taut_face face) const { return ask<double>(taut_map_face_area, face); }
  std::uint64_t face_label(taut_face face) const {
    return ask<std::uint64_t>(taut_map_face_label, face);
  }
  std::vector<taut_shape> face_shapes(taut_face face) const {
    return ids(taut_map_face_shapes, face);
  }

  Shape shape(taut_shape id) const {
    return {static_cast<taut_shape_kind>(ask<std::uint32_t>(taut_map_shape_kind, id)),
            detail::runs<Point>(taut_map_shape_points, get(), id),
            ask<std::uint64_t>(taut_map_shape_label, id)};
  }

  // ---- Overlay queries ----

  std::vector<taut_stretch> along(const Points &line) const {
    const std::size_t size = line.size();
    return detail::listing<taut_stretch>(taut_map_along, get(), line.data(), &size, std::size_t{1});
  }
  std::vector<taut_border> face_neighbours(taut_face face) const {
    return detail::listing<taut_border>(taut_map_face_neighbours, get(), face);
  }
  std::vector<taut_border> label_neighbours(std::uint64_t label) const {
    return detail::listing<taut_border>(taut_map_label_neighbours, get(), label);
  }
  std::vector<taut_border> face_borders() const {
    return detail::listing<taut_border>(taut_map_face_borders, get());
  }
  std::vector<taut_border> label_borders() const {
    return detail::listing<taut_border>(taut_map_label_borders, get());
  }
  // Each box is its lower left and its upper right corner.
  std::vector<taut_match> in_boxes(taut_sought sought,
                                   const std::vector<std::array<Point, 2>> &boxes) const {
    auto bounds = reinterpret_cast<const Point *>(boxes.data());
    return detail::listing<taut_match>(taut_map_in_boxes, get(), sought, bounds, boxes.size());
  }
  std::vector<taut_match> in_discs(taut_sought sought, const Points &centres, double radius) const {
    const std::vector<double> radii(centres.size(), radius);
    return detail::listing<taut_match>(taut_map_in_discs, get(), sought, centres.data(),
                                       radii.data(), radii.size());
  }
  // Polygons, each a shell and then its holes.
  std::vector<Parts> outline(const std::vector<taut_face> &faces) const {
    return polygons(taut_map_outlines, faces);
  }
  std::vector<Parts> label_outline(const std::vector<std::uint64_t> &labels) const {
    return polygons(taut_map_label_outlines, labels);
  }

  // ---- Properties, as JSON, and the CRS ----

  std::string properties(std::uint64_t label) const {
    return detail::text(taut_map_properties, get(), label);
  }
  std::string shape_properties(taut_shape shape) const {
    return detail::text(taut_map_shape_properties, get(), shape);
  }
  std::string property(std::uint64_t label, const std::string &name) const {
    return detail::text(taut_map_property, get(), label, name.c_str());
  }
  std::string properties_batch(const std::vector<std::uint64_t> &labels) const {
    return detail::text(taut_map_properties_batch, get(), labels.data(), labels.size());
  }
  std::vector<std::uint64_t> property_labels() const { return ids(taut_map_property_labels); }
  void set_properties(const std::vector<std::uint64_t> &labels, std::string_view objects) {
    edit(taut_map_set_properties, labels.data(), labels.size(), detail::bytes(objects),
         objects.size());
  }
  std::string crs() const { return detail::text(taut_map_crs, get()); }
  void set_crs(std::string_view name) { edit(taut_map_set_crs, detail::bytes(name), name.size()); }
  std::string write_path(const Points &path, taut_format format) const {
    return detail::text(taut_map_write_path, get(), path.data(), path.size(), format);
  }

  // ---- Writing ----

  std::string save() const { return detail::text(taut_map_save, get()); }
  std::string write_faces(const std::vector<taut_face> &which, taut_format format) const {
    return detail::text(taut_map_write_faces, get(), which.data(), which.size(), format);
  }
  std::string write_edges(const std::vector<taut_edge> &which, taut_format format) const {
    return detail::text(taut_map_write_edges, get(), which.data(), which.size(), format);
  }
  std::string write_svg(const SvgOptions &options = {}) const {
    return detail::text(taut_map_write_svg, get(), &options);
  }

 private:
  template <class Call, class... Arguments>
  static Map create(Call call, Arguments... arguments) {
    return Map(detail::output<taut_map *>(call, arguments...));
  }
  template <class Call>
  std::vector<Parts> polygons(Call call, const std::vector<std::uint64_t> &group) const {
    std::size_t size = group.size(), count = 0, ring_count = 0;
    Points points;
    std::vector<taut_ring> rings;
    taut_status status;
    do {
      points.resize(count);
      rings.resize(ring_count);
      status = call(get(), group.data(), &size, 1, points.data(), points.size(), &count,
                    rings.data(), rings.size(), &ring_count);
    } while (status == TAUT_ERR_BUFFER_TOO_SMALL);
    detail::check(status);
    std::vector<Parts> all;
    const Point *first = points.data();
    for (const taut_ring &ring : rings) {
      if (!ring.is_hole) all.emplace_back();
      all.back().emplace_back(first, first + ring.size);
      first += ring.size;
    }
    return all;
  }
  template <class Call>
  std::array<std::uint64_t, 2> two_ids(Call call, taut_edge edge) const {
    std::array<std::uint64_t, 2> both{};
    detail::check(call(get(), edge, &both[0], &both[1]));
    return both;
  }
};

inline std::string write_path(const Points &path, taut_format format) {
  return detail::text(taut_write_path, path.data(), path.size(), format);
}

inline void set_interrupt(taut_interrupt callback, void *context, std::uint32_t milliseconds = 20) {
  detail::check(taut_set_interrupt(callback, context, milliseconds));
}

}  // namespace taut

#endif  // TAUT_MAP_HPP
