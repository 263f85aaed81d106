// The checksum of a JSON value, whichever document type holds it.
#pragma once

#include "harness/contestant.hpp"

#include <bit>

namespace speed::json::digest {

inline constexpr std::uint64_t null = 1;
/// A container's checksum starts as one of these and folds in each key and value.
inline constexpr std::uint64_t array = 2, object = 3;

inline std::uint64_t boolean(bool truth) { return truth ? 4 : 5; }

/// Adding zero turns -0 into 0, as the libraries that read it as an integer do.
inline std::uint64_t number(double value) { return std::bit_cast<std::uint64_t>(value + 0.0); }

inline std::uint64_t string(std::string_view text) {
  std::uint64_t sum = 6;
  for (const unsigned char byte : text) sum = fold(sum, byte);
  return sum;
}

} // namespace speed::json::digest
