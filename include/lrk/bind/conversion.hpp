// How what a rule or a token gives becomes the type that was declared for it.
#pragma once

#include <lrk/bind/action_call.hpp>
#include <lrk/declare/compile_error.hpp>
#include <lrk/support/ownership.hpp>

namespace lrk::detail {

template <class Made, class Lhs>
concept converts_with_strings = !std::is_convertible_v<Made, Lhs> && holds_text<Made> && requires {
  { detail::with_strings(std::declval<Made>()) } -> std::convertible_to<Lhs>;
};

template <class T>
inline constexpr bool is_unknown = std::is_same_v<T, unknown_type>;

/// An inferred type must be matched exactly; a `Declared` one may be wider, or `void`.
template <class Made, class Lhs, bool Declared>
constexpr rule_fault conversion_fault() {
  if constexpr (is_unknown<Lhs> || is_unknown<Made> || (Declared && std::is_void_v<Lhs>))
    return rule_fault::none;
  else if constexpr (Declared && std::is_convertible_v<Made, Lhs>)
    return would_dangle<Made, Lhs> ? rule_fault::dangling_view : rule_fault::none;
  else if constexpr (Declared && converts_with_strings<Made, Lhs>)
    return would_dangle<strings_of<Made>, Lhs> ? rule_fault::dangling_view : rule_fault::none;
  else
    return rule_fault::types_disagree;
}

template <class Made, class Lhs, bool Declared>
inline constexpr rule_fault fault_in_converting = conversion_fault<Made, Lhs, Declared>();
template <class T, bool Declared>
inline constexpr rule_fault fault_in_converting<T, T, Declared> = rule_fault::none;

/// The caller has declared `Lhs`, so a narrowing to it is meant.
template <class Lhs, class Made>
LRK_DETAIL_INLINE constexpr Lhs converted(Made&& made) {
  if constexpr (converts_with_strings<Made, Lhs>)
    return detail::with_strings(static_cast<Made&&>(made));
  else if constexpr (std::is_arithmetic_v<Lhs>)
    return static_cast<Lhs>(static_cast<Made&&>(made));
  else
    return static_cast<Made&&>(made);
}

} // namespace lrk::detail
