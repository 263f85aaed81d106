// Comparing the addresses of constants, in a constant expression.
#pragma once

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

template <auto First, auto Second>
inline constexpr bool is_same_operation = false;
template <auto Operation>
inline constexpr bool is_same_operation<Operation, Operation> = true;

} // namespace lrk::detail
