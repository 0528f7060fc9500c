// What the C++ handles share: errors, ownership and buffers. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_COMMON_HPP
#define TAUT_COMMON_HPP

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "../taut.h"

namespace taut {

using Point = taut_point;
using Location = taut_location;
using Hit = taut_hit;
using Points = std::vector<Point>;
// Rings, chains or points.
using Parts = std::vector<Points>;

// A refused call, which has changed nothing.
class Error : public std::runtime_error {
 public:
  Error(taut_status status, const char *message) : std::runtime_error(message), status_(status) {}
  taut_status status() const noexcept { return status_; }

 private:
  taut_status status_;
};

namespace detail {

inline void check(taut_status status) {
  if (status != TAUT_OK) throw Error(status, taut_error_message());
}

// The value that a call writes through its last argument.
template <class T, class Call, class... Arguments>
T output(Call call, Arguments... arguments) {
  T value{};
  check(call(arguments..., &value));
  return value;
}

// The answer of a call that ends in (buffer, capacity, count).
template <class T, class Call, class... Arguments>
std::vector<T> listing(Call call, Arguments... arguments) {
  std::vector<T> items(64);
  for (;;) {
    std::size_t count = 0;
    taut_status status = call(arguments..., items.data(), items.size(), &count);
    if (status != TAUT_ERR_BUFFER_TOO_SMALL) check(status);
    items.resize(count);
    if (status == TAUT_OK) return items;
  }
}

// Owns a C handle. It can be moved, after which its calls throw.
template <class Handle, void (*destroy)(Handle *)>
class Owner {
 public:
  // Takes over a handle from the C API.
  explicit Owner(Handle *handle) noexcept : handle_(handle) {}
  Handle *get() noexcept { return handle_.get(); }
  const Handle *get() const noexcept { return handle_.get(); }
  Handle *release() noexcept { return handle_.release(); }

 protected:
  template <class Call, class... Arguments>
  void edit(Call call, Arguments... arguments) {
    detail::check(call(get(), arguments...));
  }
  template <class Call, class... Arguments>
  std::uint64_t insert(Call call, Arguments... arguments) {
    return output<std::uint64_t>(call, get(), arguments...);
  }
  template <class T, class Call, class... Arguments>
  T ask(Call call, Arguments... arguments) const {
    return output<T>(call, get(), arguments...);
  }
  template <class Call, class... Arguments>
  std::vector<std::uint64_t> ids(Call call, Arguments... arguments) const {
    return listing<std::uint64_t>(call, get(), arguments...);
  }
  template <class T, class Call, class... Arguments>
  std::vector<T> batch(Call call, std::size_t count, std::size_t threads,
                       Arguments... arguments) const {
    taut_batch_options options;
    detail::check(taut_batch_options_init(&options, sizeof options));
    options.threads = threads;
    std::vector<T> answers(count);
    detail::check(call(get(), arguments..., count, &options, answers.data()));
    return answers;
  }
 private:
  struct Free {
    void operator()(Handle *handle) const noexcept { destroy(handle); }
  };
  std::unique_ptr<Handle, Free> handle_;
};

}  // namespace detail
}  // namespace taut

#endif  // TAUT_COMMON_HPP
