// Passes over a run of bytes from one set, many at a time: SSE2, AVX2 or NEON, or else byte by byte.
#pragma once

#include <cstddef>
#include <utility>

#include "byte_test.hpp"

// The bytes in a vector. Defining it as 0 turns vectors off.
#if !defined(LRK_VECTOR_WIDTH)
#if defined(__GNUC__) && defined(__AVX2__)
#define LRK_VECTOR_WIDTH 32
#elif defined(__GNUC__) && (defined(__SSE2__) || (defined(__ARM_NEON) && defined(__AARCH64EL__)))
#define LRK_VECTOR_WIDTH 16
#else
#define LRK_VECTOR_WIDTH 0
#endif
#endif

namespace lrk::detail {

#if LRK_VECTOR_WIDTH != 0

// The compilers' vector extensions, which cost no header.
using byte_vector [[gnu::vector_size(LRK_VECTOR_WIDTH)]] = unsigned char;
using signed_vector [[gnu::vector_size(LRK_VECTOR_WIDTH)]] = signed char;

/// `lane_bits` bits for each lane, set where the lane is.
#if defined(__SSE2__)
inline constexpr int lane_bits = 1;
LRK_DETAIL_INLINE word lane_mask(signed_vector lanes) {
  using plain_vector [[gnu::vector_size(LRK_VECTOR_WIDTH)]] = char;
#if LRK_VECTOR_WIDTH == 32
  return static_cast<unsigned>(__builtin_ia32_pmovmskb256(reinterpret_cast<plain_vector>(lanes)));
#else
  return static_cast<unsigned>(__builtin_ia32_pmovmskb128(reinterpret_cast<plain_vector>(lanes)));
#endif
}
#else
inline constexpr int lane_bits = 4;
LRK_DETAIL_INLINE word lane_mask(signed_vector lanes) {
  using pairs [[gnu::vector_size(16)]] = unsigned short;
  using nibbles [[gnu::vector_size(8)]] = unsigned char;
  return reinterpret_cast<word>(__builtin_convertvector(reinterpret_cast<pairs>(lanes) >> 4, nibbles));
}
#endif

/// The lanes that lie in a run. Moving the run to begin at -128 makes that one signed comparison.
template <int First, int Length>
LRK_DETAIL_INLINE signed_vector lanes_in_run(byte_vector bytes) {
  if constexpr (Length == 1)
    return reinterpret_cast<signed_vector>(bytes == static_cast<unsigned char>(First));
  else
    return reinterpret_cast<signed_vector>(
        reinterpret_cast<signed_vector>(bytes + static_cast<unsigned char>(128 - First)) <
        static_cast<signed char>(Length - 128));
}
template <class Set, int... Run>
LRK_DETAIL_INLINE word lanes_in(byte_vector bytes, std::integer_sequence<int, Run...>) {
  return lane_mask((lanes_in_run<Set::runs.first[Run], Set::runs.length[Run]>(bytes) | ...));
}

/// A mask of the bytes at `at` that are not in `Set`, testing whichever of it and its complement is cheaper.
template <class Set>
LRK_DETAIL_INLINE word lanes_outside(const char* at) {
  constexpr word all_lanes = ~word{0} >> (64 - lane_bits * LRK_VECTOR_WIDTH);
  constexpr std::make_integer_sequence<int, Set::runs.count> runs;
  byte_vector bytes;
  __builtin_memcpy(&bytes, at, sizeof bytes);
  if constexpr (Set::runs.singles > Set::complement::runs.singles)
    return lanes_in<Set>(bytes, runs) ^ all_lanes;
  else
    return lanes_in<typename Set::complement>(bytes, runs);
}

#endif

/// The first byte of [at, end) that is not in `Set`. No byte outside that range is read. A `Short` run is
/// often over at once, so its first byte is tried alone.
template <class Set, bool Short>
LRK_DETAIL_INLINE constexpr const char* pass_over(const char* at, const char* end) {
#if LRK_VECTOR_WIDTH != 0
  if constexpr (Set::runs.count != 0 && Set::runs.count <= byte_runs::kept)
    if (!std::is_constant_evaluated())
      for (; !LRK_DETAIL_UNLIKELY(end - at < LRK_VECTOR_WIDTH); at += LRK_VECTOR_WIDTH) {
        if (Short && !Set::has(static_cast<unsigned char>(*at))) return at;
        if (const word stops = lanes_outside<Set>(at); !LRK_DETAIL_UNLIKELY(stops == 0))
          return at + static_cast<unsigned>(LRK_DETAIL_LOWEST_BIT(stops)) / lane_bits;
      }
#endif
  while (at != end && Set::has(static_cast<unsigned char>(*at))) ++at;
  return at;
}

} // namespace lrk::detail
