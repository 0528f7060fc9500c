// Cell complexes in space. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_COMPLEX_HPP
#define TAUT_COMPLEX_HPP

#include "common.hpp"

namespace taut {

}  // namespace taut

#endif  // TAUT_COMPLEX_HPP
