// Many bit sets of one width.
#pragma once

#include <lrk/support/column.hpp>
#include <lrk/support/config.hpp>

namespace lrk::detail {

/// Row `r` is the words `at[r * width, (r + 1) * width)`.
template <template <class> class Column>
struct bit_rows : Column<word> {
  int width = 0;

  constexpr void resize(int rows, int bits) {
    width = (bits + 63) / 64;
    this->extend(rows * width);
  }
  constexpr void insert(int row, int bit) { this->at[row * width + (bit >> 6)] |= word{1} << (bit & 63); }
  constexpr void erase(int row, int bit) { this->at[row * width + (bit >> 6)] &= ~(word{1} << (bit & 63)); }
  constexpr bool contains(int row, int bit) const {
    return (this->at[row * width + (bit >> 6)] >> (bit & 63)) & 1;
  }
  constexpr int count(int row) const {
    int total = 0;
    for (int i = row * width, end = i + width; i < end; ++i) total += LRK_DETAIL_BIT_COUNT(this->at[i]);
    return total;
  }
  /// The first member of `row` that is at least `bit`, or -1.
  constexpr int next(int row, int bit) const {
    for (; bit < width * 64; bit = (bit | 63) + 1)
      if (const word rest = this->at[row * width + (bit >> 6)] >> (bit & 63))
        return bit + LRK_DETAIL_LOWEST_BIT(rest);
    return -1;
  }
};

} // namespace lrk::detail
