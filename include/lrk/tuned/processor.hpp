// The little that tuned code asks of the processor and cannot say in C++.
#pragma once

#include <cstddef>
#include <cstdint>

#include <lrk/support/column.hpp>
#include <lrk/support/config.hpp>

namespace lrk::detail {

/// Whether this build gains from tuned code, and its call stack grows downwards in memory that can be measured.
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__wasm__) && !defined(__hppa__)
static constexpr bool builds_tuned_code = true;
#else
static constexpr bool builds_tuned_code = false;
#endif

/// How far the call stack has grown.
LRK_DETAIL_INLINE std::uintptr_t stack_pointer() {
  std::uintptr_t address = 0;
#if defined(__GNUC__) && defined(__x86_64__) && !defined(__ILP32__)
  asm volatile("mov{q %%rsp, %0| %0, rsp}" : "=r"(address));
#elif defined(__GNUC__) && (defined(__aarch64__) || defined(__arm__))
  asm volatile("mov %0, sp" : "=r"(address));
#elif defined(__GNUC__)
  address = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
#endif
  return address;
}

/// Keeps the compiler from turning the branch that leads here into a conditional move.
LRK_DETAIL_INLINE void keep_branch() {
#if defined(__GNUC__)
  asm volatile("");
#endif
}

/// Keeps what is computed from `a` and `b` from starting before the stores above. A compiler that interleaves
/// the two runs out of the registers that need no saving.
LRK_DETAIL_INLINE void finish_first([[maybe_unused]] word& a, [[maybe_unused]] std::size_t& b) {
#if defined(__GNUC__) && defined(__x86_64__)
  asm volatile("" : "+r"(a), "+r"(b) : : "memory");
#endif
}

/// A choice that the processor cannot predict, made without a branch. Compilers for x86 would often put one
/// back.
#if defined(__GNUC__) && defined(__x86_64__)
LRK_DETAIL_INLINE std::size_t if_equal(word a, word b, std::size_t then, std::size_t otherwise) {
  asm("cmp{q %2, %1| %1, %2}\n\tcmove {%3, %0|%0, %3}" : "+r"(otherwise) : "r"(a), "re"(b), "r"(then) : "cc");
  return otherwise;
}
#else
LRK_DETAIL_INLINE std::size_t if_equal(word a, word b, std::size_t then, std::size_t otherwise) {
  return a == b ? then : otherwise;
}
#endif

} // namespace lrk::detail
