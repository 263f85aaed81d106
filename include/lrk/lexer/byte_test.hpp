// Sets of bytes as template arguments, and the cheapest test of one byte against a set.
#pragma once

#include <type_traits>

#include <lrk/support/column.hpp>
#include <lrk/support/config.hpp>

namespace lrk::detail {

/// A set as runs of consecutive bytes. A run may wrap from 0xFF to 0x00, so that a set and its complement
/// have as many. Only the first `kept` are recorded.
struct byte_runs {
  static constexpr int kept = 6;
  int count = 0;
  int singles = 0; ///< The runs of one byte.
  int first[kept]{}, length[kept]{};

  constexpr byte_runs(word a, word b, word c, word d) {
    const word bits[] = {a, b, c, d};
    for (int i = 0; i < 4; ++i)
      for (word starts = bits[i] & ~(bits[i] << 1 | bits[(i + 3) & 3] >> 63); starts != 0;
           starts &= starts - 1) {
        const int start = 64 * i + LRK_DETAIL_LOWEST_BIT(starts);
        int end = start;
        while ((~bits[end >> 6 & 3] >> (end & 63)) == 0) end = (end | 63) + 1;
        end += LRK_DETAIL_LOWEST_BIT(~bits[end >> 6 & 3] >> (end & 63));
        if (count < kept) {
          first[count] = start;
          length[count] = end - start;
        }
        singles += end - start == 1 ? 1 : 0;
        ++count;
      }
  }
};

constexpr int highest_bit(word bits) { return bits > 1 ? 1 + highest_bit(bits >> 1) : 0; }

struct byte_flags {
  bool at[256]{};
};

template <word A, word B, word C, word D>
struct byte_test {
  static constexpr int size =
      LRK_DETAIL_BIT_COUNT(A) + LRK_DETAIL_BIT_COUNT(B) + LRK_DETAIL_BIT_COUNT(C) + LRK_DETAIL_BIT_COUNT(D);
  static constexpr byte_runs runs{A, B, C, D};
  using complement = byte_test<~A, ~B, ~C, ~D>;
  static constexpr word letters = 0x07FFFFFE07FFFFFEU; ///< Of ASCII, as bits of B.
  static constexpr bool has_letters = (B & letters) == letters;
  using other_than_letters = byte_test<A, B & ~letters, C, D>;

  LRK_DETAIL_INLINE static constexpr bool has(unsigned char byte) {
    if constexpr (runs.count == 0)
      return size != 0;
    else if constexpr (runs.count == 1)
      return in_run<0>(byte);
    else if constexpr ((B | C | D) == 0)
      return byte <= std::integral_constant<int, highest_bit(A)>::value && (A >> byte & 1) != 0;
    else if constexpr (runs.count == 2)
      return in_run<0>(byte) || in_run<1>(byte);
    else
      return flags.at[byte];
  }

private:
  template <int Run>
  LRK_DETAIL_INLINE static constexpr bool in_run(unsigned char byte) {
    return static_cast<unsigned char>(byte - runs.first[Run]) < runs.length[Run];
  }
  static constexpr byte_flags list_flags() {
    const word bits[] = {A, B, C, D};
    byte_flags listed;
    for (int byte = 0; byte < 256; ++byte) listed.at[byte] = bits[byte >> 6] >> (byte & 63) & 1;
    return listed;
  }
  static constexpr byte_flags flags = list_flags();
};

} // namespace lrk::detail
