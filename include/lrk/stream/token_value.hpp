// Finds the text, or a value of some type, in what the user's own lexer gave.
#pragma once

#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>

#include <lrk/declare/compile_error.hpp>

namespace lrk::detail {

template <class Value>
inline constexpr bool is_variant = false;
template <class... Alternatives>
inline constexpr bool is_variant<std::variant<Alternatives...>> = true;

template <class Value>
inline constexpr bool is_text =
    std::is_convertible_v<const Value&, std::string_view> && !std::is_null_pointer_v<Value>;

/// Whether the text in a `Value` may die with its token, and so has to be copied.
template <class Value>
inline constexpr bool owns_text = is_text<Value> && !std::is_same_v<Value, std::string_view>;
template <class... Alternatives>
inline constexpr bool owns_text<std::variant<Alternatives...>> =
    (is_text<Alternatives> || ...) && !(std::is_same_v<Alternatives, std::string_view> || ...);

/// If the parser's `Text` is a view, only a view is taken for text.
template <class Text, class Value>
constexpr std::optional<std::string_view> text_in([[maybe_unused]] const Value& value) {
  if constexpr (is_variant<Value>) {
    if (value.valueless_by_exception()) return std::nullopt;
    return std::visit([](const auto& held) { return detail::text_in<Text>(held); }, value);
  } else if constexpr (!is_text<Value> || (owns_text<Value> && std::is_same_v<Text, std::string_view>)) {
    return std::nullopt;
  } else {
    if constexpr (std::is_pointer_v<Value>)
      if (value == nullptr) return std::nullopt;
    return std::string_view(value);
  }
}

/// Whether a `Value` is const, and is or may hold a T that cannot be copied.
template <class T, class Value>
inline constexpr bool cannot_give = false;
template <class T>
inline constexpr bool cannot_give<T, const T> = !std::is_constructible_v<T, const T&>;
template <class T, class... Alternatives>
inline constexpr bool cannot_give<T, const std::variant<Alternatives...>> =
    (cannot_give<T, const Alternatives> || ...);

template <class T>
auto const_token_mistake() {
  static_assert(sizeof(T*) == 0,
                "lrk: a token's value cannot be copied, and the token is const; pass tokens that are not");
}
template <class T>
struct const_token_report : some_mistake {
  using raised = decltype(const_token_mistake<T>());
};

/// Puts the T that `value` is or holds into `out`. It is moved if it is an rvalue or cannot be copied.
template <class T, class Value>
constexpr bool take_value([[maybe_unused]] Value&& value, [[maybe_unused]] std::optional<T>& out) {
  if constexpr (std::is_same_v<std::remove_cvref_t<Value>, T>) {
    if constexpr (std::is_constructible_v<T, Value>)
      out.emplace(std::forward<Value>(value));
    else if constexpr (!std::is_const_v<std::remove_reference_t<Value>>)
      out.emplace(static_cast<T&&>(value));
    else
      return const_token_report<T>::ok;
    return true;
  } else if constexpr (is_variant<std::remove_cvref_t<Value>>) {
    const auto take = [&]<class Held>(Held&& held) {
      return detail::take_value(std::forward<Held>(held), out);
    };
    return !value.valueless_by_exception() && std::visit(take, std::forward<Value>(value));
  } else {
    return false;
  }
}

} // namespace lrk::detail
