// How what a rule or a token gives becomes the type that was declared for it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <lrk/bind/action_call.hpp>
#include <lrk/declare/compile_error.hpp>
#include <lrk/support/ownership.hpp>

namespace lrk::detail {

template <class T>
concept text_of_token = std::is_same_v<T, std::string_view> || requires { typename T::owns_its_text; };

// A token's text as `std::string`, also in an optional and in a list.
template <text_of_token Text>
constexpr auto with_strings(const Text& text) {
  return std::basic_string<std::remove_cvref_t<decltype(*text.data())>>(text.data(), text.size());
}

template <text_of_token Text>
constexpr auto with_strings(const std::optional<Text>& text) {
  std::optional<decltype(detail::with_strings(*text))> copy;
  if (text) copy.emplace(detail::with_strings(*text));
  return copy;
}

template <text_of_token Text>
constexpr auto with_strings(const std::vector<Text>& texts) {
  std::vector<decltype(detail::with_strings(texts[0]))> copies;
  copies.reserve(texts.size());
  for (const Text& text : texts) copies.push_back(detail::with_strings(text));
  return copies;
}

template <class Made, class Lhs>
concept converts_with_strings = !std::is_convertible_v<Made, Lhs> && requires(Made made) {
  { detail::with_strings(made) } -> std::convertible_to<Lhs>;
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
    return would_dangle<decltype(detail::with_strings(some<Made>())), Lhs> ? rule_fault::dangling_view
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
    return detail::with_strings(made);
  else if constexpr (std::is_arithmetic_v<Lhs>)
    return static_cast<Lhs>(static_cast<Made&&>(made));
  else
    return static_cast<Made&&>(made);
}

} // namespace lrk::detail
