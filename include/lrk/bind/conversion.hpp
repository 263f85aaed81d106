// How what a rule or a token gives becomes the type that was declared for it.
#pragma once

#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include <lrk/bind/action_call.hpp>
#include <lrk/declare/compile_error.hpp>
#include <lrk/support/ownership.hpp>

namespace lrk::detail {

template <class T>
concept text_of_token = std::is_same_v<T, std::string_view> || requires { typename T::owns_its_text; };

/// Whether a value is a token's text, or holds some as the values of `?`, lists and groups do.
template <class T>
inline constexpr bool holds_text = text_of_token<T>;
template <class T>
inline constexpr bool holds_text<std::optional<T>> = holds_text<T>;
template <class T>
inline constexpr bool holds_text<std::vector<T>> = holds_text<T>;
template <class... Ts>
inline constexpr bool holds_text<std::tuple<Ts...>> = (0 + ... + int{holds_text<Ts>}) != 0;

/// The value with that text as `std::string`.
template <class T>
constexpr auto
with_strings(T value) { // NOLINT(performance-unnecessary-value-param): most kinds are moved from.
  if constexpr (!holds_text<T>) {
    return value;
  } else if constexpr (text_of_token<T>) {
    return std::basic_string<std::remove_cvref_t<decltype(*value.data())>>(value.data(), value.size());
  } else if constexpr (requires { value.has_value(); }) {
    std::optional<decltype(detail::with_strings(std::move(*value)))> copy;
    if (value) copy.emplace(detail::with_strings(std::move(*value)));
    return copy;
  } else if constexpr (requires { value.size(); }) {
    std::vector<decltype(detail::with_strings(std::move(value[0])))> copies;
    copies.reserve(value.size());
    for (auto& each : value) copies.push_back(detail::with_strings(std::move(each)));
    return copies;
  } else {
    return std::apply([](auto&... each) { return std::make_tuple(detail::with_strings(std::move(each))...); },
                      value);
  }
}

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
    return would_dangle<decltype(detail::with_strings(std::declval<Made>())), Lhs> ? rule_fault::dangling_view
                                                                                   : rule_fault::none;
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
