// Lines and columns: counting them through a text, many bytes at a time where the processor can.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include <lrk/support/config.hpp>

namespace lrk {

/// A line and a column, both from 1. Columns count code points; LF, CRLF and CR each end a line.
struct position {
  std::size_t line = 1;
  std::size_t column = 1;

  friend constexpr bool operator==(position, position) = default;
};

namespace detail {

/// Follows a text that comes in pieces.
struct line_counter {
  position where;
  bool after_return = false;

  constexpr void pass(const char* first, const char* last) {
#if LRK_DETAIL_HAS_VECTORS
    if (!std::is_constant_evaluated() && last - first >= 2 * block) return pass_blocks(first, last);
#endif
    pass_singly(first, last);
  }

private:
  constexpr void pass_singly(const char* first, const char* last) {
    for (; first != last; ++first) {
      const char c = *first;
      if (c == '\r' || (c == '\n' && !after_return))
        where = {where.line + 1, 1};
      else if (c != '\n' && (c & 0xC0) != 0x80)
        ++where.column;
      after_return = c == '\r';
    }
  }

#if LRK_DETAIL_HAS_VECTORS
  using lanes [[gnu::vector_size(16)]] = signed char;
  using halves [[gnu::vector_size(16)]] = std::uint64_t;
  static constexpr std::ptrdiff_t block = 64;

  LRK_DETAIL_INLINE static lanes load(const char* at) {
    lanes bytes;
    __builtin_memcpy(&bytes, at, sizeof bytes);
    return bytes;
  }
  /// How many bytes of the `Size` at `at` pass `test`, which gives -1 in their lanes.
  template <int Size, class Test>
  LRK_DETAIL_INLINE static std::size_t count(const char* at, const Test& test) {
    lanes passed{};
#pragma GCC unroll 8
    for (int i = 0; i < Size; i += 16) passed -= reinterpret_cast<lanes>(test(at + i));
    const auto sums = reinterpret_cast<halves>(passed);
    return static_cast<std::size_t>((sums[0] + sums[1]) * 0x0101010101010101U >> 56);
  }

  /// The column depends only on the last line. So this counts characters backwards from the end until it nears
  /// a line break, and in the text before that it counts only line ends.
  LRK_DETAIL_NOINLINE void pass_blocks(const char* first, const char* last) {
    const auto breaks = [](const char* at) { return (load(at) == '\n') | (load(at) == '\r'); };
    const auto begins_character = [](const char* at) { return load(at) > static_cast<signed char>(0xBF); };
    const auto ends_line = [](const char* at) {
      return (load(at) == '\r') | ((load(at) == '\n') & ~(load(at - 1) == '\r'));
    };
    const char* unbroken = last;
    std::size_t characters = 0;
    for (; unbroken - first > block && count<block>(unbroken - block, breaks) == 0; unbroken -= block)
      characters += count<block>(unbroken - block, begins_character);
    if (unbroken - first > 2 * block) {
      pass_singly(first, first + 1);
      ++first;
      for (; unbroken - first >= 3 * block; first += 2 * block)
        where.line += count<2 * block>(first, ends_line);
      for (; unbroken - first >= block + 16; first += 16) where.line += count<16>(first, ends_line);
      where.column = 1;
      after_return = first[-1] == '\r';
    }
    pass_singly(first, unbroken);
    where.column += characters;
    after_return = last[-1] == '\r';
  }
#endif
};

} // namespace detail
} // namespace lrk
