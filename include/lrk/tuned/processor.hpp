// The little that tuned code asks of the processor and cannot say in C++.
#pragma once

#include <cstddef>
#include <cstdint>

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

/// Whether the call stack has grown past `floor`.
LRK_DETAIL_INLINE bool is_stack_below(const std::uintptr_t& floor) {
#if defined(__GNUC__) && defined(__GCC_ASM_FLAG_OUTPUTS__) && defined(__x86_64__) && !defined(__ILP32__)
  bool is_below = false;
  asm volatile("cmp{q %1, %%rsp| rsp, %1}" : "=@ccb"(is_below) : "m"(floor));
  return is_below;
#else
  return stack_pointer() < floor;
#endif
}

/// Keeps the compiler from turning the branch that leads here into a conditional move.
LRK_DETAIL_INLINE void keep_branch() {
#if defined(__GNUC__)
  asm volatile("");
#endif
}

/// Hides from the compiler where a number came from, so that it keeps no other form of it in a register.
LRK_DETAIL_INLINE std::size_t opaque(std::size_t number) {
#if defined(__GNUC__)
  asm("" : "+r"(number));
#endif
  return number;
}

/// An argument that the callee will not use: whatever is in the register, at the cost of no instruction.
LRK_DETAIL_INLINE std::size_t any_number() {
  std::size_t number = 0;
#if defined(__GNUC__)
  asm volatile("" : "=r"(number));
#endif
  return number;
}

} // namespace lrk::detail
