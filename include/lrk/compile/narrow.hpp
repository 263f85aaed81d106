// Copies a column that the compiler computed into an array of the exact size and the narrowest type.
#pragma once

#include <cstdint>
#include <type_traits>

#include <lrk/support/column.hpp>

namespace lrk::detail {

/// The bits that the numbers from `low` to `high` need, negative if they need a sign.
constexpr int bits_for(int low, int high) {
  if (low < 0) return low >= -128 && high < 128 ? -8 : low >= -32768 && high < 32768 ? -16 : -32;
  return high < 256 ? 8 : high < 65536 ? 16 : -32;
}

template <int Bits>
using integer_of = std::conditional_t<
    Bits == 8, std::uint8_t,
    std::conditional_t<Bits == -8, std::int8_t,
                       std::conditional_t<Bits == 16, std::uint16_t,
                                          std::conditional_t<Bits == -16, std::int16_t, std::int32_t>>>>;

/// The type of the states on a parser's stack. It is `char8_t` and not `unsigned char`, since the optimiser
/// must assume that a store through the latter changes any object.
template <int Count>
using state_type = std::conditional_t<(Count <= 256), char8_t, integer_of<bits_for(0, Count - 1)>>;

template <class Column>
constexpr int bits_of(const Column& column) {
  int low = 0;
  int high = 0;
  for (int i = 0, size = column.size; i < size; ++i)
    if (const int value = column.at[i]; value > high || value < low) (value < 0 ? low : high) = value;
  return bits_for(low, high);
}

template <class T, int Size, class Column>
constexpr exact_array<T, Size> copy_of(const Column& column) {
  constexpr int round = 1 << 16; // g++ bounds the iterations of each loop.
  exact_array<T, Size> copy{};
  for (int first = 0; first < Size; first += round)
    for (int i = first, end = Size - first < round ? Size : first + round; i < end; ++i)
      copy.at[i] = static_cast<T>(column.at[i]);
  return copy;
}

} // namespace lrk::detail

/// The narrowest exact copy of a column. A macro, since a member cannot be a template argument everywhere.
#define LRK_DETAIL_NARROW(column)                                                                              \
  ::lrk::detail::copy_of<::lrk::detail::integer_of<::lrk::detail::bits_of(column)>, (column).size>(column)
