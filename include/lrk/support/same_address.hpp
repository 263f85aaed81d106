// Comparing the addresses of constants, in a constant expression.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace lrk::detail {

/// Gives a type an address, by which constant expressions can tell types apart.
template <class T>
inline constexpr char type_address = 0;

/// With -fsanitize=undefined, g++ still knows that an address equals itself, but not that two differ.
constexpr bool same_address(const void* a, const void* b) {
#if defined(__GNUC__) && !defined(__clang__)
  return __builtin_constant_p(a == b) && a == b;
#else
  return a == b;
#endif
}

/// Whether `second` lies `distance` bytes after `first`. They may point into different objects.
constexpr bool lies_after(const char* first, std::size_t distance, const char* second) {
  if (!std::is_constant_evaluated())
    return reinterpret_cast<std::uintptr_t>(first) + distance == reinterpret_cast<std::uintptr_t>(second);
#if defined(__GNUC__)
  return __builtin_constant_p(second - first) && static_cast<std::size_t>(second - first) == distance;
#else
  return first + distance == second;
#endif
}

template <auto First, auto Second>
inline constexpr bool is_same_operation = false;
template <auto Operation>
inline constexpr bool is_same_operation<Operation, Operation> = true;

} // namespace lrk::detail
