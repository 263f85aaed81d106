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

/// A set for each of many things, most of which share theirs with others. Row 0 is the empty set.
template <template <class> class Column>
struct shared_sets {
  bit_rows<Column> rows;
  Column<int> row_of;
  bool overflowed = false; ///< The rows did not fit their column, and mean nothing.

  /// Where the words of a set begin in `rows`.
  constexpr int first_word(int owner) const { return row_of.at[owner] * rows.width; }
  constexpr bool contains(int owner, int bit) const {
    return (rows.at[row_of.at[owner] * rows.width + (bit >> 6)] >> (bit & 63)) & 1;
  }
  constexpr int next(int owner, int bit) const { return rows.next(row_of.at[owner], bit); }

  template <class From, class Visit>
  constexpr void pair_columns(const From& from, Visit& visit) {
    rows.width = from.rows.width;
    visit(rows, from.rows);
    visit(row_of, from.row_of);
  }
};

} // namespace lrk::detail
