// The monotone subdivision. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_MONOTONE_HPP
#define TAUT_MONOTONE_HPP

#include "common.hpp"

namespace taut {

}  // namespace taut

#endif  // TAUT_MONOTONE_HPP
