// Cell complexes in space. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_COMPLEX_HPP
#define TAUT_COMPLEX_HPP

#include "common.hpp"

namespace taut {

struct ComplexOptions : taut_complex_options {
  ComplexOptions() { detail::check(taut_complex_options_init(this, sizeof(taut_complex_options))); }
};

// Owns a taut_complex.
class Complex : public detail::Owner<taut_complex, taut_complex_free> {
 public:
  using Owner::Owner;
  using Xyz = std::array<double, 3>;
  using Tetrahedron = std::array<std::uint32_t, 4>;
  // The corners of each facet.
  using Polyhedron = std::vector<std::vector<std::uint32_t>>;

  static Complex from_tetrahedra(const std::vector<Xyz> &points,
                                 const std::vector<Tetrahedron> &cells) {
    return create(taut_complex_from_tetrahedra, flat(points), points.size(), flat(cells),
                  cells.size());
  }
  static Complex from_tetrahedra(const std::vector<Xyz> &points,
                                 const std::vector<Tetrahedron> &cells,
                                 const ComplexOptions &options) {
    return create(taut_complex_from_tetrahedra_with, flat(points), points.size(), flat(cells),
                  cells.size(), &options);
  }
  static Complex from_polyhedra(const std::vector<Xyz> &points,
                                const std::vector<Polyhedron> &cells,
                                const ComplexOptions &options = {}) {
    std::vector<std::uint32_t> corners;
    std::vector<std::size_t> facet_sizes, cell_sizes;
    for (const Polyhedron &cell : cells) {
      cell_sizes.push_back(cell.size());
      for (const auto &facet : cell) {
        facet_sizes.push_back(facet.size());
        corners.insert(corners.end(), facet.begin(), facet.end());
      }
    }
    return create(taut_complex_from_polyhedra, flat(points), points.size(), corners.data(),
                  facet_sizes.data(), cell_sizes.data(), cells.size(), &options);
  }

  std::optional<std::size_t> locate(const Xyz &at) const {
    const auto cell = ask<std::int64_t>(taut_complex_locate, at.data());
    return cell < 0 ? std::nullopt : std::optional(static_cast<std::size_t>(cell));
  }
  // -1 for a point in no cell.
  std::vector<std::int64_t> locate_batch(const std::vector<Xyz> &points,
                                         std::size_t threads = 1) const {
    return batch<std::int64_t>(taut_complex_locate_batch, points.size(), threads, flat(points));
  }

 private:
  template <class Call, class... Arguments>
  static Complex create(Call call, Arguments... arguments) {
    return Complex(detail::output<taut_complex *>(call, arguments...));
  }
  template <class T, std::size_t size>
  static const T *flat(const std::vector<std::array<T, size>> &items) {
    static_assert(sizeof items[0] == size * sizeof(T));
    return reinterpret_cast<const T *>(items.data());
  }
};

}  // namespace taut

#endif  // TAUT_COMPLEX_HPP
