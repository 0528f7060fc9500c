// The options and the answers of routes. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_ROUTE_HPP
#define TAUT_ROUTE_HPP

#include "common.hpp"

namespace taut {

using Arc = taut_arc;

struct RouteOptions : taut_route_options {
  RouteOptions() { detail::check(taut_route_options_init(this, sizeof(taut_route_options))); }
};

// A route, or the reason that there is none.
struct Route : taut_route_summary {
  Points points;
  std::vector<Arc> arcs;
  explicit operator bool() const noexcept { return outcome == TAUT_ROUTE_FOUND; }
};

// Square cells, row by row upwards from the lowest corner `origin`.
struct Raster {
  std::size_t width, height;
  Point origin;
  double cell_size;
};

// For each cell, the length of its route and the point to head for.
struct FlowField {
  std::vector<double> lengths;
  Points next;
};

struct RouteMemory {
  std::size_t mesh_bytes, index_bytes;
};

namespace detail {

template <class T>
std::vector<T> table(std::size_t rows, std::size_t columns) {
  if (columns != 0 && rows > std::vector<T>().max_size() / columns) {
    throw Error(TAUT_ERR_TOO_LARGE, "the answer has more items than any array");
  }
  return std::vector<T>(rows * columns);
}

inline Route route(const taut_map *map, Point from, const Point *to, std::size_t goals,
                   const RouteOptions &options) {
  Route found{};
  // Too little room costs a second search, so the guess is generous.
  std::size_t points = 1024, arcs = 256;
  taut_status status;
  do {
    Points line(points);
    std::vector<Arc> turns(arcs);
    status = taut_map_route_arcs(map, from, to, goals, &options, line.data(), line.size(), &points,
                                 turns.data(), turns.size(), &arcs, &found);
    if (status == TAUT_OK) {
      found.points.assign(line.data(), line.data() + points);
      found.arcs.assign(turns.data(), turns.data() + arcs);
    }
  } while (status == TAUT_ERR_BUFFER_TOO_SMALL);
  check(status);
  return found;
}

}  // namespace detail
}  // namespace taut

#endif  // TAUT_ROUTE_HPP
