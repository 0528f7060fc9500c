// Monotone subdivisions. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_MONOTONE_HPP
#define TAUT_MONOTONE_HPP

#include "common.hpp"

namespace taut {

// Owns a taut_monotone.
class Monotone : public detail::Owner<taut_monotone, taut_monotone_free> {
 public:
  using Owner::Owner;

  static Monotone from_segments(const std::vector<std::array<Point, 2>> &segments) {
    static_assert(sizeof segments[0] == 2 * sizeof(Point));
    auto ends = reinterpret_cast<const Point *>(segments.data());
    return Monotone(
        detail::output<taut_monotone *>(taut_monotone_from_segments, ends, segments.size()));
  }
  void check() const { detail::check(taut_monotone_check(get())); }
  Location locate(Point at) const { return ask<Location>(taut_monotone_locate, at); }
  std::vector<Location> locate_batch(const Points &points, std::size_t threads = 1) const {
    return batch<Location>(taut_monotone_locate_batch, points.size(), threads, points.data());
  }

  // ---- Edits ----

  taut_edge insert_edge(taut_vertex from, taut_vertex to, taut_face face = 0) {
    return insert(taut_monotone_insert_edge, face, from, to);
  }
  void remove_edge(taut_edge edge) { edit(taut_monotone_remove_edge, edge); }
  std::vector<taut_edge> insert_chain(taut_vertex from, taut_vertex to, const Points &through,
                                      taut_face face = 0) {
    std::vector<taut_edge> made(through.size() + 1);
    edit(taut_monotone_insert_chain, face, from, to, through.data(), through.size(), made.data());
    return made;
  }
  void remove_chain(const std::vector<taut_edge> &chain) {
    edit(taut_monotone_remove_chain, chain.data(), chain.size());
  }
  std::pair<taut_vertex, taut_edge> expand_vertex(taut_vertex vertex, Point at, taut_edge first,
                                                  taut_edge last) {
    std::pair<taut_vertex, taut_edge> made;
    edit(taut_monotone_expand_vertex, vertex, at, first, last, &made.first, &made.second);
    return made;
  }
  void contract_edge(taut_edge edge, taut_vertex kept, Point at) {
    edit(taut_monotone_contract_edge, edge, kept, at);
  }
  void move_vertex(taut_vertex vertex, Point to) { edit(taut_monotone_move_vertex, vertex, to); }

  // ---- Reading it back ----

  std::size_t vertex_count() const { return ask<std::size_t>(taut_monotone_vertex_count); }
  std::size_t edge_count() const { return ask<std::size_t>(taut_monotone_edge_count); }
  std::size_t face_count() const { return ask<std::size_t>(taut_monotone_face_count); }
  std::vector<taut_vertex> vertices() const { return ids(taut_monotone_vertices); }
  std::vector<taut_edge> edges() const { return ids(taut_monotone_edges); }
  std::vector<taut_face> faces() const { return ids(taut_monotone_faces); }
  taut_face outer_face() const { return ask<taut_face>(taut_monotone_outer_face); }
  Point vertex_point(taut_vertex vertex) const {
    return ask<Point>(taut_monotone_vertex_point, vertex);
  }
  std::vector<taut_edge> vertex_edges(taut_vertex vertex) const {
    return ids(taut_monotone_vertex_edges, vertex);
  }
  std::pair<taut_vertex, taut_vertex> edge_ends(taut_edge edge) const {
    return both(taut_monotone_edge_ends, edge);
  }
  std::pair<taut_face, taut_face> edge_faces(taut_edge edge) const {
    return both(taut_monotone_edge_faces, edge);
  }
  std::vector<taut_vertex> face_ring(taut_face face) const {
    return ids(taut_monotone_face_ring, face);
  }

 private:
  template <class Call>
  std::pair<std::uint64_t, std::uint64_t> both(Call call, taut_edge edge) const {
    std::uint64_t first = 0;
    const auto second = ask<std::uint64_t>(call, edge, &first);
    return {first, second};
  }
};

}  // namespace taut

#endif  // TAUT_MONOTONE_HPP
