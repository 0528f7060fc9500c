// taut for C++17: owning handles, containers for answers, and exceptions for errors.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Each member is the call of taut.h with the same name, which gives its rules, cost and errors.
// Any number of threads may call the const members of one handle at once.
#ifndef TAUT_HPP
#define TAUT_HPP

#include "taut/complex.hpp"
#include "taut/external.hpp"
#include "taut/map.hpp"
#include "taut/monotone.hpp"
#include "taut/proximity.hpp"

#endif  // TAUT_HPP
