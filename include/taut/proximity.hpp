// Halfplane proximity and Voronoi diagrams. Part of taut.hpp.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TAUT_PROXIMITY_HPP
#define TAUT_PROXIMITY_HPP

#include "common.hpp"

namespace taut {

}  // namespace taut

#endif  // TAUT_PROXIMITY_HPP
