// Halfplane proximity and Voronoi diagrams. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_PROXIMITY_HPP
#define TAUT_PROXIMITY_HPP

#include "common.hpp"

namespace taut {

using VoronoiEdge = taut_voronoi_edge;

namespace detail {

inline std::optional<std::size_t> unless_negative(std::int64_t index) {
  return index < 0 ? std::nullopt : std::optional(static_cast<std::size_t>(index));
}

}  // namespace detail

// Each member is the C call of its name, and gives no value where that gives the index -1.
class Proximity : public detail::Owner<taut_proximity, taut_proximity_free> {
 public:
  struct Farthest {
    std::size_t index;
    double distance;
  };

  explicit Proximity(const Points &points)
      : Owner(detail::output<taut_proximity *>(taut_proximity_new, points.data(), points.size())) {}
  // Takes over a handle from the C API.
  explicit Proximity(taut_proximity *handle) noexcept : Owner(handle) {}
  static Proximity from_hull(const Points &points) {
    return Proximity(
        detail::output<taut_proximity *>(taut_proximity_from_hull, points.data(), points.size()));
  }

  std::optional<std::size_t> nearest(Point at, Point a, Point b) const {
    return index(taut_proximity_nearest, at, a, b);
  }
  std::optional<std::size_t> farthest(Point at, Point a, Point b) const {
    return index(taut_proximity_farthest, at, a, b);
  }
  std::optional<std::size_t> nearest_in_range(Point at, std::size_t first,
                                              std::size_t count) const {
    return index(taut_proximity_nearest_in_range, at, first, count);
  }
  std::optional<std::size_t> farthest_in_range(Point at, std::size_t first,
                                               std::size_t count) const {
    return index(taut_proximity_farthest_in_range, at, first, count);
  }
  std::optional<Farthest> farthest_from_segment(Point a, Point b) const {
    std::int64_t found = -1;
    const double distance = ask<double>(taut_proximity_farthest_from_segment, a, b, &found);
    if (found < 0) return std::nullopt;
    return Farthest{static_cast<std::size_t>(found), distance};
  }

 private:
  template <class... Arguments>
  std::optional<std::size_t> index(Arguments... arguments) const {
    return detail::unless_negative(ask<std::int64_t>(arguments...));
  }
};

class Voronoi : public detail::Owner<taut_voronoi, taut_voronoi_free> {
 public:
  explicit Voronoi(taut_extreme extreme = TAUT_NEAREST)
      : Owner(detail::output<taut_voronoi *>(taut_voronoi_new,
                                             static_cast<std::uint32_t>(extreme))) {}
  // Takes over a handle from the C API.
  explicit Voronoi(taut_voronoi *handle) noexcept : Owner(handle) {}

  void append(Point point) { edit(taut_voronoi_append, point); }
  std::size_t size() const { return ask<std::size_t>(taut_voronoi_point_count); }

  std::optional<std::size_t> locate(Point at) const {
    return detail::unless_negative(ask<std::int64_t>(taut_voronoi_locate, at));
  }
  std::optional<std::size_t> locate_in_prefix(Point at, std::size_t prefix) const {
    return detail::unless_negative(ask<std::int64_t>(taut_voronoi_locate_in_prefix, at, prefix));
  }
  std::vector<VoronoiEdge> edges() const { return edges(size()); }
  std::vector<VoronoiEdge> edges(std::size_t prefix) const {
    return detail::listing<VoronoiEdge>(taut_voronoi_edges, get(), prefix);
  }
};

}  // namespace taut

#endif  // TAUT_PROXIMITY_HPP
