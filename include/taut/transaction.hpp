// A transaction that lasts for a scope. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_TRANSACTION_HPP
#define TAUT_TRANSACTION_HPP

#include <utility>

#include "common.hpp"

namespace taut {

// Rolls back when it goes out of scope, unless it has been committed. The map must outlive it, and
// one that is opened later must end earlier.
class Transaction {
 public:
  explicit Transaction(taut_map *map) : map_(map) { detail::check(taut_map_begin(map)); }
  Transaction(Transaction &&other) noexcept : map_(std::exchange(other.map_, nullptr)) {}
  Transaction &operator=(Transaction &&) = delete;
  ~Transaction() {
    if (map_) taut_map_rollback(map_);
  }

  void commit() { detail::check(taut_map_commit(finish())); }
  void rollback() { detail::check(taut_map_rollback(finish())); }

 private:
  taut_map *finish() {
    if (!map_) throw Error(TAUT_ERR_INVALID_ARGUMENT, "the transaction has ended already");
    return std::exchange(map_, nullptr);
  }

  taut_map *map_;
};

}  // namespace taut

#endif  // TAUT_TRANSACTION_HPP
