// A set of terminals that needs no allocation.
#pragma once

#include <cstdint>

namespace lrk::detail {

struct token_set {
  static constexpr int capacity = 1024;
  std::uint32_t words[capacity / 32]{};

  constexpr void insert(int terminal) { words[terminal >> 5] |= std::uint32_t{1} << (terminal & 31); }
  constexpr bool contains(int terminal) const { return (words[terminal >> 5] >> (terminal & 31)) & 1; }
};

} // namespace lrk::detail
