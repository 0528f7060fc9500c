// Files larger than memory. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_EXTERNAL_HPP
#define TAUT_EXTERNAL_HPP

#include "common.hpp"

namespace taut {

}  // namespace taut

#endif  // TAUT_EXTERNAL_HPP
