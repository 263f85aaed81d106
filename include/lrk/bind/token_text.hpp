// The text of tokens in values, and how it becomes `std::string`.
#pragma once

#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include <lrk/support/column.hpp>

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

template <bool AsStrings, class Value>
LRK_DETAIL_INLINE constexpr decltype(auto) with_strings_if(Value&& value) {
  if constexpr (AsStrings)
    return detail::with_strings(static_cast<Value&&>(value));
  else
    return static_cast<Value&&>(value);
}
template <class T>
using strings_of = decltype(detail::with_strings(std::declval<T>()));

/// It fits a parameter that takes a `Value` either as it is or with strings.
template <class Value>
struct text_or_strings {
  template <class T>
    requires(std::is_convertible_v<Value, T> || std::is_convertible_v<strings_of<Value>, T>)
  operator T() const;
};

/// An `Operation` whose action is passed some of its arguments with strings. `Strings` has a bit for each of
/// those, the lowest for the last argument.
template <class Operation, class Returned, word Strings>
struct operation_with_strings {
  template <class Values, class Action, class... Text>
  static constexpr bool apply(Values& values, Text... text) {
    return Operation::template apply<Values, converting<Action>>(values, text...);
  }

private:
  static constexpr bool is_set(std::size_t bit) { return (Strings >> bit & 1) != 0; }

  template <class Action>
  struct converting {
    template <class... Arguments>
    LRK_DETAIL_INLINE static constexpr Returned value(Arguments&&... arguments) {
      return call(std::index_sequence_for<Arguments...>(), static_cast<Arguments&&>(arguments)...);
    }
    template <std::size_t... Index, class... Arguments>
    LRK_DETAIL_INLINE static constexpr Returned call(std::index_sequence<Index...>, Arguments&&... arguments) {
      return Action::value(detail::with_strings_if<is_set(sizeof...(Index) - 1 - Index)>(
          static_cast<Arguments&&>(arguments))...);
    }
  };
};

} // namespace lrk::detail
