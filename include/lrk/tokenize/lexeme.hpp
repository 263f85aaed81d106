// Tokens as a user sees them: kind, value and position.
#pragma once

#include <concepts>
#include <tuple>

#include <lrk/compile/compiled_parser.hpp>
#include <lrk/grammar/symbol_names.hpp>

namespace lrk {

/// One token. `kind` is an `lrk::kind<G, "NAME">`; `value` is its text, a value, or a `std::variant` of those.
template <class Value = std::string_view>
struct lexeme {
  int kind = 0;
  Value value{};
  span where{};
  position start{};
  std::string_view message{}; ///< For `no_token`: why, if that is known. A structured binding leaves it out.

  template <std::size_t Index>
  constexpr auto& get() & {
    return member<Index>(*this);
  }
  template <std::size_t Index>
  constexpr const auto& get() const& {
    return member<Index>(*this);
  }
  template <std::size_t Index>
  constexpr auto&& get() && {
    return std::move(member<Index>(*this));
  }

private:
  template <std::size_t Index>
  static constexpr auto& member(auto& self) {
    return std::get<Index>(std::tie(self.kind, self.value, self.where, self.start));
  }
};

/// Any type with the members of `lexeme` will do, with or without `message`.
template <class T>
concept token_like = requires(const std::remove_cvref_t<T>& token) {
  { token.kind } -> std::convertible_to<int>;
  token.value;
  { token.where } -> std::convertible_to<span>;
  { token.start } -> std::convertible_to<position>;
};

/// The kind of text that is no token. A parser makes a lexical error of it.
inline constexpr int no_token = -1;

/// Where a sequence of tokens ends, for errors that are met there.
struct input_end {
  std::size_t offset = 0;
  position at{};
};

namespace detail {

constexpr bool is_token_kind(int kind, int terminal_count) {
  return kind > error_token && kind < terminal_count;
}

template <fixed_string Name>
struct unknown_kind_text {
  static constexpr message text = message() << "no token is named " << Name.view();
};

template <class Message>
auto kind_mistake() {
  static_assert(
      sizeof(Message*) == 0,
      "lrk: lrk::kind names no token of the grammar; correct its spelling, and write a literal with its single quotes");
}
template <fixed_string Name>
struct unknown_kind_report : some_mistake {
  using raised = decltype(kind_mistake<message_type<unknown_kind_text<Name>>>());
};

template <class Key, class Report, fixed_string Name>
struct kind_lookup {
  static constexpr symbol_id symbol = find_symbol(model_of<Key>::value, Name.view());
  static constexpr int value = is_token_kind(symbol, model_of<Key>::value.terminal_count) ? symbol : no_token;
  static constexpr bool is_unknown = std::is_same_v<Report, no_mistake> && value == no_token;
  using type = checked_constant<std::conditional_t<is_unknown, unknown_kind_report<Name>, Report>, int>;
};
template <class G, fixed_string Name>
using kind_in = kind_lookup<usable_key<G>, model_report<G>, Name>;

} // namespace detail

/// The `int` for a token of G, or for a literal written with its quotes: `kind<G, "'+'">`.
/// Errors: an unknown name is a compile error.
template <grammar_type G, fixed_string Name>
inline constexpr typename detail::kind_in<G, Name>::type kind = detail::kind_in<G, Name>::value;

/// The name that errors give a kind of token, as a `std::string_view`; empty if G has no such kind.
template <grammar_type G>
LRK_DETAIL_NAMELESS constexpr detail::checked_result<detail::model_report<G>, std::string_view>
kind_name(int token_kind) {
  using key = detail::usable_key<G>;
  constexpr int terminal_count = detail::model_of<key>::value.terminal_count;
  return detail::checked_result<detail::model_report<G>, std::string_view>(
      detail::is_token_kind(token_kind, terminal_count)
          ? detail::label_of(detail::compiled_labels<key>.at, token_kind)
          : std::string_view());
}

} // namespace lrk

template <class Value>
struct std::tuple_size<lrk::lexeme<Value>> : std::integral_constant<std::size_t, 4> {};
template <std::size_t Index, class Value>
struct std::tuple_element<Index, lrk::lexeme<Value>>
    : std::tuple_element<Index, std::tuple<int, Value, lrk::span, lrk::position>> {};
