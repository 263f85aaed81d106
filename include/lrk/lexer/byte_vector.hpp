// Passes over a run of bytes from one set, many at a time: SSE2, AVX2 or NEON, or else byte by byte.
#pragma once

#include <cstddef>
#include <utility>

#include <lrk/lexer/byte_test.hpp>

namespace lrk::detail {

#if LRK_VECTOR_WIDTH != 0

// The compilers' vector extensions, which cost no header.
using byte_vector [[gnu::vector_size(LRK_VECTOR_WIDTH)]] = unsigned char;
using signed_vector [[gnu::vector_size(LRK_VECTOR_WIDTH)]] = signed char;

/// A `lane_word` is a mask with `lane_bits` bits for each lane of a vector, set if that lane passed a test.
#if defined(__SSE2__)
inline constexpr int lane_bits = 1;
using lane_word = unsigned;
LRK_DETAIL_PER_BUILD LRK_DETAIL_INLINE std::size_t first_lane(lane_word mask) {
#if defined(__clang__)
  return static_cast<std::size_t>(__builtin_ctz(mask));
#else
  // Not the builtin: g++ would sign-extend its result, and each extra instruction here delays the next token.
  std::size_t lane = 0;
  asm("rep bsf{l %1, %k0| %k0, %1}" : "=r"(lane) : "r"(mask) : "cc");
  return lane;
#endif
}
LRK_DETAIL_PER_BUILD LRK_DETAIL_INLINE lane_word lane_mask(signed_vector lanes) {
  using plain_vector [[gnu::vector_size(LRK_VECTOR_WIDTH)]] = char;
#if LRK_VECTOR_WIDTH == 32
  return static_cast<unsigned>(__builtin_ia32_pmovmskb256(reinterpret_cast<plain_vector>(lanes)));
#else
  return static_cast<unsigned>(__builtin_ia32_pmovmskb128(reinterpret_cast<plain_vector>(lanes)));
#endif
}
#else
inline constexpr int lane_bits = 4;
using lane_word = word;
LRK_DETAIL_PER_BUILD LRK_DETAIL_INLINE unsigned first_lane(lane_word mask) {
  return static_cast<unsigned>(__builtin_ctzll(mask)) / lane_bits;
}
LRK_DETAIL_PER_BUILD LRK_DETAIL_INLINE lane_word lane_mask(signed_vector lanes) {
  using pairs [[gnu::vector_size(16)]] = unsigned short;
  using nibbles [[gnu::vector_size(8)]] = unsigned char;
  return reinterpret_cast<word>(__builtin_convertvector(reinterpret_cast<pairs>(lanes) >> 4, nibbles));
}
#endif

/// The lanes whose bytes lie in [First, First + Length). One signed comparison is enough if that range begins
/// at -128 or ends at 127, so any other range is first shifted to end at 127.
template <int First, int Length>
LRK_DETAIL_PER_BUILD LRK_DETAIL_INLINE signed_vector lanes_in_run(byte_vector bytes) {
  if constexpr (Length == 1) return reinterpret_cast<signed_vector>(bytes == static_cast<unsigned char>(First));
  signed_vector bound = signed_vector{} + static_cast<signed char>(First == 128 ? Length - 128 : 127 - Length);
#if defined(__SSE2__) && !defined(__clang__)
  asm("" : "+x"(bound)); // Against a constant, g++ compares the other way round and then negates.
#endif
  if constexpr (First == 128)
    return reinterpret_cast<signed_vector>(bound > reinterpret_cast<signed_vector>(bytes));
  return reinterpret_cast<signed_vector>(
      reinterpret_cast<signed_vector>(bytes + static_cast<unsigned char>(128 - First - Length)) > bound);
}
template <class Set, int... Run>
LRK_DETAIL_PER_BUILD LRK_DETAIL_INLINE lane_word lanes_in([[maybe_unused]] byte_vector bytes,
                                                          std::integer_sequence<int, Run...>,
                                                          signed_vector others = signed_vector{}) {
  return lane_mask((others | ... | lanes_in_run<Set::runs.first[Run], Set::runs.length[Run]>(bytes)));
}

/// A mask of the bytes at `at` that are not in `Set`, testing whichever of it and its complement is cheaper.
template <class Set>
LRK_DETAIL_PER_BUILD LRK_DETAIL_INLINE lane_word lanes_outside(const char* at) {
  constexpr auto all_lanes = static_cast<lane_word>(~word{0} >> (64 - lane_bits * LRK_VECTOR_WIDTH));
  constexpr std::make_integer_sequence<int, Set::runs.count> runs;
  byte_vector bytes;
  __builtin_memcpy(&bytes, at, sizeof bytes);
  if constexpr (Set::has_letters && Set::other_than_letters::runs.count + 1 < Set::runs.count)
    return (lanes_in<typename Set::other_than_letters>(
               bytes, std::make_integer_sequence<int, Set::other_than_letters::runs.count>(),
               lanes_in_run<'a', 26>(bytes | 0x20))) ^
           all_lanes;
  else if constexpr (Set::runs.singles > Set::complement::runs.singles)
    return lanes_in<Set>(bytes, runs) ^ all_lanes;
  else
    return lanes_in<typename Set::complement>(bytes, runs);
}

#endif

/// The first byte of [at, end) that is not in `Set`. No byte outside that range is read. A vector takes
/// as long as a dozen bytes that the processor predicts, so the first `Singly` bytes are tried one by one.
template <class Set, int Singly>
LRK_DETAIL_PER_BUILD LRK_DETAIL_INLINE constexpr const char* pass_over(const char* at, const char* end) {
#if LRK_VECTOR_WIDTH != 0
  if constexpr (Set::runs.count != 0 && Set::runs.count <= byte_runs::kept)
    if (!std::is_constant_evaluated() && !LRK_DETAIL_UNLIKELY(end - at < LRK_VECTOR_WIDTH)) {
      if (Singly > 0 && !Set::has(static_cast<unsigned char>(at[0]))) return at;
      if (Singly > 1 && !Set::has(static_cast<unsigned char>(at[1]))) return at + 1;
      do {
        if (const lane_word stops = lanes_outside<Set>(at); !LRK_DETAIL_UNLIKELY(stops == 0))
          return at + first_lane(stops);
        at += LRK_VECTOR_WIDTH;
      } while (end - at >= LRK_VECTOR_WIDTH);
    }
#endif
  while (at != end && Set::has(static_cast<unsigned char>(*at))) ++at;
  return at;
}

/// `pass_over` for blanks. Their long runs are indentation, and comparing eight spaces as one word takes half
/// the time of a vector test.
template <class Set>
LRK_DETAIL_PER_BUILD LRK_DETAIL_INLINE constexpr const char* pass_over_blanks(const char* at, const char* end) {
#if LRK_VECTOR_WIDTH != 0
  if constexpr (Set::size <= 8 && Set::has(' ')) {
    while (at != end && Set::has(static_cast<unsigned char>(*at))) {
      if (std::is_constant_evaluated() || *at != ' ' || LRK_DETAIL_UNLIKELY(end - at < 8)) {
        ++at;
        continue;
      }
      for (word others = 0; end - at >= 8; at += 8) {
        __builtin_memcpy(&others, at, sizeof others);
        others ^= 0x2020202020202020U;
        if (others != 0) {
          at += static_cast<unsigned>(LRK_DETAIL_LOWEST_BIT(others)) / 8;
          break;
        }
      }
    }
    return at;
  }
#endif
  return pass_over<Set, 1>(at, end);
}

} // namespace lrk::detail
