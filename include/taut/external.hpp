// Files larger than memory. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_EXTERNAL_HPP
#define TAUT_EXTERNAL_HPP

#include <exception>
#include <functional>

#include "common.hpp"

namespace taut::external {

// The successor of the last node of a list.
inline constexpr std::uint64_t end_of_list = UINT64_MAX;

struct Options {
  // Empty for the folder of the output.
  std::string scratch_folder;
  // Told how much is done, from 0 to 1. False cancels the call. So does an exception, which then
  // comes out of the call.
  std::function<bool(double)> progress;
};

// The transfers that a call took, and the count that it gives: of pairs, nets and so on.
struct Report : taut_external_stats {
  std::uint64_t count;
};

}  // namespace taut::external

namespace taut::detail {

inline const char *c_path(const std::string &path) {
  if (path.find('\0') == std::string::npos) return path.c_str();
  throw Error(TAUT_ERR_INVALID_ARGUMENT, "a path holds a NUL character");
}

template <class Call, class... Arguments>
external::Report file_to_file(const external::Options &given, Call call, Arguments... arguments) {
  struct Watcher {
    const std::function<bool(double)> &go_on;
    std::exception_ptr thrown;
  } watcher{given.progress, nullptr};
  external::Report report{};
  taut_external_options options;
  check(taut_external_options_init(&options, sizeof options));
  if (!given.scratch_folder.empty()) options.scratch_folder = c_path(given.scratch_folder);
  options.stats = &report;
  options.context = &watcher;
  options.progress = [](void *context, double done) -> std::int32_t {
    auto &told = *static_cast<Watcher *>(context);
    try {
      return told.go_on && !told.go_on(done);
    } catch (...) {
      told.thrown = std::current_exception();
      return 1;
    }
  };
  taut_status status = call(arguments..., &options, &report.count);
  if (watcher.thrown) std::rethrow_exception(watcher.thrown);
  check(status);
  return report;
}

}  // namespace taut::detail

namespace taut::external {

inline Report intersections(const std::string &segments, const std::string &pairs,
                            std::size_t memory_bytes, const Options &options = {}) {
  return detail::file_to_file(options, taut_external_intersections, detail::c_path(segments),
                              detail::c_path(pairs), memory_bytes);
}

inline Report nets(const std::string &segments, const std::string &labels, std::size_t memory_bytes,
                   const Options &options = {}) {
  return detail::file_to_file(options, taut_external_nets, detail::c_path(segments),
                              detail::c_path(labels), memory_bytes);
}

inline Report list_ranks(const std::string &successors, const std::string &ranks,
                         std::size_t memory_bytes, const Options &options = {}) {
  return detail::file_to_file(options, taut_external_list_ranks, detail::c_path(successors),
                              detail::c_path(ranks), memory_bytes);
}

inline Report euler_tour(const std::string &edges, std::uint64_t root, const std::string &tour,
                         std::size_t memory_bytes, const Options &options = {}) {
  return detail::file_to_file(options, taut_external_euler_tour, detail::c_path(edges), root,
                              detail::c_path(tour), memory_bytes);
}

inline Report components(const std::string &edges, std::uint64_t vertices,
                         const std::string &labels, std::size_t memory_bytes,
                         const Options &options = {}) {
  return detail::file_to_file(options, taut_external_components, detail::c_path(edges), vertices,
                              detail::c_path(labels), memory_bytes);
}

inline Report spanning_forest(const std::string &edges, std::uint64_t vertices,
                              const std::string &forest, std::size_t memory_bytes,
                              const Options &options = {}) {
  return detail::file_to_file(options, taut_external_spanning_forest, detail::c_path(edges),
                              vertices, detail::c_path(forest), memory_bytes);
}

}  // namespace taut::external

#endif  // TAUT_EXTERNAL_HPP
